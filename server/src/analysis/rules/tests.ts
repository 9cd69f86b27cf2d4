import { guessedFix } from '../../syntax/problem';
import type { Test } from '../../syntax/read/read-test';
import type { Expression } from '../../syntax/tree';
import { replace, spanOf, type Span } from '../../text/span';
import { SCENARIO_NAMES, SCENARIOS } from '../../watch/scenario-names';
import { WATCH_VARIABLES } from '../../watch/variables';
import type { Analysis, WatchRead } from '../analysis';
import { keyOf } from '../comparisons';
import { lookUpWatchVariable } from '../details';
import type { Finding } from '../diagnostic';
import type { OwnVariable } from '../own-variables';
import { NAME_RULES, Resolver } from '../resolve';
import type { Rules } from '../rule';
import { didYouMean, nearestName } from '../suggestions';
import { CALL_RULES } from './calls';
import { SYNTAX_RULES } from './syntax';
import { UNKNOWN_NAME_RULES } from './unknown-name';

export const TEST_RULES = {
  'invalid-test': {
    level: 'warning',
    explanation:
      'A line of a `@test` cannot be understood, or the test expects nothing. The test fails, but the app still builds.',
    bad: 'RESULT = SUUNTO_HR;\n/* @test Is alive\n     expect RESLUT > 0 */',
    good: 'RESULT = SUUNTO_HR;\n/* @test Is alive\n     expect RESULT > 0 */',
  },
} satisfies Rules;

const RULES_OF_EXPRESSIONS: Rules = { ...SYNTAX_RULES, ...NAME_RULES, ...UNKNOWN_NAME_RULES, ...CALL_RULES };

/** What a test's expressions can read besides the script's names: the seconds of each so far. */
export const TEST_COUNTERS = ['beeps', 'lights', 'skipped'] as const;

/** Why an expression that is no part of the script cannot be worked out beside it. */
export function faultsIn(analysis: Analysis, expression: Expression, moreNames: readonly string[] = []): Finding[] {
  const blank: OwnVariable = {
    name: '',
    origin: 'var',
    definition: { start: 0, end: 0, text: '' },
    declarations: [],
    assignments: [],
    reads: [],
  };
  const ownVariables = new Map(
    [...moreNames, ...analysis.ownVariables.keys()].map((name) => [name, { ...blank, reads: [] }]),
  );
  const scratch: Analysis = {
    ...analysis,
    ownVariables,
    watchReads: [],
    chains: [],
    calls: [],
    unknownReads: [],
    findings: [],
  };
  new Resolver(scratch).resolveValue(expression);
  const isKept = ({ node }: WatchRead): boolean => analysis.watchReads.some((read) => keyOf(read.node) === keyOf(node));
  const strayTails = scratch.watchReads.filter((read) => read.tailLength && !isKept(read));
  return [
    ...scratch.findings.filter(({ code }) => RULES_OF_EXPRESSIONS[code]?.stopsCompiling),
    ...strayTails.map(({ node }): Finding => ({
      code: 'tail-length',
      span: spanOf(node),
      message: `${keyOf(node)} is not in the script, so the watch keeps no such tail.`,
    })),
  ];
}

/** Everything that keeps a test from running. */
export function faultsOfTest(analysis: Analysis, test: Test): Finding[] {
  const fault = (span: Span, message: string, meant?: string): Finding => ({
    code: 'invalid-test',
    span: spanOf(span),
    message: message + didYouMean(meant),
    fixes: meant ? [guessedFix(`Write ${meant}`, replace(span, meant))] : [],
  });
  const faults = test.lines.flatMap((line, index): Finding | Finding[] => {
    if ('expression' in line)
      return faultsIn(analysis, line.expression, TEST_COUNTERS).map(({ span, message, shortMessage }) =>
        fault(span, shortMessage ?? message),
      );
    if (line.kind === 'shows') return [];
    if (line.kind === 'set') {
      const name = line.name.text;
      const variable = lookUpWatchVariable(analysis.details, name);
      if (variable?.tail && line.time)
        return fault(line.name, `A tail can be set only for the whole test. Set ${variable.tail.base} instead.`);
      if (variable || analysis.ownVariables.has(name)) return [];
      const names = [...analysis.ownVariables.keys(), ...WATCH_VARIABLES.map((known) => known.name)];
      return fault(
        line.name,
        `${name} is neither a watch variable nor an own variable of this app.`,
        nearestName(name, names),
      );
    }
    if (test.lines.findIndex(({ kind }) => kind === 'scenario' || kind === 'workout') < index)
      return fault(line, 'A test runs on one workout. Remove this line, or make two tests.');
    const name = line.value.text;
    return line.kind === 'workout' || Object.hasOwn(SCENARIOS, name)
      ? []
      : fault(line.value, `The scenarios are: ${SCENARIO_NAMES.join(', ')}.`, nearestName(name, SCENARIO_NAMES));
  });
  const expects = test.problems.length > 0 || test.lines.some((line) => 'expression' in line || line.kind === 'shows');
  const idle = expects
    ? []
    : [
        fault(
          { start: test.start, end: test.start + '@test'.length },
          'This test expects nothing. Add a line such as: expect RESULT > 0',
        ),
      ];
  return [...test.problems, ...faults, ...idle];
}
