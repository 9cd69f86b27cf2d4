import type { Script } from '../syntax/tree';
import { adviseOnComparisons } from './advise-comparisons';
import { adviseOnFlow } from './advise-flow';
import type { Analysis } from './analysis';
import { checkDeclarations } from './check-declarations';
import { checkLabels } from './check-labels';
import { readDetails } from './details';
import type { Finding } from './diagnostic';
import { collectOwnVariables } from './own-variables';
import { Resolver } from './resolve';

export function analyze(script: Script): Analysis {
  const findings: Finding[] = [...script.problems];
  const details = readDetails(script, findings);
  const { prefix, postfix } = details.labels;
  const skippedText = script.skipped.map(({ start, end }) => script.text.slice(start, end)).join(' ');
  const analysis: Analysis = {
    script,
    details,
    ownVariables: collectOwnVariables(script, details),
    watchReads: [],
    calls: [],
    unknownReads: [],
    resultAssignments: [],
    labelTexts: { prefix: prefix ? [prefix] : [], postfix: postfix ? [postfix] : [] },
    skippedNames: new Set(skippedText.match(/[\p{L}\w$]+/gu)),
    findings,
  };
  if (script.refused) return analysis;

  new Resolver(analysis).resolveStatements(script.statements);
  checkDeclarations(analysis);
  checkLabels(analysis);
  adviseOnComparisons(analysis);
  adviseOnFlow(analysis);
  return analysis;
}
