import { commands, Disposable, languages, type Position, type TextDocument, window, workspace } from 'vscode';
import { LANGUAGE_ID } from '../../server/src/service/protocol';

// VS Code asks 10 ms after a key. By now it has, or it never will.
const PAUSE_MILLISECONDS = 120;

interface Place {
  document: TextDocument;
  position: Position;
}

const lineBefore = ({ document, position }: Place): string =>
  document.lineAt(position).text.slice(0, position.character);

/**
 * VS Code asks for suggestions once, at a word's first letter, and misses the word in two cases: the server is not up
 * yet, or the list for the word before arrives after this one was begun. It then keeps that list, in which nothing
 * matches. This asks for such a word at the typist's next pause.
 */
export class MissedSuggestions {
  private asked?: Place;
  /** The end of the last change, if that was a typed letter. */
  private typed?: Position;
  private timer?: NodeJS.Timeout;
  private askingAgain = 0;

  async follow<List>(asked: Place, request: () => List): Promise<Awaited<List> | undefined> {
    this.asked = asked;
    try {
      // Our asking may come a key too late. A list that opened after a semicolon would take the Enter.
      return this.askingAgain > 0 && /[^\w\s.]$/.test(lineBefore(asked)) ? undefined : await request();
    } finally {
      // VS Code does not ask again while it waits for a list.
      this.catchUpAtPause();
    }
  }

  /** To be called when the server is up. */
  watch(): Disposable {
    const document = window.activeTextEditor?.document;
    if (document?.languageId === LANGUAGE_ID && document.isDirty) void this.askAgain();
    const typing = workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
      if (document !== this.asked?.document || !change) return;
      this.typed = !reason && /^\w$/.test(change.text) ? change.range.start.translate(0, 1) : undefined;
      this.catchUpAtPause();
    });
    return Disposable.from(typing, { dispose: () => clearTimeout(this.timer) });
  }

  private catchUpAtPause(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.isAtMissedWord()) void this.askAgain();
    }, PAUSE_MILLISECONDS);
  }

  /**
   * Makes VS Code ask at the cursor, only in the editor that has the focus. Trigger Suggest would take the focus, and
   * keys meant for the palette or a dialog would land in the script.
   */
  private async askAgain(): Promise<void> {
    this.askingAgain++;
    try {
      // It may still be waiting for another provider: its first list takes seconds, to load every language's snippets.
      // It starts such a request afresh when the providers change.
      languages.registerCompletionItemProvider(LANGUAGE_ID, { provideCompletionItems: () => [] }).dispose();
      // If it is not waiting, it suggests after a composed letter as after any key, and as the settings say.
      await commands.executeCommand('default:compositionEnd');
    } finally {
      this.askingAgain--;
    }
  }

  private isAtMissedWord(): boolean {
    const { asked, typed } = this;
    const editor = window.activeTextEditor;
    if (!asked || editor?.document !== asked.document || !typed?.isEqual(editor.selection.active)) return false;
    const before = lineBefore({ document: asked.document, position: typed });
    return typed.line === asked.position.line && before.search(/\b[a-z_]\w*$/i) > asked.position.character;
  }
}
