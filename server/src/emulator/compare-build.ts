import type { App } from '../app/app';
import type { Program } from '../bytecode/program';
import { programWithOneStandIn } from '../compiler/build';
import { listed } from '../text/words';
import { clockText, displayText, faceText, LABELS } from '../watch/display';
import { findWatchVariable } from '../watch/variables';
import { SecondRunner, type InputSource } from './second-runner';
import type { WatchReadings } from './watch-readings';

export interface NamedWorkout {
  name: string;
  readings: WatchReadings;
}

interface Difference {
  workout: NamedWorkout;
  t: number;
  built: string;
  written: string;
}

/** Where the binary first shows or signals something other than its script does, and why, in words. */
export function describeDifference(binary: Program, script: App, workouts: NamedWorkout[]): string | undefined {
  for (const workout of workouts) {
    const difference = firstDifference(binary, script, workout);
    if (!difference) continue;
    const { t, built, written } = difference;
    return (
      `The built app differs from the emulator. At ${clockText(t)} of the built-in workout "${workout.name}", ` +
      `the watch would show ${built}, and the emulator shows ${written}. ${causeOf(difference, script)}`
    );
  }
  return undefined;
}

/** An input that a workout lacks would keep the script from ever running, so the chosen ones read 1 instead. */
export function withEveryInput(readings: WatchReadings, isChosen: (name: string) => boolean): InputSource {
  return {
    input(name, factor) {
      const values = readings.input(name, factor);
      return isChosen(name) && values.every(Number.isNaN) ? values.map(() => 1) : values;
    },
  };
}

function firstDifference(program: Program, script: App, workout: NamedWorkout): Difference | undefined {
  const source = withEveryInput(workout.readings, (name) => !findWatchVariable(name));
  const built = new SecondRunner(program, source);
  const written = new SecondRunner(script.compiled!.program, source);
  for (let t = 0; t < workout.readings.workout.seconds; t++) {
    built.runSecond(t);
    written.runSecond(t);
    if (written.machine.fault?.kind === 'endless')
      return { workout, t, built: outputOf(built), written: 'a loop that does not end' };
    if (!areAlike(built, written)) return { workout, t, built: outputOf(built), written: outputOf(written) };
  }
  return undefined;
}

function areAlike(first: SecondRunner, second: SecondRunner): boolean {
  const { format } = first.machine.program;
  return (
    (Object.is(first.shown, second.shown) || displayText(first.shown, format) === displayText(second.shown, format)) &&
    first.machine.beep === second.machine.beep &&
    first.machine.light === second.machine.light &&
    LABELS.every((label) => first.label(label) === second.label(label))
  );
}

function outputOf(runner: SecondRunner): string {
  const { program, beep, light } = runner.machine;
  const text = displayText(runner.shown, program.format);
  const face = faceText({ prefix: runner.label('prefix'), text, postfix: runner.label('postfix') });
  const signals = [beep && 'a beep', light && 'the light'].filter((signal) => signal !== false);
  return signals.length > 0 ? `"${face}" with ${listed(signals)}` : `"${face}"`;
}

/** Tries each stand-in alone, with the real thing in the place of the others. */
function causeOf({ workout, t }: Difference, script: App): string {
  const { standIns } = script.compiled!.build;
  if (standIns.length === 0) return 'This is a fault of ours. Please report it, with the script.';
  const differsByThen = (name: string): boolean => {
    const alone = programWithOneStandIn(script, name, script.options);
    return (firstDifference(alone, script, workout)?.t ?? Infinity) <= t;
  };
  const guilty = standIns.length > 1 ? standIns.filter(differsByThen) : [];
  const names = listed(guilty.length > 0 ? guilty : standIns);
  return `The cause is the stand-in for ${names}: our own code, which is close to the real thing but not always equal.`;
}
