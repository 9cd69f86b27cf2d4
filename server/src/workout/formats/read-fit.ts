import FitParser from 'fit-file-parser';
import { InputError, messageOf } from '../../text/input-error';
import type { Recording } from '../recording';
import { closeClockLeaps, dropWildTimes } from '../repairs';
import { swimmingStyle } from '../workout';
import { chainedFitFiles } from './fit-container';
import { readSessions, type Message } from './fit-sessions';

type FitFile = Partial<Record<'records' | 'events' | 'laps' | 'lengths' | 'sessions', Message[]>> & {
  activity?: Message;
  messages?: { hr?: Message[] };
};

// Those that are read, and the two that the parser adds.
// prettier-ignore
const RECORD_FIELDS = new Set([
  'position_lat', 'position_long', 'distance', 'speed', 'enhanced_speed', 'altitude', 'enhanced_altitude', 'vertical_speed',
  'heart_rate', 'cadence', 'temperature', 'elapsed_time', 'timer_time',
]);
// The wrist's rate fills a gap of the belt's that is longer than this.
const BELT_GAP_SECONDS = 10;

export function readFit(bytes: Uint8Array, recording: Recording): void {
  const files = chainedFitFiles(bytes, recording).map(parseFit);
  const all = (kind: 'records' | 'events' | 'laps' | 'lengths' | 'sessions'): Message[] =>
    files.flatMap((file) => file[kind] ?? []);
  recording.utcShift = 0;
  const activity = files.find((file) => file.activity)?.activity;
  const zone = secondsOf(activity?.local_timestamp) - secondsOf(activity?.timestamp);
  if (Math.abs(zone) <= 14 * 3600) recording.localShift = Math.round(zone / 900) * 900;

  readRecords(all('records'), recording);
  preferBelt(
    files.flatMap((file) => file.messages?.hr ?? []),
    recording,
  );
  for (const { event, event_type: type, timestamp } of all('events')) {
    if (event === 'timer' && /^(start|stop)/.test(String(type)))
      recording.setTimer(secondsOf(timestamp), type === 'start');
  }
  readLaps(all('laps'), recording);
  readLengths(all('sessions'), all('lengths'), recording);
  closeClockLeaps(recording);
  dropWildTimes(recording);
  readSessions(all('sessions'), recording);
}

function parseFit(file: Uint8Array): FitFile {
  let outcome: { error?: unknown; data?: unknown } = {};
  try {
    // The parser calls back before it returns.
    new FitParser({ force: false, mode: 'list' }).parse(
      file.buffer.slice(file.byteOffset, file.byteOffset + file.length) as ArrayBuffer,
      (error, data) => (outcome = { error, data }),
    );
  } catch (error) {
    outcome = { error };
  }
  if (outcome.error || !outcome.data) throw new InputError(`The FIT file is damaged: ${messageOf(outcome.error)}.`);
  return outcome.data;
}

function readRecords(records: Message[], recording: Recording): void {
  let packedDistance = 0;
  const untimed = records.filter(({ timestamp }) => !timestamp).length;
  if (untimed > 0) recording.note(`${untimed} records have no time, and are left out.`);
  const powerField = records.some(({ power }) => power !== undefined) ? 'power' : 'Power';
  for (const record of records) {
    const time = secondsOf(record.timestamp);
    recording.tick(time);
    for (const field in record)
      if (typeof record[field] === 'number' && field !== powerField && !RECORD_FIELDS.has(field))
        recording.leaveUnused(field);
    recording.add('latitude', time, record.position_lat);
    recording.add('longitude', time, record.position_long);
    recording.add('distance', time, record.distance);
    recording.add('speed', time, record.enhanced_speed ?? record.speed);
    recording.add('altitude', time, record.enhanced_altitude ?? record.altitude);
    recording.add('verticalSpeed', time, record.vertical_speed, 60);
    recording.add('heartRate', time, record.heart_rate || undefined);
    recording.add('cadence', time, record.cadence);
    recording.add('power', time, record[powerField]);
    recording.add('temperature', time, record.temperature);

    // Old watches pack 12 bits of speed and 12 of distance, which wraps.
    const packed = bytesOf(record.compressed_speed_distance);
    if (packed.length !== 3 || packed.every((byte) => byte === 0xff)) continue;
    const [speed, distance] = twelveBitValues(packed);
    packedDistance += (distance - packedDistance) & 0xfff;
    recording.add('speed', time, speed / 100);
    recording.add('distance', time, packedDistance / 16);
  }
  if (powerField === 'Power' && recording.channels.has('power'))
    recording.note('Power comes from a developer field, and is taken to be in watts.', ['power']);
}

function preferBelt(messages: Message[], recording: Recording): void {
  const wrist = recording.channels.get('heartRate');
  recording.channels.delete('heartRate');
  readBeats(messages, recording);
  const belt = recording.channels.get('heartRate')?.sort();
  if (!wrist) return;
  if (!belt) return void recording.channels.set('heartRate', wrist);
  const beats = [...belt.times];
  let next = 0;
  wrist.sort().times.forEach((time, index) => {
    while (beats[next] < time) next++;
    if ((beats[next] ?? Infinity) - (beats[next - 1] ?? -Infinity) > BELT_GAP_SECONDS)
      belt.add(time, wrist.values[index]);
  });
  recording.note("Heart rate is the belt's where the file has it, and the wrist's elsewhere.", ['heartRate']);
}

/** An `hr` message either anchors the belt's clock to the watch's, or gives eight beats by that clock's low 12 bits. */
function readBeats(messages: Message[], recording: Recording): void {
  let anchor = NaN;
  let ticks = 0;
  for (const message of messages) {
    const rates = [message.filtered_bpm].flat();
    const whole = [message.event_timestamp ?? []].flat().map((seconds) => Math.round(Number(seconds) * 1024));
    if (message.timestamp && whole.length > 0)
      anchor = secondsOf(message.timestamp) + Number(message.fractional_timestamp ?? 0) - whole[0] / 1024;
    const stamps = whole.length > 0 ? whole : twelveBitValues(bytesOf(message.event_timestamp12));
    stamps.forEach((stamp, index) => {
      ticks = whole.length > 0 ? stamp : ticks + ((stamp - ticks) & 0xfff);
      recording.add('heartRate', anchor + ticks / 1024, rates[index] || undefined);
    });
  }
}

/** A lap's own timestamp can lag, so it ends where the next one starts. */
function readLaps(laps: Message[], recording: Recording): void {
  laps.slice(0, -1).forEach((lap, index) => {
    const time = secondsOf(laps[index + 1].start_time) || secondsOf(lap.timestamp);
    const isAutomatic = /^(time|distance|position)/.test(String(lap.lap_trigger));
    recording.laps.push({ time, kind: isAutomatic ? 'auto' : 'manual' });
  });
}

function readLengths(sessions: Message[], lengths: Message[], recording: Recording): void {
  const poolLength = Number(sessions[0]?.pool_length);
  if (!(poolLength > 0)) return;
  recording.poolLength = poolLength;
  const needsDistance = !recording.channels.has('distance');
  const needsTicks = recording.ticks.length === 0;
  for (const length of lengths.filter(({ length_type: type }) => type !== 'idle')) {
    const start = secondsOf(length.start_time);
    const end = start + Number(length.total_elapsed_time);
    if (Number.isNaN(end)) continue;
    const swum = recording.lengths.push({
      start,
      end,
      strokes: Number(length.total_strokes ?? 0),
      style: swimmingStyle(String(length.swim_stroke)),
    });
    if (needsTicks) recording.ticks.push(start, end);
    if (!needsDistance) continue;
    recording.add('distance', start, (swum - 1) * poolLength);
    recording.add('distance', end, swum * poolLength);
  }
}

function secondsOf(timestamp: unknown): number {
  return timestamp instanceof Date ? timestamp.getTime() / 1000 : NaN;
}

/** The parser gives null for 0xFF, which in packed bytes is data like any other. */
function bytesOf(field: unknown): number[] {
  return Array.isArray(field) ? field.map((byte: unknown) => (typeof byte === 'number' ? byte : 0xff)) : [];
}

function twelveBitValues(bytes: number[]): number[] {
  const values: number[] = [];
  for (let index = 0; index + 2 < bytes.length; index += 3) {
    values.push(bytes[index] | ((bytes[index + 1] & 0xf) << 8), (bytes[index + 1] >> 4) | (bytes[index + 2] << 4));
  }
  return values;
}
