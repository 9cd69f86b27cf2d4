import { EventEmitter, Uri, ViewColumn, window, workspace, type Disposable, type TextDocument } from 'vscode';
import { messageOf } from '../../../server/src/text/input-error';
import type { LanguageServer } from '../language-server';
import { baseName } from '../places';
import { SHRUNK_SCHEME } from '../scripts';
import { registerScriptCommand } from './register';

const LISTINGS = [
  { command: 'showBytecode', request: 'bytecode', scheme: 'suunto-bytecode', ending: '.bytecode' },
  { command: 'showShrunkScript', request: 'shrunkScript', scheme: SHRUNK_SCHEME, ending: ' (shrunk).app' },
] as const;

/** Read-only texts beside the script, which follow its edits. */
export function registerListings(server: LanguageServer): Disposable[] {
  return LISTINGS.flatMap(({ command, request, scheme, ending }) => {
    const changed = new EventEmitter<Uri>();
    const listingOf = (script: TextDocument): Uri =>
      Uri.from({ scheme, path: baseName(script) + ending, query: script.uri.toString() });
    return [
      changed,
      server.onDidSync((script) => changed.fire(listingOf(script))),
      workspace.registerTextDocumentContentProvider(scheme, {
        onDidChange: changed.event,
        provideTextDocumentContent: ({ query }) => server.request(request, { uri: query }).catch(messageOf),
      }),
      registerScriptCommand(command, (script) =>
        window.showTextDocument(listingOf(script), { viewColumn: ViewColumn.Beside, preserveFocus: true }),
      ),
    ];
  });
}
