export type WorkoutChoice = { scenario: string } | { path: string };

/** A value that a test sets from some second on. Null is "no value". */
export interface LaterValue {
  t: number;
  name: string;
  value: number | null;
}

/** All that decides a run but the script. */
export interface RunSetup {
  workout: WorkoutChoice;
  set?: Record<string, unknown>;
  later?: LaterValue[];
  /** Run the stand-ins that a build would write. */
  asBuilt?: boolean;
}
