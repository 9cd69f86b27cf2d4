import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stepsIn } from '../../server/src/syntax/plan/plan';
import { readPlan } from '../../server/src/syntax/plan/read-plan';
import { applyEdits, textOf } from '../../server/src/text/span';
import { seeded } from '../support/generated-scripts';
import { outline } from '../support/plans';

const FIGURE_LINES = '\nMy FTP 200w\nMy threshold pace 4:00/km\nMy threshold heart rate 170bpm';
const messagesOf = (remarks) => remarks.map(({ message }) => message).join('\n');

it.each([
  ...Object.entries({
    '1h': 3600,
    '10M': 600,
    '10 min': 600,
    '12 minutes': 720,
    '45 sec': 45,
    '5m30s': 330,
    '1m30': 90,
    "5'": 300,
    '1\'30"': 90,
    "1'30": 90,
    '5:30': 330,
    '1h 5min': 3900,
  }).map(([text, seconds]) => [`- ${text}`, `${seconds}s`]),
  ...Object.entries({
    '400mtr': 400,
    '300 meters': 300,
    '2 km': 2000,
    '2k': 2000,
    '2,5km': 2500,
    '1mi': 1609.3,
    '2 miles': 3218.7,
    '100yrd': 91.4,
    '100y': 91.4,
    '1 500mtr': 1500,
  }).map(([text, metres]) => [`- Fast ${text}`, `${metres}m`]),
  ['- Rep 1 5m Press Lap', '300slap'],
  ['- Rep 2 400mtr', '400m'],
  ['- 5m 4:30/km', '300s@pace:270'],
  ['- 12km/h 5m', '300s@speed:12'],
  ['- 5m 8mph', '300s@speed:13'],
  ['- 5m 140-150bpm', '300s@pulse:140-150'],
  ['- 9m 72-78% HR (steady)', '540s@share:72-78'],
  ['- 5m 200–240w', '300s@power:200-240'],
  ['- 5m 90rpm', '300s@cadence:90'],
  ['- Swim 300mtr 1:55/100m Pace', '300m@pace:1150'],
  ['- Jog 9m >6:05/km Pace', '540s@pace:365-'],
  ['- Build 8m ramp 6:10-5:10/km Pace', '480s@pace:310>370'],
  ['- Roll 14m freeride\n- 75s intensity=recovery\n- 4km relaxed', '840s 75s 4000m'],
  ['- Jog 12m\n- 5x 25s 3:45/km', '720s 5x(25s@pace:225)'],
  ['3x\n- 4 x 100mtr 30s rest\n- 2m', '3x(4x(100m 30s) 120s)'],
  ...['Main set 6x', '6x Main set', 'Hills (6x)', '**6x Tempo**', 'Repeat 6 times', 'x6', 'Set 2 x6'].map((heading) => [
    `${heading}\n- 50s\n- 100s\n\n- 1m`,
    '6x(50s 100s) 60s',
  ]),
  ['10 min warm up, 6 x 400m at 4:00/km with 90 s rest, 10 min cool down', '600s 6x(400m@pace:240 90s) 600s'],
  ["2k wu + 5x1k @ 4:10/km (2' jog) + 2k cd", '2000m 5x(1000m@pace:250 120s) 2000m'],
  ['8 x (30 sec hard, 90 sec easy)', '8x(30s 90s)'],
  ['3 x (4 x 400m / 60s rest)', '3x(4x(400m 60s))'],
  ['5 x 3 min on 2 min off', '5x(180s 120s)'],
  ['3 sets of 4 x 200m with 200m jog, 3 min between sets', '3x(4x(200m 200m) 180s)'],
  ['1-2-1 min hard with 30s jog', '60s 30s 120s 30s 60s 30s'],
  ['run 3 min walk 1 min x 8', '8x(180s 60s)'],
  ['6 x 400m in 90s then 2km easy', '6x(400m@pace:225) 2000m'],
])('reads %j', (text, steps) => {
  const { problems, blocks } = readPlan(text);
  expect([messagesOf(problems), outline(blocks)]).toEqual(['', steps]);
});

it.each([
  ['Track 5x600\n- Jog 12m', '720s', 'taken as a title'],
  ['VO2 max 4\n- Jog 12m', '720s', 'taken as a title'],
  ['Tempo 2x14\n\n- Steady 14m', '840s', 'taken as a title'],
  ['- Warm 5m\nCool 10m', '300s', 'If it is a step, start it with -'],
  ['Work 4x\n- Hard 2m\nCooldown\n- Walk 7m', '4x(120s 420s)', 'repeated too'],
  ['4x\n- Fast 400m', '4x(400m)', 'read as 400 metres'],
  ['40m easy', '2400s', 'read as 40 minutes'],
  ['- Run 6m 5:15 Pace', '360s@pace:315', 'per kilometre'],
  ['- Run 6m 8:03 Pace\nMy units imperial', '360s@pace:300', 'per mile'],
  ['- Push 6m 210-230w 85-95rpm', '360s@power:210-230', 'only the first target'],
  ['- 5m 60% (last 2m hard)', '300s', 'taken as a remark'],
  ['- Spin 9m 62%', '540s', 'needs your FTP'],
  ['- Easy 25m Z2 HR', '1500s', 'needs your threshold heart rate'],
  [`- 9m 62%${FIGURE_LINES}`, '540s@power:124', 'read as power'],
  [`- 9m Z2\n- 1m 80% Pace${FIGURE_LINES}`, '540s@pace:274-310 60s@pace:300', 'read as pace'],
  [`- 9m Z2 HR\n- 1m Z7${FIGURE_LINES}`, '540s@pulse:136-151 60s@pulse:180-', '"Z2 HR" is 136 to 151 bpm'],
  [`- 9m Z2\nMy power zones 50 60 70${FIGURE_LINES}`, '540s@power:100-120', 'is 100 to 120 W'],
  ['6x400, 90s rest', '6x(400m 90s)', 'the rest in each round'],
  ['6 x 800m @ 5k pace', '6x(800m)', 'do not know your pace'],
])('reads %j with a note', (text, steps, words) => {
  const { problems, blocks, notes } = readPlan(text);
  expect([problems, outline(blocks), messagesOf(notes)]).toEqual([[], steps, expect.stringContaining(words)]);
});

it.each([
  ['- Fast 400m', ['400m', '24000s']],
  ['Sprints 5x\n- Fly 70m', ['5x(70m)', '5x(4200s)']],
  ['- Fast 1.500mtr', ['1500m', '1.5m']],
  ['- 5m 1km', ['300s 1000m', '300s', '1000m']],
  ['3x\n\n- 5m', ['3x(300s)', '300s']],
  ['6-8 x 400m', ['6x(400m)', '8x(400m)']],
  ['10-15 min easy', ['600s', '900s']],
  ['5 x 3 min 30 s rest', ['5x(210s)', '5x(180s 30s)']],
  ['6 x 400m @ 90s', ['6x(400m@pace:225)', '6x(400m 90s)']],
  ['3 x 10 min, 5 min easy, 10 min cd', ['3x(600s 300s) 600s', '3x(600s) 300s 600s']],
])('asks about %j, and each answer settles it', (text, readings) => {
  const [question, ...others] = readPlan(text).problems;
  const answered = question.fixes.map(({ edits }) => readPlan(applyEdits(text, edits)));
  expect([question.isQuestion, others, answered.flatMap(({ problems }) => problems)]).toEqual([true, [], []]);
  expect(answered.map(({ blocks }) => outline(blocks))).toEqual(readings);
});

it.each([
  ['- Easy', '- Easy', 'no length'],
  ['warm up, 6 x 400m', 'warm up', 'no length'],
  ['60 min easy, last 10 min fast', 'last', 'one step inside another'],
  ['3 x (1 min, 2 min', '(', 'not closed'],
  [`${'9'.repeat(45)}x\n- Fast 1s`, `${'9'.repeat(45)}x`, 'limit of 1,000 rounds'],
  ['- Run 1m\n'.repeat(2000), '', 'limit of 200 steps'],
  [`${'2 x ('.repeat(5)}1 min${')'.repeat(5)}`, '', 'limit of 4 repeats'],
  ['<workout_file><workout>', '', 'a Zwift workout'],
])('marks the mistake in plan %#', (text, marked, words) => {
  const found = readPlan(text).problems.map(({ span, message }) => [textOf(text, span), message]);
  expect(found).toEqual([[marked, expect.stringContaining(words)]]);
});

it.each([
  ['Warmup\n- 12m\n\nHills 4x\n- 45s\n- 75s\n\nCooldown\n- 7m', ['Warmup', 'Hills', 'Rest', 'Cooldown']],
  ['3x\n- 5m Z4\n- 2m 50%\n- 2m rest', ['Z4', 'Work', 'rest']],
  ['10 min Einlaufen, 6 x 400m at 4:00/km / 90 s', ['Einlaufen', 'Fast', 'Rest']],
])('names the steps of %j', (text, cues) => expect(stepsIn(readPlan(text).blocks).map(({ cue }) => cue)).toEqual(cues));

// Each arbitrary gives a meaning, and one of its spellings.
const spelled = (meanings, spellingsOf) =>
  fc.tuple(meanings, fc.nat()).map(([meaning, choice]) => {
    const { says, texts } = spellingsOf(meaning);
    return { says, text: texts[choice % texts.length] };
  });
const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
const lengths = fc.oneof(
  spelled(fc.integer({ min: 1, max: 45 }), (n) => ({
    says: `${n * 60}s`,
    texts: [`${n}m`, `${n} min`, `${n} Minutes`, `${n}'`, `${n * 60}s`],
  })),
  spelled(fc.integer({ min: 70, max: 119 }), (n) => ({
    says: `${n}s`,
    texts: [`${n} sec`, `1m${n - 60}s`, `1m${n - 60}`, `1'${n - 60}"`, clock(n)],
  })),
  spelled(fc.integer({ min: 1, max: 30 }), (n) => ({
    says: `${n * 100}m`,
    texts: [`${n * 100}mtr`, `${n * 100} meters`, `${n / 10}km`, `${String(n / 10).replace('.', ',')} K`],
  })),
);
const targets = fc.oneof(
  fc.constant({ says: '', text: '' }),
  spelled(fc.integer({ min: 180, max: 400 }), (n) => ({
    says: `@pace:${n}`,
    texts: [`${clock(n)}/km`, `at ${clock(n)} min/km`, `@ ${clock(n)}/km Pace`],
  })),
  spelled(fc.integer({ min: 100, max: 180 }), (n) => ({
    says: `@pulse:${n}-${n + 9}`,
    texts: [`${n}-${n + 9}bpm`, `${n} to ${n + 9} BPM`, `HR ${n}–${n + 9}`],
  })),
  spelled(fc.integer({ min: 50, max: 120 }), (n) => ({
    says: `@power:${2 * n}`,
    texts: [`${2 * n}w`, `${2 * n} watts`, `${n}% FTP`],
  })),
);
const steps = fc
  .tuple(lengths, targets, fc.constantFrom('', 'hard', 'Tempo', 'schnell'))
  .map(([length, target, word]) => ({
    says: length.says + target.says,
    list: `- ${word} ${length.text} ${target.text}`,
    diary: `${length.text} ${word} ${target.text}`,
  }));
const repeats = (inner) =>
  fc
    .tuple(fc.integer({ min: 2, max: 30 }), fc.array(inner, { minLength: 1, maxLength: 3 }), fc.nat(2))
    .map(([n, blocks, style]) => ({
      says: `${n}x(${blocks.map(({ says }) => says).join(' ')})`,
      list: `\n${[`Main set ${n}x`, `**${n}× Hills**`, `Repeat ${n} times`][style]}\n${blocks.map(({ list }) => list).join('\n')}\n`,
      diary: `${n}${[' x ', 'x', ' sets of '][style]}(${blocks.map(({ diary }) => diary).join([', ', ' + ', '; '][style])})`,
    }));
const repeatedSteps = fc.tuple(fc.integer({ min: 2, max: 9 }), steps).map(([n, step]) => ({
  says: `${n}x(${step.says})`,
  list: step.list.replace('-', `- ${n}x`),
  diary: `${n} x (${step.diary}),`,
}));
const sessions = fc
  .array(fc.oneof(steps, repeats(fc.oneof(steps, repeatedSteps))), { minLength: 1, maxLength: 4 })
  .map((blocks) => ({
    says: blocks.map(({ says }) => says).join(' '),
    texts: [
      blocks.map(({ list }) => list).join('\n'),
      blocks
        .map(({ diary }) => diary)
        .join(' then ')
        .replace(/,(, | \+ |; )/g, ' then '),
    ],
  }));

it('gets any session back, from both forms and many spellings', () => {
  fc.assert(
    fc.property(sessions, ({ says, texts }) => {
      for (const text of texts) {
        const { problems, blocks } = readPlan(text + FIGURE_LINES);
        expect([messagesOf(problems), outline(blocks)], text).toEqual(['', says]);
      }
    }),
    seeded(300),
  );
});

it('accounts for every number: changing one changes the steps or the notes', () => {
  const extras = fc.constantFrom(
    '',
    'Track 5x600\n',
    'Spring 7\n',
    '- 5m 200w 90rpm (or 3 laps)\n',
    '- 5m with 4 strides\n',
  );
  const meaningOf = (text) => {
    const { blocks, notes, problems } = readPlan(text + FIGURE_LINES);
    return JSON.stringify([blocks, notes, problems], (key, value) =>
      key === 'span' || key === 'fixes' ? undefined : value,
    );
  };
  fc.assert(
    fc.property(sessions, extras, fc.nat(), fc.boolean(), ({ texts }, extra, choice, isList) => {
      const text = isList ? extra + texts[0] : texts[1];
      const digits = [...text.matchAll(/\d(?!\d)/g)];
      const { 0: digit, index } = digits[choice % digits.length];
      const changed = text.slice(0, index) + ((Number(digit) % 9) + 1) + text.slice(index + 1);
      expect(meaningOf(changed), text).not.toBe(meaningOf(text));
    }),
    seeded(400),
  );
});
