import { Samples } from './recording';

const PLAUSIBLE_MS = { shortest: 250, longest: 2000 };
const NEIGHBOURS = 5;
const AVERAGED_BEATS = 6;

/** Heart rate from the milliseconds between beats. A beat that is far from its neighbours' median is an artefact. */
export function heartRateFromBeats(beats: number[], start: number): Samples {
  const samples = new Samples();
  const recent: number[] = [];
  let time = start;
  let lastGood = start;
  beats.forEach((interval, index) => {
    time += interval / 1000;
    const around = beats.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1).sort((a, b) => a - b);
    const median = around[around.length >> 1];
    if (interval < PLAUSIBLE_MS.shortest || interval > PLAUSIBLE_MS.longest || Math.abs(interval - median) > median / 4)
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
