import { isComparison, PRECEDENCE, precedenceOf } from '../syntax/operators';
import { literalValue, walk, withoutGroups, type Expression, type Statement } from '../syntax/tree';
import type { Quantity } from '../watch/derivation';
import { RESULT } from '../watch/display';
import type { Analysis } from './analysis';
import { keyOf, thresholdOf, TURNED } from './comparisons';
import { constantIn, holds, meaningOf, readsAny, watchVariableIn } from './known-values';

const WHOLE: (Quantity | undefined)[] = ['lapNumber', 'duration', 'activityType', 'heartRate', 'date', 'lengthStyle'];
// Past this many tests the search gives up, and says nothing.
const MOST_TESTS = 2000;

/** For each thing that is compared, the values that it can still have. A few stand for all. */
type Possibilities = ReadonlyMap<string, number[]>;

interface Test {
  key: string;
  subject?: Expression;
  operator: string;
  value: number;
}

/** Whether some values of the things that the script compares lead past every assignment of RESULT. */
export function canMissResult(analysis: Analysis): boolean {
  const { statements } = analysis.script;
  if (plainlyAssigns(statements)) return false;
  const bounds = new Map<string, number[]>();
  walk(statements, (node) => {
    const test = node.kind === 'chain' && isComparison(node.operators[0].text) && testOf(node);
    if (!test) return;
    const values = bounds.get(test.key) ?? [];
    values.push(test.value);
    bounds.set(test.key, values);
  });
  let tests = 0;

  const where = (condition: Expression, wanted: boolean, known: Possibilities): Possibilities[] => {
    const node = withoutGroups(condition);
    if (++tests > MOST_TESTS) return [];
    if (node.kind === 'chain' && precedenceOf(node.operators[0].text)! <= PRECEDENCE.and) {
      const needsAll = (node.operators[0].text === '&&') === wanted;
      return needsAll
        ? node.operands.reduce((ways, part) => ways.flatMap((way) => where(part, wanted, way)), [known])
        : node.operands.flatMap((part) => where(part, wanted, known));
    }
    const { key, subject, operator, value } = testOf(node);
    const left = (known.get(key) ?? samplesOf(analysis, subject, bounds.get(key) ?? [0])).filter(
      (sample) => holds(sample, operator, value) === wanted,
    );
    return left.length > 0 ? [new Map(known).set(key, left)] : [];
  };

  const waysPast = (block: Statement[], start: Possibilities[]): Possibilities[] =>
    block.reduce((ways, statement) => {
      if (statement.kind === 'block') return waysPast(statement.statements, ways);
      if (statement.kind === 'assignment') {
        const name = statement.target.name.text;
        return name === RESULT
          ? []
          : ways.map((way) => new Map([...way].filter(([key]) => !key.split(/[^\p{L}\w$]/u).includes(name))));
      }
      if (statement.kind !== 'if' || !readsAny([statement], (name) => name === RESULT)) return ways;
      const past: Possibilities[] = [];
      for (const { condition, body } of statement.branches) {
        if (!plainlyAssigns(body.statements))
          past.push(
            ...waysPast(
              body.statements,
              ways.flatMap((way) => where(condition, true, way)),
            ),
          );
        ways = ways.flatMap((way) => where(condition, false, way));
      }
      return [...past, ...waysPast(statement.otherwise?.statements ?? [], ways)];
    }, start);

  return waysPast(statements, [new Map()]).length > 0;
}

function plainlyAssigns(statements: Statement[]): boolean {
  return statements.some((statement) => {
    if (statement.kind === 'assignment') return statement.target.name.text === RESULT;
    if (statement.kind !== 'if' || !statement.otherwise) return false;
    return (
      plainlyAssigns(statement.otherwise.statements) &&
      statement.branches.every(({ body }) => plainlyAssigns(body.statements))
    );
  });
}

/** Two things that are compared with each other are taken as their difference. */
function testOf(node: Expression): Test {
  const threshold = thresholdOf(node);
  if (threshold)
    return {
      key: keyOf(threshold.subject),
      subject: threshold.subject,
      operator: threshold.operator,
      value: threshold.value,
    };
  if (node.kind !== 'chain' || node.operands.length !== 2 || !isComparison(node.operators[0].text))
    return { key: keyOf(node), operator: '!=', value: 0 };
  const [left, right] = node.operands.map(keyOf);
  const operator = node.operators[0].text;
  return left < right
    ? { key: `${left} ${right}`, operator, value: 0 }
    : { key: `${right} ${left}`, operator: TURNED[operator] ?? operator, value: 0 };
}

function samplesOf(analysis: Analysis, subject: Expression | undefined, bounds: number[]): number[] {
  const own = subject?.kind === 'name' ? analysis.ownVariables.get(subject.name.text) : undefined;
  const states = own?.assignments.map(({ value }) => value && literalValue(value));
  if (own?.initial !== undefined && own.assignments.length > 0 && !states!.includes(undefined))
    return [own.initial, ...(states as number[])];
  const meaning = subject && meaningOf(analysis, subject);
  const [dividend, divisor] =
    meaning?.kind === 'call' && meaning.name.text === 'mod' ? (meaning.arguments?.values ?? []) : [meaning];
  const variable = dividend && watchVariableIn(analysis, dividend);
  const isWhole =
    variable && WHOLE.includes(variable.quantity) && !variable.tail && variable.derivation?.kind !== 'average';
  const isNeverNegative = isWhole || ((variable?.range?.[0] ?? -1) >= 0 && variable?.quantity !== 'altitude');
  const lowest = variable?.quantity === 'lapNumber' && !divisor ? 1 : isNeverNegative ? 0 : -Infinity;
  const limit = (divisor && constantIn(analysis, divisor)) ?? Infinity;
  const around = (bound: number): number[] =>
    isWhole ? [Math.ceil(bound) - 1, Math.round(bound), Math.floor(bound) + 1] : [bound - 1e-6, bound, bound + 1e-6];
  return [...new Set([...bounds, 1].flatMap(around))].filter((sample) => sample >= lowest && sample < limit);
}
