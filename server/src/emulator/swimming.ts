import { noValues, type Pool } from '../workout/workout';

export type SwimmingQuantity = 'lengthDuration' | 'lengthStyle' | 'restTime' | 'strokes' | 'swimIntervalDistance';

// A shorter stop at the wall is a turn.
const SHORTEST_REST_SECONDS = 5;

/** An interval is the lengths between two rests. Strokes count over the whole workout (unconfirmed). */
export function swimmingSeries(
  quantity: SwimmingQuantity,
  { length: metres, lengths }: Pool,
  seconds: number,
): Float64Array {
  const values = noValues(seconds);
  let finished = 0;
  let strokes = 0;
  let intervalLengths = 0;
  const restsBefore = (index: number): boolean =>
    (lengths[index]?.start ?? Infinity) - (lengths[index - 1]?.end ?? 0) >= SHORTEST_REST_SECONDS;
  for (let t = 0; t < seconds; t++) {
    for (; lengths[finished]?.end <= t; finished++) {
      strokes += lengths[finished].strokes;
      intervalLengths = restsBefore(finished) ? 1 : intervalLengths + 1;
    }
    const last = lengths[finished - 1];
    const next = lengths[finished];
    const isUnderWay = next?.start < t;
    if (quantity === 'lengthDuration') values[t] = last ? last.end - last.start : NaN;
    else if (quantity === 'lengthStyle') values[t] = last ? last.style : NaN;
    else if (quantity === 'restTime')
      values[t] = isUnderWay || !last || !restsBefore(finished) ? 0 : Math.floor(t - last.end);
    else if (quantity === 'swimIntervalDistance')
      values[t] = isUnderWay && restsBefore(finished) ? 0 : intervalLengths * metres;
    else
      values[t] = strokes + (isUnderWay ? Math.floor((next.strokes * (t - next.start)) / (next.end - next.start)) : 0);
  }
  return values;
}
