import type { Plan, PlanStep, PlanTarget } from '../syntax/read-plan';
import { quoted } from '../syntax/read-text';
import { LABEL_ROOM } from '../watch/display';

export interface PlanCode {
  defaults: [name: string, value: number][];
  /** The defaults that decide when steps end. */
  lengths: [name: string, value: number][];
  lines: string[];
  notes: string[];
}

// The values of the script's `ending`.
const ENDINGS = { seconds: 0, metres: 1, 'lap seconds': 2, 'lap metres': 3, lap: 4 };
type Ending = keyof typeof ENDINGS;

/** The sensor, the end of a setting's name, and the setting in the sensor's unit. Pace is tested as speed, which has a value at a standstill. */
const TARGETS: Record<PlanTarget['kind'], [sensor: string, unit: string, limit: (level: string) => string]> = {
  pace: ['SUUNTO_SPEED', 'SecPerKm', (level) => `3600 / ${level}`],
  speed: ['SUUNTO_SPEED', 'Kmh', String],
  pulse: ['SUUNTO_HR', 'Bpm', String],
  share: ['SUUNTO_HR', 'Percent', (level) => `SUUNTO_USER_MAX_HR * ${level} / 100`],
  power: ['SUUNTO_BIKE_POWER', 'Watts', String],
  cadence: ['SUUNTO_CADENCE', 'Rpm', String],
};
// Nobody can hold one exact value.
const LEEWAY = 0.02;
/** In metres. The watch's kilometres are rounded, so an exact distance may read a hair short. */
export const NEARLY_THERE = 0.05;

export const FIRST_REMARK = '/* The step is over. */';

const endingOf = ({ length, endsAtLap }: PlanStep): Ending =>
  endsAtLap ? (length ? `lap ${length.unit}` : 'lap') : length!.unit;
const when = <Item>(condition: unknown, ...items: Item[]): Item[] => (condition ? items : []);

/** The lines have no indentation yet. `withSettings` makes own variables of the plan's numbers. */
export function writeCode({ blocks }: Plan, withSettings: boolean): PlanCode {
  const steps = blocks.flatMap((block) => block.steps);
  const endings = new Set(steps.map(endingOf));
  const has = { ...uses(endings), targets: steps.some(({ target }) => target) };
  const sensors = new Set(steps.flatMap(({ target }) => (target ? TARGETS[target.kind][0] : [])));
  const { cues, notes, showsUnit } = cuesOf(steps, has.targets);
  const settings = new Map<string, number>();
  const setting = (stem: string, ending: string, value: number): string => {
    if (!withSettings) return String(value);
    let name = stem + ending;
    for (let number = 2; settings.has(name); number++) name = `${stem}${number}${ending}`;
    return settings.set(name, value) && name;
  };

  const rungs = steps.flatMap((step, index) => {
    const { length, target } = step;
    const stem = stemOf(step.cue, index);
    return [
      `${index > 0 ? '} else ' : ''}if (step == ${index + 1}) {`,
      `prefix = ${quoted(cues[index])};${cues[index] === step.cue ? '' : ` /* Short for: ${step.cue.replaceAll('*/', '* /')} */`}`,
      ...(length
        ? [`length = ${setting(stem, length.unit === 'seconds' ? 'Seconds' : 'Metres', length.amount)};`]
        : []),
      ...when(endings.size > 1 && endingOf(step) !== 'seconds', `ending = ${ENDINGS[endingOf(step)]};`),
      ...(target ? targetLines(target, (ending, value) => setting(stem, ending, value), sensors.size > 1) : []),
    ];
  });
  let next = 1;
  const repeats = blocks.flatMap(({ rounds, steps: { length: count } }) => {
    next += count;
    return rounds === undefined ? [] : { first: next - count, after: next, rounds: setting('rounds', '', rounds) };
  });
  const reading = sensors.size > 1 ? 'reading' : [...sensors][0];

  const lines = [
    ...when(has.metres, 'metres = SUUNTO_DISTANCE * 1000;', ''),
    ...endOfStep(endings, steps.length),
    ...repeats.flatMap(({ first, after, rounds }, index) => [
      `${index > 0 ? '} else ' : ''}if (step == ${after}) {`,
      'roundsDone = roundsDone + 1;',
      `if (roundsDone < ${rounds}) {`,
      `step = ${first};`,
      '} else {',
      'roundsDone = 0;',
      '}',
    ]),
    ...when(repeats.length > 0, '}'),
    '}',
    ...when(has.laps, 'lap = SUUNTO_LAP_NUMBER;'),
    '',
    ...when(
      endings.size > 1,
      `ending = 0; /* ${[...endings]
        .map((ending) => `${ENDINGS[ending]}: ${ending.replace('lap ', 'lap button, counting ')}`)
        .sort()
        .join('; ')} */`,
    ),
    ...when(has.targets, 'high = 0;'),
    ...rungs,
    '} else {',
    'prefix = "Done";',
    '}',
    '',
    ...whatIsLeft(endings, steps.length, showsUnit),
    ...when(
      has.targets,
      '',
      '/* + asks for more, and - for less. */',
      `if (high > 0 && ${reading} < low) {`,
      'postfix = "+";',
      `} else if (high > 0 && ${reading} > high) {`,
      'postfix = "-";',
      '}',
    ),
  ];
  const state: PlanCode['defaults'] = [
    ['step', 1],
    ...when<[string, number]>(
      steps.some(({ length }) => length),
      ['length', steps[0].length?.amount ?? 0],
    ),
    ...when<[string, number]>(endings.size > 1, ['ending', ENDINGS[endingOf(steps[0])]]),
    ...when<[string, number]>(has.laps, ['lap', 1]),
    ...[
      ...when(has.seconds, 'startSeconds'),
      ...when(has.metres, 'startMetres', 'metres'),
      ...when(repeats.length > 0, 'roundsDone'),
      ...when(has.targets, 'low', 'high'),
      ...when(sensors.size > 1, 'reading'),
    ].map((name): [string, number] => [name, 0]),
  ];
  return {
    defaults: [...settings, ...state],
    lengths: [...settings].filter(([name]) => /(Seconds|Metres|^rounds\d*)$/.test(name)),
    lines,
    notes,
  };
}

function uses(endings: Set<Ending>): Record<'seconds' | 'metres' | 'laps', boolean> {
  const all = [...endings];
  return {
    seconds: all.some((ending) => !ending.endsWith('metres')),
    metres: all.some((ending) => ending.endsWith('metres')),
    laps: all.some((ending) => ending.startsWith('lap')),
  };
}

function endOfStep(endings: Set<Ending>, count: number): string[] {
  const has = uses(endings);
  const tests = [
    ...when(endings.has('seconds'), ['ending == 0', 'SUUNTO_DURATION >= startSeconds + length']),
    ...when(endings.has('metres'), ['ending == 1', `startMetres + length - metres < ${NEARLY_THERE}`]),
    ...when(has.laps, ['ending >= 2', 'SUUNTO_LAP_NUMBER > lap']),
  ];
  const isOver =
    tests.length === 1 ? tests[0][1] : `(\n${tests.map((parts) => `(${parts.join(' && ')})`).join(' ||\n')})`;
  const [exactly, now] = ['startSeconds = startSeconds + length;', 'startSeconds = SUUNTO_DURATION;'];
  const restart = !endings.has('seconds')
    ? [now]
    : endings.size === 1
      ? [exactly]
      : ['if (ending == 0) {', exactly, '} else {', now, '}'];
  return [
    FIRST_REMARK,
    `if (step <= ${count} && ${isOver}) {`,
    'Suunto.alarmBeep();',
    'Suunto.light();',
    ...when(has.seconds, ...restart),
    ...when(has.metres, 'startMetres = metres;'),
    'step = step + 1;',
  ];
}

function whatIsLeft(endings: Set<Ending>, count: number, showsUnit: boolean): string[] {
  const values: Record<string, string> = {
    seconds: 'startSeconds + length - SUUNTO_DURATION',
    metres: 'startMetres + length - metres',
    lap: 'SUUNTO_DURATION - startSeconds',
  };
  const groups = Object.keys(values)
    .map((kind) => ({ kind, of: [...endings].filter((ending) => ending.endsWith(kind)) }))
    .filter(({ of }) => of.length > 0);
  return [
    `if (step > ${count}) {`,
    'RESULT = 0;',
    ...when(showsUnit, 'postfix = "";'),
    ...groups.flatMap(({ kind, of }, index) => [
      index === groups.length - 1
        ? '} else {'
        : `} else if (${of.map((ending) => `ending == ${ENDINGS[ending]}`).join(' || ')}) {`,
      `RESULT = ${values[kind]};`,
      ...when(showsUnit, `postfix = "${kind === 'metres' ? 'm' : 's'}";`),
    ]),
    '}',
    ...when(endings.has('lap seconds') || endings.has('lap metres'), 'if (RESULT < 0) {', 'RESULT = 0;', '}'),
  ];
}

function targetLines(
  { kind, low, high }: PlanTarget,
  setting: (ending: string, value: number) => string,
  namesSensor: boolean,
): string[] {
  const [sensor, unit, limit] = TARGETS[kind];
  const leeway = low === high ? LEEWAY : 0;
  const ends = [low * (1 - leeway), high * (1 + leeway)].map((level) => Number(level.toFixed(2)));
  const [least, most] =
    kind === 'pace'
      ? [setting(`Slowest${unit}`, ends[1]), setting(`Fastest${unit}`, ends[0])]
      : [setting(`Low${unit}`, ends[0]), setting(`High${unit}`, ends[1])];
  return [`low = ${limit(least)};`, `high = ${limit(most)};`, ...when(namesSensor, `reading = ${sensor};`)];
}

function inAscii(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[^ -~]/g, '')
    .trim();
}

function stemOf(cue: string, index: number): string {
  const word = /[a-z]+/.exec(inAscii(cue).toLowerCase())?.[0];
  return word && word !== 'start' ? word : `step${index + 1}`;
}

/** A target needs one character for its sign. Otherwise the unit is shown if the cues leave room. */
function cuesOf(steps: PlanStep[], hasTargets: boolean): { cues: string[]; notes: string[]; showsUnit: boolean } {
  const cues = steps.map(({ cue }) =>
    inAscii(cue)
      .slice(0, LABEL_ROOM - Number(hasTargets))
      .trim(),
  );
  const notes = steps.flatMap(({ cue }, index) =>
    cue === cues[index] ? [] : `The cue "${cue}" does not fit the display, and is shortened to "${cues[index]}".`,
  );
  return { cues, notes: [...new Set(notes)], showsUnit: cues.every((cue) => cue.length < LABEL_ROOM) };
}
