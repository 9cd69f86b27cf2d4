// Bundled and run by run.mjs.
import { PARSERS, runOf } from '../test/support/long-inputs';
import { printTable, race } from './measure.mjs';

// Plans have lower limits than the other readers.
const lengthFor = (name: string): number => (name === 'plans' ? 400 : 6000);

const rows = [];
for (const [name, { tokens, read }] of Object.entries(PARSERS)) {
  const timesOf = (run: string[], rounds: number): Promise<number[]> =>
    race(
      [1, 8].map((scale) => () => read(`${runOf(run, scale * lengthFor(name))}!`)),
      rounds,
    );
  const runs = tokens.flatMap((token) => [[token], [token, ' '], [token, 'a']]);
  const once = [];
  for (const run of runs) once.push({ run, time: (await timesOf(run, 1))[1] });
  const slowest = once.sort((a, b) => b.time - a.time).slice(0, 5);
  const measured = [];
  for (const { run } of slowest) measured.push({ run, times: await timesOf(run, 5) });
  const [{ run, times }] = measured.sort((a, b) => b.times[1] / b.times[0] - a.times[1] / a.times[0]);
  rows.push([name, JSON.stringify(run.join('')), 8 * lengthFor(name), times[1], times[1] / times[0]]);
}
printTable(['Reader', 'Its worst run of tokens', 'Characters', 'ms', 'Against an eighth of it'], rows);
