import { isComparison, PRECEDENCE, precedenceOf } from '../../syntax/operators';
import { walkStatements, withoutGroups, type Expression, type Statement } from '../../syntax/tree';
import { spanOf, type Span } from '../../text/span';
import type { Quantity } from '../../watch/derivation';
import type { Analysis } from '../analysis';
import { partsJoinedBy } from '../comparisons';
import type { Finding } from '../diagnostic';
import { constantIn, holds, readsAny, watchVariableIn } from '../known-values';
import { header, type Rules } from '../rule';

export const DEADLINE_RULES = {
  'moving-deadline': {
    level: 'warning',
    explanation:
      'The script runs from the top every second. A mark that is set from the clock each time moves with it, and is never reached.',
    bad: `${header('due = 0')}due = SUUNTO_DURATION + 45;\nRESULT = 0;\nif (SUUNTO_DURATION > due) { RESULT = 1; }`,
    good: `${header('due = 0')}if (due == 0) { due = SUUNTO_DURATION + 45; }\nRESULT = 0;\nif (SUUNTO_DURATION > due) { RESULT = 1; }`,
  },
} satisfies Rules;

const CLOCKS: (Quantity | undefined)[] = ['duration', 'distance', 'localTime'];

/** A clock plus a constant. */
interface Offset {
  clock: string;
  times: number;
  plus: number;
}
type Marks = Map<string, Offset & { set: Span }>;

/** A mark that is taken from the clock again just before it is compared with the clock. */
export function movingDeadlines(analysis: Analysis): Finding[] {
  const findings: Finding[] = [];

  const offsetOf = (expression: Expression, marks: Marks): Offset | undefined => {
    const node = withoutGroups(expression);
    if (node.kind === 'name' && marks.has(node.name.text)) return marks.get(node.name.text);
    const variable = watchVariableIn(analysis, node);
    if (variable)
      return CLOCKS.includes(variable.quantity) && !variable.tail
        ? { clock: variable.name, times: 1, plus: 0 }
        : undefined;
    if (node.kind === 'chain' && precedenceOf(node.operators[0].text) === PRECEDENCE.sum) {
      return sumOf(node.operands, (index) => (node.operators[index - 1]?.text === '-' ? -1 : 1), marks);
    }
    const plus = constantIn(analysis, node);
    return plus === undefined ? undefined : { clock: '', times: 0, plus };
  };
  const sumOf = (terms: Expression[], signOf: (index: number) => number, marks: Marks): Offset | undefined => {
    const sum = { clock: '', times: 0, plus: 0 };
    for (let index = 0; index < terms.length; index++) {
      const term = offsetOf(terms[index], marks);
      if (!term || (term.clock && sum.clock && term.clock !== sum.clock)) return undefined;
      sum.clock ||= term.clock;
      sum.times += signOf(index) * term.times;
      sum.plus += signOf(index) * term.plus;
    }
    return sum;
  };

  const check = (condition: Expression, marks: Marks): void => {
    for (const part of partsJoinedBy('&&', condition)) {
      if (part.kind !== 'chain' || part.operands.length !== 2 || !isComparison(part.operators[0].text)) continue;
      const gap = sumOf(part.operands, (index) => 1 - 2 * index, marks);
      const [name, mark] =
        (gap?.clock && gap.times === 0 && [...marks].find(([known]) => readsAny([part], (read) => read === known))) ||
        [];
      if (!gap || !mark) continue;
      findings.push({
        code: 'moving-deadline',
        span: spanOf(part),
        message: `This is ${holds(gap.plus, part.operators[0].text, 0) ? 'always' : 'never'} true: ${name} is set from ${gap.clock} again in each second, so it moves along with it. Set it only once, inside an if.`,
        related: [{ span: spanOf(mark.set), message: `${name} is set here.` }],
      });
    }
  };

  // A mark matters only to a later if.
  const followInner = (statements: Statement[], marks: Marks): void => {
    if (statements.some(({ kind }) => kind === 'if')) follow(statements, new Map(marks));
  };

  const follow = (statements: Statement[], marks: Marks): void => {
    for (const statement of statements) {
      if (statement.kind === 'if') {
        for (const { condition, body } of statement.branches) {
          if (marks.size > 0) check(condition, marks);
          followInner(body.statements, marks);
        }
        if (statement.otherwise) followInner(statement.otherwise.statements, marks);
      }
      const offset = statement.kind === 'assignment' && statement.value && offsetOf(statement.value, marks);
      if (statement.kind === 'assignment') marks.delete(statement.target.name.text);
      else if (marks.size > 0)
        walkStatements([statement], (inner) => inner.kind === 'assignment' && marks.delete(inner.target.name.text));
      if (offset && offset.clock) marks.set(statement.target.name.text, { ...offset, set: statement });
    }
  };
  follow(analysis.script.statements, new Map());
  return findings;
}
