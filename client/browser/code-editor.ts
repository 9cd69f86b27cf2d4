import { redo, undo } from '@codemirror/commands';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import {
  formatDocument,
  languageServerExtensions,
  LSPClient,
  LSPPlugin,
  renameSymbol,
  type LSPClientExtension,
} from '@codemirror/lsp-client';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import DOMPurify from 'dompurify';
import type { CodeAction, Diagnostic as ServerDiagnostic, TextEdit } from 'vscode-languageserver-types';
import { SEVERITIES } from '../../server/src/analysis/rule';
import { LANGUAGE_ID } from '../../server/src/service/protocol';
import { html } from '../webview/shared/dom';
import type { Connection } from './connection';
import { EDITING } from './editing';

// Each takes a request, and the first ones are those that get mended.
const MOST_WITH_FIXES = 20;
const CAPABILITIES = {
  textDocument: {
    diagnostic: undefined,
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

/** It holds the text of the open app, also while another view of it is shown. */
export class CodeEditor {
  readonly element = html('div', { class: 'code' });
  readonly client: LSPClient;
  readonly view: EditorView;
  uri?: string;
  /** It grows with each edit and with each app. */
  version = 0;

  constructor(
    private readonly connection: Connection,
    private readonly onChange: () => void,
  ) {
    const withFixes: LSPClientExtension = {
      clientCapabilities: CAPABILITIES,
      notificationHandlers: {
        'textDocument/publishDiagnostics': (
          _,
          { uri, diagnostics }: { uri: string; diagnostics: ServerDiagnostic[] },
        ) => {
          // The library goes on to show them at once, without their fixes.
          if (uri === this.uri && diagnostics.length > 0) this.addFixes(diagnostics).catch(() => undefined);
          return false;
        },
      },
    };
    this.client = new LSPClient({
      timeout: 60_000,
      sanitizeHTML: (markup) => DOMPurify.sanitize(markup),
      extensions: [withFixes, ...languageServerExtensions()],
    });
    this.client.connect(connection);
    // In a shadow root, CodeMirror's styles need no exception from the page's content security policy.
    const root = this.element.attachShadow({ mode: 'open' });
    this.view = new EditorView({ root, parent: root });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  open(text: string): void {
    this.uri = `untitled:app-${++this.version}`;
    const extensions = [
      EDITING,
      this.client.plugin(this.uri, LANGUAGE_ID),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.changed()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** False if the text is no longer at that version. */
  edit(edits: TextEdit[], version: number): boolean {
    if (version !== this.version) return false;
    const plugin = LSPPlugin.get(this.view)!;
    const changes = edits.map(({ range, newText }) => ({
      from: plugin.fromPosition(range.start),
      to: plugin.fromPosition(range.end),
      insert: newText,
    }));
    this.view.dispatch({ changes });
    return true;
  }

  append(text: string): void {
    this.view.dispatch({ changes: { from: this.view.state.doc.length, insert: `\n${text}\n` } });
  }

  run(command: 'undo' | 'redo' | 'format' | 'rename'): void {
    ({ undo, redo, format: formatDocument, rename: renameSymbol })[command](this.view);
  }

  private changed(): void {
    this.version++;
    this.onChange();
  }

  private async addFixes(diagnostics: ServerDiagnostic[]): Promise<void> {
    const { uri, version } = this;
    const plugin = LSPPlugin.get(this.view)!;
    if (!plugin.unsyncedChanges.empty) return;
    const withFixes = diagnostics.map(async ({ range, severity = 1, message, code }, index): Promise<Diagnostic> => {
      const params = { textDocument: { uri }, range, context: { diagnostics: [], only: ['quickfix'] } };
      const found =
        index < MOST_WITH_FIXES
          ? await this.connection.request<CodeAction[] | null>('textDocument/codeAction', params)
          : [];
      const fixes = (found ?? []).filter(
        ({ edit, diagnostics: mended }) => edit && (!mended || mended[0].code === code),
      );
      return {
        from: plugin.fromPosition(range.start),
        to: plugin.fromPosition(range.end),
        severity: SEVERITIES[severity - 1],
        message: message as string,
        actions: fixes.map(({ title, edit }) => ({
          name: title,
          apply: () => void this.edit(edit!.changes![uri!], version),
        })),
      };
    });
    const shown = await Promise.all(withFixes);
    if (version === this.version) this.view.dispatch(setDiagnostics(this.view.state, shown));
  }
}
