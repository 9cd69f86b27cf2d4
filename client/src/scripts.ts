import {
  EventEmitter,
  TabInputCustom,
  TabInputText,
  ViewColumn,
  window,
  workspace,
  type Disposable,
  type Range,
  type Tab,
  type TextDocument,
  type TextEditor,
  type Uri,
} from 'vscode';
import { LANGUAGE_ID } from '../../server/src/service/protocol';

export const SHRUNK_SCHEME = 'suunto-shrunk';
// The editor of the old name closes well within this time after Save As.
const SAVE_AS_MILLISECONDS = 5000;

const moved = new EventEmitter<{ from: Uri; to: TextDocument }>();

let lastUsed: Uri | undefined;

export async function currentScript(): Promise<TextDocument | undefined> {
  const { activeTabGroup, all } = window.tabGroups;
  const tabs = all.flatMap((group) => group.tabs).map(uriOf);
  const isOpen = tabs.some((uri) => isSame(uri, lastUsed));
  for (const uri of [
    uriOf(activeTabGroup.activeTab),
    isOpen ? lastUsed : undefined,
    ...all.map(({ activeTab }) => uriOf(activeTab)),
    ...tabs,
    lastUsed?.scheme === 'file' ? lastUsed : undefined,
  ]) {
    const isCandidate =
      uri && (documentAt(uri)?.languageId === LANGUAGE_ID || /\.app$/i.test(uri.path)) && uri.scheme !== SHRUNK_SCHEME;
    // Opening an untitled script that has just been saved would bring it back, empty.
    const script =
      isCandidate &&
      (uri.scheme === 'untitled'
        ? documentAt(uri)
        : await workspace.openTextDocument(uri).then(undefined, () => undefined));
    if (script && script.languageId === LANGUAGE_ID) return script;
  }
  return undefined;
}

export function isSame(a: Uri | undefined, b: Uri | undefined): boolean {
  return a !== undefined && a.toString() === b?.toString();
}

export function isInView({ uri }: TextDocument): boolean {
  return window.tabGroups.all.some(({ activeTab }) => isSame(uriOf(activeTab), uri));
}

/** Where it is already, and never over the emulator. */
export function revealScript(script: TextDocument, selection?: Range): Thenable<TextEditor> {
  const viewColumn =
    window.visibleTextEditors.find(({ document }) => document === script)?.viewColumn ?? ViewColumn.One;
  return window.showTextDocument(script, { viewColumn, selection });
}

export function trackScripts(): Disposable[] {
  // VS Code has no event for Save As. It saves a document that no editor shows yet, and then closes the old one's editor.
  let savedAs: { to: TextDocument; at: number } | undefined;
  const hasTab = (uri: Uri): boolean =>
    window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => isSame(uriOf(tab), uri)));
  const noteUse = (): void => {
    const uri = uriOf(window.tabGroups.activeTabGroup.activeTab);
    if (
      uri &&
      uri.scheme !== SHRUNK_SCHEME &&
      (documentAt(uri)?.languageId === LANGUAGE_ID || /\.app$/i.test(uri.path))
    )
      lastUsed = uri;
  };
  noteUse();
  return [
    moved,
    window.onDidChangeActiveTextEditor(noteUse),
    workspace.onDidSaveTextDocument((to) => {
      const isCopy = lastUsed && !isSame(lastUsed, to.uri) && documentAt(lastUsed)?.getText() === to.getText();
      if (to.languageId === LANGUAGE_ID && (isCopy || !hasTab(to.uri))) savedAs = { to, at: Date.now() };
    }),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      const from = closed.map(uriOf).find((uri) => uri && !isSame(uri, savedAs?.to.uri));
      if (from && savedAs && Date.now() - savedAs.at < SAVE_AS_MILLISECONDS) {
        moved.fire({ from, to: savedAs.to });
        savedAs = undefined;
      }
      noteUse();
    }),
    workspace.onDidRenameFiles(async ({ files }) => {
      const known = [...followers].flatMap((script) => script() ?? []);
      for (const { oldUri, newUri } of files) {
        for (const from of known.filter(({ path }) => `${path}/`.startsWith(`${oldUri.path}/`))) {
          moved.fire({
            from,
            to: await workspace.openTextDocument(
              newUri.with({ path: newUri.path + from.path.slice(oldUri.path.length) }),
            ),
          });
        }
      }
    }),
  ];
}

const followers = new Set<() => Uri | undefined>();

/** Calls `onMove` when the script that `script` gives gets another name: by its first Save, by Save As, or by a rename. */
export function followScript(script: () => Uri | undefined, onMove: (to: TextDocument) => unknown): Disposable {
  followers.add(script);
  const listener = moved.event(({ from, to }) => isSame(from, script()) && onMove(to));
  return { dispose: () => followers.delete(script) && void listener.dispose() };
}

function uriOf(tab: Tab | undefined): Uri | undefined {
  return tab?.input instanceof TabInputText || tab?.input instanceof TabInputCustom ? tab.input.uri : undefined;
}

export function documentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => isSame(document.uri, uri));
}
