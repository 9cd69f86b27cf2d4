import type { Stages } from '../text/stages';
import type { Platform } from './platform';

const TURN_MILLISECONDS = 5;
// The connection reads, handles and writes one message in each round of the event loop. These serve a few requests in full.
const ROUNDS_LEFT_TO_OTHERS = 40;

/** Runs long work on this thread, and lets the messages that are waiting go first, before it and every few milliseconds. */
export async function takingTurns<Result>(stages: Stages<Result>, platform: Platform): Promise<Result> {
  for (;;) {
    for (let round = 0; round < ROUNDS_LEFT_TO_OTHERS; round++) await platform.pause();
    const deadline = performance.now() + TURN_MILLISECONDS;
    do {
      const stage = stages.next();
      if (stage.done) return stage.value;
    } while (performance.now() < deadline);
  }
}
