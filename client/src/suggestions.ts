import { commands, Disposable, type Position, type TextDocument, window, workspace } from 'vscode';
import { LANGUAGE_ID } from '../../server/src/lsp/protocol';

// VS Code asks 10 ms after a key. By now it has, or it never will.
const PAUSE_MILLISECONDS = 120;

/**
 * VS Code asks for suggestions once, at a word's first letter, and misses the word in two cases: the server is not up
 * yet, or the list for the word before arrives after this one was begun. It then keeps that list, in which nothing
 * matches. This asks for such a word at the typist's next pause.
 */
export class MissedSuggestions {
  private asked?: { document: TextDocument; position: Position };
  private timer?: NodeJS.Timeout;

  noteRequest(document: TextDocument, position: Position): void {
    this.asked = { document, position };
  }

  /** To be called when the server is up. */
  watch(): Disposable {
    if (window.activeTextEditor?.document.isDirty) this.catchUp();
    const typing = workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
      if (document !== this.asked?.document || !change) return;
      clearTimeout(this.timer);
      if (!reason && /^\w$/.test(change.text) && change.range.start.line === this.asked.position.line)
        this.timer = setTimeout(() => this.catchUp(), PAUSE_MILLISECONDS);
    });
    return Disposable.from(typing, { dispose: () => clearTimeout(this.timer) });
  }

  private catchUp(): void {
    const { document, selection } = window.activeTextEditor ?? {};
    if (document?.languageId !== LANGUAGE_ID || !selection?.isEmpty || !suggestsWhileTyping(document)) return;
    const before = document.lineAt(selection.end).text.slice(0, selection.end.character);
    const askedAt = this.asked?.position.character ?? -1;
    const isInCode = !/\/[*/]|["']/.test(before.slice(Math.max(askedAt, 0)));
    if (isInCode && before.search(/\b[a-z_]\w*$/i) > askedAt)
      void commands.executeCommand('editor.action.triggerSuggest', { auto: true });
  }
}

function suggestsWhileTyping(document: TextDocument): boolean {
  const setting = workspace.getConfiguration('editor', document).get<{ other?: unknown } | boolean>('quickSuggestions');
  return [true, 'on'].includes((typeof setting === 'object' ? setting.other : setting) as string);
}
