/** JavaScript's precedence, loosest first. */
export const PRECEDENCE = { or: 1, and: 2, equality: 3, comparison: 4, sum: 5, product: 6, tightest: 7 } as const;

const { or, and, equality, comparison, sum, product, tightest } = PRECEDENCE;

// `%`, `^` and `**` are not in the language, but their fixes need to know their operands.
const LEVELS = new Map<string, number>(
  Object.entries({
    '||': or,
    '&&': and,
    '==': equality,
    '!=': equality,
    '<': comparison,
    '<=': comparison,
    '>': comparison,
    '>=': comparison,
    '+': sum,
    '-': sum,
    '*': product,
    '/': product,
    '%': product,
    '^': tightest,
    '**': tightest,
  }),
);

export function precedenceOf(operator: string): number | undefined {
  return LEVELS.get(operator);
}

export function isComparison(operator: string): boolean {
  const level = precedenceOf(operator);
  return level === equality || level === comparison;
}

/** Operators from other languages, or from a word processor, with the one that is meant. */
export const MISSPELLED_OPERATORS = new Map<string, string>(
  Object.entries({
    '===': '==',
    '!==': '!=',
    '<>': '!=',
    '=>': '>=',
    '=<': '<=',
    '&': '&&',
    '|': '||',
    and: '&&',
    AND: '&&',
    or: '||',
    OR: '||',
    '×': '*',
    '−': '-',
    '–': '-',
    '—': '-',
  }),
);
