import { messageOf } from '../../../server/src/text/input-error';

/** Keeps one request under way at a time. Those that are wanted meanwhile become one more, with the newest values. */
export class Latest {
  private state: 'idle' | 'asking' | 'again' = 'idle';

  constructor(private readonly send: () => void) {}

  ask(): void {
    const wasIdle = this.state === 'idle';
    this.state = wasIdle ? 'asking' : 'again';
    if (wasIdle) this.send();
  }

  /** Call at each answer. False says that a newer one will come. */
  answered(): boolean {
    const isStale = this.state === 'again';
    this.state = 'idle';
    if (isStale) this.ask();
    return !isStale;
  }
}

/** Asks for one thing at a time, and shows an answer only if no newer one is coming. */
export function latestOf<Answer>(
  ask: () => Promise<Answer>,
  show: (answer: Answer) => void,
  fail: (message: string) => void,
): () => void {
  const requests: Latest = new Latest(() => {
    ask().then(
      (answer) => requests.answered() && show(answer),
      (error: unknown) => requests.answered() && fail(messageOf(error)),
    );
  });
  return () => requests.ask();
}
