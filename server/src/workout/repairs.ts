import { LIMITS } from '../text/limits';
import { counted } from '../text/words';
import type { Recording } from './recording';

const JUMP_SECONDS = 600;
const DAY = 86_400;
const LARGEST_WILD_SHARE = 0.1;
const MOST_STRETCHES = 1000;
const FEWEST_AFTER_A_LEAP = 5;
const HEAD_START_METRES = 100;
const FASTEST_METRES_PER_SECOND = 30;

interface Stretch {
  from: number;
  to: number;
  count: number;
}

/** Runs of times with no jump in them, in the order of the file. None if there are too many to make sense of. */
function stretchesOf(ticks: number[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const time of ticks) {
    const last = stretches.at(-1);
    if (last && time > last.from - JUMP_SECONDS && Math.abs(time - last.to) < JUMP_SECONDS) {
      last.to = Math.max(last.to, time);
      last.count++;
    } else stretches.push({ from: time, to: time, count: 1 });
    if (stretches.length > MOST_STRETCHES) return [];
  }
  return stretches;
}

/** A device may set its clock in the middle of a workout. What follows the leap is moved up to what came before. */
export function closeClockLeaps(recording: Recording): void {
  const stretches = stretchesOf(recording.ticks).filter(
    ({ from, to, count }) => count >= FEWEST_AFTER_A_LEAP && to > from,
  );
  const shifts = [0];
  stretches.slice(1).forEach((stretch, index) => {
    const gap = stretch.from - stretches[index].to;
    const lastEvent = recording.timer.findLast(({ time }) => time < stretch.from - JUMP_SECONDS);
    // A trek may well rest for a day or two, with its timer stopped.
    const isRest = gap > 0 && gap < LIMITS.workoutSeconds / 2 && lastEvent?.running === false;
    const comesBack = (from: Stretch): boolean =>
      stretches.slice(index + 2).some((later) => Math.abs(later.from - from.to) < DAY);
    const returns = stretches.slice(0, index).some((earlier) => Math.abs(stretch.from - earlier.to) < DAY);
    const isLeap = Math.abs(gap) > DAY && !isRest && !comesBack(stretches[index]) && !returns;
    shifts.push(shifts[index] + (isLeap ? 1 - gap : 0));
    if (isLeap)
      recording.note(
        `The clock leaps by ${counted(Math.round(Math.abs(gap) / DAY), 'day')} in the middle. The parts are joined into one workout.`,
      );
  });
  if (shifts.every((shift) => shift === 0)) return;

  const moved = (time: number): number => {
    const distances = stretches.map(({ from, to }) => Math.max(from - time, time - to, 0));
    return time + (shifts[distances.indexOf(Math.min(...distances))] ?? 0);
  };
  recording.ticks = recording.ticks.map(moved);
  for (const samples of recording.channels.values()) samples.times = samples.times.map(moved);
  for (const event of [...recording.timer, ...recording.laps]) event.time = moved(event.time);
  for (const length of recording.lengths) Object.assign(length, { start: moved(length.start), end: moved(length.end) });
}

/** A part of a longer recording, or an odometer, does not start at 0. */
export function startDistanceAtZero(recording: Recording): void {
  const samples = recording.channels.get('distance')?.sort();
  if (!samples || samples.values.length < 2) return;
  const [first] = samples.values;
  const start = [...recording.ticks, ...recording.timer.map(({ time }) => time)].reduce(
    (a, b) => Math.min(a, b),
    samples.times[0],
  );
  const last = samples.values[samples.values.length - 1];
  const { distance: stated } = recording.stated;
  const isAsStated = stated !== undefined && Math.abs(last - stated) < Math.abs(last - first - stated);
  if (isAsStated || first <= HEAD_START_METRES + FASTEST_METRES_PER_SECOND * (samples.times[0] - start)) return;
  samples.values = samples.values.map((value) => value - first);
  recording.note(`The distance starts at ${Math.round(first)} m. It is counted from there.`, ['distance']);
}

/** For formats that log in order: a few samples whose times fit neither those before nor those after are left out. */
export function dropWildTimes(recording: Recording): void {
  const stretches = stretchesOf(recording.ticks);
  const isSmall = ({ from, to, count }: Stretch): boolean =>
    count <= recording.ticks.length * LARGEST_WILD_SHARE || (from === to && count > 1);
  const sound = stretches.filter((stretch) => !isSmall(stretch));
  const wild = stretches.filter((stretch, index) => {
    if (
      !isSmall(stretch) ||
      sound.length === 0 ||
      sound.some(({ from, to }) => stretch.from <= to && from <= stretch.to)
    )
      return false;
    const before = stretches.slice(0, index).findLast((other) => !isSmall(other));
    const after = stretches.slice(index).find((other) => !isSmall(other));
    return stretch.from < (before?.to ?? after!.from - DAY) || stretch.to > (after?.from ?? before!.to + DAY);
  });
  if (wild.length === 0) return;
  const isSound = (time: number): boolean => wild.every(({ from, to }) => time < from || time > to);
  recording.ticks = recording.ticks.filter(isSound);
  recording.timer = recording.timer.filter(({ time }) => isSound(time));
  for (const samples of recording.channels.values()) samples.keep(isSound);
  recording.note(
    `${wild.reduce((sum, { count }) => sum + count, 0)} samples have times far from the others, and are left out.`,
  );
}

/** Each leg of a multisport file may count its distance from 0. */
export function joinDistances(recording: Recording): void {
  const { values } = recording.channels.get('distance')?.sort() ?? { values: [] };
  let carried = 0;
  let last = 0;
  let restarts = 0;
  values.forEach((value, index) => {
    if (value < last / 2 && last - value > 1) {
      // A lone low value is a dropout.
      const comesBack = values.slice(index + 1, index + 30).find((next) => next !== value) ?? Infinity;
      if (comesBack >= last && last - value > 20) return void (values[index] = carried + last);
      carried += last;
      restarts++;
    }
    last = value;
    values[index] = carried + value;
  });
  if (restarts > 0)
    recording.note(
      `The distance starts again ${restarts === 1 ? 'once' : `${restarts} times`}. The parts are added up.`,
      ['distance'],
    );
}
