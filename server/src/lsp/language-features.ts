import {
  TextDocumentSyncKind,
  type Connection,
  type FormattingOptions,
  type Position,
  type Range,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { checkText, type App } from '../app/app';
import { CODE_ACTION_KINDS, codeActions, toTextEdits } from '../features/code-actions';
import { codeLenses, testLenses } from '../features/code-lens';
import { WRITE_PLAN_COMMAND } from '../features/command-names';
import { completion, resolveCompletion } from '../features/completion';
import { format } from '../features/format';
import { hover } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { definition, highlights, references } from '../features/navigation';
import { prepareRename, rename } from '../features/rename';
import { semanticTokens, TOKEN_LEGEND } from '../features/semantic-tokens';
import { signatureHelp } from '../features/signature-help';
import { folding, outline, selectionRange } from '../features/structure';
import type { Span } from '../text/span';
import { APPLY_EDIT_COMMAND, type Abilities } from './abilities';
import { sizedApp } from './document-requests';
import { reportingMistakes } from './failures';
import type { Workspace } from './workspace';
import { writePlan } from './write-plan';

export const capabilitiesFor = (client: Abilities): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  diagnosticProvider: client.pullsDiagnostics
    ? { interFileDependencies: false, workspaceDiagnostics: false }
    : undefined,
  completionProvider: { triggerCharacters: ['.', '@'], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.declared.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: false },
  codeActionProvider: client.takesCodeActions ? { codeActionKinds: CODE_ACTION_KINDS } : true,
  executeCommandProvider: { commands: [WRITE_PLAN_COMMAND, ...(client.takesCodeActions ? [] : [APPLY_EDIT_COMMAND])] },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
});

interface InDocument {
  textDocument: TextDocumentIdentifier;
}

export function serveLanguageFeatures(connection: Connection, workspace: Workspace): void {
  const inDocument =
    <Params extends InDocument, Result>(answer: (app: App, params: Params, uri: string) => Result | undefined) =>
    async (params: Params): Promise<Result | null> => {
      const app = await workspace.app(params.textDocument.uri);
      return (app && reportingMistakes(() => answer(app, params, params.textDocument.uri))) ?? null;
    };
  const atCursor = <Params extends InDocument & { position: Position }, Result>(
    answer: (app: App, offset: number, params: Params, uri: string) => Result | undefined,
  ): ((params: Params) => Promise<Result | null>) =>
    inDocument((app, params: Params, uri) => answer(app, app.lines.offsetAt(params.position), params, uri));

  let completedIn = '';
  connection.onCompletion(
    atCursor((app, offset, _, uri) => {
      completedIn = uri;
      return completion(app, offset, workspace.client.completionStyle).map((item) =>
        workspace.client.completionItem(item),
      );
    }),
  );
  connection.onCompletionResolve(async (item) =>
    workspace.client.completionItem(resolveCompletion((await workspace.app(completedIn)) ?? checkText(''), item)),
  );
  connection.onHover(atCursor((app, offset) => workspace.client.hover(hover(app, offset))));
  connection.onSignatureHelp(atCursor((app, offset) => workspace.client.signatureHelp(signatureHelp(app, offset))));
  connection.onDefinition(
    atCursor((app, offset, _, uri) => {
      const range = definition(app, offset);
      return range && { uri, range };
    }),
  );
  connection.onReferences(
    atCursor((app, offset, { context }, uri) =>
      references(app, offset, context.includeDeclaration).map((range) => ({ uri, range })),
    ),
  );
  connection.onDocumentHighlight(atCursor(highlights));
  connection.onPrepareRename(atCursor(prepareRename));
  connection.onRenameRequest(
    atCursor((app, offset, { newName }, uri) => ({ changes: { [uri]: rename(app, offset, newName) } })),
  );
  connection.onDocumentSymbol(inDocument((app, _, uri) => workspace.client.symbols(outline(app), uri)));
  connection.onFoldingRanges(inDocument(folding));
  connection.onSelectionRanges(
    inDocument((app, { positions }) => positions.map((position) => selectionRange(app, app.lines.offsetAt(position)))),
  );
  connection.languages.semanticTokens.on(async (params) => (await inDocument(semanticTokens)(params)) ?? { data: [] });
  connection.languages.inlayHint.on(inDocument((app, { range }) => inlayHints(app, spanIn(app, range))));
  connection.onCodeLens(async ({ textDocument: { uri } }, token) => {
    const app = await sizedApp(workspace, uri);
    const { client } = workspace;
    const showsTests = app?.script.tests.length && !client.isOurExtension && client.declared.textDocument?.codeLens;
    return (
      app &&
      client.codeLenses([
        ...codeLenses(app, uri),
        ...(showsTests ? testLenses(await workspace.testResults(uri, token)) : []),
      ])
    );
  });
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }) => {
    const app = await workspace.app(uri);
    if (!app) return null;
    const span = spanIn(app, range);
    const isAboutSize = app.diagnostics.some(
      ({ code, span: { start, end } }) => code === 'binary-too-large' && start <= span.end && span.start <= end,
    );
    const sized = (isAboutSize && (await workspace.shrunkApp(uri))) || app;
    // An edit while the shrinker ran has made the range stale.
    if (sized.script !== app.script) return null;
    return workspace.client.codeActions(codeActions(sized, uri, span, context.only, app.options));
  });
  connection.onExecuteCommand(({ command, arguments: [argument] = [] }) =>
    command === WRITE_PLAN_COMMAND
      ? writePlan(connection, workspace, argument as string)
      : connection.workspace.applyEdit(argument as WorkspaceEdit),
  );
  connection.onDocumentFormatting(inDocument((app, { options }) => toTextEdits(app, format(app, indentOf(options)))));
  connection.onDocumentRangeFormatting(
    inDocument((app, { options, range }) => toTextEdits(app, format(app, indentOf(options), spanIn(app, range)))),
  );
}

function spanIn({ lines }: App, { start, end }: Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

function indentOf({ insertSpaces, tabSize }: FormattingOptions): string {
  return insertSpaces ? ' '.repeat(tabSize) : '\t';
}
