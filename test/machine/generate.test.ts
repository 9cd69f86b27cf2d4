import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SecondRunner } from '../../server/src/emulator/second-runner';
import { WatchReadings } from '../../server/src/emulator/watch-readings';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { appScripts, roughInputs } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { compiled, withInputs } from '../support/scripts';

function everySecond(program, { workout }, isGenerated) {
  const runner = new SecondRunner(program, new WatchReadings(workout, DEFAULT_ATHLETE), { marks: true });
  const { machine } = runner;
  if (isGenerated) machine.prepareForLongRun();
  expect(machine.generated !== undefined).toBe(isGenerated);
  return Array.from({ length: workout.seconds }, (_, t) => {
    runner.runSecond(t);
    return [
      program.slots.map((_slot, index) => machine.valueOf(index)),
      machine.beep,
      machine.light,
      runner.skipped,
      machine.fault,
      machine.covered.join(''),
    ];
  });
}

const agree = (program, inputs) =>
  expect(everySecond(program, inputs, true)).toEqual(everySecond(program, inputs, false));

it('generated code gives what the interpreter gives, bit for bit', () => {
  fc.assert(
    fc.property(appScripts, roughInputs, (text, inputs) => {
      const { program, build } = compiled(text);
      for (const version of [program, build.program]) agree(version, withInputs(inputs));
    }),
    seeded(100),
  );
}, 3_600_000);

it('also where a loop does not end', () => {
  agree(
    compiled('RESULT = 0; while (SUUNTO_HR > 1) { RESULT = RESULT + 1; }').program,
    withInputs({ SUUNTO_HR: [0, 2] }),
  );
});
