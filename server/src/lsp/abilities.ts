import type {
  CodeAction,
  CodeLens,
  Command,
  CompletionItem,
  DocumentSymbol,
  Hover,
  InitializeParams,
  MarkupContent,
  SignatureHelp,
  SymbolInformation,
} from 'vscode-languageserver';
import { TELLS } from '../features/code-lens';
import { WRITE_PLAN_COMMAND } from '../features/command-names';
import type { CompletionStyle } from '../features/completion';
import { MANUAL_ADDRESS, SETTINGS_SECTION } from '../service/protocol';

/** Carries a fix to a client that cannot take code actions with edits. */
export const APPLY_EDIT_COMMAND = 'appzone.applyEdit';

/** What a client has declared. The features give their richest answers, and this brings them down to what it can take. */
export class Abilities {
  readonly declared: InitializeParams['capabilities'];
  /** Only our extension has the commands that lenses and some fixes name. */
  readonly isOurExtension: boolean;

  constructor({ capabilities, clientInfo }: Partial<InitializeParams> = {}) {
    this.declared = capabilities ?? {};
    this.isOurExtension =
      Boolean(this.experimental[SETTINGS_SECTION]) || /^Visual Studio Code/.test(clientInfo?.name ?? '');
  }

  private get experimental(): Record<string, unknown> {
    return (this.declared.experimental ?? {}) as Record<string, unknown>;
  }

  get canBeAskedToPull(): boolean {
    return this.declared.workspace?.diagnostics?.refreshSupport === true;
  }

  /** Diagnostics also change without an edit. So a client that cannot be asked to pull again has them pushed, if it takes that. */
  get pullsDiagnostics(): boolean {
    const { diagnostic, publishDiagnostics } = this.declared.textDocument ?? {};
    return diagnostic !== undefined && (this.canBeAskedToPull || publishDiagnostics === undefined);
  }

  get takesCodeActions(): boolean {
    return this.declared.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  get completionStyle(): CompletionStyle {
    const item = this.declared.textDocument?.completion?.completionItem;
    return { snippets: item?.snippetSupport === true, resolves: item?.resolveSupport?.properties ?? [] };
  }

  hover(answer: Hover | undefined): Hover | undefined {
    const takesMarkdown = this.declared.textDocument?.hover?.contentFormat?.includes('markdown');
    return !answer || takesMarkdown
      ? answer
      : { ...answer, contents: { kind: 'plaintext', value: plainText(answer.contents as MarkupContent) } };
  }

  completionItem(item: CompletionItem): CompletionItem {
    const takesMarkdown =
      this.declared.textDocument?.completion?.completionItem?.documentationFormat?.includes('markdown');
    return typeof item.documentation !== 'object' || takesMarkdown
      ? item
      : { ...item, documentation: plainText(item.documentation) };
  }

  signatureHelp(help: SignatureHelp | undefined): SignatureHelp | undefined {
    if (
      !help ||
      this.declared.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport
    )
      return help;
    const signatures = help.signatures.map((signature) => ({
      ...signature,
      parameters: signature.parameters?.map((parameter) => ({
        ...parameter,
        label: signature.label.slice(...(parameter.label as [number, number])),
      })),
    }));
    return { ...help, signatures };
  }

  symbols(symbols: DocumentSymbol[], uri: string): DocumentSymbol[] | SymbolInformation[] {
    if (this.declared.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    const flat = (level: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      level.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flat(children, name),
      ]);
    return flat(symbols);
  }

  codeActions(actions: CodeAction[]): (CodeAction | Command)[] {
    const usable = actions.filter(
      ({ command }) => !command || this.isOurExtension || command.command === WRITE_PLAN_COMMAND,
    );
    if (this.takesCodeActions) return usable;
    if (!this.declared.workspace?.applyEdit) return [];
    return usable.map(
      ({ title, edit, command }) => command ?? { title, command: APPLY_EDIT_COMMAND, arguments: [edit] },
    );
  }

  /** Elsewhere, a lens that tells something stays as plain text, and one that only acts goes. */
  codeLenses(lenses: CodeLens[]): CodeLens[] {
    if (this.isOurExtension) return lenses;
    if (!this.declared.textDocument?.codeLens) return [];
    return lenses
      .filter(({ data }) => data === TELLS)
      .map(({ range, command }) => ({ range, command: { title: command!.title, command: '' } }));
  }

  /** Where the manual explains a diagnostic, on this computer. */
  get manualLink(): ((code: string) => string) | undefined {
    if (!this.declared.textDocument?.publishDiagnostics?.codeDescriptionSupport) return undefined;
    // Newer versions of VS Code follow no command link from a hover.
    const address = this.experimental[MANUAL_ADDRESS];
    if (typeof address === 'string') return (code) => `${address}diagnostics.md#${code}`;
    if (!this.isOurExtension) return (code) => new URL(`../docs/diagnostics.md#${code}`, import.meta.url).href;
    return (code) => `command:suuntoApp.openManual?${encodeURIComponent(JSON.stringify([`diagnostics.md#${code}`]))}`;
  }
}

function plainText({ value }: MarkupContent): string {
  return value.replace(/\\(\W)|\n```$|^```.*\n|\*\*|`/gm, '$1');
}
