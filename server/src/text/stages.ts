/** Long work that stops at each `yield`, so that whoever runs it can let other work in between. It may yield the share that is done. */
export type Stages<Result> = Generator<number | void, Result, void>;

export function atOnce<Result>(stages: Stages<Result>): Result {
  for (;;) {
    const stage = stages.next();
    if (stage.done) return stage.value;
  }
}

/** Runs long work for whoever asked for it, who may lose interest meanwhile. */
export type Pacer = <Result>(stages: Stages<Result>) => Promise<Result>;

export const uninterrupted: Pacer = (stages) => Promise.resolve(atOnce(stages));

export class Cancelled extends Error {
  constructor() {
    super('The request was cancelled.');
  }
}

export interface Pacing {
  /** Lets waiting messages be read. */
  pause(): Promise<void>;
  isCancelled(): boolean;
  onProgress?(share: number): void;
}

const TURN_MILLISECONDS = 20;
// Shorter work is over before a person has seen its progress.
const QUIET_MILLISECONDS = 300;

/** It throws `Cancelled` at the first pause after the work is no longer wanted. */
export function pacerFor(pacing: Pacing): Pacer {
  return async (stages) => {
    const start = Date.now();
    for (let turnEnd = start + TURN_MILLISECONDS; ;) {
      const stage = stages.next();
      if (stage.done) return stage.value;
      if (Date.now() < turnEnd) continue;
      if (typeof stage.value === 'number' && Date.now() > start + QUIET_MILLISECONDS) pacing.onProgress?.(stage.value);
      await pacing.pause();
      if (pacing.isCancelled()) throw new Cancelled();
      turnEnd = Date.now() + TURN_MILLISECONDS;
    }
  };
}
