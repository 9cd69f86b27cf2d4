import { errorSummary, type App } from '../app/app';
import type { Frame } from '../emulator/frame';
import { ManualWatch } from '../emulator/manual';
import { parsePins } from '../emulator/pins';
import { CSV_HEADING, Replay, workoutView } from '../emulator/replay';
import type { RunSetup } from '../emulator/run-setup';
import { testOfFrame } from '../emulator/run-test';
import { checkForRun, programToRun } from '../emulator/script-to-run';
import type { ManualAction, ManualView } from '../emulator/views';
import type { WatchReadings } from '../emulator/watch-readings';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import type { ServiceContext } from './context';
import { requireKind } from './files';
import type { Host } from './host';
import type { EmulateParams, EmulateResult, ParamsOf } from './protocol';
import { loadReadings, titleOf } from './workouts';

/** What stands behind the panel. It keeps the workout between edits, and the last good script while there are errors. */
export class EmulatorSession {
  private loaded?: { key: string; readings: WatchReadings };
  private good?: { uri: string; app: App; replay: Replay; setup: RunSetup };
  private desk?: { readings: ManualWatch; app?: App };

  async emulate(
    { uri, workout, set, later, asBuilt, forTest, knownWorkout }: EmulateParams,
    { host, text, settings, pace, onReading }: ServiceContext,
  ): Promise<EmulateResult> {
    const athlete = forTest ? DEFAULT_ATHLETE : settings.athlete;
    const pins = parsePins(set);
    const modified = 'path' in workout ? host.stat(workout.path)?.version : undefined;
    const key = JSON.stringify([workout, modified, athlete, set, later]);
    if (this.loaded?.key !== key)
      this.loaded = {
        key,
        readings: await loadReadings(host, workout, { athlete, pins, later, onProgress: onReading }),
      };
    const { readings } = this.loaded;

    if (this.good?.uri !== uri) this.good = this.desk = undefined;
    const choices = { pins, athlete: readings.athlete, asBuilt };
    const edited = checkForRun(text, settings.check, choices, this.good?.app);
    const app = edited.compiled ? edited : this.good?.app;
    if (app) {
      this.good = {
        uri,
        app,
        replay: await pace(
          Replay.inStages(programToRun(app.compiled!, choices), readings, app, { pins, later, marks: true }),
        ),
        setup: { workout, set, later },
      };
    }
    return {
      workoutKey: key,
      workout: key === knownWorkout ? undefined : workoutView(readings, titleOf(workout)),
      run: this.good?.replay.view(this.good.app),
      scriptError: edited.compiled ? undefined : errorSummary(edited),
    };
  }

  inspect(t: number): Frame | null {
    if (!this.good) return null;
    const { app, replay } = this.good;
    return replay.frame(app, Math.min(Math.max(Math.round(t), 0), replay.readings.workout.seconds - 1));
  }

  manual(action: ManualAction): ManualView | null {
    if (!this.good) return null;
    const { app, replay } = this.good;
    this.desk ??= { readings: new ManualWatch(replay.readings.athlete) };
    if (this.desk.app !== app) this.desk.readings.load(app, replay.program);
    this.desk.app = app;
    return this.desk.readings.act(action) ?? null;
  }

  async testOfSecond({ t, folder }: ParamsOf<'testOfSecond'>, { host, pace }: ServiceContext): Promise<string> {
    if (!this.good) throw new InputError('There is no run to make a test of: the script has errors.');
    const { app, replay, setup } = this.good;
    const workout =
      'path' in setup.workout && folder ? { path: host.relative(folder, setup.workout.path) } : setup.workout;
    // Tests run the script itself, also while the panel shows the build.
    const plain = await pace(
      Replay.inStages(app.compiled!.program, replay.readings, app, { pins: parsePins(setup.set), later: setup.later }),
    );
    return testOfFrame(plain.frame(app, t), { ...setup, workout }, replay.readings.athlete);
  }

  exportCsv(host: Host, path: string, isConfirmed = false): null {
    if (!this.good) throw new InputError('There is no run to export: the script has errors.');
    if (!isConfirmed)
      requireKind(host, path, 'an exported run', (content) => decodeText(content).text.startsWith(CSV_HEADING));
    host.write(path, `${[...this.good.replay.csvLines()].join('\n')}\n`);
    return null;
  }
}
