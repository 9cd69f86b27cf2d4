import { expect, it } from 'vitest';
import { decodeText, encodeText } from '../../server/src/text/encoding';
import { Lines } from '../../server/src/text/lines';

const text = '/* café “x” € */ RESULT = 1;\r\n';

it.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['Windows-1252', Buffer.from('/* caf\xE9 \x93x\x94 \x80 */ RESULT = 1;\r\n', 'latin1')],
])('reads %s, and writes the same bytes back', (_, bytes) => {
  expect(decodeText(bytes).text).toBe(text);
  expect(Buffer.from(encodeText(decodeText(bytes)))).toEqual(bytes);
});

it('counts every kind of line end, and columns in UTF-16', () => {
  const lines = new Lines('a\r\nb\rc\n😀d');
  expect([3, 5, 9].map((offset) => lines.positionAt(offset))).toEqual([
    { line: 1, character: 0 },
    { line: 2, character: 0 },
    { line: 3, character: 2 },
  ]);
  expect(lines.offsetAt({ line: 0, character: 99 })).toBe(1);
});
