import { basename, extname } from 'node:path';
import { planState } from '../analysis/rules/plans';
import { checkText } from '../app/app';
import { nodeHost } from '../node/node-host';
import { readText, STANDARD_INPUT } from '../node/read';
import { writeAtomically } from '../node/write';
import { when } from '../plans/code-facts';
import { planNotes, planRows, totalText } from '../plans/reading';
import { recordFigures } from '../plans/record-figures';
import { scriptAround, writeApp } from '../plans/write-app';
import { requireKind } from '../service/files';
import { parse } from '../syntax/parser';
import { isRepeat, type Plan, type PlanBlock, type PlanTarget } from '../syntax/plan/plan';
import { readPlan } from '../syntax/plan/read-plan';
import { decodeText, encodeText, type DecodedText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import { Lines } from '../text/lines';
import { applyEdits, type Span } from '../text/span';
import { nameFault } from '../watch/app-name';
import { FIGURE_NAMES, FIGURES, readFigure, type Figures } from '../watch/figures';
import { learnedFrom } from './build-options';
import {
  complain,
  devicesNamed,
  Exit,
  jsonText,
  parseCall,
  print,
  printable,
  wrongCall,
  type ExitStatus,
} from './call';
import { complainOfErrors, renderDiagnostic } from './report';

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  json: { type: 'boolean' },
  set: { type: 'string', multiple: true },
  device: { type: 'string', multiple: true },
  catalog: { type: 'string' },
} as const;

export function plan(args: string[]): ExitStatus {
  const { values, positionals } = parseCall(args, OPTIONS, 'one');
  const [file] = positionals;
  const original = readText(file);
  if (original.text.length > LIMITS.sourceCharacters || original.text.includes('\0'))
    throw new InputError(`${file} is not an interval plan: it is too large, or no text.`);
  const options = { devices: devicesNamed(values.device), learned: learnedFrom(values.catalog) };

  // An app that has a plan is written again.
  const isApp = parse(original.text).plan !== undefined;
  const read = (text: string): Plan & { body: Span } =>
    isApp ? parse(text).plan! : { ...readPlan(text), body: { start: 0, end: text.length } };
  const first = read(original.text);
  const text = applyEdits(original.text, recordFigures(original.text, first, first.body, {}, figuresSet(values.set)));
  const session = read(text);
  const source = { script: { text }, lines: new Lines(text) };
  for (const problem of session.problems) complain(renderDiagnostic(source, file, { ...problem, severity: 'error' }));
  if (session.problems.length > 0) return Exit.appHasErrors;

  const name = file === STANDARD_INPUT ? '' : basename(file, extname(file));
  const script = parse(isApp ? text : scriptAround(text, name && !nameFault(name) ? name : 'Intervals'));
  if (script.plan!.problems.length > 0)
    throw new InputError(`${file} cannot stand in a comment. ${script.plan!.problems[0].message}`);
  const written = writeApp(script, options);
  const app = checkText(written.text, options);
  const lineOf = ({ start }: Span): number => source.lines.lineAt(start) + 1;
  const aboutTheApp = [...written.notes, ...when(isApp && planState(script).isCodeChanged, HAND_CHANGES)];
  const notes = [
    ...planNotes(session, options).map(({ span, message }) => ({ line: lineOf(span), message })),
    ...aboutTheApp.map((message) => ({ line: lineOf(session.body), message })),
  ];

  if (values.output) writeScript(values.output, isApp ? { ...original, text: written.text } : written.text);
  if (values.json) {
    const blocks = session.blocks.map((block) => jsonBlock(block, lineOf));
    print(jsonText({ blocks, notes, bytes: app.compiled!.builtBytes }));
  } else {
    complain(tableOf(session));
    for (const { line, message } of notes) complain(`appzone: Line ${line}: ${message}`);
    print(values.output ? `Wrote ${printable(values.output)}.\n` : written.text);
  }
  return complainOfErrors(app, values.output ?? 'the app');
}

const HAND_CHANGES = 'The code had been changed by hand. Those changes are not in the result.';

function figuresSet(pairs: string[] = []): Figures {
  const figures: Figures = {};
  for (const pair of pairs) {
    const [written, value = ''] = pair.split('=');
    const name = FIGURE_NAMES.find((known) => known.toLowerCase() === written.trim().toLowerCase());
    if (!name) throw wrongCall(`A plan takes no value ${written}. It takes: ${FIGURE_NAMES.join(', ')}.`);
    const figure = readFigure(name, value);
    if (!figure) throw wrongCall(`Give ${name} like this: --set "${name}=${FIGURES[name].example}".`);
    Object.assign(figures, figure);
  }
  return figures;
}

/** It replaces only an app that was written from a plan. */
function writeScript(path: string, script: DecodedText | string): void {
  if (!/\.app$/i.test(path)) throw wrongCall('The name after -o must end in .app.');
  requireKind(nodeHost, path, 'an app with a plan', (content) => parse(decodeText(content).text).plan !== undefined);
  writeAtomically(path, typeof script === 'string' ? script : encodeText(script));
}

function tableOf(session: Plan): string {
  const rows = planRows(session).map(({ counts, depth, prefix, length, target }) => {
    const opening = counts.map((rounds) => `${rounds} x`.padEnd(REPEAT_WIDTH)).join('');
    return ['|'.padEnd(REPEAT_WIDTH).repeat(depth - counts.length) + opening + prefix, length, target];
  });
  const table = [['Step', 'Length', 'Target'], ...rows];
  const widths = [0, 1].map((column) => Math.max(...table.map((row) => row[column].length)) + 2);
  const lines = table.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('')
      .trimEnd(),
  );
  return [...lines, `In all, ${totalText(session)}.`].join('\n');
}

const REPEAT_WIDTH = 5;
const JSON_KINDS = {
  pace: 'speed',
  speed: 'speed',
  pulse: 'heartRate',
  share: 'heartRateShare',
  power: 'power',
  cadence: 'cadence',
};

function jsonBlock(block: PlanBlock, lineOf: (span: Span) => number): object {
  if (isRepeat(block)) return { rounds: block.rounds, blocks: block.blocks.map((inner) => jsonBlock(inner, lineOf)) };
  const { span, cue, length, endsAtLap, target } = block;
  return {
    line: lineOf(span),
    cue,
    seconds: length?.unit === 'seconds' ? length.amount : null,
    metres: length?.unit === 'metres' ? length.amount : null,
    lap: endsAtLap,
    target: target ? jsonTarget(target) : null,
  };
}

function jsonTarget({ kind, low, high, rampFrom }: PlanTarget): object {
  const level = (value: number | undefined): number | null => {
    if (value === undefined) return null;
    return Number((kind === 'pace' ? 3600 / value : value).toFixed(3));
  };
  const ends = kind === 'pace' ? { low: level(high), high: level(low) } : { low: level(low), high: level(high) };
  const ramp = rampFrom && { from: level(rampFrom === 'low' ? low : high), to: level(rampFrom === 'low' ? high : low) };
  return { kind: JSON_KINDS[kind], ...ends, ...ramp };
}
