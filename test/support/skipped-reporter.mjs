/** Ends the run by naming what was skipped, so that a green run without the samples is not taken for a whole one. */
export default class SkippedReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const names = new Set(
      skipped.map((test) =>
        test.parent.type === 'suite' && test.parent.state() === 'skipped' ? test.parent.fullName : test.fullName,
      ),
    );
    if (names.size === 0) return;
    console.log(['These were skipped:', ...names].join('\n  '));
    console.log('The comparisons with real apps and workouts need the samples. See "Tests" in docs/architecture.md.');
  }
}
