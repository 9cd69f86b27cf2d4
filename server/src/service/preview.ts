import { pack, type Replay } from '../emulator/replay';
import type { Preview } from './library-data';

export function previewOf(replay: Replay): Preview {
  const { results, flags, prefixes, postfixes } = replay.run;
  const labels: Preview['labels'] = [];
  for (let t = 0; t < results.length; t++) {
    if (prefixes[t] === prefixes[t - 1] && postfixes[t] === postfixes[t - 1]) continue;
    const { prefix, postfix } = replay.row(t);
    labels.push({ t, prefix, postfix });
  }
  const note = results.every(Number.isNaN) ? replay.explanation(0) : undefined;
  return { format: replay.program.format, results: pack(results), flags: pack(flags), labels, note };
}
