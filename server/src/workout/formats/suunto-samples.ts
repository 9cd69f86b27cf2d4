import { LIMITS, tooMany } from '../../text/limits';
import { RADIANS } from '../geography';
import type { Recording } from '../recording';
import { swimmingStyle, type Channel } from '../workout';

/** SML and the Suunto app's JSON share their field names and SI units: the channel, a scale and an offset. */
const PERIODIC_FIELDS: [field: string, Channel, scale?: number, offset?: number][] = [
  ['HR', 'heartRate', 60],
  ['Speed', 'speed'],
  ['Distance', 'distance'],
  ['Cadence', 'cadence', 60],
  ['BikePower', 'power'],
  ['Power', 'power'],
  ['Altitude', 'altitude'],
  ['VerticalSpeed', 'verticalSpeed', 60],
  ['Temperature', 'temperature', 1, -273.15],
  ['SeaLevelPressure', 'pressure', 0.01],
  ['EnergyConsumption', 'energyRate', 1 / 4186.8],
];

/** Reads a field by its path inside a sample or an event. */
export interface Fields {
  number(...path: string[]): number;
  text(...path: string[]): string | undefined;
}

/** Takes the samples and events of a Suunto log, whichever notation it is in. */
export class SuuntoLog {
  private readonly swimming: { time: number; type?: string; total: number; style?: string }[] = [];

  constructor(private readonly recording: Recording) {
    recording.thinsPositions = true;
  }

  addSample(time: number, sample: Fields): void {
    const { recording } = this;
    let isPeriodic = false;
    for (const [field, channel, scale = 1, offset = 0] of PERIODIC_FIELDS) {
      // The conversion leaves dust, as in 19.99999 °C, that the watch never saw.
      const value = Math.round((sample.number(field) * scale + offset) * 1e4) / 1e4;
      recording.add(channel, time, value);
      isPeriodic ||= !Number.isNaN(value);
    }
    if (isPeriodic || sample.text('SampleType') === 'periodic') recording.tick(time);
    recording.add('latitude', time, sample.number('Latitude'), 1 / RADIANS);
    recording.add('longitude', time, sample.number('Longitude'), 1 / RADIANS);
    recording.add('gpsAltitude', time, sample.number('GPSAltitude'));
  }

  /** SML nests its averages, which the app's JSON leaves out. */
  addTotals(header: Fields): void {
    const [duration, distance, ascent] = ['Duration', 'Distance', 'Ascent'].map((name) => header.number(name));
    const [heartRate, cadence] = ['HR', 'Cadence'].map((name) => header.number(name, 'Avg') * 60);
    Object.assign(this.recording.stated, { duration, distance, ascent: ascent || undefined, heartRate, cadence });
  }

  addEvent(time: number, event: Fields): void {
    const pause = event.text('Pause', 'State')?.toLowerCase();
    if (pause) this.recording.setTimer(time, pause === 'false');
    const lap = event.text('Lap', 'Type');
    if (lap === 'Start' && this.recording.timer.length === 0) this.recording.setTimer(time, true);
    if (lap && !['Start', 'Stop', 'Pause'].includes(lap))
      this.recording.laps.push({ time, kind: lap === 'Manual' ? 'manual' : 'auto' });
    const type = event.text('Swimming', 'Type');
    if (type)
      this.swimming.push({
        time,
        type,
        total: event.number('Swimming', 'TotalLengths'),
        style: event.text('Swimming', 'PrevPoolLengthStyle'),
      });
  }

  /** A turn may stand for no length or for several, so the count comes from `TotalLengths`. */
  finish(): void {
    const { lengths } = this.recording;
    let strokes: number[] = [];
    let style = 0;
    let lastTurn = this.recording.timer[0]?.time ?? 0;
    for (const event of this.swimming.sort((a, b) => a.time - b.time)) {
      if (event.style) style = swimmingStyle(event.style);
      if (event.type === 'Stroke') strokes.push(event.time);
      if (event.type === 'StyleChange' && lengths.at(-1)?.end === event.time) lengths[lengths.length - 1].style = style;
      const count = event.type === 'Turn' ? event.total - lengths.length : 0;
      if (!(count > 0)) continue;
      if (event.total > LIMITS.poolLengths) throw tooMany('pool lengths', LIMITS.poolLengths);
      // A long wait before the first stroke is a rest at the wall.
      const start = strokes[0] - lastTurn > 10 ? strokes[0] : lastTurn;
      const each = (event.time - start) / count;
      for (let index = 0; index < count; index++) {
        lengths.push({
          start: start + index * each,
          end: index === count - 1 ? event.time : start + (index + 1) * each,
          strokes: Math.round(strokes.length / count),
          style,
        });
      }
      strokes = [];
      lastTurn = event.time;
    }
  }
}
