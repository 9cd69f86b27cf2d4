import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver-types';
import { canMoveList, declareVariables } from '../analysis/declaration-edits';
import { addedVariables, lookUpWatchVariable } from '../analysis/details';
import { unitOfOwn } from '../analysis/units/infer';
import type { App, CheckOptions } from '../app/app';
import type { Route } from '../compiler/stand-ins/routes';
import type { Script } from '../syntax/tree';
import { textOf, touches } from '../text/span';
import { ACTIVITIES } from '../watch/activities';
import { CONSTANTS } from '../watch/constants';
import { floatText, isLabel, LABELS, RESULT } from '../watch/display';
import { everydayWords } from '../watch/everyday-words';
import {
  findFunction,
  FUNCTION_OWNER,
  qualifiedName,
  signatureOf,
  WATCH_FUNCTIONS,
  type WatchFunction,
} from '../watch/functions';
import { findUnit, isSameDimension, isSameUnit } from '../watch/units';
import { LONGEST_TAIL, WATCH_VARIABLES, type WatchVariable } from '../watch/variables';
import { toTextEdits } from './code-actions';
import { completeInComment } from './complete-tags';
import { completeInTest } from './complete-tests';
import { documentFunction, documentLabel, documentWatchVariable } from './documentation';
import { ROUTE_WORDS, routeOf } from './how-built';
import { unitBefore } from './units';

const Rank = {
  activity: '0',
  fitting: '0',
  own: '1',
  output: '2',
  watch: '3',
  function: '4',
  keyword: '5',
  constant: '6',
  unconfirmed: '8',
  unbuildable: '9',
};

type CallStyle = 'name' | 'plain' | 'snippet';

export interface CompletionStyle {
  snippets: boolean;
  /** The properties that the client asks for when it needs them. */
  resolves: string[];
}

export function completion(app: App, offset: number, style: CompletionStyle): CompletionItem[] {
  const items = itemsAt(app, offset, style.snippets);
  const [resolvesDetail, resolvesDocumentation] = ['detail', 'documentation'].map((name) =>
    style.resolves.includes(name),
  );
  if (resolvesDetail && resolvesDocumentation) return items;
  return items.map((item) => {
    const full = resolveCompletion(app, item);
    return resolvesDocumentation ? { ...full, documentation: undefined } : full;
  });
}

/** Adds what is too long to send with every item. */
export function resolveCompletion(app: App, item: CompletionItem): CompletionItem {
  const described = (detail: string | undefined, value: string): CompletionItem => ({
    ...item,
    detail,
    documentation: { kind: 'markdown', value },
  });
  const { label, kind } = item;
  const variable = kind === CompletionItemKind.Constant && lookUpWatchVariable(app.details, label);
  if (variable)
    return described(
      variable.unit ? `${variable.meaning} (${variable.unit})` : variable.meaning,
      documentWatchVariable(variable, app),
    );
  const entry = kind === CompletionItemKind.Function && findFunction(label.replace(`${FUNCTION_OWNER}.`, ''));
  if (entry) return described(signatureOf(entry, entry.forms[0]), documentFunction(entry, app));
  return kind === CompletionItemKind.Property && isLabel(label) ? described(undefined, documentLabel(label)) : item;
}

function itemsAt(app: App, offset: number, supportsSnippets: boolean): CompletionItem[] {
  const { text, comments, refused } = app.script;
  if (refused) return [];
  const previousComment = comments.findLast(({ start }) => start < offset);
  if (
    previousComment &&
    (offset < previousComment.end ||
      (offset === previousComment.end && !/^\/\*[^]*\*\/$/.test(textOf(text, previousComment))))
  ) {
    return (
      completeInTest(app, offset, () => [
        ...ownItems(app, offset),
        ...OUTPUT_AND_KEYWORD_ITEMS,
        ...watchItemsOf(app),
      ]) ?? completeInComment(app, previousComment, offset)
    );
  }
  if (isInHeader(app.script, offset)) return [];

  const lineStart = app.lines.lineSpan(app.lines.lineAt(offset)).start;
  const line = text.slice(Math.max(lineStart, previousComment?.end ?? 0), offset);
  if (endsInText(line)) return [];
  const before = line.slice(-120);
  const next = /^\w*\s*(.?)/.exec(text.slice(offset, offset + 120))![1];
  const callStyle = next === '(' ? 'name' : supportsSnippets ? 'snippet' : 'plain';

  const owner = ownerBefore(before);
  if (owner !== undefined)
    return owner === FUNCTION_OWNER ? WATCH_FUNCTIONS.map((entry) => functionItem(entry, entry.name, callStyle)) : [];
  const comparesActivity =
    /SUUNTO_ACTIVITY_TYPE\s*(?:[=!]==?|[<>]=?)\s*\w*$/.test(before) ||
    /^\w*\s*[=!]==?\s*SUUNTO_ACTIVITY_TYPE/.test(text.slice(offset, offset + 60));
  if (comparesActivity) return [...activityItems(), ...ownItems(app, offset)];
  if (/(^|[^\w$])\d+$/.test(before)) return [];

  const fittingFirst = fittingRanker(app, offset, before);
  const watchItems = watchItemsOf(app).map(fittingFirst);
  return [
    ...ownItems(app, offset).map(fittingFirst),
    ...constantItems(app, offset),
    ...OUTPUT_AND_KEYWORD_ITEMS,
    ...(next === '[' ? watchItems.map((item) => ({ ...item, insertText: undefined })) : watchItems),
    ...(functionItemsByStyle[callStyle] ??= WATCH_FUNCTIONS.map((entry) =>
      functionItem(entry, qualifiedName(entry), callStyle),
    )),
  ];
}

/** After a comparison or a sum, a value of the other side's dimension is the likely one. */
function fittingRanker(app: App, offset: number, before: string): (item: CompletionItem) => CompletionItem {
  const [, operator, typed] = /([-+<>]|[<>=!]=)([ \t]{0,9}\w{0,60})$/.exec(before) ?? [];
  const wanted = operator ? unitBefore(app, offset - typed.length) : undefined;
  if (!wanted) return (item) => item;
  return (item) => {
    const variable = lookUpWatchVariable(app.details, item.label);
    const unit = variable ? findUnit(variable.unit) : unitOfOwn(app, item.label);
    const fits = unit && isSameDimension(unit, wanted) && !item.sortText!.startsWith(Rank.unbuildable);
    return fits ? { ...item, sortText: Rank.fitting + Number(!isSameUnit(unit, wanted)) + item.sortText } : item;
  };
}

/** Also while it is being typed, and has no end yet. There a name is new, so any suggestion would be a stray one. */
function isInHeader({ text, header, problems }: Script, offset: number): boolean {
  if (header && offset > header.start && offset < header.end) return true;
  if (header?.endMarker !== undefined || problems.length === 0) return false;
  const above = text.slice(Math.max(0, offset - 2000), offset).toUpperCase();
  const marker = above.lastIndexOf('HEADER');
  return (
    marker > 0 &&
    /\*\* ?$/.test(above.slice(Math.max(0, marker - 4), marker)) &&
    !/[({]|RESULT/.test(above.slice(marker))
  );
}

const functionItemsByStyle: Partial<Record<CallStyle, CompletionItem[]>> = {};
const watchItemsByOptions = new WeakMap<CheckOptions, CompletionItem[]>();

/** They depend on the settings and on `@input` tags, and seldom on anything else. */
function watchItemsOf({ details, options }: App): CompletionItem[] {
  const make = (): CompletionItem[] =>
    [...WATCH_VARIABLES, ...addedVariables(details)].map(({ name }) => {
      const variable = lookUpWatchVariable(details, name)!;
      return watchItem(variable, routeOf(variable, details, options));
    });
  if (details.inputs.size > 0) return make();
  if (!watchItemsByOptions.has(options)) watchItemsByOptions.set(options, make());
  return watchItemsByOptions.get(options)!;
}

function endsInText(line: string): boolean {
  let closer: string | undefined;
  for (let at = 0; at < line.length; at++) {
    if (closer === '"' && line[at] === '\\') at++;
    else if (line[at] === closer) closer = undefined;
    else if (!closer && `"'“”`.includes(line[at])) closer = line[at] === '“' ? '”' : line[at];
  }
  return closer !== undefined;
}

/** The name before the dot, if the cursor is in the word after one. */
function ownerBefore(before: string): string | undefined {
  const dot = before.lastIndexOf('.');
  if (dot < 0 || !/^\w*$/.test(before.slice(dot + 1).trimStart())) return undefined;
  return before
    .slice(0, dot)
    .trimEnd()
    .split(/[^\w$]/)
    .at(-1);
}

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
  })),
  { label: FUNCTION_OWNER, kind: CompletionItemKind.Module, sortText: Rank.function, detail: "The watch's functions" },
  ...['if', 'else', 'var'].map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    sortText: Rank.keyword + label,
  })),
];

function watchItem(variable: WatchVariable, route: Route): CompletionItem {
  const { name, unit, meaning, tail, evidence } = variable;
  const isUnconfirmed = evidence === 'unconfirmed';
  return {
    label: name,
    labelDetails: {
      detail: unit ? `  ${unit}` : undefined,
      description: isUnconfirmed ? 'unconfirmed' : ROUTE_WORDS[route],
    },
    kind: CompletionItemKind.Constant,
    // The meaning lets "heart" find SUUNTO_HR.
    filterText: `${name} ${[meaning.split(/[:,(]/)[0].toLowerCase(), ...everydayWords(variable)].join(' ')}`,
    sortText:
      route === 'none'
        ? Rank.unbuildable + Number(isUnconfirmed)
        : isUnconfirmed
          ? Rank.unconfirmed
          : Rank.watch + Number(route !== 'observed'),
    insertText: tail ? `${name}[${LONGEST_TAIL}]` : undefined,
  };
}

function functionItem(entry: WatchFunction, label: string, style: CallStyle): CompletionItem {
  const [form] = entry.forms;
  const placeholders = form.map(({ name }, index) => `\${${index + 1}:${name}}`).join(', ');
  const signature = signatureOf(entry, form);
  return {
    label,
    labelDetails: {
      detail: signature.slice(signature.indexOf('(')),
      description: entry.id === undefined ? ROUTE_WORDS.standIn : undefined,
    },
    kind: CompletionItemKind.Function,
    sortText: Rank.function,
    insertText: style === 'snippet' || (style === 'plain' && form.length === 0) ? `${label}(${placeholders})` : label,
    insertTextFormat: style === 'snippet' ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
  };
}

function ownItems({ ownVariables }: App, offset: number): CompletionItem[] {
  // The word being typed is not a variable yet.
  const others = [...ownVariables.values()].filter(
    ({ definition, reads }) => !touches(definition, offset) || reads.length > 0,
  );
  return others.map(({ name, initial }) => ({
    label: name,
    labelDetails: { description: initial === undefined ? 'var' : `default ${floatText(initial)}` },
    kind: CompletionItemKind.Variable,
    sortText: Rank.own + name,
  }));
}

/** Choosing one declares it as an own variable. */
function constantItems(app: App, offset: number): CompletionItem[] {
  // Its edit must not touch the word that is being typed, and a new header goes at the very start.
  if (
    !canMoveList(app) ||
    (!app.script.header && app.lines.lineAt(offset) === 0 && !app.script.text.slice(0, offset).includes('='))
  )
    return [];
  return CONSTANTS.filter(({ name }) => !app.ownVariables.has(name)).map(({ name, meaning, value, unit }) => ({
    label: name,
    labelDetails: { detail: `  ${value} ${unit}` },
    kind: CompletionItemKind.Value,
    detail: meaning,
    sortText: Rank.constant,
    additionalTextEdits: toTextEdits(app, declareVariables(app, [name], value)),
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
