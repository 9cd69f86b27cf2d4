import type { LaterValue } from '../emulator/run-setup';
import { stepsInOrder, type Plan, type StepRole } from '../syntax/plan/plan';
import type { Athlete } from '../watch/athlete';
import { scenario } from '../workout/scenarios';
import type { Lap, Workout } from '../workout/workout';

export interface TimedStep {
  start: number;
  seconds: number;
  role: StepRole;
}

const MOST_SECONDS = 6 * 3600;
const MOST_STEPS = 500;
// The imagined athlete presses lap after this long.
const OPEN_STEP_SECONDS = 300;
const SECONDS_AFTER = 30;
const USUAL_KMH: Record<StepRole, number> = { warm: 10, work: 14, rest: 8, cool: 10 };
const INPUTS = { pulse: 'SUUNTO_HR', share: 'SUUNTO_HR', cadence: 'SUUNTO_CADENCE', power: 'SUUNTO_BIKE_POWER' };

/** A workout by somebody who keeps to the middle of every target. A very long plan is cut short. */
export function followPlan(
  { blocks }: Plan,
  athlete: Athlete,
): { steps: TimedStep[]; workout: Workout; later: LaterValue[] } {
  const steps: TimedStep[] = [];
  const later: LaterValue[] = [];
  const laps: Lap[] = [];
  let start = 0;
  for (const { role, length, endsAtLap, target } of stepsInOrder(blocks)) {
    if (start >= MOST_SECONDS || steps.length === MOST_STEPS) break;
    const middle = target ? ((target.low ?? target.high!) + (target.high ?? target.low!)) / 2 : NaN;
    const kmh = target?.kind === 'pace' ? 3600 / middle : target?.kind === 'speed' ? middle : USUAL_KMH[role];
    later.push({ t: start, name: 'SUUNTO_SPEED', value: kmh });
    if (target && target.kind !== 'pace' && target.kind !== 'speed')
      later.push({
        t: start,
        name: INPUTS[target.kind],
        value: target.kind === 'share' ? (middle * athlete.maxHeartRate) / 100 : middle,
      });
    const whole = !length
      ? OPEN_STEP_SECONDS
      : length.unit === 'seconds'
        ? length.amount
        : Math.ceil((length.amount * 3.6) / kmh);
    const seconds = Math.min(whole, MOST_SECONDS);
    steps.push({ start, seconds, role });
    start += seconds;
    if (endsAtLap) laps.push({ time: start, kind: 'manual' });
  }
  return { steps, later, workout: { ...scenario('default', start + SECONDS_AFTER), laps } };
}
