import { excerpt } from '../syntax/problem';
import { InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import { UNSPECIFIED_ACTIVITY } from '../watch/activities';
import { fitClimbThreshold } from './climb';
import { compareTotals } from './compare-totals';
import { heartRateFromBeats } from './heartbeats';
import { settleMotion } from './motion';
import { channelInWords, type Recording } from './recording';
import { resample, resampleTotal, type Grid } from './resample';
import { DEFAULT_START, durationsOf, type Channel, type Lap, type Workout } from './workout';

// A belt or pod that misses one sample is lost. GPS and the slow sensors are logged less regularly.
const STRICT: Channel[] = ['heartRate', 'cadence', 'power'];
const POSITION: Channel[] = ['latitude', 'longitude', 'gpsAltitude'];
// A last sample can come just after the timer stops.
const PAUSE_MARGIN_SECONDS = 2;

export function toWorkout(recording: Recording): Workout {
  const grid = gridOf(recording);
  const { start, seconds } = grid;
  const paused = pausesOf(recording, grid);
  const durations = durationsOf({ paused });
  const channels: Workout['channels'] = {};
  for (const [channel, samples] of recording.channels) {
    const patience = recording.thinsPositions && POSITION.includes(channel) ? 60 : 0;
    channels[channel] =
      channel === 'distance'
        ? resampleTotal(samples, grid, durations)
        : resample(samples, grid, { tolerance: STRICT.includes(channel) ? 1.9 : 6, patience });
  }
  const heartRateSamples = recording.channels.get('heartRate')?.times.length ?? 0;
  if (recording.beats.length > 0 && heartRateSamples < recording.ticks.length / 20) {
    channels.heartRate = resample(heartRateFromBeats(recording.beats, start), grid, { tolerance: Infinity });
  }
  // A watch gives these in whole numbers.
  for (const channel of STRICT) channels[channel]?.set(channels[channel].map(Math.round));
  standStillInUnloggedPauses(recording, grid, channels);
  settleMotion(channels, paused, recording);

  const { utcShift, localShift = utcShift, poolLength } = recording;
  const held = { tolerance: Infinity, hold: true };
  const lengths = recording.lengths.map((length) => ({
    ...length,
    start: length.start - start,
    end: length.end - start,
  }));
  const workout: Workout = {
    seconds,
    paused,
    channels,
    laps: lapsOf(recording, grid),
    localStart: localShift === undefined ? DEFAULT_START : Math.round(start + localShift),
    utcStart: utcShift === undefined ? undefined : Math.round(start + utcShift),
    activity: recording.activity ?? UNSPECIFIED_ACTIVITY,
    pool: poolLength ? { length: poolLength, lengths: lengths.sort((a, b) => a.end - b.end) } : undefined,
    columns: new Map([...recording.columns].map(([name, samples]) => [name, resample(samples, grid, held)])),
    loggedApps: recording.loggedApps
      .filter(({ samples }) => samples.times.length > 0)
      .map(({ name, samples }) => ({ name, values: resample(samples, grid, { tolerance: 1.9, hold: true }) })),
    notes: recording.notes,
    noteSubjects: recording.noteSubjects,
  };
  for (const [channel, count] of recording.impossible)
    recording.note(`${count} ${channelInWords(channel)} values are impossible, and are left out.`, [channel]);
  fitClimbThreshold(workout, recording);
  compareTotals(workout, recording);
  const unused = [...recording.unusedFields].map(excerpt);
  if (unused.length > 0)
    recording.note(`The file also has these fields, which are not used: ${unused.join(', ')}.`, []);
  return workout;
}

/** From the timer's first start to its last stop. Without timer events, the samples decide. */
function gridOf({ ticks: unsorted, timer }: Recording): Grid {
  if (unsorted.length === 0) throw new InputError('The workout has no samples with a time.');
  const ticks = Float64Array.from(unsorted).sort();
  timer.sort((a, b) => a.time - b.time);
  const start = timer[0]?.running ? timer[0].time : ticks[0];
  const lastStart = timer.findLastIndex(({ running }) => running);
  const end = timer[lastStart + 1]?.time ?? ticks[ticks.length - 1];
  const seconds = Math.max(Math.round(end - start), 0) + 1;
  if (seconds > LIMITS.workoutSeconds + 1) {
    throw new InputError(
      `The workout spans ${(seconds / 86400).toFixed(1)} days. The limit is ${LIMITS.workoutSeconds / 86400} days.`,
    );
  }
  return { start, seconds, ticks };
}

function pausesOf({ timer }: Recording, { start, seconds }: Grid): Uint8Array {
  const paused = new Uint8Array(seconds);
  const rowAfter = (time: number): number => Math.max(Math.round(time - start), 0) + 1;
  timer.forEach(({ time, running }, index) => {
    if (!running) paused.fill(1, rowAfter(time), rowAfter(timer[index + 1]?.time ?? Infinity));
  });
  return paused;
}

/** Many devices log nothing while paused. A line drawn across that gap would keep the athlete moving. */
function standStillInUnloggedPauses(
  { timer }: Recording,
  { start, ticks }: Grid,
  { speed, cadence, power }: Workout['channels'],
): void {
  let tick = 0;
  timer.forEach(({ time, running }, index) => {
    const end = timer[index + 1]?.time ?? time;
    while (ticks[tick] <= time + PAUSE_MARGIN_SECONDS) tick++;
    if (running || end - time <= 2 * PAUSE_MARGIN_SECONDS || ticks[tick] < end - PAUSE_MARGIN_SECONDS) return;
    for (const values of [speed, cadence, power])
      values?.fill(0, Math.max(Math.round(time - start) + 1, 0), Math.max(Math.round(end - start), 0));
  });
}

function lapsOf({ laps, logsClosingLap }: Recording, { start, seconds }: Grid): Lap[] {
  return laps
    .map(({ time, kind }) => ({ time: Math.round(time - start), kind }))
    .filter(({ time }) => time > 0 && time < seconds - Number(logsClosingLap))
    .sort((a, b) => a.time - b.time)
    .filter(({ time }, index, all) => time !== all[index - 1]?.time);
}
