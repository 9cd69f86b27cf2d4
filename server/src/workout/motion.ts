import { MILE_METRES } from '../watch/units';
import { distanceBetween } from './geography';
import type { Recording } from './recording';
import { accumulate, type Workout } from './workout';

type Channels = Workout['channels'];

const SPEED_WINDOW = 3;
// A track wanders and cuts corners, and speed lags, so only a large difference shows a fault.
const AGREEMENT = 1.33;
const SHORTEST_TO_JUDGE_METRES = { roughly: 300, plainly: 20 };
const PLAIN_RATIO = 1.8;
const OTHER_SPEED_UNITS = { 'km/h': 3.6, mph: 3600 / MILE_METRES, 'cm/s': 100, 'mm/s': 1000 };
const UNIT_AGREEMENT = 0.12;

/** Compares speed, distance and track with each other, and fills in what the file lacks. */
export function settleMotion(channels: Channels, paused: Uint8Array, recording: Recording): void {
  const { speed, distance } = channels;
  const bySpeed = speed && ((t: number): number => speed[t]);
  const byDistance = distance && ((t: number): number => distance[t] - distance[t - 1]);
  const trackSteps = stepsOfTrack(channels, paused);
  const byTrack = trackSteps && ((t: number): number => trackSteps[t]);
  const say = (first: string, second: string, [a, b]: number[], outcome: string): void =>
    recording.note(`The ${first} ${Math.round(a)} m, but the ${second} ${Math.round(b)} m. ${outcome}`, [
      'speed',
      'distance',
    ]);

  const isPool = recording.poolLength !== undefined;
  const distanceAndTrack = isPool ? undefined : disagreement(byDistance, byTrack, paused);
  if (distanceAndTrack) say('distances give', 'track gives', distanceAndTrack, 'The distances are used.');
  const speedAndOther = isPool ? undefined : disagreement(bySpeed, byDistance ?? byTrack, paused);
  // Columns of a CSV file reach a script as they are written.
  const mayMend = recording.columns.size === 0 && !distanceAndTrack;
  if (speedAndOther) {
    const ratio = speedAndOther[0] / speedAndOther[1];
    const unit = Object.entries(OTHER_SPEED_UNITS).find(([, factor]) => Math.abs(ratio / factor - 1) < UNIT_AGREEMENT);
    if (unit && mayMend) channels.speed = speed!.map((value) => value / unit[1]);
    const outcome = unit && mayMend ? `So the speeds are read as ${unit[0]}.` : 'The speeds may be wrong.';
    say('speeds give', distance ? 'distances give' : 'track gives', speedAndOther, outcome);
  }

  // Without a fix the track stands still, as indoors, and then the speeds know better.
  const trustsTrack =
    !bySpeed ||
    (speedAndOther !== undefined && mayMend && speedAndOther[1] > speedAndOther[0] / 20) ||
    channels.speed !== speed;
  const step = byTrack && trustsTrack ? byTrack : bySpeed;
  channels.distance ??= step && accumulate(paused, step);
  if (!channels.distance) delete channels.distance;
  else channels.speed ??= speedFrom(channels.distance, paused);
}

/** Metres since the last fix, for each second that has one. */
function stepsOfTrack({ latitude, longitude }: Channels, paused: Uint8Array): Float64Array | undefined {
  if (!latitude || !longitude) return undefined;
  let last = 0;
  return latitude.map((_, t) => {
    if (t === 0 || paused[t] || Number.isNaN(latitude[t])) return NaN;
    const from = paused[t - 1] ? t - 1 : last;
    last = t;
    return distanceBetween(latitude[from], longitude[from], latitude[t], longitude[t]);
  });
}

type Step = (t: number) => number;

/** The metres by each, if they differ much. Only the seconds that both know of count. */
function disagreement(first: Step | undefined, second: Step | undefined, paused: Uint8Array): number[] | undefined {
  if (!first || !second) return undefined;
  const sums = [0, 0];
  const isKnown = (t: number): boolean => !paused[t] && !Number.isNaN(first(t) + second(t));
  for (let t = 1; t < paused.length; t++) {
    // The step after a gap in the track covers the whole gap.
    if (!isKnown(t) || (t > 1 && !isKnown(t - 1))) continue;
    sums[0] += first(t);
    sums[1] += second(t);
  }
  const longer = Math.max(...sums);
  const ratio = longer / Math.max(Math.min(...sums), 0);
  const shortest = ratio > PLAIN_RATIO ? SHORTEST_TO_JUDGE_METRES.plainly : SHORTEST_TO_JUDGE_METRES.roughly;
  return ratio > AGREEMENT && longer >= shortest ? sums : undefined;
}

function speedFrom(distance: Float64Array, paused: Uint8Array): Float64Array {
  return distance.map((_, t) => {
    const from = Math.max(t - SPEED_WINDOW, 0);
    const to = Math.min(Math.max(t, 1), distance.length - 1);
    return paused[t] || to === from ? 0 : Math.max(distance[to] - distance[from], 0) / (to - from);
  });
}
