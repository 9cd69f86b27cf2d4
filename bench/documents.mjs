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

const sum = (n) =>
  `a = a * 0.5 + SUUNTO_HR * ${n}.5 - b;\nif (a > ${n * 400} && SUUNTO_DURATION > ${n}) { b = b + a / ${n + 2}; } else { b = b * 0.25; }\n`;

/** Close to 100 % of the largest memory, and nearly all of it runs in every second. */
export const FULL_APP = `/***HEADER***/\na = 0\nb = 0\n/***ENDHEADER***/\n${Array.from({ length: 43 }, (_, n) => sum(n)).join('')}RESULT = a;\n`;
