import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { starterText } from '../../server/src/app/starters';
import { designerEdits, designerView } from '../../server/src/features/designer/designer';
import { palette } from '../../server/src/features/designer/palette';
import { fitView } from '../../server/src/features/fit';
import { InputError } from '../../server/src/text/input-error';
import { CONSTANTS } from '../../server/src/watch/constants';
import { findDevice } from '../../server/src/watch/devices';
import { faceText, isLabel } from '../../server/src/watch/display';
import { WATCH_VARIABLES } from '../../server/src/watch/variables';
import { seeded } from '../support/generated-scripts';
import { applyTextEdits, codesOf, header, replay, rows } from '../support/scripts';

const after = (text, ...actions) =>
  actions.reduce((now, action) => applyTextEdits(checkText(now), designerEdits(checkText(now), action)), text);
const tile = (index, text) => ({ kind: 'insertTile', index, text });
const detail = (tag, value) => ({ kind: 'setDetail', tag, value });
const viewOf = (text) => designerView(checkText(text));

it('makes an app from nothing', () => {
  expect(
    after(
      '',
      tile(0, 'SUUNTO_ENERGY'),
      tile(1, '/'),
      tile(2, 'hamburger'),
      detail('name', 'Hamburgers burned'),
      detail('format', '1'),
    ),
  ).toMatchInlineSnapshot(`
    /***HEADER***/
    hamburger = 495
    /***ENDHEADER***/
    /* @name Hamburgers burned
       @format 1 */

    RESULT = SUUNTO_ENERGY / hamburger;
  `);
});

it.each([
  ['RESULT = ;', 'Choose a value to begin with.'],
  ['RESULT = SUUNTO_HR / ;', 'A value is missing after ÷.'],
  ['RESULT = 2 SUUNTO_HR;', 'Put +, −, × or ÷ between 2 and Heart rate.'],
  ['RESULT = ( 1 + -2;', 'A ) is missing.'],
  ['RESULT = sqrt(4);', 'calls a function'],
  ['RESULT = Suunto.sqrt(4;', 'A ) is missing.'],
  ['RESULT = 0; if (1) { RESULT = 1; }', 'has conditions'],
])('says of %j: %s', (text, note) => expect(viewOf(text).note).toContain(note));

it('changes a default where it stands, and will not guess at one', () => {
  const set = (value) =>
    after('/* Variables:\n   pace = 4:30 per km */\nRESULT = pace;', { kind: 'setVariable', name: 'pace', value });
  expect(set('4,5')).toBe('/* Variables:\n   pace = 4.5 per km */\nRESULT = pace;');
  expect(() => set('1,000')).toThrow('Write 1000, or write 1');
});

it('offers every watch variable and constant in a group', () => {
  const groups = palette(checkText(''));
  expect(groups.map(({ name }) => name).join()).toBe(
    'Speed,Distance/GPS,HR,Altitude,Environment,Time,Swimming,Power,Cadence,Personal,Movescount,Fun facts,Functions',
  );
  expect(groups.slice(0, -1).flatMap(({ tiles }) => tiles)).toHaveLength(WATCH_VARIABLES.length + CONSTANTS.length);
});

const SCRIPTS = [
  `${header('goal = 5 /* one */', 'spare = 1')}/* two\n   @name Old\n   @format 1 @postfix km\n   three */\nRESULT=goal/*four*/-SUUNTO_HR_AVG[5]*(2/goal); /* five */\n/* @test six\n   expect goal == 5 */`,
  '/*\r\n * Variables:\r\n *   goal = 5 one\r\n *   spare = 1 two\r\n *\r\n * @description three\r\n * @description four\r\n */\r\nRESULT = goal; /* five six */',
  `/*one two three*/${header('goal = 5', 'spare = 1')}/*@prefix a*/\nif (goal > 1) { RESULT = 1; /* four */ } else { RESULT = 2; } /* five six */`,
];
const place = fc.nat(8);
const actions = fc.oneof(
  fc.record({
    kind: fc.constant('insertTile'),
    index: place,
    text: fc.constantFrom('*', '/', '-', '(', ')', '2', 'goal', 'SUUNTO_HR', 'hamburger'),
  }),
  fc.record({ kind: fc.constantFrom('removeTile', 'moveTile'), index: place, to: place }),
  fc.record({
    kind: fc.constant('setDetail'),
    tag: fc.constantFrom('name', 'author', 'prefix', 'postfix', 'website', 'tags'),
    value: fc.constantFrom('', 'a b', '*', ' x', ':', 'é/*', '*/ RESULT = 9; /*'),
  }),
  fc.record({
    kind: fc.constantFrom('addVariable', 'setVariable', 'removeVariable'),
    name: fc.constantFrom('goal', 'spare', 'fresh'),
    value: fc.constantFrom('7', '-0,5'),
  }),
  fc.record({
    kind: fc.constant('renameVariable'),
    name: fc.constant('spare'),
    newName: fc.constantFrom('other', 'goal', 'if'),
  }),
);

it('an edit changes what it is meant to, and nothing else', () => {
  const step = (text, action) => {
    let next;
    try {
      next = after(text, action);
    } catch (error) {
      if (error instanceof InputError) return text;
      throw error;
    }
    const before = viewOf(text);
    const now = viewOf(next);
    const texts = before.tiles?.map((old) => old.text);
    if (action.kind === 'insertTile') texts.splice(action.index, 0, action.text);
    if (action.kind === 'moveTile') texts.splice(action.to, 0, texts[action.index]);
    if (/(re)?moveTile/.test(action.kind))
      texts.splice(action.index + Number(action.kind === 'moveTile' && action.to <= action.index), 1);
    expect(
      now.tiles?.map((found) => found.text),
      next,
    ).toEqual(texts);
    const value =
      action.tag && (isLabel(action.tag) ? action.value : action.value.trim().replace(/^:/, '')).replace('*/', '* /');
    expect(now.details, next).toEqual({ ...before.details, ...(action.tag && { [action.tag]: value }) });
    const others = ({ variables }) =>
      variables
        .filter(({ name }) => ![action.name, action.newName, 'hamburger'].includes(name))
        .map(({ name, value: initial }) => [name, initial]);
    expect(others(now), next).toEqual(others(before));
    if (action.kind === 'addVariable' || action.kind === 'setVariable')
      expect(now.variables.find(({ name }) => name === action.name).value).toBe(action.value.replace(',', '.'));
    expect(next.match(/one|two|three|four|five|six/g)).toEqual(text.match(/one|two|three|four|five|six/g));
    expect(/[^\r]\n/.test(next)).toBe(/[^\r]\n/.test(text));
    if (!texts) expect(next).toContain(text.slice(text.indexOf('if (')));
    return next;
  };
  fc.assert(
    fc.property(
      fc.constantFrom(...SCRIPTS),
      fc.array(actions, { minLength: 3, maxLength: 12 }),
      (script, list) => void list.reduce(step, script),
    ),
    seeded(400),
  );
});

const formula = (...texts) => after(starterText('design', 'A'), ...texts.map((text, index) => tile(index, text)));
const shownBy = (text, set) => faceText(replay(text, { seconds: 601, set }).row(600));
const MPH = '(SUUNTO_AVG_SPD / 1.60934)';

it.each([
  [['21.1', '/', 'SUUNTO_AVG_SPD'], "1:45'30"],
  [['13.1', '/', MPH], "1:45'25"],
  // Compiled apps take a sixtieth of a pace as 0.01667.
  [['10', '*', 'SUUNTO_PACE'], "0:50'01"],
  [['SUUNTO_DURATION', '/', 'SUUNTO_DISTANCE'], "0:05'00 /km"],
  [['SUUNTO_DISTANCE', '/', 'SUUNTO_DURATION'], '12.0 km/h'],
  [['SUUNTO_DISTANCE', '/', 'SUUNTO_DURATION', '*', '3600'], '12.0 km/h'],
  [['Suunto.round(', 'SUUNTO_DISTANCE', ')'], '2.00 km'],
  [['SUUNTO_DISTANCE', '*', '7'], '14'],
])('converts %j by itself, and gets no warning', (texts, shown) => {
  const text = formula(...texts);
  expect([shownBy(text, { SUUNTO_SPEED: 12 }), codesOf(text)], text).toEqual([shown, []]);
  expect(viewOf(text).tiles.map((found) => found.text)).toEqual(texts);
});

it('keeps a way that the owner chose, and a label that they typed', () => {
  const inMiles = after(
    formula('SUUNTO_DISTANCE'),
    { kind: 'showAs', way: 'in miles' },
    detail('postfix', 'far'),
    tile(1, '+'),
    tile(2, 'SUUNTO_DISTANCE'),
  );
  expect(shownBy(inMiles, { SUUNTO_SPEED: 12 })).toBe('2.49 far');
});

it.each([
  [{ value: 'SUUNTO_DURATION', test: 'above', limit: '9:00', everySeconds: 0 }, [541]],
  [{ value: 'SUUNTO_DURATION', test: 'above', limit: '9', everySeconds: 30 }, [541, 571]],
  [{ value: 'SUUNTO_DURATION', test: 'below', limit: '0:40', everySeconds: 30 }, [0, 30]],
  [{ value: 'SUUNTO_DURATION', test: 'multiple', limit: '4', everySeconds: 0 }, [240, 480]],
])('the alert %j beeps when it should, and comes out again without a trace', (alert, seconds) => {
  const plain = formula('SUUNTO_HR');
  const text = after(plain, { kind: 'setAlert', index: 0, alert: { ...alert, signal: 'beep' } });
  expect(rows(text, { seconds: 600 }).flatMap(({ beep }, t) => (beep ? t : []))).toEqual(seconds);
  expect([viewOf(text).alerts.length, viewOf(text).variables, codesOf(text)]).toEqual([1, [], []]);
  expect(after(text, { kind: 'setAlert', index: 0, alert: null })).toBe(plain);
  expect(viewOf(text.replace('alarmBeep();', 'alarmBeep(); /* mine */')).note).toContain('has conditions');
});

it('never says that an app fits when it cannot be built, and speaks of my watch', () => {
  const defaultDevices = [findDevice('ambit3-peak')];
  expect(fitView(checkText('RESULT = SUUNTO_HR;', { defaultDevices }))).toMatchObject({
    words: 'Fits your Ambit3 Peak',
    canAdd: true,
  });
  expect(fitView(checkText('RESULT = SUUNTO_ALTI;', { defaultDevices }))).toMatchObject({
    words: expect.stringContaining('"Altitude"'),
    canAdd: false,
  });
});
