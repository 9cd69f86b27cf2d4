import { InputError } from './input-error';

const MEGABYTE = 1024 * 1024;

/** The product's own limits. Past one of them comes a refusal that names it. */
export const LIMITS = {
  sourceCharacters: 200 * 1024,
  nesting: 64,
  diagnostics: 200,
  stepsPerSecond: 1_000_000,
  workoutBytes: 128 * MEGABYTE,
  workoutSeconds: 7 * 24 * 3600,
  // A file within the size limit can still hold more small things than fit in memory.
  fitMessages: 1_500_000,
  jsonContainers: 5_000_000,
  heartbeats: 2_500_000,
  poolLengths: 100_000,
  csvColumns: 128,
  csvLineCharacters: 65_536,
  planCharacters: 30_000,
  planLineCharacters: 4000,
  planSteps: 200,
  planRounds: 1000,
  planNesting: 4,
  catalogBytes: 128 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE)} MB`;
}

export function tooMany(things: string, limit: number): InputError {
  return new InputError(`The file has more than the limit of ${limit.toLocaleString('en')} ${things}.`);
}
