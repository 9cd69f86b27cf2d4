import { InputError } from '../../text/input-error';
import { isObject, numberIn, parseJson } from '../../text/json';
import { parseTimestamp, type Recording } from '../recording';
import { SuuntoLog, type Fields } from './suunto-samples';

export function readSuuntoJson(text: string, recording: Recording): void {
  const root = parseJson(text);
  // The phone app's own files have the samples at the top, each wrapped in attributes.
  const log = valueAt(root, ['DeviceLog']) ?? root;
  const samples = valueAt(log, ['Samples']);
  if (!Array.isArray(samples)) throw new InputError('This JSON is not a Suunto workout: it has no DeviceLog.Samples.');

  const header = fieldsOf(valueAt(log, ['Header']));
  recording.utcShift = 0;
  recording.localShift = parseTimestamp(header.text('DateTime')).zone;
  recording.activity = header.number('ActivityType') || undefined;
  recording.poolLength = header.number('PoolLength') || undefined;

  const suuntoLog = new SuuntoLog(recording);
  for (const entry of samples as unknown[]) {
    const { time, zone } = parseTimestamp(valueAt(entry, ['TimeISO8601']));
    const wrapped = attributesOf(entry);
    const sample = valueAt(wrapped, ['Sample']) ?? entry;
    if (wrapped) recording.localShift ??= zone;
    for (const beat of listAt(wrapped, 'R-R', 'Data')) if (typeof beat === 'number') recording.addBeat(beat);
    const asked = new Set<string>();
    suuntoLog.addSample(time, fieldsOf(sample, asked));
    for (const [field, value] of Object.entries(isObject(sample) ? sample : {}))
      if (typeof value === 'number' && !asked.has(field)) recording.leaveUnused(field);
    if (Number.isNaN(time)) recording.note('Some samples have no time that can be read, and are left out.');
    for (const event of listAt(sample, 'Events')) suuntoLog.addEvent(time, fieldsOf(event));
  }
  suuntoLog.finish();
  suuntoLog.addTotals(header);
  // Its duration includes the pauses.
  const timer = recording.timer.sort((a, b) => a.time - b.time);
  const resumed = timer.slice(
    0,
    timer.findLastIndex(({ running }) => running),
  );
  recording.stated.duration! -= resumed.reduce(
    (sum, { time, running }, index) => sum + (running ? 0 : timer[index + 1].time - time),
    0,
  );
  for (const beat of listAt(log, 'R-R', 'Data')) if (typeof beat === 'number') recording.addBeat(beat);
}

function valueAt(root: unknown, path: string[]): unknown {
  return path.reduce((value, key) => (isObject(value) ? value[key] : undefined), root);
}

function listAt(root: unknown, ...path: string[]): unknown[] {
  const value = valueAt(root, path);
  return Array.isArray(value) ? value : [];
}

/** Some exports have the attributes as JSON inside a text. */
function attributesOf(entry: unknown): unknown {
  const attributes = valueAt(entry, ['Attributes']);
  return valueAt(typeof attributes === 'string' ? parseJson(attributes) : attributes, ['suunto/sml']);
}

/** `asked` gets the names of the numbers that are asked for. */
function fieldsOf(root: unknown, asked?: Set<string>): Fields {
  return {
    number: (...path) => {
      asked?.add(path[0]);
      return numberIn(valueAt(root, path)) ?? NaN;
    },
    text: (...path) => {
      const value = valueAt(root, path);
      return typeof value === 'string' || typeof value === 'boolean' ? String(value) : undefined;
    },
  };
}
