import {
  FoldingRangeKind,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SelectionRange,
} from 'vscode-languageserver-types';
import type { App } from '../app/app';
import { pathAt, walk, type Statement } from '../syntax/tree';
import { pointAt, textOf, touches, type Span } from '../text/span';
import { floatText, isOutput } from '../watch/display';

/** Own variables, then the branches with the outputs that each sets. */
export function outline({ script, lines, ownVariables }: App): DocumentSymbol[] {
  const symbol = (
    name: string,
    kind: SymbolKind,
    whole: Span,
    selection: Span,
    more?: Partial<DocumentSymbol>,
  ): DocumentSymbol => ({
    name,
    kind,
    range: lines.rangeOf(whole),
    selectionRange: lines.rangeOf(selection),
    ...more,
  });
  const brief = ({ start, end }: Span): string =>
    textOf(script.text, { start, end: Math.min(end, start + 80) }).replace(/\s+/g, ' ');
  const symbolsIn = (statements: Statement[]): DocumentSymbol[] =>
    statements.flatMap((statement) => {
      if (statement.kind === 'block') return symbolsIn(statement.statements);
      if (statement.kind === 'while') return symbolsIn(statement.body.statements);
      if (statement.kind === 'assignment' && isOutput(statement.target.name.text)) {
        return symbol(statement.target.name.text, SymbolKind.Property, statement, statement.target, {
          detail: statement.value && brief(statement.value),
        });
      }
      if (statement.kind !== 'if') return [];
      const { branches, otherwise } = statement;
      const found = branches.map((branch, index) =>
        symbol(
          `${index > 0 ? 'else ' : ''}if (${brief(branch.condition)})`,
          SymbolKind.Namespace,
          branch,
          pointAt(branch.start),
          { children: symbolsIn(branch.body.statements) },
        ),
      );
      return otherwise
        ? [
            ...found,
            symbol('else', SymbolKind.Namespace, otherwise, pointAt(otherwise.start), {
              children: symbolsIn(otherwise.statements),
            }),
          ]
        : found;
    });
  const variables = [...ownVariables.values()].map(({ name, definition, declarations, initial }) =>
    symbol(name, SymbolKind.Variable, declarations.at(0) ?? definition, definition, {
      detail: initial === undefined ? undefined : `= ${floatText(initial)}`,
    }),
  );
  return [...variables, ...symbolsIn(script.statements)];
}

export function folding({ script, lines }: App): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const add = ({ start, end }: Span, linesKept: number, kind?: string): void => {
    const startLine = lines.lineAt(start);
    const endLine = lines.lineAt(end) - linesKept;
    if (endLine > startLine) ranges.push({ startLine, endLine, kind });
  };
  if (script.header) add(script.header, 0, FoldingRangeKind.Region);
  for (const comment of script.comments) add(comment, 0, FoldingRangeKind.Comment);
  // The closing brace stays in view, because an else may follow on its line.
  walk(script.statements, (node) => void (node.kind === 'block' && add(node, 1)));
  return ranges.sort((a, b) => a.startLine - b.startLine);
}

export function selectionRange({ script, lines }: App, offset: number): SelectionRange {
  const { text, header, comments, listed, tags, statements } = script;
  const declarations = [...(header?.declarations ?? []), ...listed];
  const inCode = pathAt(statements, offset).flatMap((node): Span[] => {
    if (node.kind === 'if') return [node, ...node.branches];
    return node.kind === 'name' || node.kind === 'call' ? [node, node.name] : [node];
  });
  const candidates = [
    ...(header ? [header] : []),
    ...inCode,
    ...comments,
    ...tags,
    ...declarations.flatMap((entry) => [entry, entry.name, entry.valueSpan]),
  ];
  let outer: Span = { start: 0, end: text.length };
  let selection: SelectionRange = { range: lines.rangeOf(outer) };
  for (const span of candidates.filter((candidate) => touches(candidate, offset))) {
    if (span.start < outer.start || span.end > outer.end || span.end - span.start === outer.end - outer.start) continue;
    selection = { range: lines.rangeOf(span), parent: selection };
    outer = span;
  }
  return selection;
}
