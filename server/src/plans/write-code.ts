import type { StepLength } from '../syntax/plan/plan';
import { quoted } from '../syntax/read/read-text';
import { YARD_METRES } from '../watch/units';
import { endingOf, ENDINGS, when, type CodeFacts } from './code-facts';
import { doneLabel, inAscii, type Labels } from './labels';
import { ladder, loopsIn, repeatLines, roundLines } from './write-repeats';
import { alertLines, QUIET_SECONDS, signLines, targetLines } from './write-targets';

export interface PlanCode {
  defaults: [name: string, value: number][];
  /** The defaults that decide when steps end. */
  lengths: [name: string, value: number][];
  lines: string[];
}

/** In metres or yards. The watch's kilometres are rounded, so an exact distance may read a hair short. */
export const NEARLY_THERE = 0.05;
export const FIRST_REMARK = '/* The step is over. */';
export const MANUAL_LAP_TIME = 'SUUNTO_MANUAL_LAP_DURATION';

/** The lines have no indentation yet. */
export function writeCode(facts: CodeFacts, { prefixes, showsUnit }: Labels): PlanCode {
  const { steps, endings, choices } = facts;
  const rungs = steps.map((step, index): [string, string[]] => [
    `step == ${index + 1}`,
    stepLines(facts, index, prefixes[index]),
  ]);
  const meanings = [...endings].map(
    (ending) => `${ENDINGS[ending]}: ${ending.replace('lap ', 'lap button, counting ')}`,
  );
  const perKilometre = facts.distance === 'metres' ? '1000' : '1093.613';
  const paragraphs = [
    when(facts.hasDistances, `${facts.distance} = SUUNTO_DISTANCE * ${perKilometre};`),
    [
      ...endOfStep(facts),
      ...when(facts.hasLaps && choices.readsManualLaps, `lap = ${MANUAL_LAP_TIME};`),
      ...when(
        facts.hasLaps && !choices.readsManualLaps,
        'lap = SUUNTO_LAP_NUMBER; /* An automatic lap counts too, so switch autolap off. */',
      ),
    ],
    [
      ...when(endings.size > 1, `ending = 0; /* ${meanings.sort().join('; ')} */`),
      ...when(facts.hasTargets, 'high = 0;'),
      ...ladder(rungs, true),
    ],
    whatIsLeft(facts, showsUnit),
    facts.hasTargets ? signLines(facts) : [],
    facts.hasAlerts ? alertLines(facts) : [],
    facts.showsRounds ? roundLines(facts) : [],
    [
      `if (step > ${steps.length}) {`,
      `prefix = "${doneLabel(facts)}";`,
      'RESULT = 0;',
      ...when(showsUnit, 'postfix = "";'),
      '}',
    ],
  ];
  return {
    defaults: [...facts.settings, ...stateOf(facts)],
    lengths: [...facts.settings].filter(([name]) => /(?:Seconds|Metres|Yards|^rounds\d*)$/.test(name)),
    lines: paragraphs
      .filter((lines) => lines.length > 0)
      .flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines)),
  };
}

function stateOf(facts: CodeFacts): PlanCode['defaults'] {
  const { steps, endings } = facts;
  const zeros = [
    ...when(facts.needsStartSeconds, 'startSeconds'),
    ...when(facts.hasDistances, facts.startDistance, facts.distance),
    ...new Set(loopsIn(facts.plan.blocks).map(({ counter }) => counter)),
    ...when(facts.hasTargets, 'low', 'high'),
    ...when(facts.sensors.size > 1, 'reading'),
    ...when(facts.hasAlerts, 'lastSecond', 'beepsAgain'),
  ];
  const state: PlanCode['defaults'] = [['step', 1]];
  if (steps.some(({ length }) => length)) state.push(['length', steps[0].length ? amountOf(steps[0].length) : 0]);
  if (endings.size > 1) state.push(['ending', ENDINGS[endingOf(steps[0])]]);
  if (facts.hasLaps) state.push(['lap', facts.choices.readsManualLaps ? 0 : 1]);
  if (facts.hasAlerts) state.push(['nextAlert', QUIET_SECONDS]);
  return [...state, ...zeros.map((name): [string, number] => [name, 0])];
}

/** In seconds, metres or yards, as it was written. */
export function amountOf({ amount, isImperial }: StepLength): number {
  return isImperial ? Math.round(amount / YARD_METRES) : amount;
}

function stepLines(facts: CodeFacts, index: number, prefix: string): string[] {
  const step = facts.steps[index];
  const { cue, length, target } = step;
  const word = /[a-z]+/.exec(inAscii(cue).toLowerCase())?.[0];
  const stem = word && word !== 'start' ? word : `step${index + 1}`;
  const lines = [`prefix = ${quoted(prefix)};${prefix === cue ? '' : ` /* Short for: ${cue} */`}`];
  if (length) {
    const unit = length.isImperial ? 'Yards' : length.unit === 'seconds' ? 'Seconds' : 'Metres';
    const conversion = length.isImperial && facts.distance === 'metres' ? ` * ${YARD_METRES}` : '';
    lines.push(`length = ${facts.setting(stem, unit, amountOf(length))}${conversion};`);
  }
  if (facts.endings.size > 1 && endingOf(step) !== 'seconds') lines.push(`ending = ${ENDINGS[endingOf(step)]};`);
  return target ? [...lines, ...targetLines(facts, step, stem)] : lines;
}

function endOfStep(facts: CodeFacts): string[] {
  const { endings, steps, choices } = facts;
  const isPressed = choices.readsManualLaps ? `${MANUAL_LAP_TIME} < lap` : 'SUUNTO_LAP_NUMBER > lap';
  const byDistance = (['metres', 'yards'] as const).filter((ending) => endings.has(ending));
  const isDistance = byDistance.length > 1 ? 'ending >= 1 && ending <= 2' : `ending == ${ENDINGS[byDistance[0]]}`;
  const tests = [
    ...when(endings.has('seconds'), ['ending == 0', 'SUUNTO_DURATION >= startSeconds + length']),
    ...when(byDistance.length > 0, [isDistance, `${facts.left('distance')} < ${NEARLY_THERE}`]),
    ...when(facts.hasLaps, [`ending >= ${ENDINGS['lap seconds']}`, isPressed]),
  ];
  const isOver =
    tests.length === 1 ? tests[0][1] : `(\n${tests.map((parts) => `(${parts.join(' && ')})`).join(' ||\n')})`;
  // A timed step ends exactly when it should, so that no drift adds up.
  const restarts: [string, string[]][] = [];
  if (endings.has('seconds')) restarts.push(['ending == 0', ['startSeconds = startSeconds + length;']]);
  if (!endings.has('seconds') || endings.size > 1) restarts.push(['', ['startSeconds = SUUNTO_DURATION;']]);
  return [
    FIRST_REMARK,
    `if (step <= ${steps.length} && ${isOver}) {`,
    'Suunto.alarmBeep();',
    'Suunto.light();',
    ...when(facts.needsStartSeconds, ...ladder(restarts, true)),
    ...when(facts.hasDistances, `${facts.startDistance} = ${facts.distance};`),
    ...when(facts.hasAlerts, `nextAlert = SUUNTO_DURATION + ${QUIET_SECONDS};`, 'beepsAgain = 0;'),
    'step = step + 1;',
    ...repeatLines(facts),
    '}',
  ];
}

function whatIsLeft(facts: CodeFacts, showsUnit: boolean): string[] {
  const distance = facts.left('distance');
  const displays = [
    { kind: 'seconds', value: facts.left('seconds'), unit: 's' },
    { kind: 'metres', value: distance, unit: 'm' },
    { kind: 'yards', value: facts.distance === 'yards' ? distance : `(${distance}) / ${YARD_METRES}`, unit: 'y' },
    { kind: 'lap', value: 'SUUNTO_DURATION - startSeconds', unit: 's' },
  ];
  const rungs = displays.flatMap(({ kind, value, unit }): [string, string[]][] => {
    const tests = [...facts.endings]
      .filter((ending) => ending.endsWith(kind))
      .map((ending) => `ending == ${ENDINGS[ending]}`);
    return tests.length > 0
      ? [[tests.join(' || '), [`RESULT = ${value};`, ...when(showsUnit, `postfix = "${unit}";`)]]]
      : [];
  });
  const mayRunOver = facts.steps.some(({ endsAtLap, length }) => endsAtLap && length);
  return [...ladder(rungs, true), ...when(mayRunOver, 'if (RESULT < 0) {', 'RESULT = 0;', '}')];
}
