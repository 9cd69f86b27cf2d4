import { header, type Rule } from '../rule';

/** Mistakes that compile, and show only on the wrist. */
export const TRAP_RULES = {
  'chained-comparison': {
    level: 'warning',
    explanation:
      'A comparison gives 1 or 0, so a second one after it compares that. A bare number after `||` is always true.',
    bad: 'RESULT = 150 < SUUNTO_HR < 160;',
    good: 'RESULT = 150 < SUUNTO_HR && SUUNTO_HR < 160;',
  },
  'inexact-division': {
    level: 'warning',
    explanation:
      'The compiler turns a division by a number into a multiplication by its rounded reciprocal, so the quotient can miss a whole number by a hair.',
    bad: 'RESULT = SUUNTO_DURATION / 60 == 3;',
    good: 'RESULT = SUUNTO_DURATION == 180;',
  },
  'moving-deadline': {
    level: 'warning',
    explanation:
      'The script runs from the top every second. A mark that is set from the clock each time moves with it, and is never reached.',
    bad: `${header('due = 0')}due = SUUNTO_DURATION + 45;\nRESULT = 0;\nif (SUUNTO_DURATION > due) { RESULT = 1; }`,
    good: `${header('due = 0')}if (due == 0) { due = SUUNTO_DURATION + 45; }\nRESULT = 0;\nif (SUUNTO_DURATION > due) { RESULT = 1; }`,
  },
  'endless-beep': {
    level: 'warning',
    explanation: 'Once the condition holds, it holds to the end, so the watch beeps every second.',
    bad: 'RESULT = SUUNTO_DURATION;\nif (SUUNTO_DURATION > 120) { Suunto.alarmBeep(); }',
    good: `${header('beeped = 0')}RESULT = SUUNTO_DURATION;\nif (SUUNTO_DURATION > 120 && beeped == 0) { Suunto.alarmBeep(); beeped = 1; }`,
  },
  'pace-as-time': {
    level: 'warning',
    explanation: 'The time format takes seconds, and a pace is in minutes.',
    bad: '/* @format time */\nRESULT = SUUNTO_PACE;',
    good: '/* @format time */\nRESULT = SUUNTO_PACE * 60;',
  },
  'dead-fallback': {
    level: 'warning',
    explanation:
      'A missing sensor gives no value, not 0, and the watch then skips the whole script. Make a second app for training without the belt.',
    bad: 'if (SUUNTO_HR > 0) { RESULT = SUUNTO_HR; } else { RESULT = SUUNTO_SPEED; }',
    good: 'RESULT = SUUNTO_HR;',
  },
  'empty-branch': {
    level: 'warning',
    explanation:
      'The braces after a condition are empty, so nothing happens. A comment in them says that this is meant.',
    bad: 'RESULT = 0;\nif (SUUNTO_HR > 150) {}',
    good: 'RESULT = 0;\nif (SUUNTO_HR > 150) { RESULT = 1; }',
  },
  'pace-as-decimal': {
    level: 'info',
    explanation: 'A pace is in decimal minutes: 4.30 is 4:18, and 4:30 is 4.5.',
    bad: 'RESULT = SUUNTO_PACE > 4.30;',
    good: 'RESULT = SUUNTO_PACE > 4.5;',
  },
  'pace-hides-display': {
    level: 'info',
    explanation:
      'Pace has no value at a standstill. The watch then skips the whole script, also the branches that do not read it.',
    bad: 'if (SUUNTO_DURATION < 300) { RESULT = 300 - SUUNTO_DURATION; } else { RESULT = SUUNTO_PACE; }',
    good: 'if (SUUNTO_DURATION < 300) { RESULT = 300 - SUUNTO_DURATION; } else { RESULT = SUUNTO_SPEED; }',
  },
} as const satisfies Record<string, Rule>;
