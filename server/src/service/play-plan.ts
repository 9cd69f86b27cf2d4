import { planDisagreement } from '../analysis/rules/plans';
import { checkText } from '../app/app';
import { parsePins, pinWorkout } from '../emulator/pins';
import { Replay } from '../emulator/replay';
import { WatchReadings } from '../emulator/watch-readings';
import { followPlan, type TimedStep } from '../plans/follow-plan';
import type { ServiceContext } from './context';
import type { Preview } from './library-data';
import { previewOf } from './preview';

export interface PlayedPlan {
  steps: TimedStep[];
  preview: Preview;
}

/** Nothing while the code is not that of the plan. */
export async function playPlan({ text, settings, pace }: ServiceContext): Promise<PlayedPlan | null> {
  const app = checkText(text, { ...settings.check, shrink: 'skip' });
  const { plan } = app.script;
  if (!plan || !app.compiled || plan.problems.length > 0 || planDisagreement(app.script)) return null;
  const { steps, workout, later } = followPlan(plan, settings.athlete);
  const pins = parsePins(Object.fromEntries(later.filter(({ t }) => t === 0).map(({ name, value }) => [name, value])));
  const readings = new WatchReadings(
    pinWorkout(
      workout,
      pins,
      true,
      later.filter(({ t }) => t > 0),
    ),
    settings.athlete,
  );
  return { steps, preview: previewOf(await pace(Replay.inStages(app.compiled.program, readings))) };
}
