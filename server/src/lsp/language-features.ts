import { TextDocumentSyncKind } from 'vscode-languageserver';
import type {
  Connection,
  FormattingOptions,
  Position,
  Range,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver';
import { errorSummary } from '../app/app';
import type { App } from '../app/app';
import { listScript } from '../decompiler/listing';
import { sizeSummary, verdictOf } from '../compiler/size';
import { CODE_ACTION_KINDS, codeActions, toTextEdits } from '../features/code-actions';
import { codeLenses } from '../features/code-lens';
import { completion } from '../features/completion';
import { diagnostics } from '../features/diagnostics';
import { format } from '../features/format';
import { hover } from '../features/hover';
import { inlayHints } from '../features/inlay-hints';
import { definition, highlights, references } from '../features/navigation';
import { prepareRename, rename } from '../features/rename';
import { semanticTokens, TOKEN_LEGEND } from '../features/semantic-tokens';
import { signatureHelp } from '../features/signature-help';
import { folding, outline, selectionRange } from '../features/structure';
import type { Span } from '../text/span';
import { METHOD_PREFIX } from './protocol';
import type { ParamsOf, ResultOf } from './protocol';
import { reportingMistakes, requestFailure } from './workspace';
import type { Workspace } from './workspace';

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  diagnosticProvider: { interFileDependencies: false, workspaceDiagnostics: false },
  completionProvider: { triggerCharacters: ['.', '@'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: false },
  codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
};

interface InDocument {
  textDocument: TextDocumentIdentifier;
}

export function serveLanguageFeatures(
  connection: Connection,
  workspace: Workspace,
  supportsSnippets: () => boolean,
): void {
  const inDocument =
    <Params extends InDocument, Result>(answer: (app: App, params: Params, uri: string) => Result | undefined) =>
    (params: Params): Result | null => {
      const app = workspace.app(params.textDocument.uri);
      return (app && reportingMistakes(() => answer(app, params, params.textDocument.uri))) ?? null;
    };
  const atCursor = <Params extends InDocument & { position: Position }, Result>(
    answer: (app: App, offset: number, params: Params, uri: string) => Result | undefined,
  ): ((params: Params) => Result | null) =>
    inDocument((app, params: Params, uri) => answer(app, app.lines.offsetAt(params.position), params, uri));

  connection.languages.diagnostics.on(({ textDocument: { uri } }) => {
    const app = workspace.app(uri);
    return { kind: 'full', items: app ? diagnostics(app, uri) : [] };
  });
  connection.onCompletion(atCursor((app, offset) => completion(app, offset, supportsSnippets())));
  connection.onHover(atCursor(hover));
  connection.onSignatureHelp(atCursor(signatureHelp));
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
  connection.onDocumentSymbol(inDocument(outline));
  connection.onFoldingRanges(inDocument(folding));
  connection.onSelectionRanges(
    inDocument((app, { positions }) => positions.map((position) => selectionRange(app, app.lines.offsetAt(position)))),
  );
  connection.languages.semanticTokens.on((params) => inDocument(semanticTokens)(params) ?? { data: [] });
  connection.languages.inlayHint.on(inDocument((app, { range }) => inlayHints(app, spanIn(app, range))));
  connection.onCodeLens(inDocument((app, _, uri) => codeLenses(app, uri)));
  connection.onCodeAction(
    inDocument((app, { range, context }, uri) =>
      codeActions(app, uri, spanIn(app, range), context.only, workspace.settings.check),
    ),
  );
  connection.onDocumentFormatting(inDocument((app, { options }) => toTextEdits(app, format(app, indentOf(options)))));
  connection.onDocumentRangeFormatting(
    inDocument((app, { options, range }) => toTextEdits(app, format(app, indentOf(options), spanIn(app, range)))),
  );

  connection.onRequest(`${METHOD_PREFIX}size`, ({ uri }: ParamsOf<'size'>): ResultOf<'size'> => {
    const report = workspace.app(uri)?.compiled?.size;
    return report ? { summary: sizeSummary(report), report, verdicts: report.devices.map(verdictOf) } : null;
  });
  connection.onRequest(`${METHOD_PREFIX}bytecode`, ({ uri }: ParamsOf<'bytecode'>): ResultOf<'bytecode'> => {
    const app = workspace.app(uri);
    if (!app) throw requestFailure('The script is no longer open.');
    return app.compiled
      ? listScript(app, app.compiled)
      : `; The script has errors, so it has no bytecode.\n; ${errorSummary(app)}\n`;
  });
}

function spanIn({ lines }: App, { start, end }: Range): Span {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

function indentOf({ insertSpaces, tabSize }: FormattingOptions): string {
  return insertSpaces ? ' '.repeat(tabSize) : '\t';
}
