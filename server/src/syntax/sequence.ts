import { insert, replace, spanning } from '../text/span';
import { MISSPELLED_OPERATORS, PRECEDENCE, precedenceOf } from './operators';
import { guessedFix, safeFix } from './problem';
import type { Chain, Expression, Identifier } from './tree';
import type { TreeContext } from './tree-context';

/** Operands with the operators between them, before precedence applies. */
export interface Sequence {
  operands: Expression[];
  operators: Identifier[];
}

export function splitAtCommas({ operands, operators }: Sequence): { sequences: Sequence[]; commas: number[] } {
  const sequences: Sequence[] = [{ operands: [operands[0]], operators: [] }];
  const commas: number[] = [];
  operators.forEach((operator, index) => {
    if (operator.text === ',') {
      commas.push(operator.start);
      sequences.push({ operands: [], operators: [] });
    } else {
      sequences[sequences.length - 1].operators.push(operator);
    }
    sequences[sequences.length - 1].operands.push(operands[index + 1]);
  });
  return { sequences, commas };
}

/** Gives the operators their precedence, and reports those that the language lacks. */
export function combine(context: TreeContext, { operands, operators }: Sequence): Expression {
  if (operators.length === 0) return operands[0];
  const known = operators.map((operator) => knownOperator(context, operator));
  const stranger = known.find((operator) => precedenceOf(operator.text) === undefined);
  if (stranger) return rejectSequence(context, { operands, operators: known }, stranger);

  let next = 0;
  const levelAt = (index: number): number => (index < known.length ? precedenceOf(known[index].text)! : 0);
  const tighterThan = (floor: number): Expression => {
    let left = operands[next];
    for (let level = levelAt(next); level > floor; level = levelAt(next)) {
      const chain: Chain = { kind: 'chain', start: left.start, end: left.end, operands: [left], operators: [] };
      while (levelAt(next) === level) {
        chain.operators.push(known[next++]);
        chain.operands.push(tighterThan(level));
      }
      chain.end = chain.operands[chain.operands.length - 1].end;
      if (level >= PRECEDENCE.product) rejectFunctionOperators(context, chain);
      left = chain;
    }
    return left;
  };
  return tighterThan(0);
}

function knownOperator(context: TreeContext, operator: Identifier): Identifier {
  if (operator.text === '=') {
    const message = '= assigns, and cannot stand inside a condition or a value. Write == to compare.';
    context.reject(operator, message, guessedFix('Write ==', replace(operator, '==')));
    return { ...operator, text: '==' };
  }
  const meant = MISSPELLED_OPERATORS.get(operator.text);
  if (!meant) return operator;
  const fix = safeFix(`Write ${meant}`, replace(operator, meant));
  if (operator.text === '===' || operator.text === '!==') context.doubt(operator, operator.text, fix);
  else context.reject(operator, `${operator.text} is not supported. Write ${meant} instead.`, fix);
  return { ...operator, text: meant };
}

function rejectFunctionOperators(context: TreeContext, { start, operands, operators }: Chain): void {
  operators.forEach((operator, index) => {
    if (operator.text === '*' || operator.text === '/') return;
    const callee = operator.text === '%' ? 'Suunto.mod' : 'Suunto.pow';
    const [left, right] = [operands[index], operands[index + 1]];
    const between = { start: left.end, end: right.start };
    const separator =
      context.textOf(between).trim() === operator.text ? replace(between, ', ') : replace(operator, ',');
    const fix = safeFix(`Use ${callee}`, insert(start, `${callee}(`), separator, insert(right.end, ')'));
    const fixes = right.start === right.end ? [] : [{ ...fix, safe: operator.text === '%' }];
    context.reject(operator, `${operator.text} is not supported. Write ${callee}(x, y) instead.`, ...fixes);
  });
}

function rejectSequence(context: TreeContext, { operands, operators }: Sequence, stranger: Identifier): Expression {
  const whole = { ...spanning(operands[0], operands[operands.length - 1]), parts: operands };
  const strangers = operators.filter((operator) => precedenceOf(operator.text) === undefined);
  if (strangers.every((operator) => isDecimalComma(context, operator))) {
    for (const comma of strangers) {
      context.reject(
        comma,
        'A decimal comma is not supported. Write a point: 1.5',
        safeFix('Write a point', replace(comma, '.')),
      );
    }
    return { kind: 'invalid', ...whole };
  }
  context.fail(stranger, STRANGER_MESSAGES[stranger.text] ?? `${stranger.text} cannot stand inside a value.`);
  context.skipped.push(whole);
  return { kind: 'garbled', ...whole };
}

const STRANGER_MESSAGES: Record<string, string> = {
  '?': 'The ?: operator is not supported. Write if (…) {…} else {…} instead.',
  ':': 'Unexpected colon. Write a time as a number: 4 * 60 + 30 seconds, or 4.5 minutes.',
  ',': 'Unexpected comma. It only separates the arguments of a function.',
};

function isDecimalComma({ text }: TreeContext, { start, end }: Identifier): boolean {
  return (
    /(^|[^\w.])\d+$/.test(text.slice(Math.max(0, start - 40), start)) &&
    /^,\d+(?![\d.])/.test(text.slice(start, end + 40))
  );
}
