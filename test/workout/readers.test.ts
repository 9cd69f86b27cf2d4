import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../server/src/text/limits';
import { readWorkout } from '../../server/src/workout/formats/read-workout';
import { durationsOf } from '../../server/src/workout/workout';
import { replay, results } from '../support/scripts';
import { fitFile, WORKOUT_FILES } from '../support/workout-files';

const read = (content) => readWorkout(Buffer.from(content));
const sml = (samples, rest = '') =>
  `<sml><DeviceLog><Samples>${samples.map((sample) => `<Sample>${sample}</Sample>`).join('')}</Samples>${rest}</DeviceLog></sml>`;

describe.each(Object.entries(WORKOUT_FILES))('%s', (format, content) => {
  it('gives the same seconds as every other format', () => {
    const workout = read(content);
    const { distance, speed, heartRate, latitude } = workout.channels;
    expect([workout.seconds, durationsOf(workout)[25], durationsOf(workout)[40], workout.activity]).toEqual([
      41, 20, 30, 3,
    ]);
    expect([distance[25], distance[40], speed[15], speed[25]].map((value) => Number(value.toFixed(1)))).toEqual([
      60, 90, 3, 0,
    ]);
    expect([...heartRate.subarray(4, 9)]).toEqual([150, NaN, NaN, NaN, 150]);
    expect(latitude[0]).toBeCloseTo(60, 6);
    expect(workout.localStart).toBe(Date.UTC(2020, 0, 1, 12) / 1000);
    expect(workout.laps).toEqual(format === 'gpx' ? [] : [{ time: 10, kind: 'manual' }]);
  });

  it('reads the same when it is gzipped or saved another way', () => {
    const others =
      typeof content === 'string'
        ? [
            `\uFEFF${content}`,
            Buffer.from(`\uFEFF${content}`, 'utf16le'),
            Buffer.from(content, 'latin1'),
            content.replaceAll('\n', '\r\n'),
          ]
        : [];
    for (const variant of [gzipSync(content), ...others]) expect(read(variant)).toEqual(read(content));
  });

  it('says so when it is cut short', () => {
    const bytes = Buffer.from(content);
    const half = bytes.subarray(0, bytes.length >> 1);
    if (format === 'fit') expect(read(half).notes.join()).toContain('cut short');
    else expect(() => read(half)).toThrow('cut short');
    expect(() => read(gzipSync(bytes).subarray(0, 100))).toThrow('cut short');
  });
});

describe('Suunto logs', () => {
  it('take heart rate from R-R, without its artefacts', () => {
    const beats = Array.from({ length: 60 }, (_, index) => (index === 20 ? 1000 : index === 30 ? 120 : 500));
    const { heartRate } = read(
      sml(
        Array.from({ length: 30 }, (_, t) => `<Time>${t}</Time><Speed>1</Speed>`),
        `<R-R><Data>${beats.join(' ')}</Data></R-R>`,
      ),
    ).channels;
    expect(new Set(heartRate)).toEqual(new Set([120]));
  });

  it('draw a line between ten-second samples, in SI units', () => {
    const { channels } = read(
      sml([
        '<Time>0</Time><Temperature>283.15</Temperature><SeaLevelPressure>100000</SeaLevelPressure>',
        '<Time>10</Time><Temperature>293.15</Temperature><SeaLevelPressure>100100</SeaLevelPressure>',
      ]),
    );
    expect([channels.temperature[5], channels.pressure[5]]).toEqual([15, 1000.5]);
  });

  it('count pool lengths by their total, not by turns', () => {
    const turn = (time, total) =>
      `<Time>${time}</Time><Distance>${total * 25}</Distance><Events><Swimming><Type>Turn</Type><TotalLengths>${total}</TotalLengths><PrevPoolLengthStyle>Breaststroke</PrevPoolLengthStyle></Swimming></Events>`;
    const { pool } = read(
      sml([turn(0, 0), turn(90, 3), turn(30, 1), turn(40, 1)], '<Header><PoolLength>25</PoolLength></Header>'),
    );
    expect(pool.lengths.map(({ end, style }) => [end, style])).toEqual([
      [30, 3],
      [60, 3],
      [90, 3],
    ]);
  });
});

describe('FIT', () => {
  it('bridges the gaps of smart recording, and merges records of one second', () => {
    const { channels, paused } = read(
      fitFile([
        [20, [253, 'Time', 0], [3, 'Uint8', 100]],
        [20, [253, 'Time', 0], [7, 'Uint16', 200]],
        [20, [253, 'Time', 20], [3, 'Uint8', 120], [7, 'Uint16', 200]],
      ]),
    );
    expect([channels.heartRate[10], channels.power[10], paused.includes(1)]).toEqual([110, 200, false]);
  });

  it('unpacks the speed and the wrapping distance of old watches', () => {
    const packed = (speed, sixteenths) =>
      Uint8Array.of(speed & 0xff, (speed >> 8) | ((sixteenths & 0xf) << 4), (sixteenths >> 4) & 0xff);
    const { channels } = read(
      fitFile([0, 1, 2, 3].map((t) => [20, [253, 'Time', t], [8, 'Byte', packed(511, t * 1600)]])),
    );
    expect([[...channels.distance], channels.speed[1]]).toEqual([[0, 100, 200, 300], 5.11]);
  });

  it('takes heart rate from the hr messages of a chained file', () => {
    const records = fitFile([0, 1, 2].map((t) => [20, [253, 'Time', t]]));
    const beats = fitFile([
      [132, [253, 'Time', 0], [9, 'Uint32', 3072], [6, 'Uint8', 100]],
      [132, [6, 'Uint8', 130], [10, 'Byte', Uint8Array.of(0, 0, 0x40)]],
    ]);
    expect([...read(Buffer.concat([records, beats])).channels.heartRate].slice(0, 2)).toEqual([100, 130]);
  });

  it('checks the CRC', () => {
    const damaged = Buffer.from(WORKOUT_FILES.fit);
    damaged[damaged.length - 3] ^= 1;
    expect(() => read(damaged)).toThrow(/damaged.*CRC/i);
  });
});

describe('CSV', () => {
  const run = (csv, script = 'RESULT = SUUNTO_HR + SUUNTO_SPEED;') => results(script, { workout: read(csv) });

  it.each([
    'SUUNTO_HR,SUUNTO_SPEED\n100,10.5\n,11\n120,12\n',
    'suunto_hr;Suunto_Speed\r\n100;10,5\r\n;11\r\n120;12\r\n\r\n',
    '\uFEFF"SUUNTO_HR","SUUNTO_SPEED"\r"100","10,5"\r"","11"\r"120","12"',
    'sep=|\nhr|speed|remark\n100|10.5|a\nnone|11\n120|12|c',
    'My speed test\nDate,Sunday\n\nSuunto Hr (bpm),speed [km/h]\n100,10.5\n,11\n120,12\n,\n,',
    'SUUNTO_HR\tSUUNTO_SPEED\n100\t10,5\n\t11\n120\t12',
    'SUUNTO_HR  SUUNTO_SPEED\n100  10.5\n -- 11\n120 12',
    ' SUUNTO_HR , SUUNTO_SPEED ,\n100 , 10.5 ,\n, 11,\n120, 12,',
  ])('reads %j', (csv) => {
    expect(run(csv)).toEqual([110.5, null, 132]);
  });

  it('reads one column with decimal commas, and an empty line as no value', () => {
    expect(run('SUUNTO_TEMP\n1,5\n\n2', 'RESULT = SUUNTO_TEMP;')).toEqual([1.5, null, 2]);
  });

  it('takes time, pauses and laps from their columns, and derives the rest', () => {
    const csv = 'SUUNTO_DURATION,SUUNTO_SPEED,SUUNTO_LAP_NUMBER\n0,36,1\n2,36,1\n2,36,1\n3,36,2';
    expect(run(csv, 'RESULT = SUUNTO_DURATION;')).toEqual([0, 1, 2, 2, 3]);
    expect(run(csv, 'RESULT = SUUNTO_LAP_DISTANCE_PREV * 1000;').at(-1)).toBeCloseTo(30);
  });

  it('replays its own export', () => {
    const script = 'RESULT = SUUNTO_HR + SUUNTO_DISTANCE + SUUNTO_PACE;';
    expect(run([...replay(script, { seconds: 30 }).csvLines()].join('\n'), script)).toEqual(
      results(script, { seconds: 30 }),
    );
  });

  it.each([
    ['SUUNTO_HR\nfast', 'Line 2 has fast under SUUNTO_HR'],
    ['SUUNTO_HR,SUUNTO_SPEED\n100,10,5', 'more cells than the heading'],
    ['SUUNTO_HR;hr2;suunto_hr\n1;2;3', 'two columns'],
    ['SUUNTO_HR\n', 'no rows'],
    ['distance (furlongs)\n5', 'Use one of: km, m, mi'],
    ['t,SUUNTO_HR\n5,1\n4,1', 'earlier than'],
  ])('refuses %j', (csv, cause) => {
    expect(() => read(csv)).toThrow(cause);
  });
});

describe('refusals', () => {
  it.each([
    ['', 'empty'],
    ['hello', 'not a workout in a known format'],
    ['<html/>', 'starts with <html>'],
    ['{"a": 1}', 'not a Suunto workout'],
    ['PK\x03\x04', 'ZIP'],
    ['<gpx><trk><trkseg><trkpt lat="1" lon="1"/></trkseg></trk></gpx>', 'no samples with a time'],
    ['<sml><DeviceLog><Header><Diving/></Header></DeviceLog></sml>', 'dive computer'],
    [sml(['<Time>0</Time><HR>1</HR>', '<Time>9999999</Time><HR>1</HR>']), 'The limit is 7 days'],
    [`[${'{},'.repeat(LIMITS.jsonContainers)}]`, '5,000,000 JSON objects'],
    [sml([], `<R-R><Data>${'1 '.repeat(LIMITS.heartbeats + 1)}</Data></R-R>`), '2,500,000 heartbeats'],
    [`SUUNTO_HR,hr2\n${','.repeat(70_000)}`, 'characters in a line'],
    [`<gpx>${'<a>'.repeat(1000)}`, 'nests too deep'],
    [
      '<!DOCTYPE gpx [<!ENTITY a SYSTEM "other.txt"><!ENTITY b "&a;&a;">]><gpx><name>&b;</name></gpx>',
      'never expanded',
    ],
  ])('number %# names its cause', (content, cause) => {
    expect(() => read(content)).toThrow(cause);
  });

  it('stops unpacking at the limit', () => {
    const megabyte = gzipSync(Buffer.alloc(1 << 20));
    expect(() => read(Buffer.concat(Array((LIMITS.workoutBytes >> 20) * 8).fill(megabyte)))).toThrow('limit of 128 MB');
  });
});
