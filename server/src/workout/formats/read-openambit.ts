import { parseTimestamp, type Recording } from '../recording';
import type { Channel } from '../workout';
import { child, numberAt, textAt, type XmlElement, type XmlFormat } from './xml';

/** The element, its channel, its scale, and the value that means "none". Heart rate and cadence are unconfirmed. */
const FIELDS: [string, Channel, scale: number, none?: number][] = [
  ['HR', 'heartRate', 1, 255],
  ['Cadence', 'cadence', 1, 255],
  ['Speed', 'speed', 0.01, 65535],
  ['Distance', 'distance', 1],
  ['Altitude', 'altitude', 1],
  ['Temperature', 'temperature', 0.1],
  ['SeaLevelPressure', 'pressure', 0.1],
  ['Latitude', 'latitude', 1e-7],
  ['Longitude', 'longitude', 1e-7],
  ['GPSAltitude', 'gpsAltitude', 0.01],
];

const LAP_TYPES = { auto: '0', manual: '1', pause: '30', start: '31' };

export function openambitFormat(recording: Recording): XmlFormat {
  recording.thinsPositions = true;
  const header = (element: XmlElement): void => {
    recording.localShift = parseTimestamp(textAt(element, 'DateTime')).time || undefined;
    const [duration, distance, ascent] = ['Duration', 'Distance', 'Ascent'].map((name) => numberAt(element, name));
    Object.assign(recording.stated, {
      duration: duration / 1000,
      distance,
      ascent: ascent || undefined,
      heartRate: numberAt(element, 'HR', 'Avg'),
    });
    recording.activity = numberAt(element, 'ActivityType') || undefined;
    recording.poolLength = numberAt(element, 'Swimming', 'PoolLength') || undefined;
  };
  const sample = (element: XmlElement): void => {
    const time = numberAt(element, 'Time') / 1000;
    if (textAt(element, 'Type') === 'periodic') recording.tick(time);
    for (const [name, channel, scale, none] of FIELDS) {
      const value = numberAt(element, name);
      if (value !== none) recording.add(channel, time, value, scale);
    }
    recording.utcShift ??= parseTimestamp(textAt(element, 'UTCReference')).time - time || undefined;
    const type = child(element, 'Lap', 'Type');
    const lap = type?.attributes.id ?? type?.text.trim();
    if (lap === LAP_TYPES.start || lap === LAP_TYPES.pause) recording.setTimer(time, lap === LAP_TYPES.start);
    if (lap === LAP_TYPES.manual || lap === LAP_TYPES.auto)
      recording.laps.push({ time, kind: lap === LAP_TYPES.auto ? 'auto' : 'manual' });
  };
  return { elements: { 'openambitlog/Log/Header': header, 'openambitlog/Log/Samples/Sample': sample } };
}
