import { decode } from '../bytecode/decode';
import { hex, Op } from '../bytecode/program';
import { decompile } from '../decompiler/decompile';
import { Inexpressible } from '../decompiler/lift-expression';
import { Replay } from '../emulator/replay';
import { WatchReadings } from '../emulator/watch-readings';
import { countVotes, lessonsOf } from '../suuntolink/learn-variables';
import { isOurs } from '../suuntolink/own-ids';
import { binaryOf, flawOf, type StoredApp } from '../suuntolink/stored-apps';
import { InputError } from '../text/input-error';
import type { Stages } from '../text/stages';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { findFunctionById } from '../watch/functions';
import { findWatchVariable } from '../watch/variables';
import { scenario } from '../workout/scenarios';

/** How well we understand a catalogue. It holds counts and the watch's own names, and no text of any app. */
export interface Survey {
  apps: number;
  /** Left out of all else, because they say nothing about Suunto's apps. */
  addedHere: number;
  damaged: number;
  guidedWorkouts: number;
  run: number;
  imported: number;
  sameBytes: number;
  /** Apps on which our own code failed. */
  internalErrors: number;
  variables: VariableVotes[];
  /** The number of apps that have each, by its number in hexadecimal. */
  unknownFunctions: Record<string, number>;
  unknownInstructions: Record<string, number>;
}

export interface VariableVotes {
  name: string;
  ids: Record<string, number>;
  factors: Record<string, number>;
  verdict: 'learned' | 'not trusted' | 'as we know it' | 'not as we know it';
}

const SECONDS_RUN = 10;

export function* survey(all: readonly StoredApp[]): Stages<Survey> {
  const apps = all.filter((app) => !isOurs(app));
  const found: Survey = {
    apps: apps.length,
    addedHere: all.length - apps.length,
    damaged: 0,
    guidedWorkouts: 0,
    run: 0,
    imported: 0,
    sameBytes: 0,
    internalErrors: 0,
    variables: variableVotes(apps),
    unknownFunctions: {},
    unknownInstructions: {},
  };
  const readings = new WatchReadings(scenario('default', SECONDS_RUN), DEFAULT_ATHLETE);
  for (const [index, app] of apps.entries()) {
    try {
      examine(app, found, readings);
    } catch {
      found.internalErrors++;
    }
    yield index / apps.length;
  }
  return found;
}

function examine(app: StoredApp, found: Survey, readings: WatchReadings): void {
  const flaw = flawOf(app);
  if (flaw) return void found[flaw === 'damaged' ? 'damaged' : 'guidedWorkouts']++;
  const bytes = binaryOf(app);
  const program = decode(bytes);
  const unknownCalls = program.code.filter(({ op, operand }) => op === Op.call && !findFunctionById(operand));
  for (const id of new Set(unknownCalls.map(({ operand }) => hex(operand)))) countIn(found.unknownFunctions, id);
  if (program.unknown) countIn(found.unknownInstructions, hex(program.unknown.op));
  if (!program.unknown && unlessRefused(() => new Replay(program, readings).run)) found.run++;
  const imported = unlessRefused(() => decompile(bytes));
  if (imported) found.imported++;
  // An import warns whenever building it gives other bytes.
  if (imported && !imported.warning) found.sameBytes++;
}

function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof Inexpressible) return undefined;
    throw error;
  }
}

function countIn(counts: Record<string, number>, key: string): void {
  counts[key] = (counts[key] ?? 0) + 1;
}

function variableVotes(apps: StoredApp[]): VariableVotes[] {
  const votesByName = countVotes(apps);
  const learned = lessonsOf(votesByName);
  const rows = [...votesByName].map(([name, { ids, factors }]): VariableVotes => {
    const [likeliest] = [...ids].sort((a, b) => b[1] - a[1])[0];
    const lesson = learned.get(name);
    const ofLesson = lesson?.id === undefined ? 'not trusted' : 'learned';
    const ofTable = findWatchVariable(name)?.id === likeliest ? 'as we know it' : 'not as we know it';
    return {
      name,
      ids: Object.fromEntries([...ids].map(([id, votes]) => [hex(id), votes])),
      factors: Object.fromEntries(factors),
      verdict: lesson ? ofLesson : ofTable,
    };
  });
  return rows.sort((a, b) => a.name.localeCompare(b.name));
}
