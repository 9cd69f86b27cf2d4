import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver-types';
import { TEST_COUNTERS } from '../analysis/rules/tests';
import type { App } from '../app/app';
import { TEST_WORDS } from '../syntax/read/read-test';
import { isLabel } from '../watch/display';
import { SCENARIO_NAMES, SCENARIOS } from '../watch/scenario-names';

/** Undefined outside the lines of a test. `names` gives what code could use. */
export function completeInTest(
  { script, lines }: App,
  offset: number,
  names: () => CompletionItem[],
): CompletionItem[] | undefined {
  if (!script.tags.some(({ name, body }) => name === 'test' && body.start < offset && offset <= body.end))
    return undefined;
  const before = script.text.slice(lines.lineSpan(lines.lineAt(offset)).start, offset).replace(/^[\s#*]*/, '');
  if (before.startsWith('@')) return undefined;
  const [, moment, word, rest] = /^(at\s+[\d:]+\s+(?!\s))?(\w*)(?!\w)(.*)$/s.exec(before)!;
  const keyword = (label: string, detail: string): CompletionItem => ({
    label,
    detail,
    kind: CompletionItemKind.Keyword,
    sortText: '0',
  });
  if (rest === '')
    return Object.entries(TEST_WORDS)
      .filter(([label]) => !moment || ['set', 'expect', 'always'].includes(label))
      .map(([label, form]) => keyword(label, form));
  if (word === 'scenario') {
    const range = lines.rangeOf({
      start: offset - rest.trimStart().length,
      end: offset + /^[\w-]*/.exec(script.text.slice(offset, offset + 40))![0].length,
    });
    return SCENARIO_NAMES.map((label) => ({
      label,
      kind: CompletionItemKind.EnumMember,
      detail: SCENARIOS[label],
      textEdit: { range, newText: label },
    }));
  }
  if (word === 'set' && rest.includes('='))
    return /=\s*[a-z]*$/.test(rest) ? [keyword('none', 'No value, as without the sensor')] : [];
  if (word === 'set')
    return names()
      .filter(({ kind }) => kind === CompletionItemKind.Variable || kind === CompletionItemKind.Constant)
      .map((item) => ({ ...item, insertText: undefined }));
  if ((word !== 'expect' && word !== 'always') || /"|(?:^|[^\w.])[\d.]+$/.test(rest)) return [];
  const counters = TEST_COUNTERS.map((label) => ({
    label,
    kind: CompletionItemKind.Variable,
    sortText: '1',
    detail: 'Counted in seconds, from the start',
  }));
  const shows = word === 'expect' && /^\s+\w*$/.test(rest) ? [keyword('shows', 'The whole display, in quotes')] : [];
  return [
    ...shows,
    ...counters,
    ...names().filter(({ kind, label }) => kind !== CompletionItemKind.Keyword && !isLabel(label)),
  ];
}
