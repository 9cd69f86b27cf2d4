import { Range, ThemeColor, window, type Disposable, type TextDocument } from 'vscode';
import type { Frame } from '../../../server/src/emulator/frame';

/** What the emulator writes into the editor: dimmed lines that never ran, and values at the ends of lines. */
export class Annotations implements Disposable {
  private readonly dimmed = window.createTextEditorDecorationType({ opacity: '0.45' });
  private readonly inline = window.createTextEditorDecorationType({
    after: { color: new ThemeColor('editorCodeLens.foreground'), fontStyle: 'italic', margin: '0 0 0 2em' },
  });
  private readonly listener = window.onDidChangeVisibleTextEditors(() => this.draw());
  private shown?: { script: TextDocument; unreachedLines: number[]; values: Frame['inline'] };

  show(script: TextDocument, unreachedLines: number[], values: Frame['inline']): void {
    this.shown = { script, unreachedLines, values };
    this.draw();
  }

  clear(): void {
    this.shown = undefined;
    this.draw();
  }

  dispose(): void {
    for (const part of [this.dimmed, this.inline, this.listener]) part.dispose();
  }

  private draw(): void {
    for (const editor of window.visibleTextEditors) {
      const { document } = editor;
      const { unreachedLines = [], values = [] } = this.shown?.script === document ? this.shown : {};
      const exists = (line: number): boolean => line < document.lineCount;
      const endOf = (line: number): Range =>
        new Range(document.lineAt(line).range.end, document.lineAt(line).range.end);
      editor.setDecorations(
        this.dimmed,
        unreachedLines.filter(exists).map((line) => document.lineAt(line).range),
      );
      editor.setDecorations(
        this.inline,
        values
          .filter(({ line }) => exists(line))
          .map(({ line, text }) => ({ range: endOf(line), renderOptions: { after: { contentText: text } } })),
      );
    }
  }
}
