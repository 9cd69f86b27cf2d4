import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { format } from '../../server/src/features/format';
import { nodeHost } from '../../server/src/node/node-host';
import { runTests } from '../../server/src/service/tests';
import { seeded } from '../support/generated-scripts';
import { appOf } from '../support/plans';
import { diagnose, rows, withInputs } from '../support/scripts';

const steps = fc
  .record({
    cue: fc.constantFrom('', 'Fast', 'Récupération', 'Rep 2'),
    length: fc.oneof(
      fc.integer({ min: 1, max: 30 }).map((amount) => ({ amount, unit: 's' })),
      fc.integer({ min: 1, max: 60 }).map((amount) => ({ amount, unit: 'mtr' })),
      fc.constant(undefined),
    ),
    lap: fc.constantFrom(false, false, false, true),
    // From and to, in bpm.
    target: fc.constantFrom(
      undefined,
      { from: 140, to: 150 },
      { from: 120, to: 170, isRamp: true },
      { from: 171, to: 121, isRamp: true },
    ),
  })
  .map((step) => ({ ...step, lap: step.lap || !step.length }));
const repeats = (inner) =>
  fc.record({ rounds: fc.integer({ min: 1, max: 3 }), blocks: fc.array(inner, { minLength: 1, maxLength: 2 }) });
const plans = fc.array(fc.oneof(steps, repeats(fc.oneof(steps, repeats(steps)))), { minLength: 1, maxLength: 3 });
const moments = fc.array(
  fc.record({
    runs: fc.constantFrom(1, 1, 1, 0),
    metres: fc.constantFrom(0, 2, 3, 5),
    presses: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, 0, 1),
    pulse: fc.constantFrom(100.3, 133.3, 145.3, 158.3, 190.3),
  }),
  { minLength: 200, maxLength: 200 },
);

function written(blocks) {
  const part = ({ rounds, blocks: inner, cue, length, lap, target }) => {
    if (rounds) return `${rounds} x (${written(inner)})`;
    const aim = target ? `${target.isRamp ? 'ramp ' : ''}${target.from}-${target.to}bpm` : '';
    return `${cue} ${length ? length.amount + length.unit : ''} ${lap ? 'press lap' : ''} ${aim}`;
  };
  return blocks.map(part).join(' then ');
}

/** Each step as it is run, with the round that it starts, if any. */
const unrolled = (blocks, round?) =>
  blocks.flatMap((block, index) => {
    if (!block.rounds) return { ...block, round: index === 0 ? round : undefined };
    return Array.from({ length: block.rounds }, (_, done) => unrolled(block.blocks, [done + 1, block.rounds])).flat();
  });

function rangeOf({ target, lap, length }, left) {
  if (!target.isRamp || lap) return [Math.min(target.from, target.to), Math.max(target.from, target.to)];
  const now = target.to + ((target.from - target.to) * left) / length.amount;
  return [now * 0.98, now * 1.02];
}

/** What the watch should do in each second, worked out with no code of the product's. */
function model(plan, seconds, { alerts, rounds }) {
  const waiting = unrolled(plan);
  const total = { s: 0, mtr: 0, laps: 1 };
  let done = { s: 0, mtr: 0 };
  let nextAlert = 10;
  let owesBeep = false;
  return seconds.map(({ runs, metres, presses, pulse }) => {
    for (const sums of [total, done]) Object.assign(sums, { s: sums.s + runs, mtr: sums.mtr + runs * metres });
    total.laps += presses;
    const [before] = waiting;
    const ends =
      before !== undefined && (before.lap ? presses === 1 : done[before.length.unit] >= before.length.amount);
    if (ends) {
      waiting.shift();
      done = { s: 0, mtr: 0 };
      nextAlert = total.s + 10;
      owesBeep = false;
    }
    const [step] = waiting;
    const left = !step ? 0 : step.length ? Math.max(step.length.amount - done[step.length.unit], 0) : done.s;
    const [low, high] = step?.target ? rangeOf(step, left) : [0, Infinity];
    const sign = pulse < low ? '+' : pulse > high ? '-' : '';
    const isDue = alerts && runs === 1 && !owesBeep && sign !== '' && total.s >= nextAlert;
    const beep = ends || isDue || (owesBeep && runs === 1);
    if (runs === 1) owesBeep = isDue && sign === '-';
    if (isDue) nextAlert = total.s + 7;
    const round = rounds && done.s < 3 && step?.round;
    return { ...total, pulse, shows: [beep, ends, String(round ? round[0] : left), round ? `/${round[1]}` : sign] };
  });
}

it('any plan gives a clean, exact app that does what a simple model says', async () => {
  await fc.assert(
    fc.asyncProperty(
      plans,
      moments,
      fc.record({ alerts: fc.boolean(), rounds: fc.boolean() }),
      async (plan, seconds, options) => {
        const text = appOf(
          `${written(plan)}\n${options.alerts ? 'Alert every 7s' : ''}\n${options.rounds ? 'Show rounds' : ''}`,
        );
        const app = checkText(text, { exact: true });
        expect([diagnose(text), format(app, '  '), app.compiled.build.missing], text).toEqual(['', [], []]);
        expect(await runTests(nodeHost, app, {}), text).toMatchObject([{ message: null }]);

        const expected = model(plan, [{ runs: 0, metres: 0, presses: 0, pulse: 145 }, ...seconds], options);
        const inputs = {
          SUUNTO_DURATION: expected.map(({ s }) => s),
          SUUNTO_DISTANCE: expected.map(({ mtr }) => mtr / 1000),
          SUUNTO_LAP_NUMBER: expected.map(({ laps }) => laps),
          SUUNTO_HR: expected.map(({ pulse }) => pulse),
        };
        const shown = rows(text, withInputs(inputs)).map((row) => [
          row.beep,
          row.light,
          row.text,
          row.postfix.replace(/[sm]/, ''),
        ]);
        expect(shown, text).toEqual(expected.map(({ shows }) => shows));
      },
    ),
    seeded(60),
  );
}, 3_600_000);
