import type { SemanticTokens } from 'vscode-languageserver-types';
import { lookUpWatchVariable } from '../analysis/details';
import type { App } from '../app/app';
import type { Span } from '../text/span';
import { isOutput } from '../watch/display';
import { isTagName } from '../watch/tags';
import { occurrencesIn } from './occurrences';

export const TOKEN_LEGEND = {
  tokenTypes: ['variable', 'property', 'function', 'namespace', 'keyword'],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary', 'modification'],
};

type Token = [Span, type: string, ...modifiers: (string | false)[]];

/** A name that means nothing gets no token, so it stands out. */
export function semanticTokens(app: App): SemanticTokens {
  const tokens: Token[] = app.script.tags
    .filter(({ name }) => isTagName(name))
    .map(({ nameSpan }) => [nameSpan, 'keyword']);
  for (const { node } of app.calls) {
    if (node.owner) tokens.push([node.owner, 'namespace', 'defaultLibrary']);
    tokens.push([node.name, 'function', 'defaultLibrary']);
  }
  for (const name of occurrencesIn(app).filter(({ role }) => role !== 'call')) {
    const own = app.ownVariables.get(name.text);
    const use = name.role === 'declaration' ? 'declaration' : name.role === 'write' && 'modification';
    if (own) tokens.push([name, 'variable', use, own.assignments.length === 0 && 'readonly']);
    else if (isOutput(name.text)) tokens.push([name, 'property', use, 'defaultLibrary']);
    else if (lookUpWatchVariable(app.details, name.text)) tokens.push([name, 'variable', 'readonly', 'defaultLibrary']);
  }

  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const [span, type, ...modifiers] of tokens.sort(([a], [b]) => a.start - b.start)) {
    const position = app.lines.positionAt(span.start);
    const bits = TOKEN_LEGEND.tokenModifiers.reduce(
      (sum, modifier, bit) => (modifiers.includes(modifier) ? sum | (1 << bit) : sum),
      0,
    );
    const column = position.character - (position.line === previous.line ? previous.character : 0);
    data.push(
      position.line - previous.line,
      column,
      span.end - span.start,
      TOKEN_LEGEND.tokenTypes.indexOf(type),
      bits,
    );
    previous = position;
  }
  return { data };
}
