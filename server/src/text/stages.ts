/** Long work that stops at each `yield`, so that whoever runs it can let other work in between. */
export type Stages<Result> = Generator<void, Result, void>;

export function atOnce<Result>(stages: Stages<Result>): Result {
  for (;;) {
    const stage = stages.next();
    if (stage.done) return stage.value;
  }
}
