import { planMarks } from '../analysis/check-plan';
import { headerText } from '../analysis/declaration-edits';
import { readDetails } from '../analysis/details';
import { checkText, type CheckOptions } from '../app/app';
import { fitOn } from '../compiler/size';
import { parse } from '../syntax/parser';
import type { Script } from '../syntax/tree';
import { lineEndOf } from '../text/lines';
import { applyEdits, pointAt, replace, textOf, touches } from '../text/span';
import { DEVICES, type Device } from '../watch/devices';
import { CodeFacts, when, type CodeChoices } from './code-facts';
import { labelsOf } from './labels';
import { readsManualLaps } from './reading';
import { recordFigures } from './record-figures';
import { FIRST_REMARK, writeCode } from './write-code';
import { PLAN_TEST_NAME, writeTest } from './write-test';

const INDENT = '  ';

const SHRINK_REMARK = '/* @shrink\n   The plan is too long for the watch without this. */';

export interface WrittenApp {
  text: string;
  /** What was done to make it fit. */
  notes: string[];
}

/** A script that has the plan in a comment, and no code yet. */
export function scriptAround(planText: string, name: string): string {
  return `/* @name ${name.replace(/[*/]/g, '')} */\n\n/* @plan\n${asComment(planText)}\n*/\n`;
}

/** Indented, and with nothing in it that would end the comment or start a tag. */
export function asComment(planText: string): string {
  const lines = planText
    .replaceAll('*/', '* /')
    .trimEnd()
    .split(/\r\n?|\n/);
  return lines.map((line) => `   ${line.replace(/^([\s#*/•-]*)@(?=[a-z])/i, '$1at ')}`.trimEnd()).join('\n');
}

/** Writes the header, the code and its test from the script's plan, which must be sound. Other comments outside the code stay. */
export function writeApp(given: Script, options: CheckOptions = {}): WrittenApp {
  const edits = recordFigures(given.text, given.plan!, given.plan!.body, options.figures ?? {});
  const script = edits.length > 0 ? parse(applyEdits(given.text, edits)) : given;
  const chosen = options.devices ?? readDetails(script, []).devices ?? options.defaultDevices ?? [];
  const version = (withSettings: boolean, shrinks = false): string =>
    withCode(script, { withSettings, readsManualLaps: readsManualLaps(options) }, shrinks);
  const watchesWithRoom = (text: string): Device[] => {
    const bytes = checkText(text, { ...options, shrink: 'later' }).compiled!.builtBytes;
    return (chosen.length > 0 ? chosen : DEVICES).filter((device) => fitOn(device, bytes).fits === 'yes');
  };

  const full = version(true);
  const fitFull = watchesWithRoom(full).length;
  if (fitFull === (chosen.length || DEVICES.length)) return { text: full, notes: [] };
  // Settings are left out only where that lets the app onto more watches.
  const lean = version(false);
  const fitLean = watchesWithRoom(lean).length;
  const fixesSettings = 'Its times and targets are then fixed numbers. To change them, change the plan.';
  if (fitLean === 0 || fitLean < chosen.length)
    return {
      text: version(false, true),
      notes: [`The app is too large for the watch, so it is shrunk when it is built. ${fixesSettings}`],
    };
  return fitFull >= fitLean
    ? { text: full, notes: [] }
    : { text: lean, notes: [`The app is made smaller, to fit. ${fixesSettings}`] };
}

function withCode(script: Script, choices: CodeChoices, shrinks: boolean): string {
  const facts = new CodeFacts(script.plan!, choices);
  const { defaults, lengths, lines } = writeCode(facts, labelsOf(facts));
  const { above, below } = commentsToKeep(script);
  const parts = [
    headerText(defaults, '\n').trimEnd(),
    ...above,
    ...when(shrinks, SHRINK_REMARK),
    indented(lines),
    writeTest(facts, lengths),
    ...below,
  ];
  const draft = `${parts.join('\n\n')}\n`.replace(/\r\n?|\n/g, lineEndOf(script.text));

  const written = parse(draft);
  const { tag, marks: earlierMarks } = written.plan!;
  const marks = planMarks(written);
  // A plan that began on the tag's own line moves to the next.
  const lineBreak = !earlierMarks && tag.value ? `${lineEndOf(draft)}  ` : '';
  const place = earlierMarks ? { start: tag.nameSpan.end, end: tag.end } : pointAt(tag.nameSpan.end);
  return applyEdits(draft, [replace(place, ` ${marks.plan}-${marks.code}${lineBreak}`)]);
}

/** The owner's comments, and any with a tag. The test and the remarks that we wrote last time go. */
function commentsToKeep({ text, comments, statements, header, tests }: Script): { above: string[]; below: string[] } {
  const remark = text.indexOf(FIRST_REMARK);
  const codeStart = Math.min(statements.at(0)?.start ?? Infinity, remark < 0 ? Infinity : remark);
  const codeEnd = statements.at(-1)?.end ?? 0;
  const ownTest = tests.find(({ name }) => name === PLAN_TEST_NAME);
  const kept = { above: [] as string[], below: [] as string[] };
  for (const comment of comments) {
    const written = textOf(text, comment);
    const isInCode = comment.end > codeStart && comment.start < codeEnd;
    const isInHeader = header !== undefined && touches(header, comment.start + 1);
    const isOurs = written.replace(/\r\n?/g, '\n') === SHRINK_REMARK;
    if (isInHeader || isOurs || (isInCode && !written.includes('@'))) continue;
    const holdsOwnTest = ownTest !== undefined && touches(comment, ownTest.start);
    const rest = holdsOwnTest
      ? text.slice(comment.start, ownTest.start) + text.slice(ownTest.end, comment.end)
      : written;
    if (/[^\s/*]/.test(rest)) (comment.start < codeStart ? kept.above : kept.below).push(rest);
  }
  return kept;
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
