import fc from 'fast-check';
import { header } from './scripts';

/** Set RUNS for a longer search than the quick one that every test run makes. */
export const seeded = (runs) => ({ seed: 20150621, numRuns: Number(process.env.RUNS ?? runs) });

const OWN = { a: 1, b: -2.5, c: 0 };
export const INPUTS = ['SUUNTO_HR', 'SUUNTO_DISTANCE', 'SUUNTO_SPEED'];
const OPERATORS = ['+', '-', '*', '/', '<', '<=', '>', '>=', '==', '!=', '&&', '||'];

/** Scripts as plain data, so that a test can both print and evaluate them. */
export const scriptTrees = fc
  .letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'small', depthIdentifier: 'value' },
      fc.constantFrom(0, 1, 2, 3, 0.1, 0.46, 3.6, 60, 1000, -4, 1e-7).map((number) => ({ number })),
      fc.constantFrom(...Object.keys(OWN), ...INPUTS).map((name) => ({ name })),
      {
        weight: 3,
        arbitrary: fc.record({ left: tie('value'), operator: fc.constantFrom(...OPERATORS), right: tie('value') }),
      },
      fc.record({ negated: tie('value') }),
      fc.record({ callee: fc.constantFrom('sin', 'sqrt'), values: fc.tuple(tie('value')) }),
      fc.record({ callee: fc.constant('mod'), values: fc.tuple(tie('value'), tie('value')) }),
    ),
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'statement' },
      {
        weight: 3,
        arbitrary: fc.record({ target: fc.constantFrom('RESULT', ...Object.keys(OWN)), value: tie('value') }),
      },
      fc.record({ label: fc.constantFrom('prefix', 'postfix'), text: fc.constantFrom('', 'km', 'a"', '/*') }),
      fc.constant({ beep: true }),
      {
        weight: 2,
        arbitrary: fc.record({
          branches: fc.array(fc.record({ condition: tie('value'), body: tie('block') }), {
            minLength: 1,
            maxLength: 3,
          }),
          otherwise: fc.option(tie('block')),
        }),
      },
    ),
    block: fc.array(tie('statement'), { maxLength: 3 }),
  }))
  .block.map((block) => [{ target: 'RESULT', value: { number: 0 } }, ...block]);

/** Tokens are separated by `\0`, which the caller replaces with the spacing that it wants. */
export function tokensOf(block) {
  const value = (node) => {
    if ('number' in node) return String(node.number);
    if (node.name) return node.name;
    if (node.negated) return `-\0(\0${value(node.negated)}\0)`;
    if (node.callee) return `Suunto.${node.callee}\0(\0${node.values.map(value).join('\0,\0')}\0)`;
    return `(\0${value(node.left)}\0${node.operator}\0(${value(node.right)})\0)`;
  };
  const body = (statements) => `{\0${statements.map(statement).join('\0')}\0}`;
  const statement = (node) => {
    if (node.target) return `${node.target}\0=\0${value(node.value)}\0;`;
    if (node.label) return `${node.label}\0=\0${JSON.stringify(node.text)}\0;`;
    if (node.beep) return 'Suunto.alarmBeep\0(\0)\0;';
    const chain = node.branches
      .map(({ condition, body: inner }) => `if\0(\0${value(condition)}\0)\0${body(inner)}`)
      .join('\0else \0');
    return node.otherwise ? `${chain}\0else\0${body(node.otherwise)}` : chain;
  };
  return (
    header(...Object.entries(OWN).map(([name, initial]) => `${name}=${initial}`)) + block.map(statement).join('\0')
  );
}

export const printed = (block) => tokensOf(block).replaceAll('\0', ' ');

/** The language's rules applied straight to the tree, sharing nothing with the compiler or the machine. */
export function evaluate(block, inputsBySecond) {
  const float = Math.fround;
  const state = { ...OWN, RESULT: NaN, prefix: '', postfix: '' };
  const literal = (node) => ('number' in node ? node.number : node.negated ? -literal(node.negated) : NaN);
  const fault = () => {
    throw new RangeError();
  };
  return inputsBySecond.map((inputs) => {
    let beep = false;
    const value = (node) => {
      if ('number' in node) return float(node.number);
      if (node.name) return inputs[node.name] ?? state[node.name];
      if (node.negated) return -value(node.negated);
      const [x, y] = (node.values ?? [node.left, node.right]).map(value);
      if (node.callee === 'sin') return float(Math.sin(x));
      if (node.callee === 'sqrt') return x < 0 ? fault() : float(Math.sqrt(x));
      if ((node.callee === 'mod' || node.operator === '/') && y === 0) return fault();
      if (node.callee === 'mod') return float(x % y);
      // The vendor's compiler multiplies by the reciprocal of a literal, which can differ in the last bit.
      if (node.operator === '/') return float(literal(node.right) ? x * float(1 / literal(node.right)) : x / y);
      const outcomes = {
        '+': x + y,
        '-': x - y,
        '*': x * y,
        '<': x < y,
        '<=': x <= y,
        '>': x > y,
        '>=': x >= y,
        '==': x === y,
        '!=': x !== y,
      };
      return float({ ...outcomes, '&&': x !== 0 && y !== 0, '||': x !== 0 || y !== 0 }[node.operator]);
    };
    const run = (statements) => {
      for (const node of statements) {
        if (node.target) state[node.target] = value(node.value);
        else if (node.label) state[node.label] = node.text;
        else if (node.beep) beep = true;
        else run(node.branches.find(({ condition }) => value(condition) !== 0)?.body ?? node.otherwise ?? []);
      }
    };
    let failed = false;
    try {
      run(block);
    } catch {
      failed = true;
    }
    return {
      result: Number.isFinite(state.RESULT) ? state.RESULT : null,
      prefix: state.prefix,
      postfix: state.postfix,
      beep,
      failed,
    };
  });
}

// Pieces that open or close something, since those are what upset a parser.
const PIECES = [
  '{',
  '}',
  '(',
  ')',
  '[',
  ']',
  ';',
  '"',
  "'",
  '/*',
  '*/',
  '//',
  '\n',
  '\r\n',
  ' ',
  'if',
  'else',
  '=',
  '%',
  ',',
  '.',
  '5',
  'a',
  '++',
  '!',
  '?',
  '😀',
  'é',
  '@format ',
  '@input ',
  'Suunto.',
  'SUUNTO_HR_AVG',
  'while',
  'var ',
  '/***HEADER***/',
  '/***ENDHEADER***/',
  '/* Variables:\nq = 1',
  '\\',
  '“',
  '',
];

export const randomEdits = fc.array(
  fc.record({ place: fc.nat(), removed: fc.nat(6), text: fc.constantFrom(...PIECES) }),
  { minLength: 1, maxLength: 12 },
);

export function edited(source, { place, removed, text }) {
  const start = place % (source.length + 1);
  return source.slice(0, start) + text + source.slice(start + removed);
}
