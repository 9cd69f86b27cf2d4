import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fitClimbThreshold } from '../../server/src/workout/climb';
import { readWorkout } from '../../server/src/workout/formats/read-workout';
import { notesFor } from '../../server/src/workout/order-notes';
import { Recording } from '../../server/src/workout/recording';
import { scenario } from '../../server/src/workout/scenarios';
import { hasSamples, sample } from '../support/scripts';

const read = (content) => readWorkout(typeof content === 'string' ? Buffer.from(content) : content);
const iso = (t) => new Date(Date.UTC(2020, 0, 1, 10) + t * 1000).toISOString();
const seconds = (count) => Array.from({ length: count }, (_, t) => t);
const metresOf = ({ channels }) => Math.round(channels.distance.at(-1));
/** Ten metres north in each second. */
const gpx = (fields, count = 11) =>
  `<gpx><trk><trkseg>${seconds(count)
    .map((t) => `<trkpt lat="${60 + t * 0.00008993}" lon="24"><time>${iso(t)}</time>${fields(t)}</trkpt>`)
    .join('')}</trkseg></trk></gpx>`;

describe('speed, distance and track', () => {
  it.each([
    [36, 'read as km/h', 10],
    [22.4, 'read as mph', 10],
    [55, 'may be wrong', 55],
  ])('a speed of %d on a track of 10 m/s gets a note, and the distance is that of the track', (speed, words, used) => {
    const workout = read(gpx(() => `<speed>${speed}</speed>`));
    expect([metresOf(workout), Math.round(workout.channels.speed[3]), workout.notes]).toEqual([
      100,
      used,
      [expect.stringContaining(words)],
    ]);
  });

  it('distances in kilometres get a note, and agreeing ones none', () => {
    const notesWith = (step) => read(gpx((t) => `<extensions><distance>${t * step}</distance></extensions>`)).notes;
    expect([notesWith(0.01), notesWith(9.5)]).toEqual([[expect.stringContaining('the track gives 100 m')], []]);
  });

  it('a distance that starts far from 0 is counted from there', () => {
    const workout = read(gpx((t) => `<extensions><distance>${42_000 + t * 10}</distance></extensions>`));
    expect([metresOf(workout), workout.notes]).toEqual([100, [expect.stringContaining('starts at 42000 m')]]);
  });
});

it('finds a heart rate under another name, and names a field that it does not use', () => {
  const { channels, notes } = read(
    gpx(() => '<hdop>2</hdop><extensions><x:bpm>140</x:bpm><glucose>5</glucose></extensions>'),
  );
  expect([channels.heartRate[1], notes]).toEqual([
    140,
    ['The file also has these fields, which are not used: glucose.'],
  ]);
});

it("reads the phone app's own layout", () => {
  const entry = (t) => ({
    TimeISO8601: iso(t),
    Attributes: { 'suunto/sml': { Sample: { HR: 2.3, Distance: 3 * t, Lactate: 2 } } },
  });
  const workout = read(JSON.stringify({ Samples: seconds(5).map(entry) }));
  expect([workout.seconds, metresOf(workout), workout.channels.heartRate[2], workout.notes]).toEqual([
    5,
    12,
    138,
    [expect.stringContaining('Lactate')],
  ]);
});

it.each([
  [['43894.4166667', '43894.4167824', '43894.4173611'], 60, '2020-03-04T10', 'read as days'],
  [['0.4166667', '0.4167824'], 10, '2015-06-21T10', 'read as days'],
  [['04.03.2020 10:00:00', '04.03.2020 10:00:01'], 1, '2020-03-04T10', 'could be swapped'],
  [['3/4/20 1:00:00 PM', '3/4/20 1:00:05 PM'], 5, '2020-03-04T13', 'could be swapped'],
  [['25/03/2020 10:00:00', '25/03/2020 10:00:01'], 1, '2020-03-25T10'],
  [['03/04/2020 23:59:59', '03/05/2020 00:00:01'], 2, '2020-03-04T23'],
  [['2020/03/04 10:00', '2020/03/04 10:01'], 60, '2020-03-04T10'],
  [['0', '500', '"1,000"', '"1,500"'], 1500, '2015-06-21T10', 'may be in milliseconds'],
  [['0', '500', '1.000', '1.500'], 1500, '2015-06-21T10', 'may be in milliseconds'],
])('reads the times %j', (times, length, start, note?) => {
  const workout = read(`Time,Heart rate\n${times.map((time) => `${time},140`).join('\n')}`);
  expect([workout.seconds - 1, new Date(workout.localStart * 1000).toISOString().slice(0, 13)]).toEqual([
    length,
    start,
  ]);
  expect(workout.notes).toEqual(note ? [expect.stringContaining(note)] : []);
});

it.each([',', ';'])("reads Movescount's export from its samples, with %s between the cells", (separator) => {
  const rows = [
    ',,,,Move samples,,,,',
    'Activity,StartTime [ISO8601],Duration [s],Distance [m],LocalTime,Distance,HeartRate,Speed,IBI',
    ...seconds(11).map(
      (t) => `${t === 0 ? 'Running,2013-05-31 19:14:34,10,30' : ',,,'},2013-05-31 19:14:${34 + t},${3 * t},140,3,430`,
    ),
    ...seconds(9).map(() => ',,,,,,,,430'),
  ];
  const workout = read(rows.join('\r\n').replaceAll(',', separator));
  expect([workout.seconds, metresOf(workout), workout.channels.speed[4], workout.notes]).toEqual([11, 30, 3, []]);
});

it('reads the table below blocks of other rows', () => {
  const laps = seconds(30).map((lap) => `${lap},150,88,12`);
  const samples = seconds(40).map((t) => `${1577872800000 + t * 1000},120`);
  const workout = read(
    ['Workout,Ride', 'Lap,Heart rate,Cadence,Speed', ...laps, '', 'Timestamp,Heartrate', ...samples].join('\n'),
  );
  expect([workout.seconds, workout.channels.heartRate[5], workout.notes]).toEqual([
    40,
    120,
    expect.arrayContaining([expect.stringContaining('above line 34')]),
  ]);
});

it.each([20, -20])('joins a workout whose clock leaps by %d days', (days) => {
  const text = gpx(() => '', 60).replace(/2020-01-01T10:00:([45]\d)\.000Z/g, (_, t) => iso(Number(t) + days * 86_400));
  const workout = read(text);
  expect([workout.seconds, metresOf(workout), workout.notes]).toEqual([
    60,
    590,
    [expect.stringContaining('leaps by 20 days')],
  ]);
});

it("checks a zip's checksum, and takes an entry that starts with ./", () => {
  const archive = Buffer.from(zipSync({ './run.csv': [Buffer.from('SUUNTO_HR\n140'), { level: 0 }] }));
  expect(read(archive).channels.heartRate[0]).toBe(140);
  archive.write('9', archive.indexOf('140'));
  expect(() => read(archive)).toThrow('the checksum of ./run.csv is wrong');
});

it('says nothing of an ascent that is nearly as stated', () => {
  const notesIf = (ascent) => {
    const recording = Object.assign(new Recording(), { stated: { ascent } });
    fitClimbThreshold(
      { ...scenario('default', 56), channels: { altitude: Float64Array.from(seconds(56)) } },
      recording,
    );
    return recording.notes.length;
  };
  expect([50, 59, 80].map(notesIf)).toEqual([0, 0, 1]);
});

it('puts first the notes on what the app reads', () => {
  const workout = read(gpx((t) => `<speed>36</speed><extensions><hr>${t === 3 ? 999 : 140}</hr></extensions>`));
  expect(['SUUNTO_HR', 'SUUNTO_PACE'].map((name) => notesFor(workout, [name])[0].slice(0, 12))).toEqual([
    '1 heart rate',
    'The speeds g',
  ]);
});

it.skipIf(!hasSamples).each([
  ['speed-in-kmh.gpx', 10, 100],
  ['excel-serial-time.csv', 60, 180],
  ['movescount-export.csv', 10, 30],
  ['distance-offset.tcx', 10, 30],
  ['suunto-app-samples.json', 4, 12],
])('%s is %d seconds and %d metres', (name, length, metres) => {
  const workout = readWorkout(sample('inputs', name));
  expect([workout.seconds - 1, metresOf(workout)]).toEqual([length, metres]);
});
