import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeActions } from '../../server/src/features/code-actions';
import { format } from '../../server/src/features/format';
import { runTests } from '../../server/src/files/tests';
import { scriptAround, writeApp } from '../../server/src/plans/write-app';
import { parse } from '../../server/src/syntax/parser';
import { readPlan } from '../../server/src/syntax/read-plan';
import { pointAt, textOf } from '../../server/src/text/span';
import { seeded } from '../support/generated-scripts';
import { applyTextEdits, codesOf, compiled, diagnose, rows, withInputs } from '../support/scripts';
import { shell } from '../support/shell';

const appOf = (plan) => writeApp(parse(scriptAround(plan, 'Plan'))).text;
const read = (text) => readPlan(text, { start: 0, end: text.length });
const bytesOf = (plan) => compiled(appOf(plan)).size.build.bytes;
const PLAN = '- Warm 10m\n\nMain set 6x\n- Fast 1km 4:20-4:40/km Pace\n- Rest 1m30s\n\n- Cool press lap';

it.each([
  ...Object.entries({
    '1h': 3600,
    '10M': 600,
    '30s': 30,
    '5m30s': 330,
    "5'": 300,
    '1\'30"': 90,
    "1'30": 90,
    '5:30': 330,
    '1h 5min': 3900,
  }).map(([text, amount]) => [text, { length: { unit: 'seconds', amount } }]),
  ...Object.entries({ '400mtr': 400, '2 km': 2000, '1mi': 1609.3 }).map(([text, amount]) => [
    text,
    { length: { unit: 'metres', amount } },
  ]),
  ['Rep 1 5m Press Lap', { cue: 'Rep 1', endsAtLap: true, length: { amount: 300 } }],
  ['5m 4:30/km', { target: { kind: 'pace', low: 270, high: 270 } }],
  ['5m 12km/h', { target: { kind: 'speed', low: 12 } }],
  ['5m 140-150bpm', { target: { kind: 'pulse', low: 140, high: 150 } }],
  ['5m 70-80% HR', { target: { kind: 'share', high: 80 } }],
  ['5m 200–240w', { target: { kind: 'power', high: 240 } }],
  ['5m 90rpm', { length: { amount: 300 }, target: { kind: 'cadence', low: 90 } }],
])('reads - %s', (text, step) =>
  expect(read(`- ${text}`)).toMatchObject({ problems: [], blocks: [{ steps: [step] }] }),
);

it.each([
  ['- Fast 400m', '400m', 'Write 400mtr for those, or 6h40m for the time'],
  ['- Easy 10m Z2', 'Z2', 'A zone needs figures'],
  ['- 10m ramp 50-75%', 'ramp', 'A ramp needs figures'],
  ['- 10m 95% LTHR', '95%', 'A share of a threshold'],
  ['- Easy', '- Easy', 'no length'],
  ['- 1,5km', '- 1,5km', 'with a point'],
  ['- 5m 1km', '1km', 'only one length'],
  ['3x\n\n- 5m', '3x', 'repeats nothing'],
])('marks the mistake in %j', (text, marked, words) => {
  expect(read(text).problems.map(({ span, message }) => [textOf(text, span), message])).toEqual([
    [marked, expect.stringContaining(words)],
  ]);
});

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

const steps = fc
  .record({
    cue: fc.constantFrom('', 'Fast', 'Récupération', 'Rep 2'),
    length: fc.oneof(
      fc.integer({ min: 1, max: 12 }).map((n) => [n, 's']),
      fc.integer({ min: 1, max: 30 }).map((n) => [n, 'mtr']),
      fc.constant([]),
    ),
    lap: fc.constantFrom(false, false, false, true),
    target: fc.constantFrom('', '', '4:30/km', '140-150bpm', '70-80% HR', '12km/h'),
  })
  .map((step) => ({ ...step, lap: step.lap || step.length.length === 0 }));
const plans = fc.array(
  fc.record({
    rounds: fc.option(fc.integer({ min: 1, max: 4 })),
    steps: fc.array(steps, { minLength: 1, maxLength: 3 }),
  }),
  { minLength: 1, maxLength: 3 },
);
const moments = fc.array(
  fc.record({
    runs: fc.constantFrom(1, 1, 1, 0),
    metres: fc.constantFrom(0, 2, 3, 5),
    presses: fc.constantFrom(0, 0, 0, 0, 0, 1),
  }),
  { minLength: 150, maxLength: 150 },
);

it('any plan gives a clean, exact app whose steps end when a simple model says', async () => {
  await fc.assert(
    fc.asyncProperty(plans, moments, async (plan, seconds) => {
      const line = ({ cue, length, lap, target }) => `- ${cue} ${length.join('')} ${lap ? 'press lap' : ''} ${target}`;
      const text = appOf(
        plan
          .map(({ rounds, steps: list }) => `Block ${rounds ? `${rounds}x` : ''}\n${list.map(line).join('\n')}`)
          .join('\n\n'),
      );
      const app = checkText(text, { exact: true });
      expect([diagnose(text), format(app, '  '), app.compiled.build.missing], text).toEqual(['', [], []]);
      expect(await runTests(app, {}), text).toMatchObject([{ message: null }]);

      const waiting = plan.flatMap(({ rounds, steps: list }) => new Array(rounds ?? 1).fill(list).flat());
      const [total, done] = [
        { s: 0, mtr: 0, laps: 1 },
        { s: 0, mtr: 0 },
      ];
      const expected = [{ runs: 0, metres: 0, presses: 0 }, ...seconds].map(({ runs, metres, presses }) => {
        for (const sums of [total, done]) [sums.s, sums.mtr] = [sums.s + runs, sums.mtr + runs * metres];
        total.laps += presses;
        const ends =
          waiting.length > 0 && (waiting[0].lap ? presses === 1 : done[waiting[0].length[1]] >= waiting[0].length[0]);
        if (ends) [done.s, done.mtr] = [0, 0, waiting.shift()];
        const [amount, unit] = waiting[0]?.length ?? [0, 's'];
        return { ...total, ends, shows: unit ? Math.max(amount - done[unit], 0) : done.s };
      });
      const column = (of) => expected.map(of);
      const inputs = {
        SUUNTO_DURATION: column(({ s }) => s),
        SUUNTO_DISTANCE: column(({ mtr }) => mtr / 1000),
        SUUNTO_LAP_NUMBER: column(({ laps }) => laps),
      };
      expect(
        rows(text, withInputs(inputs)).map((row) => [row.beep, row.light, row.text]),
        text,
      ).toEqual(column(({ ends, shows }) => [ends, ends, String(shows)]));
    }),
    seeded(60),
  );
}, 3_600_000);

it.each([
  ['Cool 10m', 1],
  ['2. Cool press lap', 1],
  ['Week 3, main set', 0],
])('says so when the heading %j may be a step', (line, count) => {
  const { notes } = writeApp(parse(scriptAround(`- Warm 5m\n${line}`, 'Plan')));
  expect(notes).toEqual(Array(count).fill(`${line} is taken as a heading. If it is a step, start it with -.`));
});
