import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse, Parser } from '../../server/src/syntax/parser';
import { edited, printed, randomEdits, scriptTrees, seeded } from '../support/generated-scripts';

it('gives the same tree after any edits as a fresh parse does', () => {
  fc.assert(
    fc.property(scriptTrees, randomEdits, (tree, edits) => {
      const parser = new Parser();
      let text = `/* @name A 😀\n@format 1 */\n${printed(tree)} /* c */ if (1) { /* d */ a = SUUNTO_HR_AVG[3]; }`;
      parser.parse(text);
      for (const edit of edits) {
        text = edited(text, edit);
        expect(parser.parse(text)).toEqual(parse(text));
      }
    }),
    seeded(100),
  );
});

it('recovers after a text that overflowed the stack', () => {
  const parser = new Parser();
  expect(parser.parse(`RESULT = ${'('.repeat(9000)}`).refused).toBe(true);
  expect(parser.parse('RESULT = (1);').problems).toEqual([]);
});
