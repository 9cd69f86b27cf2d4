import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { format } from '../../server/src/features/format';
import { applyEdits } from '../../server/src/text/span';
import { scriptTrees, seeded, tokensOf } from '../support/generated-scripts';
import { compiled, header } from '../support/scripts';

const formatted = (text, indent = '  ', within?) => applyEdits(text, format(checkText(text), indent, within));

it('lays out a script', () => {
  const text = `\n${header('a=1', '\t b   =  -2')}

/* own line */
RESULT=-a- -b*( SUUNTO_HR_AVG [ 3 ]+Suunto . pow (a,-2)) ; /* trailing */ if(a>1
&&b<2)
{

a=1;}
else
if (b) a=2; else{/* inside */};`;
  expect(formatted(text)).toMatchInlineSnapshot(`
    /***HEADER***/
    a = 1
    b = -2
    /***ENDHEADER***/

    /* own line */
    RESULT = -a - -b * (SUUNTO_HR_AVG[3] + Suunto.pow(a, -2)); /* trailing */
    if (a > 1
      && b < 2) {
      a = 1;
    } else if (b) a = 2;
    else { /* inside */
    };
  `);
});

it('keeps the line ends and uses the given indentation', () => {
  expect(formatted('if(1){RESULT=1;}\r\n', '\t')).toBe('if (1) {\r\n\tRESULT = 1;\r\n}\r\n');
  expect(formatted('if(1){RESULT=1;}\r', '    ')).toBe('if (1) {\r    RESULT = 1;\r}\r');
});

it('formats only the lines of a range', () => {
  const text = 'if(1){\n\n\n\nRESULT=1;\nRESULT=2;}';
  const start = text.indexOf('RESULT');
  expect(formatted(text, '  ', { start, end: start + 3 })).toBe('if(1){\n\n\n\n  RESULT = 1;\nRESULT=2;}');
});

it('leaves a file with a syntax error alone', () => {
  expect(formatted('RESULT=1+;  x=2;')).toBe('RESULT=1+;  x=2;');
});

it('keeps every comment and the bytes, and changes nothing on a second pass', () => {
  const gaps = fc.infiniteStream(
    fc.constantFrom('', '', ' ', '\n', '\n\n\n', '\t', ' /* a */', '\n/* b\n  c */\n', ' /*d*/ /*e*/\n'),
  );
  const commentsOf = ({ script }) => script.comments.map(({ start, end }) => script.text.slice(start, end));
  fc.assert(
    fc.property(scriptTrees, gaps, (tree, spacing) => {
      const text = tokensOf(tree).replaceAll('\0', () => spacing.next().value);
      const once = formatted(text);
      const before = compiled(text);
      const after = compiled(once);
      expect(commentsOf(after.app)).toEqual(commentsOf(before.app));
      expect(Buffer.compare(after.bytes, before.bytes)).toBe(0);
      expect(formatted(once)).toBe(once);
    }),
    seeded(200),
  );
});
