import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { starterText } from '../../server/src/app/starters';
import { memoryUri, originalOf } from '../../server/src/browser/memory-host';
import { planEdits, planView } from '../../server/src/features/plan-page';
import { decodeText } from '../../server/src/text/encoding';
import { applyTextEdits, header } from '../support/scripts';
import { CATALOG, serviceWith } from '../support/service';

const SCRIPT = `${header('goal = 5')}/* @name Left\n@format 1 */\nRESULT = goal - SUUNTO_DISTANCE;\n`;
const workout = { scenario: 'default' };

it('adds an app, finds it, imports it and removes it, and keeps the original catalogue', async () => {
  const { ask, host } = serviceWith();
  await ask('build', { name: 'x', path: CATALOG, addToCatalog: true }, SCRIPT);
  const { rows } = await ask('searchApps', { query: { words: 'left' }, scripts: [] });
  expect(rows).toMatchObject([{ isOurs: true, address: { name: 'Left' } }]);
  expect((await ask('importApp', { path: CATALOG, index: 0 })).source).toContain('SUUNTO_DISTANCE');
  await ask('removeApp', { address: rows[0].address });
  expect(await ask('listApps', { path: CATALOG })).toEqual([]);
  expect(host.stat(originalOf(CATALOG)).size).toBe(2);
});

it('builds a file that it can add as it is, and does not write over a file of another kind', async () => {
  const { ask, host } = serviceWith();
  const path = memoryUri('left.bin');
  await ask('build', { name: 'x', path, addToCatalog: false }, SCRIPT);
  expect((await ask('addCompiled', { catalog: CATALOG, path })).message).toContain('Added left');
  host.write(path, 'my notes');
  await expect(ask('build', { name: 'x', path, addToCatalog: false }, SCRIPT)).rejects.toThrow('would be lost');
});

it('keeps the last good run while the script has errors, and exports it', async () => {
  const { ask, host } = serviceWith();
  await ask('emulate', { uri: 'a', workout }, SCRIPT);
  expect((await ask('emulate', { uri: 'a', workout }, 'RESULT = ;')).scriptError).toContain('Line 1');
  expect((await ask('inspect', { t: 0 })).text).toBe('5.0');
  expect(await ask('testOfSecond', { t: 0 })).toContain('expect shows "5.0"');
  await ask('exportCsv', { path: memoryUri('run.csv') });
  expect(
    decodeText(host.read(memoryUri('run.csv'), Infinity))
      .text.trim()
      .split('\n'),
  ).toHaveLength(3602);
});

it('runs by hand: the clock waits for Start, and a lap counts', async () => {
  const { ask } = serviceWith();
  await ask('emulate', { uri: 'a', workout }, 'RESULT = SUUNTO_DURATION + 1000 * SUUNTO_LAP_NUMBER;');
  const after = async (action) => (await ask('manual', { action })).frame.text;
  expect(await after({ kind: 'tick', seconds: 5 })).toBe('1000');
  await after({ kind: 'start' });
  await after({ kind: 'lap' });
  expect(Number(await after({ kind: 'tick', seconds: 60 }))).toBeGreaterThanOrEqual(2060);
});

it('says which file it cannot read, once', async () => {
  const { ask, host } = serviceWith();
  await expect(ask('listApps', { path: memoryUri('gone.json') })).rejects.toThrow(/^Cannot read gone.json/);
  host.write(memoryUri('cut.gz'), gzipSync('time,hr\n0,1\n').subarray(0, -5));
  await expect(ask('emulate', { workout: { path: memoryUri('cut.gz') } }, SCRIPT)).rejects.toThrow(
    /cut.gz: The gzip file is damaged/,
  );
});

it('marks an app as not added, added, and changed since', async () => {
  const { ask } = serviceWith();
  const stateOf = async (text) => (await ask('appStates', { apps: [{ fileName: 'a.app', text }] }))[0].state;
  expect(await stateOf(SCRIPT)).toBe('not added');
  await ask('build', { name: 'x', path: CATALOG, addToCatalog: true }, SCRIPT);
  expect([await stateOf(`${SCRIPT}/* a remark */`), await stateOf(SCRIPT.replace('5', '6'))]).toEqual([
    'added',
    'changed',
  ]);
  expect(await ask('aboutAdding', { fileName: 'a.app', catalog: CATALOG }, SCRIPT)).toEqual({
    name: 'Left',
    replaces: true,
  });
});

it('writes an app at each key of a session, and plays it step by step', async () => {
  const typed = '2 min warm up, 2 x 400m at 4:00/km with 90 s rest';
  let text = starterText('plan', 'Track');
  for (let length = 1; length <= typed.length; length++)
    text = applyTextEdits(checkText(text), planEdits(checkText(text), typed.slice(0, length)));
  expect(planView(checkText(text))).toMatchObject({ text: typed, fit: { canAdd: true } });
  expect(planEdits(checkText(text), typed)).toEqual([]);
  const { steps, preview } = await serviceWith().ask('playPlan', {}, text);
  expect(steps.map(({ start }) => start).slice(0, 4)).toEqual([0, 120, 216, 306]);
  expect(preview.labels.map(({ t }) => t)).toEqual(expect.arrayContaining([120, 216, 306]));
});
