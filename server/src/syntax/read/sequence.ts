import { insert, replace, spanning } from '../../text/span';
import { isComparison, MISSPELLED_OPERATORS, PRECEDENCE, precedenceOf } from '../operators';
import { guessedFix, safeFix } from '../problem';
import { literalValue, withoutGroups, type Chain, type Expression, type Identifier } from '../tree';
import { commaMessage, numberFixes, startOfDigits } from './number-readings';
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
  if (stranger)
    for (const operator of operators)
      if (isBitwise(operator.text)) context.reject(operator, `${operator.text} is not supported.`);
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
      if (level <= PRECEDENCE.and) rejectBitwise(context, chain);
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
  if (isBitwise(operator.text)) return { ...operator, text: meant };
  const fix = safeFix(`Write ${meant}`, context.replaceToken(operator, meant));
  if (operator.text === '===' || operator.text === '!==') context.doubt(operator, operator.text, fix);
  else context.reject(operator, `${operator.text} is not supported. Write ${meant} instead.`, fix);
  return { ...operator, text: meant };
}

function isBitwise(operator: string): boolean {
  return operator === '&' || operator === '|';
}

/** Between two conditions, & can only mean &&. Between numbers it works on their bits, which the watch cannot. */
function rejectBitwise(context: TreeContext, { operands, operators }: Chain): void {
  const isCondition = (operand: Expression): boolean => {
    const inner = withoutGroups(operand);
    const level = inner.kind === 'chain' ? precedenceOf(inner.operators[0].text)! : Infinity;
    // | binds tighter than && does, and || looser.
    return (
      level <= PRECEDENCE.comparison &&
      !(inner === operand && level === PRECEDENCE.and && context.textOf(inner).includes('&&'))
    );
  };
  operators.forEach((operator, index) => {
    const written = context.textOf(operator);
    if (!isBitwise(written)) return;
    const left = operands[index];
    const right = operands[index + 1];
    const safe = isCondition(left) && isCondition(right);
    const fixes = [{ ...safeFix(`Write ${operator.text}`, replace(operator, operator.text)), safe }];
    const mask = right.kind === 'chain' && isComparison(right.operators[0].text) ? right.operands[0] : right;
    const divisor = (literalValue(mask) ?? NaN) + 1;
    if (written === '&' && !isCondition(left) && divisor > 1 && Number.isInteger(Math.log2(divisor))) {
      fixes.unshift(
        guessedFix(
          `Take the remainder: Suunto.mod(…, ${divisor})`,
          insert(left.start, 'Suunto.mod('),
          replace({ start: left.end, end: mask.end }, `, ${divisor})`),
        ),
      );
    }
    const advice = safe
      ? `Write ${operator.text} instead.`
      : `Write ${operator.text} to join conditions. The watch cannot work on bits.`;
    context.reject(operator, `${written} is not supported. ${advice}`, ...fixes);
  });
}

function rejectFunctionOperators(context: TreeContext, { start, operands, operators }: Chain): void {
  operators.forEach((operator, index) => {
    if (operator.text === '*' || operator.text === '/') return;
    const callee = operator.text === '%' ? 'Suunto.mod' : 'Suunto.pow';
    const left = operands[index];
    const right = operands[index + 1];
    const between = { start: left.end, end: right.start };
    const separator =
      context.textOf(between).trim() === operator.text ? replace(between, ', ') : replace(operator, ',');
    const fix = safeFix(`Use ${callee}`, insert(start, `${callee}(`), separator, insert(right.end, ')'));
    const isPercent = left.kind === 'number' && /^%\s*[-+]|^%\s/.test(context.text.slice(left.end, right.start + 1));
    const fixes = right.start === right.end ? [] : [{ ...fix, safe: operator.text === '%' && !isPercent }];
    context.reject(operator, `${operator.text} is not supported. Write ${callee}(x, y) instead.`, ...fixes);
  });
}

function rejectSequence(context: TreeContext, { operands, operators }: Sequence, stranger: Identifier): Expression {
  const whole = { ...spanning(operands[0], operands[operands.length - 1]), parts: operands };
  const strangers = operators.filter((operator) => precedenceOf(operator.text) === undefined);
  if (strangers.every((operator) => isDecimalComma(context, operator))) {
    for (const [start, comma] of new Map(strangers.map((found) => [startOfDigits(context.text, found.start), found]))) {
      const fixes = numberFixes(context.text, start);
      context.reject(comma, commaMessage(fixes), ...fixes);
    }
    return { kind: 'invalid', ...whole };
  }
  const fixes = stranger.text === ':' ? numberFixes(context.text, startOfDigits(context.text, stranger.start)) : [];
  context.fail(stranger, STRANGER_MESSAGES[stranger.text] ?? `${stranger.text} cannot stand inside a value.`, ...fixes);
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
