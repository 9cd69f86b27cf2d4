import { findActivity } from '../../watch/activities';
import { parseTimestamp } from '../recording';
import type { Recording } from '../recording';
import { child, numberAt, numberWithin, textAt } from './xml';
import type { XmlElement, XmlFormat } from './xml';

export function gpxFormat(recording: Recording): XmlFormat {
  const points = new TrackPoints(recording);
  const point = (element: XmlElement): void => {
    const time = points.add(textAt(element, 'time'));
    const extensions = child(element, 'extensions');
    recording.add('latitude', time, Number(element.attributes.lat || NaN));
    recording.add('longitude', time, Number(element.attributes.lon || NaN));
    recording.add('altitude', time, numberAt(element, 'ele'));
    recording.add('heartRate', time, numberWithin(extensions, 'hr', 'heartrate'));
    recording.add('cadence', time, numberWithin(extensions, 'cad', 'cadence'));
    recording.add('power', time, numberWithin(extensions, 'power', 'PowerInWatts'));
    recording.add('temperature', time, numberWithin(extensions, 'atemp', 'temp'));
    recording.add('distance', time, numberWithin(extensions, 'distance'));
    recording.add('speed', time, numberWithin(element, 'speed'));
  };
  return {
    elements: {
      'gpx/trk/trkseg/trkpt': point,
      // A number here is another service's code for the sport.
      'gpx/trk/type': ({ text }) => (recording.activity ??= findActivity(text.replace(/\d/g, ''))),
    },
    openings: { 'gpx/trk/trkseg': () => points.breakTrack() },
    finish: () => points.finish(),
  };
}

export function tcxFormat(recording: Recording): XmlFormat {
  const ACTIVITY = 'TrainingCenterDatabase/Activities/Activity';
  const points = new TrackPoints(recording);
  let tracksInLap = 0;
  let endedBy: string | undefined;
  const point = (element: XmlElement): void => {
    const time = points.add(textAt(element, 'Time'));
    const extensions = child(element, 'Extensions');
    recording.add('latitude', time, numberAt(element, 'Position', 'LatitudeDegrees'));
    recording.add('longitude', time, numberAt(element, 'Position', 'LongitudeDegrees'));
    recording.add('altitude', time, numberAt(element, 'AltitudeMeters'));
    recording.add('distance', time, numberAt(element, 'DistanceMeters'));
    recording.add('heartRate', time, numberAt(element, 'HeartRateBpm', 'Value'));
    recording.add('cadence', time, numberWithin(element, 'Cadence', 'RunCadence'));
    recording.add('speed', time, numberWithin(extensions, 'Speed'));
    recording.add('power', time, numberWithin(extensions, 'Watts'));
  };
  return {
    elements: {
      [`${ACTIVITY}/Lap/Track/Trackpoint`]: point,
      [`${ACTIVITY}/Lap/TriggerMethod`]: ({ text }) => (endedBy = text.trim()),
    },
    openings: {
      [ACTIVITY]: ({ Sport }) => {
        recording.activity ??= findActivity(Sport ?? '');
        points.breakTrack();
      },
      [`${ACTIVITY}/Lap`]: ({ StartTime }) => {
        if (points.count > 0)
          recording.laps.push({
            time: parseTimestamp(StartTime).time,
            kind: (endedBy ?? 'Manual') === 'Manual' ? 'manual' : 'auto',
          });
        tracksInLap = 0;
      },
      [`${ACTIVITY}/Lap/Track`]: () => tracksInLap++ > 0 && points.breakTrack(),
    },
    finish: () => points.finish(),
  };
}

/** These formats have no timer events. The time between two stretches of track is a pause. */
class TrackPoints {
  count = 0;
  private untimed = 0;
  private last?: number;

  constructor(private readonly recording: Recording) {
    recording.utcShift = 0;
  }

  add(timestamp: string | undefined): number {
    const { time, zone } = parseTimestamp(timestamp);
    if (Number.isNaN(time)) {
      this.untimed++;
      return time;
    }
    this.recording.localShift ??= zone;
    this.recording.tick(time);
    if (this.last === undefined) this.recording.setTimer(time, true);
    this.last = Math.max(time, this.last ?? time);
    this.count++;
    return time;
  }

  breakTrack(): void {
    if (this.last !== undefined) this.recording.setTimer(this.last, false);
    this.last = undefined;
  }

  finish(): void {
    this.breakTrack();
    if (this.untimed > 0) this.recording.notes.push(`${this.untimed} track points have no time, and are left out.`);
  }
}
