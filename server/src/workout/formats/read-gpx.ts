import { findActivity } from '../../watch/activities';
import type { Recording } from '../recording';
import { TrackPoints } from './track-points';
import { child, numberAt, numberWithin, numberWritten, textAt, type XmlElement, type XmlFormat } from './xml';

export function gpxFormat(recording: Recording): XmlFormat {
  const points = new TrackPoints(recording);
  const point = (element: XmlElement): void => {
    const time = points.add(textAt(element, 'time'));
    const extensions = child(element, 'extensions');
    recording.add('latitude', time, numberWritten(element.attributes.lat, element));
    recording.add('longitude', time, numberWritten(element.attributes.lon, element));
    recording.add('altitude', time, numberAt(element, 'ele'));
    recording.add(
      'heartRate',
      time,
      numberWithin(extensions, 'hr', 'heartrate', 'heart_rate', 'heartratebpm', 'bpm', 'pulse'),
    );
    recording.add('cadence', time, numberWithin(extensions, 'cad', 'cadence', 'runcadence', 'rpm'));
    recording.add('power', time, numberWithin(extensions, 'power', 'powerinwatts', 'watts', 'pwr'));
    recording.add('temperature', time, numberWithin(extensions, 'atemp', 'temp', 'temperature'));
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
