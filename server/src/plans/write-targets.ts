import type { PlanStep, PlanTarget } from '../syntax/plan/plan';
import { SENSORS, when, type CodeFacts } from './code-facts';
import { ladder } from './write-repeats';

/** The end of a setting's name, and the setting in its sensor's unit. */
const LEVELS: Record<PlanTarget['kind'], { unit: string; inSensorUnit: (level: string) => string }> = {
  pace: { unit: 'SecPerKm', inSensorUnit: (level) => `3600 / ${level}` },
  speed: { unit: 'Kmh', inSensorUnit: String },
  pulse: { unit: 'Bpm', inSensorUnit: String },
  share: { unit: 'Percent', inSensorUnit: (level) => `SUUNTO_USER_MAX_HR * ${level} / 100` },
  power: { unit: 'Watts', inSensorUnit: String },
  cadence: { unit: 'Rpm', inSensorUnit: String },
};

/** Nobody can hold one exact value. */
export const LEEWAY = 0.02;
// No sensor reads this much.
const NO_UPPER_END = '9999';
/** A body needs this long to settle into a new step. */
export const QUIET_SECONDS = 10;

/** The target as the app holds it: one value becomes a narrow range. */
export function withLeeway(target: PlanTarget): PlanTarget {
  const { low, high } = target;
  return low === undefined || low !== high ? target : { ...target, low: low * (1 - LEEWAY), high: low * (1 + LEEWAY) };
}

/** Sets `low` and `high`, in the sensor's unit. */
export function targetLines(facts: CodeFacts, step: PlanStep, stem: string): string[] {
  const { kind, low, high, rampFrom } = withLeeway(step.target!);
  const { unit, inSensorUnit } = LEVELS[kind];
  const level = (name: string, value: number | undefined): string | undefined =>
    value === undefined ? undefined : inSensorUnit(facts.setting(stem, name + unit, Number(value.toFixed(2))));
  const sensor = when(facts.sensors.size > 1, `reading = ${SENSORS[kind]};`);

  // A step that only the lap button ends has no end to ramp to.
  if (rampFrom && !step.endsAtLap) {
    const left = facts.left(step.length!.unit === 'seconds' ? 'seconds' : 'distance');
    return [
      `low = ${level('From', rampFrom === 'low' ? low : high)};`,
      `high = ${level('To', rampFrom === 'low' ? high : low)};`,
      `low = high + (low - high) * (${left}) / length; /* Where the ramp is now. */`,
      `high = low * ${1 + LEEWAY};`,
      `low = low * ${1 - LEEWAY};`,
      ...sensor,
    ];
  }
  const least = kind === 'pace' ? level('Slowest', high) : level('Low', low);
  const most = kind === 'pace' ? level('Fastest', low) : level('High', high);
  return [`low = ${least ?? 0};`, `high = ${most ?? NO_UPPER_END};`, ...sensor];
}

export function signLines({ reading }: CodeFacts): string[] {
  return [
    '/* + asks for more, and - for less. */',
    ...ladder([
      [`high > 0 && ${reading} < low`, ['postfix = "+";']],
      [`high > 0 && ${reading} > high`, ['postfix = "-";']],
    ]),
  ];
}

export function alertLines(facts: CodeFacts): string[] {
  const { reading, steps, plan } = facts;
  const isOffTarget = `step <= ${steps.length} && high > 0 && (${reading} < low || ${reading} > high)`;
  return [
    '/* One beep is too easy, and two are too hard. In a pause the time stands still. */',
    'if (SUUNTO_DURATION > lastSecond) {',
    'if (beepsAgain == 1) {',
    'Suunto.alarmBeep();',
    'beepsAgain = 0;',
    `} else if (SUUNTO_DURATION >= nextAlert && ${isOffTarget}) {`,
    'Suunto.alarmBeep();',
    `nextAlert = SUUNTO_DURATION + ${facts.setting('alert', 'Every', plan.alertSeconds!)};`,
    `if (${reading} > high) {`,
    'beepsAgain = 1;',
    '}',
    '}',
    '}',
    'lastSecond = SUUNTO_DURATION;',
  ];
}
