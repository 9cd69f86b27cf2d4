import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

function token(stream: StringStream, state: { isInComment: boolean }): string | null {
  if (state.isInComment || stream.match('/*')) {
    if (stream.match(/^@\w+/)) return 'keyword';
    state.isInComment = !stream.match('*/');
    if (state.isInComment && !stream.match(/^[^@*]+/)) stream.next();
    return 'comment';
  }
  if (stream.match(/^"[^"]*"?/)) return 'string';
  if (stream.match(/^\d[\d.]*/)) return 'number';
  if (stream.match(/^(?:if|else|var|while)\b/)) return 'keyword';
  if (stream.match(/^(?:SUUNTO_\w*|Suunto\.\w*|(?:RESULT|prefix|postfix)\b)/)) return 'atom';
  if (!stream.match(/^\w+/)) stream.next();
  return null;
}

export const LANGUAGE = StreamLanguage.define({
  startState: () => ({ isInComment: false }),
  token,
  languageData: { commentTokens: { block: { open: '/*', close: '*/' } } },
});

const surface = { color: 'inherit', background: 'var(--vscode-sideBar-background)', borderColor: 'var(--outline)' };

export const LOOK = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: 'var(--muted)' },
      { tag: tags.keyword, color: 'var(--logged)' },
      { tag: tags.atom, color: 'var(--vscode-textLink-foreground)' },
      { tag: [tags.string, tags.number], color: 'var(--vscode-editorWarning-foreground)' },
    ]),
  ),
  EditorView.theme({
    '&': { height: '100%', fontSize: '14px' },
    '.cm-content': { caretColor: 'currentColor' },
    '.cm-gutters, .cm-tooltip, .cm-panels': surface,
    '.cm-tooltip': { maxWidth: 'min(560px, 90vw)' },
  }),
];
