import type { Script } from '../syntax/tree';
import type { Stages } from '../text/stages';
import { qualifiedName } from '../watch/functions';
import type { LearnedVariables } from '../watch/variables';
import type { Analysis } from './analysis';
import { readDetails } from './details';
import type { Finding } from './diagnostic';
import { collectOwnVariables, giveDefaults } from './own-variables';
import { Resolver } from './resolve';
import { adviseOnComparisons } from './rules/comparisons';
import { checkDeclarations } from './rules/declarations';
import { adviseOnFlow } from './rules/flow';
import { checkLabels } from './rules/labels';
import { checkPlan } from './rules/plans';
import { faultsOfTest } from './rules/tests';

export interface AnalysisOptions {
  learned?: LearnedVariables;
  /** Other defaults for own variables. They also declare a name that the script only reads. */
  defaults?: ReadonlyMap<string, number>;
}

export function* analyze(script: Script, { learned, defaults }: AnalysisOptions = {}): Stages<Analysis> {
  const findings: Finding[] = [...script.problems];
  const details = readDetails(script, findings, learned);
  const { prefix, postfix } = details.labels;
  const skippedText = script.skipped.map(({ start, end }) => script.text.slice(start, end)).join(' ');
  const analysis: Analysis = {
    script,
    details,
    ownVariables: collectOwnVariables(script, details),
    watchReads: [],
    chains: [],
    builtIns: new Map(),
    calls: [],
    unknownReads: [],
    resultAssignments: [],
    labelTexts: { prefix: prefix ? [prefix] : [], postfix: postfix ? [postfix] : [] },
    skippedNames: new Set(skippedText.match(/[\p{L}\w$]+/gu)),
    findings,
  };
  if (script.refused) return analysis;
  if (defaults?.size) giveDefaults(analysis, defaults);

  new Resolver(analysis).resolveStatements(script.statements);
  analysis.builtIns = distinctBuiltIns(analysis);
  checkDeclarations(analysis);
  checkLabels(analysis);
  yield;
  adviseOnComparisons(analysis);
  yield;
  adviseOnFlow(analysis);
  findings.push(...script.tests.flatMap((test) => faultsOfTest(analysis, test)), ...checkPlan(script));
  return analysis;
}

function distinctBuiltIns({ watchReads, calls }: Analysis): Analysis['builtIns'] {
  const builtIns: Analysis['builtIns'] = new Map();
  for (const { variable } of watchReads) builtIns.set(variable.name, variable);
  for (const { callee } of calls) builtIns.set(qualifiedName(callee), callee);
  return builtIns;
}
