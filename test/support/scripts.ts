import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { DEFAULT_ATHLETE } from '../../server/src/watch/athlete';
import { parsePins, pinWorkout } from '../../server/src/emulator/pins';
import { Replay } from '../../server/src/emulator/replay';
import { WatchReadings } from '../../server/src/emulator/watch-readings';
import { applyEdits } from '../../server/src/text/span';
import { scenario } from '../../server/src/workout/scenarios';

expect.addSnapshotSerializer({ test: (value) => typeof value === 'string', print: String });

export const root = join(import.meta.dirname, '..', '..');

/** Real apps and workouts, which are other people's and so live outside the repository. Tests skip without them. */
export const samples = process.env.APPZONE_SAMPLES ?? join(root, '..', 'shared', 'data');
export const hasSamples = existsSync(samples);
export const sample = (...path) => readFileSync(join(samples, ...path));

export const header = (...lines) => `/***HEADER***/\n${lines.join('\n')}\n/***ENDHEADER***/\n`;
export const codesOf = (text, options?) => checkText(text, options).diagnostics.map(({ code }) => code);

/** The lines that have diagnostics, with each range underlined. */
export function diagnose(text, options?) {
  const { diagnostics, lines } = checkText(text, options);
  return diagnostics
    .map(({ span, code, message }) => {
      const { start, end } = lines.lineSpan(lines.lineAt(span.start));
      const marker = ' '.repeat(span.start - start) + '^'.repeat(Math.min(span.end, end) - span.start);
      return `${text.slice(start, end)}\n${marker} ${code}: ${message}`;
    })
    .join('\n');
}

/** The app and the cursor, which the text marks with `$0`. */
export function at(marked) {
  return [checkText(marked.replace('$0', '')), marked.indexOf('$0')] as const;
}

export function applyTextEdits({ script, lines }, edits) {
  const spans = edits.map(({ range, newText }) => ({
    start: lines.offsetAt(range.start),
    end: lines.offsetAt(range.end),
    text: newText,
  }));
  return applyEdits(script.text, spans);
}

export function compiled(text) {
  const app = checkText(text);
  if (!app.compiled) throw new Error(diagnose(text));
  const { program, bytes, build, size } = app.compiled;
  return { app, program, bytes, build, size };
}

/** Runs a script's text or a program. */
export function replay(script, { seconds = 1, set = {}, workout = scenario('default', seconds) } = {}) {
  const { app, program } = typeof script === 'string' ? compiled(script) : { app: undefined, program: script };
  const pins = parsePins(set);
  return new Replay(program, new WatchReadings(pinWorkout(workout, pins, true), DEFAULT_ATHLETE), app, {
    pins,
    marks: true,
  });
}

export function rows(script, options?) {
  const played = replay(script, options);
  return Array.from(played.run.results, (_, t) => played.row(t));
}

export const results = (script, options?) => rows(script, options).map(({ result }) => result);

/** A workout in which the given watch variables take the given values, second by second. */
export function withInputs(columns) {
  const entries = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  return { workout: { ...scenario('default', entries[0][1].length), columns: new Map(entries) } };
}
