import { parseArgs, type ParseArgsConfig } from 'node:util';
import { didYouMean, nearestName } from '../analysis/suggestions';
import { expandPattern, scriptsAt } from '../node/find-scripts';
import { InputError, messageOf } from '../text/input-error';
import { DEVICES, findDevice, type Device } from '../watch/devices';

export const Exit = { done: 0, appHasErrors: 1, wrongCall: 2 } as const;
export type ExitStatus = (typeof Exit)[keyof typeof Exit];

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

export function wrongCall(message: string): InputError {
  return new InputError(`${message} See appzone --help.`);
}

export function parseCall<const Given extends Options>(
  args: string[],
  options: Given,
  files: 'none' | 'one' | 'many',
): Parsed<Given> {
  let parsed: Parsed<Given>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw wrongCall(`${messageOf(error).split(/\.\s|\.$/)[0]}.`);
  }
  parsed.positionals = parsed.positionals.flatMap(expandPattern);
  if (files === 'none' && parsed.positionals.length > 0) throw wrongCall('This command takes no file.');
  if (files !== 'none' && parsed.positionals.length === 0) throw wrongCall('Name a file.');
  if (files === 'one' && parsed.positionals.length > 1) throw wrongCall('Name one file only.');
  return parsed;
}

export function atMostOne(values: Record<string, unknown>, ...flags: string[]): void {
  const given = flags.filter((flag) => values[flag] !== undefined);
  if (given.length > 1) throw wrongCall(`${given.map((flag) => `--${flag}`).join(' and ')} do not go together.`);
}

export function print(text: string | Uint8Array): void {
  process.stdout.write(text);
}

export function complain(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Text from a file must not reach the terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

/** Runs `handle` for each script. One that cannot be read is reported, and the others still get their turn. */
export function forEachScript(paths: string[], handle: (file: string) => ExitStatus): ExitStatus {
  let worst: ExitStatus = Exit.done;
  const attempt = (work: () => ExitStatus | void): void => {
    try {
      const status = work() ?? Exit.done;
      if (status > worst) worst = status;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(`appzone: ${error.message}`);
      worst = Exit.wrongCall;
    }
  };
  for (const path of paths) {
    attempt(() => {
      const files = scriptsAt(path);
      if (files.length === 0) complain(`appzone: ${path} has no .app files.`);
      for (const file of files) attempt(() => handle(file));
    });
  }
  return worst;
}

export function devicesNamed(lists: string[] | undefined): Device[] | undefined {
  return lists?.flatMap((ids) => ids.split(',')).map(deviceNamed);
}

export function deviceNamed(id: string): Device {
  const device = findDevice(id.trim());
  if (device) return device;
  const ids = DEVICES.map((known) => known.id);
  throw new InputError(`There is no device ${id}.${didYouMean(nearestName(id, ids))} Devices: ${ids.join(', ')}.`);
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
