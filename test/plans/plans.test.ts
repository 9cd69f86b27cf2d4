import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeActions } from '../../server/src/features/code-actions';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { canWritePlan, planEdit } from '../../server/src/features/plan-actions';
import { planNotes } from '../../server/src/plans/reading';
import { scriptAround, writeApp } from '../../server/src/plans/write-app';
import { MANUAL_LAP_TIME } from '../../server/src/plans/write-code';
import { parse } from '../../server/src/syntax/parser';
import { readPlan } from '../../server/src/syntax/plan/read-plan';
import { pointAt } from '../../server/src/text/span';
import { findDevice } from '../../server/src/watch/devices';
import { faceText } from '../../server/src/watch/display';
import { findWatchVariable } from '../../server/src/watch/variables';
import { appOf, bytesOf } from '../support/plans';
import { applyTextEdits, codesOf, compiled, root, rows, withInputs } from '../support/scripts';
import { shell } from '../support/shell';

const PLAN = '- Warm 10m\n\nMain set 6x\n- Fast 1km 4:20-4:40/km Pace\n- Rest 1m30s\n\n- Cool press lap';

it('is small, and a repeat costs the same however many rounds it has', () => {
  expect(bytesOf(PLAN.replace('6x', '3x'))).toBe(bytesOf(PLAN.replace('6x', '30x')));
  expect(bytesOf(Array.from({ length: 12 }, (_, n) => `- Run${n} ${n + 1}m${n}s`).join('\n'))).toBeLessThanOrEqual(
    1300,
  );
});

it('tells when to go faster or slower, also at a standstill', () => {
  const postfixes = rows(appOf('- Fast 1h 4:00-5:00/km'), withInputs({ SUUNTO_SPEED: [0, 11, 13, 16] })).map(
    ({ postfix }) => postfix,
  );
  expect(postfixes).toEqual(['+', '+', 's', '-']);
});

it('is written again from an edited plan, and knows of changes by hand', () => {
  const text = `${appOf(PLAN)}/* @test Mine\n   expect 1 */\n`;
  const edited = text.replace('- Warm 10m', '- Warm 12m');
  expect([codesOf(text), codesOf(edited)]).toEqual([[], ['plan-edited']]);
  const action = (script) => codeActions(checkText(script), 'uri', pointAt(script.indexOf('12m')))[0];
  const rewritten = applyTextEdits(checkText(edited), action(edited).edit.changes.uri);
  expect(rewritten).toBe(`${appOf(PLAN.replace('10m', '12m'))}\n/* @test Mine\n   expect 1 */\n`);
  expect(action(edited.replace('"Rest"', '"Jog"'))).toMatchObject({ command: { command: 'appzone.writePlan' } });
});

it('appzone plan prints the app, and notes a cue that it shortens', () => {
  const { call } = shell();
  expect(call('plan -', '- Recovery 5m')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('prefix = "Recove"'),
    stderr: expect.stringContaining('shortened'),
  });
  expect(call('plan -', '- 5m\n- 400m')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('-:2:3: error'),
  });
});

it('appzone plan says how it read the plan, gives it as JSON, and writes a file', () => {
  const { call, json, read } = shell({ 'a.txt': "2k wu + 5x1k @ 4:00/km (2' jog)\n10 min Z2" });
  expect(call('plan a.txt -o a.app --set thresholdPace=4:00').stderr).toMatch(
    /5 x +Fast +1000 m +3:55 to 4:05 \/km[^]*12 steps: 20:00 and 7 km/,
  );
  expect(String(read('a.app'))).toContain('My threshold pace 4:00/km');
  const step = {
    line: 1,
    cue: 'Fast',
    seconds: null,
    metres: 1000,
    lap: false,
    target: { kind: 'speed', low: 15, high: 15 },
  };
  expect(json('plan a.txt --json')).toMatchObject({
    blocks: [{ metres: 2000 }, { rounds: 5, blocks: [step, { seconds: 120 }] }, { line: 2, target: null }],
    notes: expect.arrayContaining([{ line: 2, message: expect.stringContaining('thresholdPace') }]),
  });
  expect(call('plan a.app --set thresholdPace=8:00/mi').stdout).toContain('My threshold pace 8:00/mi');
  expect(['plan a.txt -o good.app', 'plan a.txt --set ftp=fast'].map((line) => call(line).status)).toEqual([2, 2]);
});

it("the editor gives each line's reading, and the other reading as a fix", () => {
  const text = appOf('4x\n- Fast 400m 4:00/km');
  const app = checkText(text);
  const offset = text.indexOf('400m');
  expect(inlayHints(app, { start: 0, end: text.length }).map(({ label }) => label)).toEqual(
    expect.arrayContaining(['4 × the next 1 step', 'Fast: 400 m, 4:00 /km ⓘ', '4 steps: 1600 m']),
  );
  expect(hover(app, offset).contents.value).toContain('400m is read as 400 metres');
  expect(codeActions(app, 'uri', pointAt(offset)).map(({ title }) => title)).toEqual(['Minutes: write 400min']);
});

it("records the owner's figures, and offers to write the app again once there is one", () => {
  const options = { figures: { ftp: 200, thresholdHeartRate: 170 } };
  const text = appOf('- 5m Z2');
  expect([canWritePlan(checkText(text)), canWritePlan(checkText(text, options))]).toEqual([false, true]);
  const written = planEdit(checkText(text, options)).edit.text;
  expect([written.match(/My .*/g), codesOf(written), written.includes('HighWatts = 150')]).toEqual([
    ['My FTP 200w'],
    [],
    true,
  ]);
});

it('counts miles down in yards, alone or beside metres', () => {
  const start = (plan) => faceText(rows(appOf(plan))[0]);
  expect([start('- Run 1mi'), start('- Run 100yd\n- Jog 100mtr')]).toEqual(['Run 1760 y', 'Run 100 y']);
});

it('ends "press lap" only at the button when the catalogue has the variable, and else says what to do', () => {
  const variable = { ...findWatchVariable(MANUAL_LAP_TIME), id: 0x60, idSource: 'catalogue' };
  const options = { learned: new Map([[MANUAL_LAP_TIME, variable]]) };
  const plan = '- Warm press lap\n- Cool press lap';
  const beeps = rows(appOf(plan, options), { seconds: 2000 }).filter(({ beep }) => beep);
  expect(beeps.map(({ t }) => t)).toEqual([900, 1800]);
  expect([planNotes(readPlan(plan), options), planNotes(readPlan(plan), {})[0].message]).toEqual([
    [],
    expect.stringContaining('autolap off'),
  ]);
});

it("makes an app smaller for the owner's watch, shrinks it if it must, and says so", () => {
  const steps = (count) => Array.from({ length: count }, (_, n) => `- Run ${(n % 5) + 1}m`).join('\n');
  const written = (count, id) =>
    writeApp(parse(scriptAround(steps(count), 'Plan')), { defaultDevices: [findDevice(id)] });
  expect(written(30, 'ambit3-peak').notes).toEqual([]);
  expect(written(30, 'ambit').notes).toEqual([expect.stringContaining('made smaller')]);
  const { text, notes } = written(50, 'ambit');
  expect([notes[0], compiled(text).size.devices[0].fits]).toEqual([
    expect.stringMatching(/shrunk.*fixed numbers/),
    'yes',
  ]);
  expect(writeApp(parse(text)).text).not.toContain('@shrink');
});

it('a nested repeat costs the same however many rounds it has', () => {
  expect(bytesOf('3 x (4 x 400m / 60s rest)')).toBe(bytesOf('30 x (40 x 400m / 60s rest)'));
});

it.each(['track', 'mixed'])(
  "version 2's app %s can be written again, and notices an edit that is new to version 2",
  (name) => {
    const text = readFileSync(join(root, 'test', 'release', 'version-2', `${name}.app`), 'utf8');
    expect(codesOf(writeApp(parse(text)).text)).toEqual([]);
    for (const added of ['Show rounds', '- 5m'])
      expect(codesOf(text.replace('\n*/', `\n${added}\n*/`))).toEqual(['plan-edited']);
  },
);

it.each([
  [PLAN, 1436],
  ['8x\n- Hard 20s\n- Easy 10s', 720],
  ['- 10m\n- 5m', 592],
])('%j is no larger than in version 2', (plan, bytes) => expect(bytesOf(plan)).toBeLessThanOrEqual(bytes));
