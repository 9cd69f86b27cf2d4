import { Samples } from './recording';

const PLAUSIBLE_MS = { shortest: 250, longest: 2000 };
const NEIGHBOURS = 20;
const AVERAGED_BEATS = 8;
// A belt that slips gives bursts of wild intervals, some of which fall near the true one by chance.
const LARGEST_SHARE_OFF = { median: 0.2, previous: 0.12 };

/** Heart rate from the milliseconds between beats. A beat that is far from its neighbours' median is an artefact. */
export function heartRateFromBeats(beats: number[], start: number): Samples {
  const samples = new Samples();
  const intervals = Float32Array.from(beats);
  const recent: number[] = [];
  let time = start;
  let lastGood = start;
  beats.forEach((interval, index) => {
    time += interval / 1000;
    const around = intervals.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).sort();
    const median = around[around.length >> 1];
    if (
      interval < PLAUSIBLE_MS.shortest ||
      interval > PLAUSIBLE_MS.longest ||
      Math.abs(interval - median) > median * LARGEST_SHARE_OFF.median ||
      Math.abs(interval - beats[index - 1]) > median * LARGEST_SHARE_OFF.previous
    )
      return;
    if (time - lastGood > 15) {
      samples.add(lastGood + 1, NaN);
      recent.length = 0;
    }
    lastGood = time;
    if (recent.push(interval) > AVERAGED_BEATS) recent.shift();
    samples.add(time, Math.round((60_000 * recent.length) / recent.reduce((sum, beat) => sum + beat)));
  });
  if (samples.times.length > 0) samples.add(lastGood + 15, NaN);
  return samples;
}
