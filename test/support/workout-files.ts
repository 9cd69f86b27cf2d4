import { FitBaseType, FitEncoder } from 'fit-file-parser/encoder';

// One small workout in every format: 40 s at 3 m/s due north, with a lap at 10 s and a pause from 20 s to 30 s.
// The belt is lost at 5, 6 and 7 s.

const START = Date.UTC(2020, 0, 1, 12);
const iso = (t) => new Date(START + t * 1000).toISOString();
const RADIANS = Math.PI / 180;

const points = Array.from({ length: 41 }, (_, t) => t)
  .filter((t) => t <= 20 || t >= 30)
  .map((t) => {
    const metres = 3 * (t <= 20 ? t : t - 10);
    return { t, metres, latitude: 60 + metres / 111_195, heartRate: t >= 5 && t <= 7 ? undefined : 150 };
  });
const timer = [
  [0, true],
  [20, false],
  [30, true],
  [40, false],
];
const stretches = [points.filter(({ t }) => t <= 20), points.filter(({ t }) => t >= 30)];
const tag = (name, content) =>
  content === undefined || Number.isNaN(content) ? '' : `<${name}>${content}</${name.split(' ')[0]}>`;
const each = (list, print) => list.map(print).join('\n');

const suuntoSamples = tag(
  'Samples',
  each(timer, ([t, running]) =>
    tag(
      'Sample',
      tag('Time', t) + tag('Events', tag('Pause', tag('Distance', 999) + tag('State', running ? 'False' : 'True'))),
    ),
  ) +
    tag('Sample', tag('Time', 10) + tag('Events', tag('Lap', tag('Type', 'Manual')))) +
    each(
      points,
      ({ t, metres, latitude, heartRate }) =>
        tag('Sample', tag('Time', t) + tag('Distance', metres) + tag('Speed', 3) + tag('HR', heartRate / 60)) +
        tag('Sample', tag('Time', t) + tag('Latitude', latitude * RADIANS) + tag('Longitude', 0)),
    ),
);
const suuntoHeader = tag('DateTime', '2020-01-01T12:00:00') + tag('ActivityType', 3) + tag('Activity', 'Café run');

const tcxTrack = (list) =>
  tag(
    'Track',
    each(list, ({ t, metres, latitude, heartRate }) =>
      tag(
        'Trackpoint',
        tag('Time', iso(t)) +
          tag('Position', tag('LatitudeDegrees', latitude) + tag('LongitudeDegrees', 0)) +
          tag('DistanceMeters', metres) +
          (heartRate ? tag('HeartRateBpm', tag('Value', heartRate)) : ''),
      ),
    ),
  );

const fitTime = (t) => FitEncoder.toFitTimestamp(new Date(START + t * 1000));
const SIZES = { Enum: 1, Uint8: 1, Uint16: 2, Uint32: 4, Sint32: 4 };

/** Messages as `[global number, [field number, type, value], …]`. A `Time` is in seconds from the start. */
export function fitFile(messages) {
  const encoder = new FitEncoder();
  for (const [number, ...fields] of messages) {
    const encoded = fields
      .filter(([, , value]) => value !== undefined)
      .map(([field, type, value]) => (type === 'Time' ? [field, 'Uint32', fitTime(value)] : [field, type, value]))
      .map(([field, type, value]) => ({
        number: field,
        baseType: FitBaseType[type],
        size: SIZES[type] ?? value.length,
        value,
      }));
    encoder.writeMessage(number, encoded);
  }
  return Buffer.from(encoder.close());
}

export const WORKOUT_FILES = {
  sml: `<?xml version="1.0" encoding="utf-8"?>\n${tag('sml xmlns="urn:sml"', tag('DeviceLog', tag('Header', suuntoHeader) + suuntoSamples))}`,
  moveslink: `<?xml version="1.0"?>\n${tag('header', suuntoHeader)}${suuntoSamples}<Device/>`,
  json: JSON.stringify({
    DeviceLog: {
      Header: { DateTime: iso(0), ActivityType: 3 },
      Samples: [
        ...points
          .map(({ t, metres, latitude, heartRate }) => ({
            TimeISO8601: iso(t + 7200).replace('Z', '+02:00'),
            Distance: metres,
            Speed: 3,
            HR: heartRate ? heartRate / 60 : null,
            Latitude: latitude * RADIANS,
            Longitude: 0,
          }))
          .reverse(),
        ...timer.map(([t, running]) => ({ TimeISO8601: iso(t), Events: [{ Pause: { State: !running } }] })),
        { TimeISO8601: iso(10), Events: [{ Lap: { Type: 'Manual' } }] },
      ],
    },
  }),
  openambit: `<?xml version="1.0"?>\n<!DOCTYPE openambitlog>\n${tag(
    'openambitlog',
    tag(
      'Log',
      tag('Header', suuntoHeader) +
        tag(
          'Samples',
          each([...timer.map(([t, running]) => [t, running ? 31 : 30]), [10, 1], [40, 1]], ([t, id]) =>
            tag(
              'Sample',
              tag('Type', 'lap-info') +
                tag('Time', t * 1000) +
                tag('Lap', tag(`Type id="${id}"`, 'x') + tag('Distance', 999)),
            ),
          ) +
            each(points, ({ t, metres, latitude, heartRate = 255 }) =>
              tag(
                'Sample',
                tag('Type', 'periodic') +
                  tag('Time', t * 1000) +
                  tag('Distance', metres) +
                  tag('Speed', 300) +
                  tag('HR', heartRate) +
                  tag('Latitude', Math.round(latitude * 1e7)) +
                  tag('Longitude', 0),
              ),
            ),
        ),
    ),
  )}`,
  tcx: tag(
    'TrainingCenterDatabase',
    tag(
      'Activities',
      tag(
        'Activity Sport="Running"',
        tag(`Lap StartTime="${iso(0)}"`, tag('DistanceMeters', 999) + tcxTrack(stretches[0].slice(0, 10))) +
          tag(`Lap StartTime="${iso(10)}"`, tcxTrack(stretches[0].slice(10)) + tcxTrack(stretches[1])),
      ),
    ),
  ),
  gpx: tag(
    'gpx',
    '<trk/>' +
      tag(
        'trk',
        tag('type', 'running') +
          each(stretches, (list) =>
            tag(
              'trkseg',
              each(list, ({ t, latitude, heartRate }) =>
                tag(
                  `trkpt lat="${latitude}" lon="0"`,
                  tag('time', iso(t)) + tag('extensions', tag('ns3:TrackPointExtension', tag('ns3:hr', heartRate))),
                ),
              ),
            ),
          ),
      ),
  ),
  fit: fitFile([
    ...timer.map(([t, running]) => [21, [253, 'Time', t], [0, 'Enum', 0], [1, 'Enum', running ? 0 : 4]]),
    ...points.map(({ t, metres, latitude, heartRate }) => [
      20,
      [253, 'Time', t],
      [0, 'Sint32', Math.round((latitude * 2 ** 31) / 180)],
      [1, 'Sint32', 0],
      [3, 'Uint8', heartRate],
      [5, 'Uint32', metres * 100],
      [6, 'Uint16', 3000],
    ]),
    [19, [253, 'Time', 10], [2, 'Time', 0]],
    [19, [253, 'Time', 40], [2, 'Time', 10]],
    [18, [253, 'Time', 40], [5, 'Enum', 1]],
  ]),
};
