import { headerText } from '../analysis/declaration-edits';
import { readDetails } from '../analysis/details';
import { markOfCode, markOfPlan } from '../analysis/rules/plans';
import { checkText, type CheckOptions } from '../app/app';
import { fitOn } from '../compiler/size';
import { commentText, tagLine } from '../syntax/comment-text';
import { parse } from '../syntax/parser';
import type { Script } from '../syntax/tree';
import { lineEndOf } from '../text/lines';
import { applyEdits, pointAt, replace, spanning, textOf, touches, type Edit } from '../text/span';
import { DEVICES } from '../watch/devices';
import { CodeFacts, when, type CodeChoices } from './code-facts';
import { labelsOf } from './labels';
import { readsManualLaps } from './reading';
import { recordFigures } from './record-figures';
import { FIRST_REMARK, writeCode, type PlanCode } from './write-code';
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
  return `/* ${tagLine('name', name)} */\n\n/* @plan\n${asComment(planText)}\n*/\n`;
}

/** Indented, and with nothing in it that would end the comment or start a tag. */
export function asComment(planText: string): string {
  const lines = commentText(planText)
    .trimEnd()
    .split(/\r\n?|\n/);
  return lines.map((line) => `   ${line.replace(/^([\s#*/•-]*)@(?=[a-z])/i, '$1at ')}`.trimEnd()).join('\n');
}

/** Writes the header, the code and its test from the script's plan, which must be sound. Other comments outside the code stay. */
export function writeApp(given: Script, options: CheckOptions = {}): WrittenApp {
  const edits = recordFigures(given.text, given.plan!, given.plan!.body, options.figures ?? {});
  const script = edits.length > 0 ? parse(applyEdits(given.text, edits)) : given;
  const chosen = options.devices ?? readDetails(script, []).devices ?? options.defaultDevices ?? [];
  const draft = (withSettings: boolean): Draft =>
    draftOf(script, { withSettings, readsManualLaps: readsManualLaps(options) });
  const watchesWithRoom = (version: Draft): number => {
    const bytes = checkText(withoutPlan(script, version), { ...options, shrink: 'skip' }).compiled!.builtBytes;
    return (chosen.length > 0 ? chosen : DEVICES).filter((device) => fitOn(device, bytes).fits === 'yes').length;
  };

  const full = draft(true);
  const fitFull = watchesWithRoom(full);
  if (fitFull === (chosen.length || DEVICES.length)) return { text: finished(script, full), notes: [] };
  // Settings are left out only where that lets the app onto more watches.
  const lean = draft(false);
  const fitLean = watchesWithRoom(lean);
  const fixesSettings = 'Its times and targets are then fixed numbers. To change them, change the plan.';
  if (fitLean === 0 || fitLean < chosen.length)
    return {
      text: finished(script, lean, true),
      notes: [`The app is too large for the watch, so it is shrunk when it is built. ${fixesSettings}`],
    };
  return fitFull >= fitLean
    ? { text: finished(script, full), notes: [] }
    : { text: finished(script, lean), notes: [`The app is made smaller, to fit. ${fixesSettings}`] };
}

interface Draft {
  facts: CodeFacts;
  header: string;
  code: string;
  lengths: PlanCode['lengths'];
}

function draftOf({ plan }: Script, choices: CodeChoices): Draft {
  const facts = new CodeFacts(plan!, choices);
  const { defaults, lengths, lines } = writeCode(facts, labelsOf(facts));
  return { facts, header: headerText(defaults, '\n').trimEnd(), code: indented(lines), lengths };
}

/** It has the size of the finished app, and is quicker to check. */
function withoutPlan(script: Script, { header, code }: Draft): string {
  const { tag, body } = script.plan!;
  const { above, below } = commentsToKeep(script, replace(spanning(tag, body), ''));
  return [header, ...above, code, ...below].join('\n');
}

function finished(script: Script, { facts, header, code, lengths }: Draft, shrinks = false): string {
  const { tag, marks: earlierMarks } = script.plan!;
  const bareCode = code.replace(/ ?\/\*.*$/gm, '');
  // A plan that began on the tag's own line moves to the next.
  const lineBreak = !earlierMarks && tag.value ? '\n  ' : '';
  const place = earlierMarks ? { start: tag.nameSpan.end, end: tag.end } : pointAt(tag.nameSpan.end);
  const marking = replace(place, ` ${markOfPlan(script.plan!)}-${markOfCode(header + bareCode)}${lineBreak}`);
  const { above, below } = commentsToKeep(script, marking);
  const parts = [header, ...above, ...when(shrinks, SHRINK_REMARK), code, writeTest(facts, lengths), ...below];
  return `${parts.join('\n\n')}\n`.replace(/\r\n?|\n/g, lineEndOf(script.text));
}

/** The owner's comments, and any with a tag. The test and the remarks that we wrote last time go. */
function commentsToKeep(
  { text, comments, statements, header, tests }: Script,
  planEdit: Edit,
): { above: string[]; below: string[] } {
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
    const edits = [planEdit, ...(ownTest ? [replace(ownTest, '')] : [])]
      .filter(({ start }) => touches(comment, start))
      .map((edit) => ({ ...edit, start: edit.start - comment.start, end: edit.end - comment.start }));
    const rest = applyEdits(written, edits);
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
