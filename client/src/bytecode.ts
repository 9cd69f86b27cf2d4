import { EventEmitter, Uri, ViewColumn, window, workspace } from 'vscode';
import type { Disposable, TextDocument } from 'vscode';
import { messageOf } from '../../server/src/text/input-error';
import { baseName, registerScriptCommand } from './commands';
import type { LanguageServer } from './language-server';

const SCHEME = 'suunto-bytecode';

/** A read-only listing beside the script, which follows its edits. */
export function registerBytecode(server: LanguageServer): Disposable[] {
  const changed = new EventEmitter<Uri>();
  const listingOf = (script: TextDocument): Uri =>
    Uri.from({ scheme: SCHEME, path: `${baseName(script)}.bytecode`, query: script.uri.toString() });
  return [
    changed,
    server.onDidSync((script) => changed.fire(listingOf(script))),
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: ({ query }) => server.request('bytecode', { uri: query }).catch(messageOf),
    }),
    registerScriptCommand('showBytecode', (script) =>
      window.showTextDocument(listingOf(script), { viewColumn: ViewColumn.Beside, preserveFocus: true }),
    ),
  ];
}
