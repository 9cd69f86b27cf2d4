import { describe, expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { addToCatalog, removeFromCatalog } from '../../server/src/suuntolink/add-entry';
import { suuntoLinkEntry } from '../../server/src/suuntolink/entry';
import { onlineCompilerText } from '../../server/src/suuntolink/online-compiler';
import { productOfBinary, productOfScript } from '../../server/src/suuntolink/product';
import { findApp, readApps, sourceOf } from '../../server/src/suuntolink/stored-apps';
import { compiled, diagnose, header } from '../support/scripts';

const appsIn = (json) => readApps(Buffer.from(JSON.stringify(json)));
const entryOf = (text, name = 'App') => suuntoLinkEntry(productOfScript(checkText(text), name));

describe('building', () => {
  it('refuses errors, and lists every name that cannot be built', () => {
    expect(() => entryOf('RESULT = ;')).toThrow('The app has errors. Line 1');
    expect(() => entryOf('RESULT = Suunto.tan(SUUNTO_ALTI_DIFF[3]) + SUUNTO_TIME;')).toThrow(
      /the id of SUUNTO_ALTI is not known.*SUUNTO_TIME/,
    );
  });

  it('writes an entry with only the known fields, and the variants that can run it', () => {
    const entry = entryOf('/* @name Pool\n@activity 6\n@id 5 */ RESULT = SUUNTO_SWIMMING_POOL_LENGTH;');
    expect(entry).toEqual({
      ruleId: 5,
      name: 'Pool',
      categoryId: 0,
      activityId: 6,
      userCount: 1,
      compatibleVariants: ['Duck', 'Colibri', 'Emu', 'Finch', 'Kaka'],
      binary: expect.any(Array),
    });
    expect(entryOf('RESULT = 1;'.repeat(250)).compatibleVariants).not.toContain('Bluebird');
  });

  it('gives the online compiler a complete header first', () => {
    const text = '/* Variables:\n a = 2 */\nb = a; RESULT = b;';
    expect(onlineCompilerText(checkText(text))).toBe(
      `${header('a = 2', 'b = 0')}/* Variables:\n a */\nb = a; RESULT = b;`,
    );
    expect(onlineCompilerText(checkText(`/* first */\n${header('a = 2')}RESULT = a;`))).toBe(
      `${header('a = 2')}/* first */\n\nRESULT = a;`,
    );
  });
});

describe("SuuntoLink's catalogue", () => {
  const add = (catalog, text) => addToCatalog(catalog, productOfScript(checkText(text), 'Mine'));
  const theirs =
    '[\r\n  { "ruleId": 36, "name": "Mine", "x": 1.50, "note": "} \\" {", "binary": [1] },\r\n  { "ruleId": 14000005, "name": "Mine", "binary": [2] }';

  it('appends with a fresh id, then replaces only that entry', () => {
    const first = add(`${theirs}\r\n]\r\n`, '/* @id 36 */ RESULT = 1;');
    const other = add(first.text, '/* @name Café */ RESULT = 3;');
    const second = add(other.text, 'RESULT = 2;');
    expect([first, other, second].map(({ ruleId, replaced }) => [ruleId, replaced])).toEqual([
      [14000006, false],
      [14000007, false],
      [14000006, true],
    ]);
    expect(second.text.startsWith(theirs)).toBe(true);
    const entries = JSON.parse(second.text);
    expect(entries.map(({ name }) => name)).toEqual(['Mine', 'Mine', 'Mine', 'Café']);
    expect(entries[2].binary).toEqual([...compiled('/* @id 14000006 */ RESULT = 2;').bytes]);
  });

  it('adds a compiled app with its bytes as they are, and removes only our own', () => {
    const { bytes } = compiled(`${header('goal = 5')}RESULT = goal;`);
    const adopted = (text, goal) =>
      addToCatalog(text, productOfBinary({ name: 'Mine', binary: bytes }, '', new Map([['setting1', goal]])));
    const original = `${theirs}]`;
    const { text, ruleId, replaced } = adopted(adopted(original, 6).text, 7);
    expect([replaced, JSON.parse(text)[2].binary]).toEqual([
      true,
      [...compiled(`${header('goal = 7')}RESULT = goal;`).bytes],
    ]);
    expect(add(text, '/* @name Next */ RESULT = 1;').ruleId).toBe(14000006);
    expect(removeFromCatalog(text, ruleId).text).toBe(original);
    expect(() => removeFromCatalog(text, 14000005)).toThrow('No app that was added from here');
  });

  it.each(['{}', '[1]', '[{"name": "x"}]', '[{"ruleId": 1, "binary": [', ''])('refuses %j', (text) => {
    expect(() => add(text, 'RESULT = 1;')).toThrow(/not SuuntoLink's catalogue|damaged/);
  });
});

describe('importing', () => {
  it('finds an app by id or name, and will not guess between two', () => {
    const apps = appsIn([
      { ruleId: 1, name: 'Pace', binary: [] },
      { ruleId: 2, name: 'Pace band', binary: [] },
      { name: 'Slope', binary: [] },
    ]);
    expect(['2', 'pace', 'slo'].map((wanted) => findApp(apps, wanted).name)).toEqual(['Pace band', 'Pace', 'Slope']);
    expect(() => findApp(apps, 'pac')).toThrow('2 apps match pac');
    expect(() => findApp(apps, 'x')).toThrow('No app');
  });

  it("prefers a Movescount rule's own source", () => {
    const rule = {
      RuleID: 9,
      Name: 'Goal',
      ActivityID: 3,
      Source: 'RESULT = goal - n; /* mine */\r\n',
      Prefix: 'to',
      Postfix: null,
      OutputFormatID: '3',
      UserVariables: [
        { Name: 'goal', Value: '1,5' },
        { Name: 'n', Value: 2 },
      ],
      Binary: [1],
    };
    const { source } = sourceOf(appsIn(rule)[0]);
    expect(diagnose(source)).toBe('');
    expect(source).toMatchInlineSnapshot(`
      /***HEADER***/
      goal = 1.5
      n = 2
      /***ENDHEADER***/

      /* @name Goal
         @format time
         @prefix to
         @activity Run
         @id 9 */
      RESULT = goal - n; /* mine */
    `);
  });
});
