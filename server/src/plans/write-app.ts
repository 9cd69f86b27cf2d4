import { planMarks } from '../analysis/check-plan';
import { headerText } from '../analysis/declaration-edits';
import { checkText } from '../app/app';
import { fitOn } from '../compiler/size';
import { parse } from '../syntax/parser';
import { excerpt } from '../syntax/problem';
import type { Script } from '../syntax/tree';
import { lineEndOf } from '../text/lines';
import { applyEdits, replace, textOf, touches } from '../text/span';
import { DEVICES } from '../watch/devices';
import { FIRST_REMARK, writeCode } from './write-code';
import { PLAN_TEST_NAME, writeTest } from './write-test';

const INDENT = '  ';

/** A script that has the plan in a comment, and no code yet. */
export function scriptAround(planText: string, name: string): string {
  const lines = planText
    .replaceAll('*/', '* /')
    .replace(/^([\s#*/•-]*)@/gm, '$1at ')
    .trim()
    .split(/\r\n?|\n/)
    .map((line) => `   ${line}`.trimEnd());
  return `/* @name ${name.replaceAll('*/', '')} */\n\n/* @plan\n${lines.join('\n')}\n*/\n`;
}

/** Writes the header, the code and its test from the script's plan, which must be sound. Other comments outside the code stay. */
export function writeApp(script: Script): { text: string; notes: string[] } {
  const smallest = DEVICES.reduce((best, device) => (device.room < best.room ? device : best));
  const versions = [true, false].map((withSettings) => {
    const written = withCode(script, withSettings);
    return { ...written, bytes: checkText(written.text, { shrink: 'later' }).compiled!.builtBytes };
  });
  // Settings are left out only where that lets the app onto more watches.
  const fitting = (bytes: number): number =>
    [smallest, DEVICES[DEVICES.length - 1]].filter((device) => fitOn(device, bytes).fits === 'yes').length;
  const [full, lean] = versions;
  if (fitting(full.bytes) >= fitting(lean.bytes) && fitting(full.bytes) > 0) return full;
  return {
    ...lean,
    notes: [...lean.notes, 'To save room, the times and targets are numbers in the code, not own variables.'],
  };
}

function withCode(
  { text, plan, comments, statements, header, tests }: Script,
  withSettings: boolean,
): { text: string; notes: string[] } {
  const { defaults, lengths, lines, notes } = writeCode(plan!, withSettings);
  for (const heading of plan!.stepLikeHeadings)
    notes.push(`${excerpt(heading)} is taken as a heading. If it is a step, start it with -.`);
  const [from, to] = [
    Math.min(statements.at(0)?.start ?? Infinity, text.indexOf(FIRST_REMARK) >>> 0),
    statements.at(-1)?.end ?? 0,
  ];
  const ownTest = tests.find(({ name }) => name === PLAN_TEST_NAME);
  const kept = comments
    .filter(
      (comment) =>
        (comment.end <= from || comment.start >= to || textOf(text, comment).includes('@')) &&
        !(header && touches(header, comment.start + 1)),
    )
    .map((comment) => ({
      ...comment,
      text:
        ownTest && touches(comment, ownTest.start)
          ? text.slice(comment.start, ownTest.start) + text.slice(ownTest.end, comment.end)
          : textOf(text, comment),
    }))
    .filter((comment) => /[^\s/*]/.test(comment.text));
  const [above, below] = [true, false].map((isAbove) =>
    kept.filter(({ start }) => start < from === isAbove).map((comment) => comment.text),
  );
  const draft =
    `${[headerText(defaults, '\n').trimEnd(), ...above, indented(lines), writeTest(plan!, lengths), ...below].join('\n\n')}\n`.replace(
      /\r\n?|\n/g,
      lineEndOf(text),
    );
  const written = parse(draft);
  const marks = planMarks(written);
  const { nameSpan, end } = written.plan!.tag;
  return { text: applyEdits(draft, [replace({ start: nameSpan.end, end }, ` ${marks.plan}-${marks.code}`)]), notes };
}

function indented(lines: string[]): string {
  let depth = 0;
  return lines
    .map((line) => {
      if (line.startsWith('}')) depth--;
      const margin = INDENT.repeat(depth);
      if (line.endsWith('{')) depth++;
      return line && margin + line.replaceAll('\n', `\n${margin}${INDENT}`);
    })
    .join('\n');
}
