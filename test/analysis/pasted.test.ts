import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { completion } from '../../server/src/features/completion';
import { readApps, sourceOf } from '../../server/src/suuntolink/stored-apps';
import { applyEdits } from '../../server/src/text/span';
import { seeded } from '../support/generated-scripts';
import { at, compiled, diagnose, header, rows } from '../support/scripts';

const CLEAN = 'RESULT = 0;\nif (SUUNTO_HR > 120 && SUUNTO_HR < 150) {\n  prefix = "OK";\n}\n';
const encoded = (text) =>
  text.replace(/[&<>"]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&#62;', '"': '&quot;' })[sign]);
const numbered = (text, prefixOf) =>
  text
    .split('\n')
    .map((line, index) => line && prefixOf(index + 1) + line)
    .join('\n');

it.each([
  ["a page's codes", encoded(CLEAN), '&#62;'],
  ['line numbers', numbered(CLEAN, (n) => `${n} `), 'line number'],
  ['line numbers with a point', numbered(CLEAN, (n) => ` ${n + 8}.\t`), 'line number'],
  ['line numbers on lines of their own', numbered(CLEAN, (n) => `${n}\n`), 'line number'],
  ['both', numbered(encoded(CLEAN), (n) => `${n}: `), 'and a line number'],
])('code with %s gets one error, and one fix for the whole file', (_, text, words) => {
  const { diagnostics } = checkText(text);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  expect(diagnostics[0].fixes.map(({ edits }) => applyEdits(text, edits))).toEqual([CLEAN]);
});

it("leaves a page's code in a comment alone", () =>
  expect(diagnose('/* a &lt; b */ RESULT = ;')).not.toContain('web page'));

it("suggests the author's own name before the form", () => {
  expect(diagnose('var lowestPulse = 110; RESULT = lowPulse;')).toMatch(
    /Did you mean lowestPulse\?.*App Designer's form/,
  );
});

it.each(['maxhr: 165', 'Set maxhr to 165 if that is yours', 'MaxHR (your highest) is 165.'])(
  'takes the number from the comment %j',
  (comment) => {
    const text = `/* ${comment} */\nRESULT = SUUNTO_HR / maxhr;`;
    const [{ message, fixes }] = checkText(text).diagnostics;
    expect([message.includes('SUUNTO_MAX_HR'), applyEdits(text, fixes[0].edits)]).toEqual([
      false,
      expect.stringContaining('maxhr = 165'),
    ]);
  },
);

it.each([
  '/***HEADER***/\nhr$0',
  '/***HEADER***/\na = 1\nhr$0\n\nRESULT = 1;',
  '/***HEADER***/\nhr$0\n/***ENDHEADER***/',
])('offers nothing in the header of %j', (text) => {
  expect(completion(...at(text), { snippets: true, resolves: [] })).toEqual([]);
});

it('whatever its details say, an imported app behaves the same', () => {
  const pieces = [
    '*',
    '/',
    '\0',
    '\n',
    '\r',
    '\u2028',
    '\u00A0',
    ' ',
    '"',
    '\\',
    '@format time',
    '@prefix x',
    '@shrink',
    'Suunto.light();',
    '/*',
    '\x1b',
    'Variables:',
    'a = 9',
    '@plan',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  const { bytes } = compiled(`${header('a = 1')}RESULT = a;`);
  const behaviour = (entry) => {
    const { source } = sourceOf(readApps(Buffer.from(JSON.stringify(entry)))[0]);
    expect(source).not.toMatch(/(?!\n)\p{Cc}/u);
    const { app } = compiled(source);
    return [rows(source), app.details.format, app.details.shrink, app.script.plan];
  };
  const rule = { Source: 'RESULT = a;', UserVariables: [{ Name: 'a', Value: 1 }] };
  fc.assert(
    fc.property(texts, texts, texts, texts, (name, description, website, tag) => {
      expect(behaviour({ name, description, binary: [...bytes] })).toEqual(behaviour({ binary: [...bytes] }));
      expect(behaviour({ ...rule, Name: name, Description: description, WebSiteURL: website, Tags: [tag] })).toEqual(
        behaviour(rule),
      );
    }),
    seeded(300),
  );
});
