import { findActivity } from '../../watch/activities';
import { clockText } from '../../watch/display';
import { parseTimestamp, type Recording } from '../recording';
import { TrackPoints } from './track-points';
import { child, numberAt, numberWithin, textAt, type XmlElement, type XmlFormat } from './xml';

const ROOT = 'TrainingCenterDatabase/Activities';
const ACTIVITY_PATHS = [
  'Activity',
  'MultiSportSession/FirstSport/Activity',
  'MultiSportSession/NextSport/Activity',
].map((path) => `${ROOT}/${path}`);
const LAP_PATHS = [...ACTIVITY_PATHS.map((path) => `${path}/Lap`), `${ROOT}/MultiSportSession/NextSport/Transition`];
// A shorter gap, or a smaller excess over a lap's total, is only how the device logs.
const SHORTEST_PAUSE_SECONDS = 4;

interface TcxLap {
  start: number;
  seconds: number;
  metres: number;
  heartRate: number;
  endedBy: string;
  tracks: number;
  times: number[];
  /** The indexes of the times that follow a break in the track, which is a pause already. */
  breaks: Set<number>;
}

export function tcxFormat(recording: Recording): XmlFormat {
  const points = new TrackPoints(recording);
  const laps: TcxLap[] = [];
  const lap = (): TcxLap => laps[laps.length - 1];
  let isBroken = false;
  const breakTrack = (): void => {
    points.breakTrack();
    isBroken = true;
  };
  const point = (element: XmlElement): void => {
    const time = points.add(textAt(element, 'Time'));
    if (isBroken) lap().breaks.add(lap().times.length);
    isBroken = false;
    if (!Number.isNaN(time)) lap().times.push(time);
    const extensions = child(element, 'Extensions');
    recording.add('latitude', time, numberAt(element, 'Position', 'LatitudeDegrees'));
    recording.add('longitude', time, numberAt(element, 'Position', 'LongitudeDegrees'));
    recording.add('altitude', time, numberAt(element, 'AltitudeMeters'));
    recording.add('distance', time, numberAt(element, 'DistanceMeters'));
    recording.add('heartRate', time, numberAt(element, 'HeartRateBpm', 'Value'));
    recording.add('cadence', time, numberWithin(element, 'cadence', 'runcadence'));
    recording.add('speed', time, numberWithin(extensions, 'speed'));
    recording.add('power', time, numberWithin(extensions, 'watts'));
  };

  const format: Required<XmlFormat> = {
    elements: {},
    openings: { [`${ROOT}/MultiSportSession`]: () => (recording.activity = findActivity('Multisport')) },
    finish: () => {
      points.finish();
      readLaps(laps, recording);
    },
  };
  for (const path of ACTIVITY_PATHS) {
    format.openings[path] = ({ Sport }) => {
      recording.activity ??= findActivity(Sport ?? '');
      breakTrack();
    };
  }
  for (const path of LAP_PATHS) {
    format.openings[path] = ({ StartTime }) =>
      laps.push({
        start: parseTimestamp(StartTime).time,
        seconds: NaN,
        metres: NaN,
        heartRate: NaN,
        endedBy: 'Manual',
        tracks: 0,
        times: [],
        breaks: new Set(),
      });
    format.openings[`${path}/Track`] = () => lap().tracks++ > 0 && breakTrack();
    format.elements[`${path}/Track/Trackpoint`] = point;
    format.elements[`${path}/TriggerMethod`] = ({ text }) => (lap().endedBy = text.trim());
    format.elements[`${path}/TotalTimeSeconds`] = (element) => (lap().seconds = numberAt(element));
    format.elements[`${path}/DistanceMeters`] = (element) => (lap().metres = numberAt(element));
    format.elements[`${path}/AverageHeartRateBpm`] = (element) => (lap().heartRate = numberAt(element, 'Value'));
  }
  return format;
}

function readLaps(laps: TcxLap[], recording: Recording): void {
  const sum = (of: (lap: TcxLap) => number): number => laps.reduce((total, lap) => total + of(lap), 0);
  const duration = sum(({ seconds }) => seconds);
  Object.assign(recording.stated, {
    duration,
    distance: duration && sum(({ metres }) => metres),
    heartRate: sum(({ heartRate, seconds }) => heartRate * seconds) / duration,
  });
  let lastPoint = NaN;
  let paused = 0;
  laps.forEach((lap, index) => {
    // Some programs work a lap's start out from the totals, and so forget the pauses.
    const time = lap.start < lastPoint - SHORTEST_PAUSE_SECONDS ? lastPoint : lap.start;
    if (index > 0) recording.laps.push({ time, kind: laps[index - 1].endedBy === 'Manual' ? 'manual' : 'auto' });
    paused += markPauses(lap, lastPoint, recording);
    lastPoint = lap.times.at(-1) ?? NaN;
  });
  if (paused > 0)
    recording.note(
      `The track is longer than its laps' totals, so its longest gaps are taken as pauses: ${clockText(Math.round(paused))} in all.`,
    );
  const hasMotion = recording.channels.has('latitude') || recording.channels.get('distance')?.values.some(Boolean);
  if (!hasMotion && recording.stated.distance) takeDistanceFromLaps(laps, recording);
}

/** Returns the seconds that it marked. */
function markPauses({ times, breaks, seconds }: TcxLap, lastPoint: number, recording: Recording): number {
  const gaps = times.map((to, index) => ({
    to,
    length: breaks.has(index) ? 0 : to - (times[index - 1] ?? lastPoint) || 0,
  }));
  let excess = gaps.reduce((sum, { length }) => sum + length, 0) - seconds;
  let marked = 0;
  for (const { to, length } of gaps.sort((a, b) => b.length - a.length)) {
    const pause = Math.min(length - 1, excess);
    if (!(pause >= SHORTEST_PAUSE_SECONDS)) break;
    recording.setTimer(to - pause, false);
    recording.setTimer(to, true);
    excess -= pause;
    marked += pause;
  }
  return marked;
}

/** A pool swim has no track to speak of, so its laps give the times too. */
function takeDistanceFromLaps(laps: TcxLap[], recording: Recording): void {
  const needsTicks = recording.ticks.length < 2 * laps.length;
  recording.channels.delete('distance');
  recording.timer = recording.timer.slice(1, -1);
  let metres = 0;
  for (const lap of laps) {
    recording.add('distance', lap.start, metres);
    recording.add('distance', lap.start + lap.seconds, (metres += lap.metres));
    if (needsTicks) for (const time of [lap.start, lap.start + lap.seconds]) recording.tick(time);
  }
  const last = laps[laps.length - 1];
  recording.setTimer(laps[0].start, true);
  recording.setTimer(Math.max(last.start + last.seconds, last.times.at(-1) ?? 0), false);
  recording.note('Only the laps state a distance, so it is spread evenly over each.', ['distance']);
}
