import { expect, it } from 'vitest';
import { completion } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { signatureHelp } from '../../server/src/features/signature-help';
import { WATCH_FUNCTIONS } from '../../server/src/watch/functions';
import { at, header } from '../support/scripts';

const items = (text, snippets = true) => completion(...at(text), { snippets, resolves: [] });
const complete = (text) => items(text).map(({ label, labelDetails }) => label + (labelDetails?.detail ?? ''));
const item = (text, wanted, snippets?) => items(text, snippets).find(({ label }) => label === wanted);
const hoverText = (text) => hover(...at(text))?.contents.value;

it('shows units, and finds a variable by its meaning', () => {
  expect(complete('RESULT = SUUNTO_LAP_D$0')).toContain('SUUNTO_LAP_DISTANCE  km');
  expect(item('RESULT = heart$0', 'SUUNTO_HR').filterText).toBe('SUUNTO_HR heart rate pulse');
  expect(item('RESULT = $0', 'SUUNTO_TEMP').documentation.value).toMatchInlineSnapshot(`
    \`\`\`suunto-app
    SUUNTO_TEMP
    \`\`\`

    Temperature. Unit: **°C**.

    Simulator range: -30 to 40. A watch may report more or less.

    Needs a thermometer. Without a value, the whole app shows \`--\`.

    Devices: probably not Ambit2 S, Ambit2 R, Ambit3 Sport, Ambit3 Run (unconfirmed).

    Built: with its observed id.
  `);
});

it('inserts a tail with its length, unless it has one', () => {
  expect(item('RESULT = $0', 'SUUNTO_TEMP_AVG').insertText).toBe('SUUNTO_TEMP_AVG[30]');
  expect(item('RESULT = SUUNTO_T$0EMP_MIN[5];', 'SUUNTO_TEMP_AVG').insertText).toBeUndefined();
});

it('sorts unconfirmed names last among those that build, and says so', () => {
  const building = items('RESULT = $0').filter(({ sortText }) => sortText < '9');
  const sorted = building.sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
  const isUnconfirmed = sorted.map(({ labelDetails }) => labelDetails?.description === 'unconfirmed');
  expect(isUnconfirmed.indexOf(true)).toBe(isUnconfirmed.lastIndexOf(false) + 1);
});

it('offers only functions after Suunto.', () => {
  expect(items('if (Suunto.$0').map(({ label }) => label)).toEqual(WATCH_FUNCTIONS.map(({ name }) => name));
  expect(item('Suunto.p$0', 'pow').insertText).toBe('pow(${1:x}, ${2:y})');
  expect(item('Suunto.p$0', 'pow', false).insertText).toBe('pow');
  expect(item('Suunto.p$0(1, 2)', 'pow').insertText).toBe('pow');
});

it('offers own variables and declared inputs in broken code', () => {
  expect(complete(`${header('goal = 5')}/* @input SUUNTO_MOON */ laps = 1; if ((g$0 {`)).toEqual(
    expect.arrayContaining(['goal', 'laps', 'SUUNTO_MOON', 'RESULT']),
  );
});

it.each([
  '/* SUU$0 */',
  '/* open SUU$0',
  '// SUU$0',
  'prefix = "S$0";',
  'prefix = "S$0',
  'RESULT = 5.$0',
  header('S$0'),
  '/* @name a@$0 */',
])('offers nothing in %j', (text) => {
  expect(complete(text)).toEqual([]);
});

it('offers code again after a comment or a string', () => {
  expect(complete('/* it\'s */ prefix = "a"; RESULT = /* c */$0')).toContain('RESULT');
});

it('offers tags and their values', () => {
  expect(item('/* @f$0 */', '@format').textEdit.range).toEqual({
    start: { line: 0, character: 3 },
    end: { line: 0, character: 5 },
  });
  expect(complete('/* x\n * @format $0 */')).toEqual(['0', '1', '2', 'time']);
  expect(complete('/* @format 1 @devices ambit, $0 */')).toHaveLength(9);
  expect(item('/* @activity Tr$0ail running */', 'Trekking').textEdit.range.end.character).toBe(26);
  expect(item('/* @devices am$0bit3-run, ambit */', 'ambit2').textEdit.range.end.character).toBe(22);
  expect(complete('/* @activity Tr$0 */')).toContain('Trail running');
});

it('offers activities in a comparison with the activity', () => {
  expect(item('if (SUUNTO_ACTIVITY_TYPE == $0', 'Trail running').insertText).toBe('82');
  expect(item('if (SUUNTO_HR == $0', 'Trail running')).toBeUndefined();
});

it('hovers a function, an own variable and RESULT', () => {
  expect(hoverText('RESULT = Suu$0nto.distance(1, 2);')).toMatchInlineSnapshot(`
    \`\`\`suunto-app
    Suunto.distance(lat, lon)
    Suunto.distance(lat1, lon1, lat2, lon2)
    \`\`\`

    Distance to a point, from the GPS position or from another point.

    - \`lat\`: degrees, -90 to 90
    - \`lon\`: degrees, -180 to 180
    - \`lat1\`: degrees, -90 to 90
    - \`lon1\`: degrees, -180 to 180
    - \`lat2\`: degrees, -90 to 90
    - \`lon2\`: degrees, -180 to 180

    Returns: metres, 0 to 21,000,000.

    Example:
    \`\`\`suunto-app
    RESULT = Suunto.distance(60, 25, 61, 25); /* 111195 */
    \`\`\`

    Devices: all Ambit and Traverse models.

    Built: by a stand-in of about 278 bytes.
  `);
  expect(hoverText(`${header('goal = 0.1')}RESULT = go$0al;`)).toContain('goal = 0.1');
  expect(hoverText('RES$0ULT = SUUNTO_HR + SUUNTO_PACE + SUUNTO_DURATION;')).toMatchInlineSnapshot(`
    \`\`\`suunto-app
    RESULT
    \`\`\`

    The number that the watch shows, with 0 decimals. It keeps its value from one second to the next.

    The whole app shows \`--\` in any second without:

    - a heart-rate belt: \`SUUNTO_HR\`
    - GPS or a speed pod: \`SUUNTO_PACE\`
    - movement: \`SUUNTO_PACE\`
  `);
  expect(hoverText('RESULT = SUUNTO_SWIMMING_POOL_$0LENGTH;')).toContain('not Ambit, Ambit2 R');
  expect(hoverText('/* @for$0mat 1 */')).toContain('decimals');
  expect(hoverText('/* SUUNTO_$0HR */')).toBeUndefined();
});

it('helps with the innermost call, finished or not', () => {
  const help = (text) => {
    const found = signatureHelp(...at(text));
    const signature = found?.signatures[found.activeSignature];
    return found && `${signature.label} ${signature.label.slice(...signature.parameters[found.activeParameter].label)}`;
  };
  expect(help('RESULT = Suunto.pow(2, $0')).toBe('Suunto.pow(x, y) y');
  expect(help('RESULT = Suunto.pow(Suunto.sind($0), 2);')).toBe('Suunto.sind(angle) angle');
  expect(help('RESULT = Suunto.distance(1, 2, $0);')).toBe('Suunto.distance(lat1, lon1, lat2, lon2) lat2');
  expect(help('RESULT = Suunto.abs(1)$0;')).toBeUndefined();
});
