import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { Checkpoints, runWorkout } from '../../server/src/emulator/run-workout';
import { SecondRunner } from '../../server/src/emulator/second-runner';
import { WatchReadings } from '../../server/src/emulator/watch-readings';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { appScripts, roughInputs } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { compiled, withInputs } from '../support/scripts';

function outcome(program, { workout }, isGenerated, interval = 3) {
  const runner = new SecondRunner(program, new WatchReadings(workout, DEFAULT_ATHLETE), { marks: true });
  const { machine } = runner;
  const interpreted = vi.spyOn(runner, 'runSecond');
  const checkpoints = Object.assign(new Checkpoints(workout.seconds), { interval });
  const run = runWorkout(runner, workout.seconds, checkpoints, isGenerated);
  expect(interpreted.mock.calls.length === 0).toBe(isGenerated);
  return { run, checkpoints, last: machine.save(), covered: machine.covered };
}

// Checkpoints at every second compare the memory after each, and wider ones let the generated loop go round.
function agree(program, inputs) {
  for (const interval of [1, 3])
    expect(outcome(program, inputs, true, interval)).toEqual(outcome(program, inputs, false, interval));
}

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

it('also with tails, the position, chance and a call that faults', () => {
  const { program } = compiled(`RESULT = SUUNTO_HR_AVG[3] + Suunto.distance(60, 25) + Suunto.rand();
    Suunto.light();
    RESULT = RESULT + Suunto.log(SUUNTO_HR - 100);
    prefix = "ok";`);
  const inputs = withInputs({
    SUUNTO_HR: [120, 90, 130, null, 140, 80, 150],
    SUUNTO_GPS_LATITUDE: [61, 62, 63, 64, 65, 66, 67],
    SUUNTO_GPS_LONGITUDE: [20, 21, 22, 23, 24, 25, 26],
  });
  agree(program, inputs);
  const { results, faults } = outcome(program, inputs, true).run;
  expect(faults.map(({ kind }) => kind)).toEqual(['range']);
  expect(results[6]).toBeGreaterThan(700_000);
});
