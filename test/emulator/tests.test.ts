import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { testOfFrame } from '../../server/src/emulator/run-test';
import { completion } from '../../server/src/features/completion';
import { rename } from '../../server/src/features/rename';
import { nodeHost } from '../../server/src/node/node-host';
import { runTests } from '../../server/src/service/tests';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { SCENARIO_NAMES } from '../../server/src/watch/scenario-names';
import { canMakeLinks, folderWith } from '../support/folders';
import { applyTextEdits, at, compiled, diagnose, header, replay, root } from '../support/scripts';
import { shell } from '../support/shell';

const APP = `${header('goal = 10', 'done = 0')}/* @format 1 @postfix km */
RESULT = goal - SUUNTO_DISTANCE + SUUNTO_HR * 0;
if (RESULT <= 0 && done == 0) { done = 1; Suunto.alarmBeep(); }
`;
const withTest = (lines) => `${APP}/* @test It\n${lines.map((line) => `     ${line}`).join('\n')} */`;
const messageOfTest = async (lines, place = {}) =>
  (await runTests(nodeHost, checkText(withTest(lines)), place))[0].message;

it.each([
  [['set SUUNTO_DISTANCE = 0', 'at 0:00 expect shows "10.0 km"']],
  [
    [
      'scenario easy-run',
      'set goal = 5',
      'at 10:00 expect RESULT > 0 && beeps == 0',
      'always RESULT <= goal',
      'expect beeps == 1',
    ],
  ],
  [
    [
      'at 12:00 set SUUNTO_HR = none',
      'at 11:59 expect skipped == 0',
      'at 12:00 expect shows "-- km"',
      'always SUUNTO_DURATION < 720',
    ],
  ],
  [['at 1:00 set goal = 0', 'at 0:59 expect goal == 10', 'at 1:00 expect beeps == 1 && lights == 0']],
  [
    [
      'set SUUNTO_SPEED = 3.6',
      'at 100 set SUUNTO_SPEED = 36',
      'at 200 expect Suunto.round(SUUNTO_DISTANCE * 1000) == 1100',
    ],
  ],
])('%j passes', async (lines) => expect([diagnose(withTest(lines)), await messageOfTest(lines)]).toEqual(['', null]));

it.each([
  [
    ['set SUUNTO_DISTANCE = 4', 'at 0:05 expect RESULT > goal'],
    'At 0:00:05, expected RESULT > goal, but RESULT is 6 and goal is 10.',
  ],
  [
    ['set SUUNTO_HR = none', 'at 1:00 expect RESULT != 5'],
    'but RESULT has no value.\nThe display shows --. The watch skips this second: SUUNTO_HR has no value',
  ],
  [['at 0 expect shows "10 km"'], 'expected the watch to show "10 km", but it shows "10.0 km"'],
  [['always SUUNTO_DURATION < 90'], 'At 0:01:30,'],
  [['at 2:00:00 expect 1'], '2:00:00 is past the end of the workout, at 1:00:00.'],
  [['set goal = 1'], 'expects nothing'],
  [['set gaol = 1', 'expect 1'], 'Did you mean goal?'],
  [['scenario easyrun', 'expect 1'], 'Did you mean easy-run?'],
  [['expect RESULT = 1'], 'Write == to compare'],
  [['expects RESULT'], 'starts with one of'],
  [['workout none.fit', 'expect 1'], 'Save the script first'],
])('%j fails: %s', async (lines, words) => expect(await messageOfTest(lines)).toContain(words));

it('reads a workout beside the script, but in an untrusted workspace none outside it', async () => {
  const path = folderWith({ 'inside/run.csv': 'SUUNTO_HR\n99', 'outside.csv': 'SUUNTO_HR\n99' });
  const run = (file, confinedTo?) =>
    messageOfTest([`workout ${file}`, 'expect SUUNTO_HR == 99'], { folder: path('inside'), confinedTo });
  expect([await run('../outside.csv'), await run('run.csv', [path('inside')])]).toEqual([null, null]);
  expect(await run('../outside.csv', [path('inside')])).toContain('not trusted');
});

it.skipIf(!canMakeLinks)('in an untrusted workspace, follows no link that leads outside', async () => {
  const path = folderWith({ 'inside/a.app': '', 'outside.csv': 'SUUNTO_HR\n99' });
  symlinkSync(path('outside.csv'), path('inside/link.csv'));
  const place = { folder: path('inside'), confinedTo: [path('inside')] };
  expect(await messageOfTest(['workout link.csv', 'expect SUUNTO_HR == 99'], place)).toContain('not trusted');
});

it('costs no bytes, and is reached by rename and completion', () => {
  const text = withTest(['set goal = 5', 'expect goal == 5']);
  expect(compiled(text).bytes).toEqual(compiled(APP).bytes);
  expect(applyTextEdits(checkText(text), rename(checkText(text), text.indexOf('goal'), 'aim'))).toBe(
    text.replaceAll('goal', 'aim'),
  );
  const labels = (line) =>
    completion(...at(withTest([line])), { snippets: false, resolves: [] }).map(({ label }) => label);
  expect([labels('at 1:00 e$0'), labels('scenario $0')]).toEqual([['set', 'expect', 'always'], SCENARIO_NAMES]);
  expect(labels('expect $0')).toEqual(expect.arrayContaining(['shows', 'beeps', 'goal', 'SUUNTO_HR']));
});

it('a test that is made of a second passes', async () => {
  const setup = { workout: { scenario: 'default' }, set: { goal: 3, SUUNTO_HR: 100 } };
  const played = replay(APP, { set: setup.set, seconds: 3601 });
  const test = testOfFrame(played.frame(played.app, 600), setup, { ...DEFAULT_ATHLETE, age: 50 });
  expect(test).toMatch(/set SUUNTO_USER_AGE = 50\n +set goal = 3\n[^]*at 0:10:00 expect shows "1\.\d km"/);
  expect(await runTests(nodeHost, checkText(APP + test), {})).toMatchObject([{ passed: true }]);
});

it('every example has tests, and they pass', () => {
  const { status, stdout } = shell().call(['test', '--json', join(root, 'examples')]);
  const reports = JSON.parse(stdout);
  expect(reports.filter(({ tests }) => tests.length === 0 || tests.some(({ passed }) => !passed))).toEqual([]);
  expect([status, reports.length > 10]).toEqual([0, true]);
});

it('appzone test exits with 1 for a failure, and gives its line', () => {
  const { call, json } = shell({ 'a.app': withTest(['expect goal == 1']) });
  expect(call('test a.app')).toMatchObject({ status: 1, stdout: expect.stringContaining('FAIL  a.app:9: It') });
  expect(json('test --json a.app')).toEqual([
    { file: 'a.app', tests: [{ name: 'It', line: 8, passed: false, message: expect.any(String) }] },
  ]);
});
