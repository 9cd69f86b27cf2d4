import type { TextEdit } from 'vscode-languageserver-types';
import { planState } from '../analysis/rules/plans';
import type { App } from '../app/app';
import { planNotes, planRows, totalText } from '../plans/reading';
import { asComment, writeApp } from '../plans/write-app';
import { parse } from '../syntax/parser';
import type { TaggedPlan } from '../syntax/plan/plan-tag';
import type { Fix } from '../syntax/problem';
import type { Script } from '../syntax/tree';
import { InputError } from '../text/input-error';
import { lineEndOf } from '../text/lines';
import { applyEdits, replace, textOf, type Edit } from '../text/span';
import { FIGURES } from '../watch/figures';
import { differenceOf, toTextEdits } from './code-actions';
import { fitView, type FitView } from './fit';

/** How a plan was read, for its page. All of it is plain JSON. */
export interface PlanView {
  name: string;
  text: string;
  total: string;
  rows: { counts: number[]; depth: number; prefix: string; length: string; target: string }[];
  /** Each has answers that are the plan's whole new text. */
  remarks: {
    message: string;
    isProblem: boolean;
    answers: { title: string; text: string }[];
    asks?: { words: string; example: string };
  }[];
  alertSeconds?: number;
  showsRounds: boolean;
  /** The plan without its lines on alerts and on rounds. */
  withoutOptions: string;
  isCodeChanged: boolean;
  fit: FitView;
}

export function planView(app: App): PlanView {
  const { script, options, details } = app;
  const plan = requirePlan(script);
  const text = planText(script);
  const isSound = plan.problems.length === 0;
  const textAfter = (edits: Edit[]): string => planText(parse(applyEdits(script.text, edits)));
  const answersOf = (fixes: Fix[] = []): PlanView['remarks'][0]['answers'] =>
    fixes.map(({ title, edits }) => ({ title, text: textAfter(edits) }));
  const problems =
    text === ''
      ? []
      : plan.problems.map(({ message, fixes }) => ({ message, isProblem: true, answers: answersOf(fixes) }));
  const notes = (isSound ? planNotes(plan, options) : []).map(({ message, fixes, lacks }) => ({
    message,
    isProblem: false,
    answers: answersOf(fixes),
    asks: lacks && FIGURES[lacks],
  }));
  const { isCodeChanged, isEdited } = planState(script);
  const unfinished: FitView = { words: 'The session is not complete yet.', level: 'bad', canAdd: false };
  return {
    name: details.name,
    text,
    total: isSound ? totalText(plan) : '',
    rows: isSound
      ? planRows(plan).map(({ counts, depth, prefix, length, target }) => ({ counts, depth, prefix, length, target }))
      : [],
    remarks: [...problems, ...notes],
    alertSeconds: plan.alertSeconds,
    showsRounds: plan.showsRounds,
    withoutOptions: textAfter(Object.values(plan.optionLines).map((line) => replace(line, ''))),
    isCodeChanged: isCodeChanged && isEdited,
    fit: isSound && !isEdited ? fitView(app) : unfinished,
  };
}

/** Puts the text in, and writes the app from it. Code that was changed by hand is written over only when the owner says so. */
export function planEdits(app: App, text: string, overwrite = false): TextEdit[] {
  const old = app.script.text;
  const lineEnd = lineEndOf(old);
  const body = `\n${asComment(text)}\n`.replaceAll('\n', lineEnd);
  const { start, end } = requirePlan(app.script).body;
  const script = parse(applyEdits(old, [replace({ start, end }, body)]));
  const canWrite = script.plan?.problems.length === 0 && (overwrite || !planState(script).isCodeChanged);
  return toTextEdits(app, differenceOf(old, canWrite ? writeApp(script, app.options).text : script.text));
}

function requirePlan({ plan }: Script): TaggedPlan {
  if (!plan) throw new InputError('This app no longer has a session. Click Code to see it.');
  return plan;
}

function planText(script: Script): string {
  const lines = script.plan ? textOf(script.text, script.plan.body).split(/\r\n?|\n/) : [];
  return lines
    .map((line) => line.replace(/^ {1,3}/, ''))
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
}
