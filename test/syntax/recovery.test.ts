import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codesOf, diagnose, header } from '../support/scripts';

describe('one mistake gives one syntax error', () => {
  it.each([
    ['RESULT = 1\nprefix = "a";', '1', 'Missing ;'],
    ['RESULT = 1 /* c */\n/* d */ prefix = "a";', '1', 'Missing ;'],
    ['RESULT = 1 prefix = "a";', '1', 'Missing ;'],
    ['RESULT = 1\nSuunto.light();', '1', 'Missing ;'],
    ['RESULT = 0; if (1) { RESULT = 2 }', '2', 'Missing ;'],
    ['RESULT = ;', '=', 'Expected a value'],
    ['RESULT =\nprefix = "a";', '=', 'Expected a value'],
    ['RESULT = 1 +;', '+', 'Expected a value'],
    ['RESULT = (1 + 2;', '2', 'Missing )'],
    ['RESULT = 1 + 2);', ')', 'Expected an operator'],
    ['RESULT = Suunto.sqrt(4;', '4', 'Missing )'],
    ['RESULT = Suunto.pow(2 3);', '2', 'Expected an operator or )'],
    ['RESULT = Suunto.pow(2,);', ',', 'Expected a value'],
    ['RESULT = Suunto.;', 'Suunto.', 'function name'],
    ['RESULT = SUUNTO_HR_AVG[5;', '5', 'Missing ]'],
    ['RESULT = 2 SUUNTO_HR;', 'SUUNTO_HR', 'Expected an operator'],
    ['RESULT 5;', '5', 'Expected ='],
    ['RESULT == 5;', '==', 'Write = to assign'],
    ['RESULT = 1; 5 = RESULT;', '5 = RESULT', 'Only a variable'],
    ['RESULT = x = 3;', '=', 'only once'],
    ['RESULT = 4:30;', ':', 'Write a time as a number'],
    ['RESULT = 1.2.3;', '.3', 'Expected an operator'],
    ['RESULT = 1; # note', '# note', 'Unexpected'],
    ['RESULT = 1; prefix = "ab;', '"ab', 'no closing quote'],
    ['RESULT = 1; /* open', '/*', 'never closed'],
    ['RESULT = 1; */', '*/', 'closes no comment'],
    ['RESULT = 1; /* a /* b */ some words */', '*/', 'do not nest'],
    ['if (1) { RESULT = 1;', '{', 'never closed'],
    ['if (1) { RESULT = 1; else { RESULT = 2; }', '{', 'never closed'],
    ['if (1) RESULT = 1; } else { RESULT = 2; }', '}', 'closes nothing'],
    ['RESULT = 1; else { RESULT = 2; }', 'else', 'follows no if'],
    ['if (1) { RESULT = 1; } else (2) { RESULT = 2; }', '(2)', 'takes no condition'],
    ['if (SUUNTO_HR > 1 { RESULT = 1; }', '1', 'Missing )'],
    ['if (SUUNTO_HR > 1)) { RESULT = 1; }', ')', 'Expected {'],
    ['if (SUUNTO_HR 1) { RESULT = 1; }', '1)', 'Expected an operator'],
    ['if () { RESULT = 1; }', 'if ()', 'Expected a condition'],
    ['RESULT = 1; if (1)', ')', 'Expected {'],
    ['RESULT = SUUNTO_HR > 1 ? 2 : 3;', '?', '?: operator'],

    ['for (i = 0; i < 3; i++) { n = i; } RESULT = n;', 'for', 'once a second'],
    ['do { RESULT = 1; } while (1);', 'do', 'once a second'],
    ['switch (SUUNTO_HR) { case 1: RESULT = 1; break; }', 'switch', 'else if'],
    ['function f(x) { return x; } RESULT = 1;', 'function', 'not supported'],
    ['function f(x) { return x; } RESULT = f(1);', 'function', 'not supported'],
    ['let x = 1; RESULT = x;', 'let', 'header'],
    [`${header('goal 5')}RESULT = goal;`, 'goal 5', 'name = number'],
    ['/***HEADER***/\ngoal = 5\nRESULT = goal;', '/***HEADER***/', 'ENDHEADER'],
  ])('%j', (text, marked, words) => {
    const { diagnostics } = checkText(text);
    expect(diagnostics.map(({ code, span }) => [code, text.slice(span.start, span.end)])).toEqual([['syntax', marked]]);
    expect(diagnostics[0].message).toContain(words);
  });

  it('goes on to find the next mistake', () => {
    expect(diagnose('RESULT = 1 +;\nRESULT = SUUNTO_HRR;\nRESULT = 5 % 2;')).toMatchInlineSnapshot(`
      RESULT = 1 +;
                 ^ syntax: Expected a value after +
      RESULT = SUUNTO_HRR;
               ^^^^^^^^^^ unsupported-input: Unsupported input variable used. SUUNTO_HRR is not a known watch variable. Did you mean SUUNTO_HR?
      RESULT = 5 % 2;
                 ^ syntax: % is not supported. Write Suunto.mod(x, y) instead.
    `);
  });
});

describe('what ran on a watch', () => {
  it.each([
    'RESULT = .5 + 5. + 1e3 + 2E-2 - -3;;',
    'RESULT=1;if(1){}else if(2){}else{};',
    '/* a /* b */ RESULT = 2 */* c */ 3;',
    'RESULT\n=\nSUUNTO_HR\n+ 1\n;',
    'prefix = "/*;"; postfix = "//%"; RESULT = 1;',
    'RESULT\u00A0=\u00A01;\r\n\tprefix = "a";\r',
    `${header('iffy = 1;', 'elsewhere = -2', 'format = 3 /* why */', 'order = 4', 'variable = 5', 'done = 6')}RESULT = iffy + elsewhere + format + order + variable + done;`,
    `${header('constructor = 1', '__proto__ = 2', 'toString = 3', 'title = 4', 'mod = 5')}RESULT = constructor + __proto__ + toString + title + mod;`,
  ])('has no diagnostic: %j', (text) => {
    expect(diagnose(text)).toBe('');
  });
});

describe('other files', () => {
  it.each([
    ['%% comment\n{application, demo,\n [{vsn, "1"}]}.', 'Erlang'],
    ['<aura:application>\n<c:hello/>\n</aura:application>', 'Salesforce'],
    ['IAMRULE\0\b', 'compiled app'],
    ['[{"ruleId": 1}]', 'JSON'],
  ])('%j gets one message', (text, kind) => {
    expect(checkText(text).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(kind)]);
  });
});

describe('limits', () => {
  const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

  it('takes nesting of 64, and refuses more of any kind', () => {
    expect(codesOf(`RESULT = ${nested('(', '1', ')', 64)};`)).toEqual([]);
    expect(codesOf(`RESULT = ${nested('Suunto.abs(', '1', ')', 64)};`)).toEqual([]);
    expect(codesOf(`RESULT = 0; ${nested('if (1) {', 'RESULT = 1;', '}', 64)}`)).toEqual([]);
    for (const depth of [65, 20_000]) {
      expect(codesOf(`RESULT = ${nested('(', '1', ')', depth)};`)).toEqual(['input-limit']);
      expect(codesOf(nested('if (1) {', 'RESULT = 1;', '}', depth))).toEqual(['input-limit']);
      expect(codesOf(nested('if (1) ', 'RESULT = 1;', '', depth))).toEqual(['input-limit']);
      expect(codesOf(`RESULT = ${'- '.repeat(depth)}1;`)).toEqual(['input-limit']);
    }
  });

  it('checks and sizes a sum of 5,000 terms and a chain of 2,000 branches', () => {
    const sum = checkText(`RESULT = ${Array(5000).fill('SUUNTO_HR').join(' + ')};`);
    const chain = checkText(
      `RESULT = 0; ${Array.from({ length: 2000 }, (_, n) => `if (SUUNTO_HR == ${n}) { RESULT = ${n}; }`).join(' else ')}`,
    );
    expect([sum, chain].map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([
      ['binary-too-large'],
      ['binary-too-large'],
    ]);
    expect(sum.compiled.bytes.length).toBe(checkText('RESULT = SUUNTO_HR;').compiled.bytes.length + 4999 * 4);
  });

  it('gets through long runs of space and comments in junk and in tags', () => {
    expect(codesOf(`RESULT = 1; # ${'/**/ '.repeat(20_000)}x`)).toEqual(['syntax']);
    expect(codesOf(`RESULT = 1; /* @format 1${' '.repeat(50_000)}. */`)).toEqual([]);
  });

  it('refuses more than 200 KB', () => {
    expect(codesOf('RESULT = 1;'.padEnd(200 * 1024))).toEqual([]);
    expect(diagnose('RESULT = 1;\n'.padEnd(200 * 1024 + 1))).toContain(
      'input-limit: This file is larger than the limit of 200 KB',
    );
  });

  it('caps the diagnostics, keeps the errors, and does not turn hints into an error', () => {
    const hints = header(...Array.from({ length: 300 }, (_, n) => `spare${n} = 0`));
    const { diagnostics } = checkText(`${hints}RESULT = nothing;`);
    expect(diagnostics).toHaveLength(200);
    expect(diagnostics.slice(-2)).toMatchObject([
      { code: 'unsupported-input' },
      { code: 'input-limit', severity: 'hint', message: expect.stringContaining('102 more') },
    ]);
  });
});
