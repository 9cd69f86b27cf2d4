import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeLenses } from '../../server/src/features/code-lens';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { definition, highlights, references } from '../../server/src/features/navigation';
import { rename } from '../../server/src/features/rename';
import { semanticTokens, TOKEN_LEGEND } from '../../server/src/features/semantic-tokens';
import { folding, outline, selectionRange } from '../../server/src/features/structure';
import { applyTextEdits, at, header } from '../support/scripts';

const script = `/* Variables:
   n = 1 counts n */
${header('n = 1', 'goal = 5')}if (n$0 < goal) {
  n = n + 1;
  prefix = "n";
} else {
  Suunto.light();
}
RESULT = SUUNTO_HR;`;
const [app, offset] = at(script);
const lineOf = ({ start }) => start.line;

it('finds the definition, references and highlights', () => {
  expect(lineOf(definition(app, offset))).toBe(3);
  expect(references(app, offset, true).map(lineOf)).toEqual([1, 3, 6, 7, 7]);
  expect(references(app, offset, false).map(lineOf)).toEqual([6, 7, 7]);
  expect(highlights(app, offset).map(({ kind }) => kind)).toEqual([3, 3, 2, 3, 2]);
  expect(lineOf(definition(...at('\n/* @input SUUNTO_X */\nRESULT = SUUNTO_X$0;')))).toBe(1);
});

it('renames in the code, the header and the list, but not in prose or text', () => {
  const renamed = applyTextEdits(app, rename(app, offset, 'count'));
  expect(renamed).toBe(app.script.text.replace(/\bn(?= [=<+])/g, 'count'));
});

it.each([
  [script, 'goal', 'already in use'],
  [script, 'RESULT', 'belongs to the language'],
  [script, 'SUUNTO_NEW', 'belongs to the language'],
  [script, 'if', 'belongs to the language'],
  [script, '2x', 'not a name'],
  ['RESULT = SUUNTO_$0HR;', 'x', 'built in'],
  ['RES$0ULT = 1;', 'x', 'built in'],
  ['n$0 = 1; for (n) {}', 'x', 'syntax error'],
])('refuses rename number %#', (text, name, reason) => {
  expect(() => rename(...at(text), name)).toThrow(reason);
});

it('outlines, folds and widens the selection', () => {
  const names = (symbols) => symbols.map(({ name, children }) => (children?.length ? [name, names(children)] : name));
  expect(names(outline(app))).toEqual(['n', 'goal', ['if (n < goal)', ['prefix']], 'else', 'RESULT']);
  expect(folding(app).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [0, 1],
    [2, 5],
    [6, 8],
    [9, 10],
  ]);

  const [small, cursor] = at('RESULT = 1 + (2 * SUUNTO_H$0R); ');
  const texts = [];
  for (let step = selectionRange(small, cursor); step; step = step.parent)
    texts.push(small.script.text.slice(step.range.start.character, step.range.end.character));
  expect(texts.slice(0, -1)).toEqual([
    'SUUNTO_HR',
    '2 * SUUNTO_HR',
    '(2 * SUUNTO_HR)',
    '1 + (2 * SUUNTO_HR)',
    'RESULT = 1 + (2 * SUUNTO_HR);',
  ]);
});

it('colours names by what they are', () => {
  const text = '/* 😀 */ x = Suunto.abs(SUUNTO_HR) + oops; RESULT = x;';
  const { data } = semanticTokens(checkText(text));
  const tokens = [];
  for (let index = 0, column = 0; index < data.length; index += 5) {
    column += data[index + 1];
    const modifiers = TOKEN_LEGEND.tokenModifiers.filter((_, bit) => data[index + 4] & (1 << bit));
    tokens.push(
      [text.slice(column, column + data[index + 2]), TOKEN_LEGEND.tokenTypes[data[index + 3]], ...modifiers].join(' '),
    );
  }
  expect(tokens).toEqual([
    'x variable modification',
    'Suunto namespace defaultLibrary',
    'abs function defaultLibrary',
    'SUUNTO_HR variable readonly defaultLibrary',
    'RESULT property defaultLibrary modification',
    'x variable',
  ]);
});

it('hints units and activities', () => {
  const hinted = checkText(
    'RESULT = SUUNTO_DISTANCE > 5 && -2 < SUUNTO_TEMP && SUUNTO_ACTIVITY_TYPE == 82 && SUUNTO_HR * 2 > 1;',
  );
  const edits = inlayHints(hinted, { start: 0, end: 999 }).map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `‹${label}›`,
  }));
  expect(applyTextEdits(hinted, edits)).toBe(
    'RESULT = SUUNTO_DISTANCE > 5‹km› && -2‹°C› < SUUNTO_TEMP && SUUNTO_ACTIVITY_TYPE == 82‹Trail running› && SUUNTO_HR * 2 > 1;',
  );
});

it('puts the size in a lens, and marks one that is approximate', () => {
  const title = (text) => codeLenses(checkText(text), 'uri')[0].command.title;
  expect(title('RESULT = SUUNTO_HR;')).toMatch(/^\d+ B · Ambit 3\d % · others 1\d %$/);
  expect(title('RESULT = SUUNTO_HR_MAX[5];')).toMatch(/^≈ /);
});
