import { LIMITS } from '../../text/limits';
import { header, type Rules } from '../rule';

/** The readers in `syntax/` find these, as they make the tree. */
export const SYNTAX_RULES = {
  syntax: {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The text is not App Zone code. The message names the construct, and what to write instead.',
    bad: 'RESULT = SUUNTO_DURATION % 60;',
    good: 'RESULT = Suunto.mod(SUUNTO_DURATION, 60);',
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
  'unconfirmed-syntax': {
    level: 'warning',
    explanation:
      "It compiles and runs here, but we do not know that Suunto's compiler or the online one accepts it. A default in a comment that could be read in two ways, such as `4:30`, gets this too.",
    bad: 'RESULT = SUUNTO_LAP_NUMBER === 2;',
    good: 'RESULT = SUUNTO_LAP_NUMBER == 2;',
  },
} satisfies Rules;
