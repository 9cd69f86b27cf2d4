import { pexprs } from 'ohm-js';

/** Whether the expression always matches exactly one character, as `digit` does. */
export function isCharacterClass(expression, rules) {
  if (expression instanceof pexprs.Range) return true;
  if (expression instanceof pexprs.Terminal) return expression.obj.length === 1;
  if (expression instanceof pexprs.Alt) return expression.terms.every((term) => isCharacterClass(term, rules));
  const isPlain = expression instanceof pexprs.Apply && expression.args.length === 0 && !expression.isSyntactic();
  return isPlain && !expression.ruleName.includes('_') && isCharacterClass(rules[expression.ruleName].body, rules);
}

/** For each ASCII code, whether a match of the expression can start with it. */
export function firstCharacters(expression, rules) {
  const { codes, canBeEmpty } = startOf(expression, rules);
  return Array.from({ length: 128 }, (_, code) => canBeEmpty || codes(code));
}

const EMPTY = { codes: () => false, canBeEmpty: true };
const ANYTHING = { codes: () => true, canBeEmpty: true };

function startOf(expression, rules) {
  const between = (from, to) => ({
    codes: (code) => code >= from.charCodeAt(0) && code <= to.charCodeAt(0),
    canBeEmpty: false,
  });
  const either = (starts, canBeEmpty) => ({ codes: (code) => starts.some(({ codes }) => codes(code)), canBeEmpty });

  if (expression instanceof pexprs.Terminal) return between(expression.obj, expression.obj);
  if (expression instanceof pexprs.Range) return between(expression.from, expression.to);
  if (expression instanceof pexprs.Not || expression instanceof pexprs.Lookahead) return EMPTY;
  if (expression instanceof pexprs.Lex || expression instanceof pexprs.Plus) return startOf(expression.expr, rules);
  if (expression instanceof pexprs.Iter) return { ...startOf(expression.expr, rules), canBeEmpty: true };
  if (expression instanceof pexprs.Apply) return startOf(rules[expression.ruleName].body, rules);
  if (expression instanceof pexprs.Alt) {
    const starts = expression.terms.map((term) => startOf(term, rules));
    const canBeEmpty = starts.some((start) => start.canBeEmpty);
    return either(starts, canBeEmpty);
  }
  if (!(expression instanceof pexprs.Seq)) return ANYTHING;
  const starts = [];
  for (const factor of expression.factors) {
    starts.push(startOf(factor, rules));
    if (!starts.at(-1).canBeEmpty) return either(starts, false);
  }
  return either(starts, true);
}
