import { LIMITS } from '../text/limits';
import { NAME_ROOM } from '../watch/app-name';
import { LABEL_ROOM } from '../watch/display';
import { LONGEST_TAIL } from '../watch/variables';
import { header, type Rule } from '../analysis/rule';
import { TRAP_RULES } from '../analysis/rules/trap-rules';

/** Every diagnostic. The reference page and the tests are generated from this table. */
export const RULES = {
  syntax: {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The text is not App Zone code. The message names the construct, and what to write instead.',
    bad: 'RESULT = SUUNTO_DURATION % 60;',
    good: 'RESULT = Suunto.mod(SUUNTO_DURATION, 60);',
  },
  'result-missing': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch shows `RESULT`, in capitals, so the script must assign it somewhere.',
    bad: 'result = SUUNTO_HR;',
    good: 'RESULT = SUUNTO_HR;',
  },
  'unsupported-input': {
    level: 'error',
    stopsCompiling: true,
    explanation:
      'A value is text, or a name is neither a watch variable nor an own one. The table of watch variables is incomplete: declare one that it lacks with `@input`.',
    bad: 'RESULT = SUUNTO_TEMPERATURE;',
    good: 'RESULT = SUUNTO_TEMP;',
  },
  'unsupported-function': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch has no function of that name. Letter case counts.',
    bad: 'RESULT = Suunto.sqr(SUUNTO_HR);',
    good: 'RESULT = Suunto.sqrt(SUUNTO_HR);',
  },
  'argument-count': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'A function got too few or too many arguments.',
    bad: 'RESULT = Suunto.pow(SUUNTO_SPEED);',
    good: 'RESULT = Suunto.pow(SUUNTO_SPEED, 2);',
  },
  'tail-length': {
    level: 'error',
    stopsCompiling: true,
    explanation: `A tail takes a whole number from 1 to ${LONGEST_TAIL} in brackets. Other names take none.`,
    bad: 'RESULT = SUUNTO_TEMP_AVG;',
    good: 'RESULT = SUUNTO_TEMP_AVG[30];',
  },
  'read-only': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch sets its own variables. A script can only read them.',
    bad: 'SUUNTO_LAP_NUMBER = 2;\nRESULT = 1;',
    good: 'RESULT = SUUNTO_LAP_NUMBER + 1;',
  },
  'label-not-text': {
    level: 'error',
    stopsCompiling: true,
    explanation: '`prefix` and `postfix` take one piece of text in quotes. They cannot show a number or join texts.',
    bad: 'prefix = "L" + SUUNTO_LAP_NUMBER;\nRESULT = 1;',
    good: 'prefix = "L";\nRESULT = SUUNTO_LAP_NUMBER;',
  },
  'input-limit': {
    level: 'error',
    stopsCompiling: true,
    explanation: `The file is past a limit: ${LIMITS.sourceCharacters / 1024} KB of source, ${LIMITS.nesting} levels of nesting, ${LIMITS.diagnostics} diagnostics, or a number that no 32-bit float holds.`,
    bad: 'RESULT = 1e39;',
    good: 'RESULT = 1e38;',
  },
  'misplaced-list': {
    level: 'error',
    stopsCompiling: true,
    explanation:
      'Own variables are listed where they would be read as code: between misspelled header markers, or under `Variables:` outside a comment.',
    bad: '/*** HEADER ***/\ngoal = 10\n/*** ENDHEADER ***/\nRESULT = goal;',
    good: `${header('goal = 10')}RESULT = goal;`,
  },
  'label-too-long': {
    level: 'error',
    explanation: `The longest prefix and the longest postfix anywhere in the file share ${LABEL_ROOM} characters, even if they never show together.`,
    bad: 'prefix = "Climb";\npostfix = "ft";\nRESULT = SUUNTO_ASCENT * 3.281;',
    good: 'prefix = "Up";\npostfix = "ft";\nRESULT = SUUNTO_ASCENT * 3.281;',
  },
  'binary-too-large': {
    level: 'error',
    explanation:
      'The compiled app does not fit a chosen device, or any device. It is a warning when the estimate is too close to call.',
    bad: 'RESULT = SUUNTO_DISTANCE * 2;\n',
    repeat: 250,
    good: 'RESULT = SUUNTO_DISTANCE * 2;',
  },
  'unsupported-device': {
    level: 'error',
    explanation: 'A chosen device lacks a variable or function. It is a warning when the lack is unconfirmed.',
    bad: '/* @devices ambit3-vertical */\nRESULT = Suunto.round(SUUNTO_SPEED);',
    good: '/* @devices ambit3-peak */\nRESULT = Suunto.round(SUUNTO_SPEED);',
  },
  'unconfirmed-syntax': {
    level: 'warning',
    explanation:
      "It compiles and runs here, but we do not know that Suunto's compiler or the online one accepts it. A default in a comment that could be read in two ways, such as `4:30`, gets this too.",
    bad: 'RESULT = SUUNTO_LAP_NUMBER === 2;',
    good: 'RESULT = SUUNTO_LAP_NUMBER == 2;',
  },
  'undeclared-variable': {
    level: 'warning',
    explanation: 'A name is assigned but not declared. It works, and starts at 0, but it may be a slip of the keys.',
    bad: 'ticks = ticks + 1;\nRESULT = ticks;',
    good: `${header('ticks = 0')}ticks = ticks + 1;\nRESULT = ticks;`,
  },
  'duplicate-variable': {
    level: 'warning',
    explanation: 'A variable is declared twice. The first default counts.',
    bad: `${header('goal = 5\ngoal = 10')}RESULT = goal;`,
    good: `${header('goal = 10')}RESULT = goal;`,
  },
  'label-not-ascii': {
    level: 'warning',
    explanation: 'Nobody has reported how a watch shows a label with characters beyond ASCII.',
    bad: 'postfix = "°C";\nRESULT = SUUNTO_TEMP;',
    good: 'postfix = "C";\nRESULT = SUUNTO_TEMP;',
  },
  'lap-zero': {
    level: 'warning',
    explanation:
      "Laps count from 1 on a watch, although App Designer's simulator began at 0. A test that is always true, such as `> 0`, is only information.",
    bad: 'RESULT = SUUNTO_LAP_NUMBER == 0;',
    good: 'RESULT = SUUNTO_LAP_NUMBER == 1;',
  },
  'exact-comparison': {
    level: 'warning',
    explanation: 'The script sees one sample a second, so a smoothly changing value steps over almost every number.',
    bad: 'RESULT = SUUNTO_DISTANCE == 5;',
    good: 'RESULT = SUUNTO_DISTANCE >= 5;',
  },
  'suspicious-unit': {
    level: 'warning',
    explanation: 'A threshold makes sense only in another unit: metres for km, seconds for min/km, or Pa for hPa.',
    bad: 'RESULT = SUUNTO_LAP_DISTANCE >= 1000;',
    good: 'RESULT = SUUNTO_LAP_DISTANCE >= 1;',
  },
  'division-by-zero': {
    level: 'warning',
    explanation: "Dividing by zero ends that second's run (unconfirmed).",
    bad: 'RESULT = SUUNTO_HR / 0;',
    good: 'RESULT = SUUNTO_HR / 2;',
  },
  'argument-range': {
    level: 'warning',
    explanation: "An argument outside the function's range ends that second's run (unconfirmed).",
    bad: 'RESULT = Suunto.distance(120.5, 24.9);',
    good: 'RESULT = Suunto.distance(24.9, 120.5);',
  },
  'unreachable-branch': {
    level: 'warning',
    explanation: 'An earlier branch of the same chain already takes every case that this one tests.',
    bad: 'RESULT = 1;\nif (SUUNTO_HR > 120) { RESULT = 2; } else if (SUUNTO_HR > 150) { RESULT = 3; }',
    good: 'RESULT = 1;\nif (SUUNTO_HR > 150) { RESULT = 3; } else if (SUUNTO_HR > 120) { RESULT = 2; }',
  },
  'unknown-tag-value': {
    level: 'warning',
    explanation: 'A tag has a value that it does not take, or is itself misspelled. Its default applies instead.',
    bad: '/* @format tiem */\nRESULT = SUUNTO_DURATION;',
    good: '/* @format time */\nRESULT = SUUNTO_DURATION;',
  },
  'doubtful-tag': {
    level: 'warning',
    explanation: 'A tag could be read in two ways. The message gives the value that was taken.',
    bad: '/* @postfix km; */\nRESULT = SUUNTO_DISTANCE;',
    good: '/* @postfix km */\nRESULT = SUUNTO_DISTANCE;',
  },
  'name-unfit': {
    level: 'warning',
    explanation: `The watch keeps ${NAME_ROOM} bytes of a name, and a letter such as é takes two. It may show only Western European letters. A name that looks garbled is reported too.`,
    bad: '/* @name My heart rate, smoothed and rounded */\nRESULT = SUUNTO_HR;',
    good: '/* @name Heart rate */\nRESULT = SUUNTO_HR;',
  },
  'deep-formula': {
    level: 'warning',
    explanation:
      "Brackets inside brackets make the watch hold many numbers at once, far more than in any of Suunto's apps. Its limit is not known.",
    bad: `RESULT = ${'1 + ('.repeat(17)}SUUNTO_HR${')'.repeat(17)};`,
    good: `RESULT = ${'1 + '.repeat(17)}SUUNTO_HR;`,
  },
  'invalid-test': {
    level: 'warning',
    explanation:
      'A line of a `@test` cannot be understood, or the test expects nothing. The test fails, but the app still builds.',
    bad: 'RESULT = SUUNTO_HR;\n/* @test Is alive\n     expect RESLUT > 0 */',
    good: 'RESULT = SUUNTO_HR;\n/* @test Is alive\n     expect RESULT > 0 */',
  },
  'invalid-plan': {
    level: 'warning',
    explanation:
      'A part of an interval plan cannot be understood, or can be read in two ways. The message says what to write, and the light bulb has both answers.',
    bad: '/* @plan\n   - Fast 400m */\nRESULT = 0;',
    good: '/* - Fast 400mtr */\nRESULT = 0;',
  },
  'plan-edited': {
    level: 'info',
    explanation:
      'The interval plan and the code no longer agree. The app is not built until **Write the app from this plan** has brought the code up to date.',
    bad: '/* @plan\n   - Fast 400mtr */\nRESULT = 0;',
    good: 'RESULT = 0;',
  },
  'not-buildable': {
    level: 'info',
    explanation:
      "The app runs in the emulator, but a build for a watch lacks something: a variable's id, or a value of the athlete's. The message names the ways on.",
    bad: 'RESULT = SUUNTO_MANUAL_LAP_DURATION;',
    good: 'RESULT = SUUNTO_LAP_DURATION;',
  },
  ...TRAP_RULES,
  'result-not-always-set': {
    level: 'info',
    explanation:
      'On some path nothing assigns `RESULT`, so the display keeps its last value, or `--`. The watch runs such a script, but App Designer refused some.',
    bad: 'if (SUUNTO_HR > 150) { RESULT = 1; }',
    good: 'if (SUUNTO_HR > 150) { RESULT = 1; } else { RESULT = 0; }',
  },
  'several-tail-lengths': {
    level: 'info',
    explanation: 'Each tail length needs its own code, which soon fills a watch.',
    bad: 'RESULT = SUUNTO_TEMP_AVG[10] - SUUNTO_TEMP_AVG[30];',
    good: 'RESULT = SUUNTO_TEMP - SUUNTO_TEMP_AVG[30];',
  },
  'unguarded-division': {
    level: 'info',
    explanation: '`&&` and `||` evaluate both sides, so a test on the left does not protect a division on the right.',
    bad: 'RESULT = 0;\nif (SUUNTO_SPEED > 0 && 60 / SUUNTO_SPEED < 5) { RESULT = 1; }',
    good: 'RESULT = 0;\nif (SUUNTO_SPEED > 0) { if (60 / SUUNTO_SPEED < 5) { RESULT = 1; } }',
  },
  'unused-variable': {
    level: 'hint',
    explanation: 'Nothing reads the variable, yet it takes room on the watch. The message says how much.',
    bad: `${header('spare = 1')}RESULT = SUUNTO_HR;`,
    good: 'RESULT = SUUNTO_HR;',
  },
  'bare-function': {
    level: 'hint',
    explanation: 'Published scripts call functions without `Suunto.`, but the manual always writes it.',
    bad: 'RESULT = mod(SUUNTO_DURATION, 60);',
    good: 'RESULT = Suunto.mod(SUUNTO_DURATION, 60);',
  },
} as const satisfies Record<string, Rule>;

export type RuleCode = keyof typeof RULES;

export function ruleFor(code: RuleCode): Rule {
  return RULES[code];
}

/** The five messages of Suunto's manual. People search for them, so they stay letter for letter. */
export const MANUAL_MESSAGES = {
  tooLarge: 'Compiled binary is too large for any supported device.',
  unsupportedDevice: 'The app is used in device which does not support the chosen variables or functions.',
  resultMissing: 'RESULT must be the output variable.',
  unsupportedInput: 'Unsupported input variable used.',
  unsupportedFunction: 'Unsupported function used.',
} as const;
