import { CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionItem } from 'vscode-languageserver';
import type { App } from '../app/app';
import { ACTIVITIES } from '../watch/activities';
import { floatText, LABELS, RESULT } from '../watch/display';
import { FUNCTION_OWNER, qualifiedName, signatureOf, WATCH_FUNCTIONS } from '../watch/functions';
import type { WatchFunction } from '../watch/functions';
import { findWatchVariable, LONGEST_TAIL, WATCH_VARIABLES } from '../watch/variables';
import type { WatchVariable } from '../watch/variables';
import { textOf } from '../text/span';
import { completeInComment } from './complete-tags';
import { documentFunction, documentLabel, documentWatchVariable } from './documentation';

const Rank = { activity: '0', own: '1', output: '2', watch: '3', function: '4', keyword: '5', unconfirmed: '9' };

export function completion(app: App, offset: number, supportsSnippets: boolean): CompletionItem[] {
  const { text, comments, header, refused } = app.script;
  if (refused) return [];
  const previousComment = comments.findLast(({ start }) => start < offset);
  if (
    previousComment &&
    (offset < previousComment.end ||
      (offset === previousComment.end && !/^\/\*[^]*\*\/$/.test(textOf(text, previousComment))))
  ) {
    return completeInComment(app, previousComment, offset);
  }
  if (header && offset > header.start && offset < header.end) return [];

  const lineStart = app.lines.lineSpan(app.lines.lineAt(offset)).start;
  const line = text.slice(Math.max(lineStart, previousComment?.end ?? 0), offset);
  if (/["'“”]/.test(line.replace(/"(?:\\.|[^"\\])*"|'[^']*'|“[^”]*”/g, ''))) return [];
  const before = line.slice(-120);
  const next = /^\w*\s*(.?)/.exec(text.slice(offset, offset + 120))![1];
  const callStyle = next === '(' ? 'name' : supportsSnippets ? 'snippet' : 'plain';

  const owner = /([\w$]*)\s*\.\s*\w*$/.exec(before)?.[1];
  if (owner !== undefined)
    return owner === FUNCTION_OWNER ? WATCH_FUNCTIONS.map((entry) => functionItem(entry, entry.name, callStyle)) : [];
  const comparesActivity =
    /SUUNTO_ACTIVITY_TYPE\s*(?:[=!]==?|[<>]=?)\s*\w*$/.test(before) ||
    /^\w*\s*[=!]==?\s*SUUNTO_ACTIVITY_TYPE/.test(text.slice(offset, offset + 60));
  if (comparesActivity) return [...activityItems(), ...ownItems(app, offset)];
  if (/(^|[^\w$])\d+$/.test(before)) return [];

  const declaredInputs = [...app.details.inputs.values()].filter(({ name }) => !findWatchVariable(name));
  const watchItems = [...(builtInItems ??= WATCH_VARIABLES.map(watchItem)), ...declaredInputs.map(watchItem)];
  return [
    ...ownItems(app, offset),
    ...OUTPUT_AND_KEYWORD_ITEMS,
    ...(next === '[' ? watchItems.map((item) => ({ ...item, insertText: undefined })) : watchItems),
    ...WATCH_FUNCTIONS.map((entry) => functionItem(entry, qualifiedName(entry), callStyle)),
  ];
}

let builtInItems: CompletionItem[] | undefined;

const OUTPUT_AND_KEYWORD_ITEMS: CompletionItem[] = [
  {
    label: RESULT,
    kind: CompletionItemKind.Property,
    sortText: Rank.output,
    detail: 'The number that the watch shows',
  },
  ...LABELS.map((label) => ({
    label,
    kind: CompletionItemKind.Property,
    sortText: Rank.output + label,
    documentation: markdown(documentLabel(label)),
  })),
  { label: FUNCTION_OWNER, kind: CompletionItemKind.Module, sortText: Rank.function, detail: "The watch's functions" },
  ...['if', 'else'].map((label) => ({ label, kind: CompletionItemKind.Keyword, sortText: Rank.keyword + label })),
];

function watchItem(variable: WatchVariable): CompletionItem {
  const { name, unit, meaning, tail, evidence } = variable;
  const isUnconfirmed = evidence === 'unconfirmed';
  return {
    label: name,
    labelDetails: { detail: unit && `  ${unit}`, description: isUnconfirmed ? 'unconfirmed' : undefined },
    kind: CompletionItemKind.Constant,
    detail: unit ? `${meaning} (${unit})` : meaning,
    documentation: markdown(documentWatchVariable(variable)),
    // The meaning lets "heart" find SUUNTO_HR.
    filterText: `${name} ${meaning.split(/[:,(]/)[0].toLowerCase()}`,
    sortText: (isUnconfirmed ? Rank.unconfirmed : Rank.watch) + name,
    insertText: tail ? `${name}[${LONGEST_TAIL}]` : undefined,
  };
}

function functionItem(entry: WatchFunction, label: string, style: 'name' | 'plain' | 'snippet'): CompletionItem {
  const [form] = entry.forms;
  const placeholders = form.map(({ name }, index) => `\${${index + 1}:${name}}`).join(', ');
  const signature = signatureOf(entry, form);
  return {
    label,
    labelDetails: { detail: signature.slice(signature.indexOf('(')) },
    kind: CompletionItemKind.Function,
    detail: signature,
    documentation: markdown(documentFunction(entry)),
    sortText: Rank.function + label,
    insertText: style === 'snippet' || (style === 'plain' && form.length === 0) ? `${label}(${placeholders})` : label,
    insertTextFormat: style === 'snippet' ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  };
}

function ownItems({ ownVariables }: App, offset: number): CompletionItem[] {
  // The word being typed is not a variable yet.
  const others = [...ownVariables.values()].filter(
    ({ definition, reads }) => definition.end !== offset || reads.length > 0,
  );
  return others.map(({ name, initial }) => ({
    label: name,
    labelDetails: { description: initial === undefined ? 'var' : `default ${floatText(initial)}` },
    kind: CompletionItemKind.Variable,
    sortText: Rank.own + name,
  }));
}

function activityItems(): CompletionItem[] {
  return [...ACTIVITIES].map(([id, name]) => ({
    label: name,
    labelDetails: { detail: `  ${id}` },
    kind: CompletionItemKind.EnumMember,
    insertText: String(id),
    filterText: `${name} ${id}`,
    sortText: Rank.activity + String(id).padStart(3, '0'),
  }));
}

function markdown(value: string): CompletionItem['documentation'] {
  return { kind: 'markdown', value };
}
