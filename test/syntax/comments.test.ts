import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { diagnose, header } from '../support/scripts';

const defaults = (text) =>
  Object.fromEntries([...checkText(text).ownVariables].map(([name, { initial }]) => [name, initial]));

it('reads the variable list in the opening comment', () => {
  const text = `/* My app, where x = 9 is only prose.
 # VARIABLES:
 #   pace = 4.5 minutes, 3:50 +/- 8%
 *\tmile = 0.25 * 1.60934 <-- a quarter
   ==> a remark
   - drop = -3
   RESULT = 1 means yes
   Format: 2 decimals */
RESULT = pace + mile + drop;
/* Variables:
   late = 1 */`;
  expect(defaults(text)).toEqual({ pace: 4.5, mile: 0.25 * 1.60934, drop: -3 });
  expect(checkText(text).details.format).toBe('2');
  expect(diagnose(text)).toBe('');
});

it('reads sums and several entries on a line, and warns of a value that it may misread', () => {
  const text = '/* Variables: a = 4 * 60 + 30, b = 2; c = 1,5\n d = 4:30 */ RESULT = a + b + c + d;';
  expect(defaults(text)).toEqual({ a: 270, b: 2, c: 1.5, d: 4 });
  expect(diagnose(text).match(/\w is read as [\d.]*\d/g)).toEqual(['c is read as 1.5', 'd is read as 4']);
});

it('lets a header overrule the list', () => {
  expect(defaults(`/* Variables:\n a = 1\n b = 2 */\n${header('a = 5')}RESULT = a;`)).toEqual({ a: 5 });
});

it('reads tags in any comment, several to a line', () => {
  const { details } = checkText(`/**
 * @name Hills @ home
 * @description One.
 * @description Two.
 * @author Somebody
 */
RESULT = SUUNTO_FOO; /* @format time @prefix " a" @postfix % @id 7 */
/* @devices Ambit, ambit3-run
   @activity trail running
   @input SUUNTO_FOO 0x40 */`);
  expect(details).toMatchObject({
    name: 'Hills @ home',
    description: 'One.\nTwo.',
    format: 'time',
    labels: { prefix: { value: ' a' }, postfix: { value: '%' } },
    ruleId: 7,
    activity: 82,
    devices: [{ id: 'ambit' }, { id: 'ambit3-run' }],
  });
  expect(details.inputs.get('SUUNTO_FOO').id).toBe(0x40);
});

it('points at a wrong tag or value', () => {
  expect(diagnose('/* @devices ambit, ambit3-peek\n@fromat 1\n@id -1 */RESULT = 1;')).toMatchInlineSnapshot(`
    /* @devices ambit, ambit3-peek
                       ^^^^^^^^^^^ unknown-tag-value: @devices takes device ids, not ambit3-peek. Did you mean ambit3-peak?
    @fromat 1
    ^^^^^^^ unknown-tag-value: @fromat is not a tag. Did you mean @format?
    @id -1 */RESULT = 1;
        ^^ unknown-tag-value: @id takes a whole number up to 4294967295, not -1.
  `);
});
