const MEGABYTE = 1024 * 1024;

/** The product's own limits. Past one of them comes a refusal that names it. */
export const LIMITS = {
  sourceCharacters: 200 * 1024,
  nesting: 64,
  diagnostics: 200,
  stepsPerSecond: 1_000_000,
  workoutBytes: 128 * MEGABYTE,
  workoutSeconds: 7 * 24 * 3600,
  fitMessages: 1_500_000,
  catalogBytes: 128 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / MEGABYTE)} MB`;
}
