import { checkText } from '../../server/src/app/app';
import { readPlan } from '../../server/src/syntax/plan/read-plan';
import { InputError } from '../../server/src/text/input-error';
import { readWorkout } from '../../server/src/workout/formats/read-workout';

const inComment = (start) => (body) => checkText(`/* ${start}${body} */\nRESULT = 1;`, { shrink: 'skip' });

function readAsCsv(text) {
  try {
    readWorkout(Buffer.from(text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** For each parser of ours: its own tokens, a sound input, and what reads a text. */
export const PARSERS = {
  scripts: {
    tokens: [
      'a',
      '1',
      ' ',
      '\n',
      ';',
      '=',
      '+',
      '-',
      '(',
      ')',
      '{',
      '}',
      '"',
      '/*',
      '*/',
      '*',
      '.',
      'if',
      'else ',
      '&lt;',
      'a=1;',
      '[',
      ',',
    ],
    sound: 'if (SUUNTO_HR > 1) { prefix = "a"; } else { RESULT = Suunto.sqrt(4); }',
    read: (text) => checkText(text, { shrink: 'skip' }),
  },
  tags: {
    tokens: [
      '@name ',
      '@website ',
      '@image ',
      '@prefix ',
      '@devices ',
      '@input ',
      'a.',
      '*',
      '#',
      ' ',
      '"',
      '@',
      '\n',
      'Variables\n',
      'a=1,',
      '|',
    ],
    sound: '@name Run\n@website example.org @format 1\nVariables:\n a = 1',
    read: (text) => ['', '@name a ', '@website '].map((start) => inComment(start)(text)),
  },
  tests: {
    tokens: ['at ', '1', ':', ' ', '\n', 'expect ', 'shows ', 'set ', 'a', '=', '"', '(', '+', 'always ', '*'],
    sound: 'set a = 1\nat 1:00 expect shows "1"\nalways RESULT > 0',
    read: inComment('@test a\n'),
  },
  plans: {
    tokens: [
      '- ',
      '\n',
      '1',
      '400m ',
      '6x',
      'x',
      ' ',
      '(',
      ')',
      ',',
      '/',
      '-',
      ':',
      '%',
      'z2 ',
      'rest ',
      '1m ',
      '@',
      "'",
      'a',
      '1-',
      'rep 1 ',
      '*',
    ],
    sound: '10 min wu, 3 x (4 x 400m at 4:00/km / 60s rest)\n',
    read: (text) => [readPlan(text), readPlan(`2x\n- ${text}`)],
  },
  'CSV headings': {
    tokens: ['Time', 'Speed', ' ', ',', ';', '(', ')', '_', '"', '\n', 'in ', 'km/h', '1', '\t', 'SUUNTO_', '1.'],
    sound: 'Time,"Heart rate",Speed (km/h)\n0,140,10\n1,141,11',
    read: (text) => [text, `hr,${text}\n1,2`].map(readAsCsv),
  },
};

/** A token, or two in turn, repeated to the length. */
export const runOf = (tokens, length) => tokens.join('').repeat(Math.ceil(length / tokens.join('').length));
