import { once } from 'node:events';
import type { App, CheckOptions } from '../app/app';
import { isBinary } from '../bytecode/container';
import { decode } from '../bytecode/decode';
import type { Program } from '../bytecode/program';
import { withNamedDefaults, withUnitFactors } from '../decompiler/defaults';
import { parsePins, pinAthlete } from '../emulator/pins';
import { Replay } from '../emulator/replay';
import { checkForRun, programToRun, type RunChoices } from '../emulator/script-to-run';
import { nodeHost } from '../node/node-host';
import { readBytes, STANDARD_INPUT } from '../node/read';
import { aboutFile } from '../service/files';
import { loadReadings, titleOf } from '../service/workouts';
import { binaryOf, readApps } from '../suuntolink/stored-apps';
import { decodeText } from '../text/encoding';
import { LIMITS } from '../text/limits';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { learnedFrom } from './build-options';
import { atMostOne, complain, Exit, parseCall, printable, wrongCall, type ExitStatus } from './call';
import { complainOfErrors } from './report';
import { summaryLines } from './run-summary';

const OPTIONS = {
  workout: { type: 'string' },
  scenario: { type: 'string' },
  set: { type: 'string', multiple: true },
  seconds: { type: 'string' },
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  catalog: { type: 'string' },
  'as-built': { type: 'boolean' },
} as const;

export async function run(args: string[]): Promise<ExitStatus> {
  const {
    values,
    positionals: [file],
  } = parseCall(args, OPTIONS, 'one');
  atMostOne(values, 'workout', 'scenario');
  atMostOne(values, 'json', 'csv');
  if (file === STANDARD_INPUT && values.workout === STANDARD_INPUT)
    throw wrongCall('Only one of the app and the workout can come from standard input.');
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (seconds !== undefined && !(Number.isInteger(seconds) && seconds >= 1 && seconds <= LIMITS.workoutSeconds)) {
    throw wrongCall(`--seconds takes a whole number from 1 to ${LIMITS.workoutSeconds}.`);
  }
  const pins = parsePins(values.set);

  const options = { learned: learnedFrom(values.catalog) };
  const choices = { pins, athlete: pinAthlete(DEFAULT_ATHLETE, pins), asBuilt: values['as-built'] };
  const { program, app } = aboutFile(file, () => loadProgram(file, options, choices));
  const status = app ? complainOfErrors(app, file) : Exit.done;
  if (!program) return status;
  const choice = values.workout === undefined ? { scenario: values.scenario ?? 'default' } : { path: values.workout };
  const readings = await loadReadings(nodeHost, choice, { athlete: DEFAULT_ATHLETE, pins, seconds });
  const replay = new Replay(program, readings, app, { pins });
  for (const note of replay.notes) complain(`appzone: ${note}`);
  await printLines(
    values.json
      ? jsonLines(replay)
      : values.csv
        ? replay.csvLines()
        : summaryLines(replay, titleOf(choice)).map(printable),
  );
  return status;
}

function loadProgram(file: string, options: CheckOptions, choices: RunChoices): { program?: Program; app?: App } {
  const bytes = readBytes(file);
  const runnable = (binary: Uint8Array): Program =>
    withUnitFactors(withNamedDefaults(decode(binary)), (name) => options.learned?.get(name));
  if (isBinary(bytes) || /\.bin$/i.test(file)) return { program: runnable(bytes) };
  const entries = /\.json$/i.test(file) ? readApps(bytes) : [];
  if (entries.length === 1) return { program: runnable(binaryOf(entries[0])) };
  const app = checkForRun(decodeText(bytes).text, options, choices);
  return { program: app.compiled && programToRun(app.compiled, choices), app };
}

function* jsonLines(replay: Replay): Generator<string> {
  const { length } = replay.run.results;
  yield '{"seconds":[';
  for (let t = 0; t < length; t++) yield JSON.stringify(replay.row(t)) + (t < length - 1 ? ',' : '');
  const { loggedApps } = replay.readings.workout;
  const logged = loggedApps.map(({ name, values }) => ({ name, values: [...values] }));
  yield `],"notes":${JSON.stringify(replay.notes)},"loggedApps":${JSON.stringify(logged)}}`;
}

/** A week of rows is a hundred megabytes, so they are written only as fast as they are read. */
async function printLines(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < 65536) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}
