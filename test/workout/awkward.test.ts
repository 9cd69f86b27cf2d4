import { zipSync } from 'fflate';
import { FitEncoder } from 'fit-file-parser/encoder';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../server/src/text/limits';
import { readWorkout } from '../../server/src/workout/formats/read-workout';
import { scenario } from '../../server/src/workout/scenarios';
import { replay, results } from '../support/scripts';
import { fitFile, WORKOUT_FILES } from '../support/workout-files';

const read = (content) => readWorkout(Buffer.from(content));
const last = (workout, name) => results(`RESULT = SUUNTO_${name};`, { workout }).at(-1);
const iso = (t) => new Date(Date.UTC(2020, 0, 1, 12, 0, t)).toISOString();
const record = (t, ...fields) => [20, [253, 'Time', t], ...fields];
const seconds = (count, from = 0) => Array.from({ length: count }, (_, t) => from + t);

describe('CSV', () => {
  it.each([
    ['Time (min),HR\n0,140\n1,150\n2,160', 'DURATION', 120],
    ['Time [h],HR\n0,140\n0.5,150', 'DURATION', 1800],
    ['time_ms,heart_rate\n0,140\n2000,150', 'DURATION', 2],
    ['timestamp,HR\n1600000000000,140\n1600000003000,150', 'DURATION', 3],
    ['Time,HR\n23:59:59,140\n0:00:01.0,150', 'DURATION', 2],
    ['Time,Heart Rate (bpm)\n2015-06-21T10:00:00+02:00,140\n2015-06-21 08:00:05Z,150', 'TIME', 36_005],
    [
      'secs,cad,hr,km,kph,watts,alt,lon,lat\n0,90,140,0,30,200,9,24,60\n10,90,142,0.08,30,200,9,24,60',
      'DISTANCE',
      0.08,
    ],
    ['time,distance,velocity_smooth\n0,0,3\n2,6,3', 'DISTANCE', 0.006],
    ['time,distance,speed\n0,0,3\n2,6,3', 'SPEED', 10.8],
    ['time,distance_m\n0,0\n2,6', 'DISTANCE', 0.006],
    ['time,Speed (mph)\n0,10', 'SPEED', 16.09344],
    ['time,hr,speed\ns,bpm,m/s\n0,140,10', 'SPEED', 36],
    ['time;Temperature (°F)\n0;50', 'TEMP', 10],
    ['time,pace\n0,330', 'PACE', 5.5],
    ['Name,Duration\nMe,00:45:00\nTime,HR (bpm),Pace (min/km),Distances (m),\n00:00:00,140,05:30,0,', 'PACE', 5.5],
    ['time,alti\n0,"1,200"', 'ALTI', 1200],
    ['time;distance\n0;1,199\n1;1,200', 'DISTANCE', 1.2],
    ['time,alti\n0,"1,200.5"', 'ALTI', 1200.5],
    ['time;alti\n0;1.200,5\n1;1.201', 'ALTI', 1201],
    ['time;alti\n0;999\n1;1.001', 'ALTI', 1001],
    ['time;alti\n0;999.5\n1;1.001', 'ALTI', 1.001],
    ['time,alti\n0,100\n1,99.125', 'ALTI', 99.125],
    ['time;distance\n0;1.199\n1;1.200', 'DISTANCE', 1.2],
    ['time,hr\n-,-\n0,140', 'HR', 140],
    ['"Big" run\ntime,note,hr\n0,"Big" hill,140\n1,"open,141\n2,5",142\n3,"a,\nb",143', 'AVG_HR', 141.5],
  ])('%j ends with %s at %d', (csv, name, value) => expect(last(read(csv), name)).toBeCloseTo(value, 4));

  it.each([
    ['time,alti\n0,"1,200"', 'In the column alti, 1,200 could be 1200 or 1.2'],
    ['time;alti\n0;1.200', 'In the column alti, 1.200 could be 1200 or 1.2'],
    ['time,speed,slope\n0,10,1', 'not used: slope'],
    ['time,speed\n0,10', 'we take speed in km/h'],
    ['time,hr\n0,1400', 'no workout could have, such as 1400'],
    ['time,hr\n0,140\n1000,141', 'may be in milliseconds'],
  ])('%j gets a note: %s', (csv, note) => expect(read(csv).notes.join()).toContain(note));

  it('carries logged apps out and in again', () => {
    const workout = {
      ...scenario('default', 2),
      loggedApps: [{ name: '=Fat, burner', values: Float64Array.of(4, NaN) }],
    };
    expect(read([...replay('RESULT = SUUNTO_HR;', { workout }).csvLines()].join('\n')).loggedApps).toEqual(
      workout.loggedApps,
    );
  });
});

describe('FIT', () => {
  it.each([
    [1, 3, 82],
    [1, 1, 93],
    [2, 8, 5],
    [5, 18, 83],
    [1, 0, 3],
    [200, 0, 1],
  ])('takes sport %d with sub-sport %d for activity %d', (sport, variety, activity) => {
    expect(read(fitFile([record(0), [18, [5, 'Enum', sport], [6, 'Enum', variety]]])).activity).toBe(activity);
  });

  it("prefers the native speed to a developer's", () => {
    const described = fitFile([
      [206, [0, 'Uint8', 0], [1, 'Uint8', 0], [2, 'Uint8', 2], [3, 'String', Buffer.from('speed\0')]],
    ]);
    const definition = [0x61, 0, 0, 20, 0, 2, 253, 4, 0x86, 6, 2, 0x84, 1, 0, 1, 0];
    const file = Buffer.concat([
      described.subarray(0, -2),
      Buffer.from([...definition, 1, 0, 0, 0, 0x38, 0xb8, 0x0b, 11, 0, 0]),
    ]);
    file.writeUInt32LE(file.length - 16, 4);
    for (const end of [12, file.length - 2]) file.writeUInt16LE(FitEncoder.calculateCRC(file.subarray(0, end)), end);
    expect(read(file).channels.speed[0]).toBe(3);
  });

  it('gives what a crash left, but refuses damage in the middle', () => {
    const whole = fitFile(seconds(50).map((t) => record(t, [3, 'Uint8', 100])));
    const unclosed = Buffer.from(whole.subarray(0, -2)).fill(0, 4, 8);
    expect(
      [whole.subarray(0, -2), unclosed, whole.subarray(0, -4)].map((file) => [
        read(file).seconds,
        read(file).notes.length,
      ]),
    ).toEqual([
      [50, 1],
      [50, 1],
      [49, 1],
    ]);
    expect(() => read(unclosed.fill(9, 100, 140))).toThrow('damaged');
  });

  it('leaves out wild times, joins restarted distances, and says both', () => {
    const times = [...seconds(20), 9e7, ...seconds(20, 20)];
    const workout = read(fitFile(times.map((t) => record(t, [5, 'Uint32', (t % 20) * 300]))));
    expect([workout.seconds, workout.channels.distance.at(-1), workout.notes.length]).toEqual([40, 114, 2]);
  });

  it("says when our totals differ from the file's", () => {
    const { notes } = read(
      fitFile([
        record(0, [5, 'Uint32', 0]),
        record(100, [5, 'Uint32', 30_000]),
        [18, [8, 'Uint32', 100_000], [9, 'Uint32', 40_000]],
      ]),
    );
    expect(notes).toEqual(['The file states a distance of 400 m, but its samples give 300 m.']);
  });
});

describe('XML', () => {
  const gpx = (ele, time) =>
    `<gpx><trk><name>Run & Bike</name><trkseg><trkpt lat="1,5" lon="1"><ele>${ele}</ele><time>${time}</time></trkpt></trkseg></trk></gpx>`;
  const lap = (start, total, metres, times, name = 'Lap') =>
    `<${name} StartTime="${iso(start)}"><TotalTimeSeconds>${total}</TotalTimeSeconds><DistanceMeters>${metres}</DistanceMeters><Track>${times.map((t) => `<Trackpoint><Time>${iso(t)}</Time></Trackpoint>`).join('')}</Track></${name}>`;
  const tcx = (inside) => read(`<TrainingCenterDatabase><Activities>${inside}</Activities></TrainingCenterDatabase>`);

  it('takes a bare & and decimal commas, and quotes what it cannot read', () => {
    expect(read(gpx('100,5', iso(0))).channels).toMatchObject({ altitude: { 0: 100.5 }, latitude: { 0: 1.5 } });
    expect(read(gpx('high', iso(0))).notes.join()).toContain('such as "high"');
    expect(() => read(gpx(1, '01.02.2020 10:00'))).toThrow('The time "01.02.2020 10:00" cannot be read');
  });

  it("finds the pauses that only a lap's total shows", () => {
    expect(last(tcx(`<Activity>${lap(0, 20, 0, [...seconds(10), ...seconds(11, 70)])}</Activity>`), 'DURATION')).toBe(
      20,
    );
  });

  it("takes a swim's distance from its laps", () => {
    const swim = tcx(`<Activity>${lap(0, 60, 50, [])}${lap(60, 30, 25, [])}</Activity>`);
    expect([last(swim, 'DURATION'), swim.channels.distance[60], swim.channels.distance[90]]).toEqual([90, 50, 75]);
  });

  it('reads every leg of a multisport session', () => {
    const legs = `<FirstSport><Activity>${lap(0, 10, 0, seconds(11))}</Activity></FirstSport><NextSport>${lap(10, 5, 0, seconds(5, 11), 'Transition')}<Activity>${lap(15, 10, 0, seconds(11, 15))}</Activity></NextSport>`;
    const session = tcx(`<MultiSportSession>${legs}</MultiSportSession>`);
    expect([last(session, 'DURATION'), session.activity, session.laps.length]).toEqual([25, 2, 2]);
  });
});

describe('a zip', () => {
  const { fit } = WORKOUT_FILES;
  it('opens its one workout, and lists several', () => {
    expect(read(zipSync({ 'a/1.fit': fit, '__MACOSX/a/._1.fit': fit, 'readme.txt': fit }))).toEqual(read(fit));
    expect(() => read(zipSync({ '1.fit': fit, '2.fit': fit }))).toThrow(
      'holds 2 workouts. Unpack it, and choose one: 1.fit, 2.fit.',
    );
  });

  it('is held to the limit, even if it lies about its size', () => {
    const bomb = Buffer.from(zipSync({ 'a.fit': new Uint8Array(LIMITS.workoutBytes + 1) }, { level: 1 }));
    bomb.writeUInt32LE(1, bomb.lastIndexOf('PK\x01\x02') + 24);
    expect(() => read(bomb)).toThrow('limit of 128 MB');
  });
});
