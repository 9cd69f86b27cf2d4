import type { Recording } from './recording';

const JUMP_SECONDS = 600;
const DAY = 86_400;
const LARGEST_WILD_SHARE = 0.1;
const MOST_STRETCHES = 1000;

interface Stretch {
  from: number;
  to: number;
  count: number;
}

/** For formats that log in order: a few samples whose times fit neither those before nor those after are left out. */
export function dropWildTimes(recording: Recording): void {
  const stretches: Stretch[] = [];
  for (const time of recording.ticks) {
    const last = stretches.at(-1);
    if (last && time > last.from - JUMP_SECONDS && Math.abs(time - last.to) < JUMP_SECONDS)
      [last.to, last.count] = [Math.max(last.to, time), last.count + 1];
    else if (stretches.push({ from: time, to: time, count: 1 }) > MOST_STRETCHES) return;
  }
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
    const [before, after] = [
      stretches.slice(0, index).findLast((other) => !isSmall(other)),
      stretches.slice(index).find((other) => !isSmall(other)),
    ];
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
  let [carried, last, restarts] = [0, 0, 0];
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
    );
}
