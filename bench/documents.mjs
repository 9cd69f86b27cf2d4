import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function filled(start, piece, end, size) {
  let text = start;
  for (let n = 1; text.length + piece(n).length + end.length <= size; n++) text += piece(n);
  return (text + end).padEnd(size);
}

const phase = (n) => `/* Phase ${n} of the workout */
if (step == ${n} && SUUNTO_DURATION - since >= ${30 + n}) {
  step = step + 1;
  since = SUUNTO_DURATION;
  Suunto.alarmBeep();
} else if (step == ${n}) {
  prefix = "P${n % 50}";
  RESULT = ${30 + n} - (SUUNTO_DURATION - since) * limit;
}
`;

const cssRule = (n) => `/* Rule ${n} of the sheet */
.panel-${n} > .row:hover {
  margin: ${n}px 0;
  color: #336699;
  width: calc(100% - ${n}px);
  font-family: Arial, sans-serif;
}
`;

const jsonEntry = (n) =>
  `  "phase${n}": { "seconds": ${30 + n}, "label": "P${n}", "beep": true, "zones": [1, 2, 3] },\n`;

/** Valid documents of one size. Each has many numbers, and typing another digit into any of them keeps it valid. */
export const DOCUMENTS = {
  'suunto-app': (size) =>
    filled('/***HEADER***/\nstep = 1\nsince = 0\nlimit = 1\n/***ENDHEADER***/\nRESULT = 0;\n', phase, '', size),
  css: (size) => filled('', cssRule, '', size),
  json: (size) => filled('{\n', jsonEntry, '  "end": 1\n}\n', size),
};

const rung = (n) => `} else if (SUUNTO_LAP_NUMBER == ${n + 1}) {
  /* Lap ${n + 1}. Run at an even effort until the watch beeps, then press the lap button
     and jog. Change the number below to make this step longer or shorter. */
  prefix = "S${n % 50}";
  RESULT = ${30 + n} - SUUNTO_LAP_DURATION;
  if (RESULT == 0 || SUUNTO_HR > limit) {
    Suunto.alarmBeep();
  }
`;

/** As people write them: a variable list, long comments, and one `else if` ladder. */
export const writtenScript = (size) =>
  filled(
    `/* Intervals for the winter. Put the app on a screen of its own, and switch autolap off.
   Each lap is one step, and the display counts its seconds down.

Variables:
limit = 175
*/
if (SUUNTO_LAP_NUMBER == 1) {
  RESULT = SUUNTO_LAP_DURATION;
`,
    rung,
    '} else {\n  RESULT = 0;\n}\n',
    size,
  );

const DENSE_START = '/***HEADER***/\na = 0\n/***ENDHEADER***/\nRESULT=a;';

/** As much syntax as fits in the size. */
export const DENSE_SCRIPTS = {
  'Short statements': (size) => filled(DENSE_START, () => 'a=a+1;', '', size),
  'No semicolons': (size) => filled(DENSE_START, () => 'a=a+1\n', '', size),
  'One `else if` chain': (size) => filled(`${DENSE_START}if(a==0){a=1;}`, (n) => `else if(a==${n}){a=0;}`, '', size),
};

const sum = (n) =>
  `a = a * 0.5 + SUUNTO_HR * ${n}.5 - b;\nif (a > ${n * 400} && SUUNTO_DURATION > ${n}) { b = b + a / ${n + 2}; } else { b = b * 0.25; }\n`;

/** Close to 100 % of the largest memory, and nearly all of it runs in every second. */
export const FULL_APP = `/***HEADER***/\na = 0\nb = 0\n/***ENDHEADER***/\n${Array.from({ length: 43 }, (_, n) => sum(n)).join('')}RESULT = a;\n`;

export const PLANS = [
  '- Warm 10m\n\nMain set 6x\n- Fast 1km 4:20-4:40/km\n- Rest 1m30s\n\n- Cool press lap',
  '8x\n- Hard 20s\n- Easy 10s',
  '- Warm 15m 120-140bpm\n\n4x\n- Up 4m 160-170bpm\n- Down 3m\n\n- Cool 10m',
  Array.from({ length: 12 }, (_, n) => `- S${n + 1} ${n + 1}m`).join('\n'),
];

/** Names and texts. A relative folder starts at the project's. */
export function appsIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.app')) : [];
  return names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
}

/** Written in the style of published apps. They are not in this repository. */
export const SAMPLE_APPS = appsIn(join(process.env.APPZONE_SAMPLES ?? '../shared/data', 'shrink'));
