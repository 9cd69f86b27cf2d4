import {
  Disposable,
  FileCoverage,
  Location,
  Position,
  Range,
  StatementCoverage,
  TestMessage,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  workspace,
  type CancellationToken,
  type TestItem,
  type TestRun,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { RunSetup } from '../../../server/src/emulator/run-setup';
import type { TestResult } from '../../../server/src/emulator/run-test';
import { LANGUAGE_ID } from '../../../server/src/service/protocol';
import { decodeText } from '../../../server/src/text/encoding';
import { fileNameOf } from '../../../server/src/text/file-names';
import { messageOf } from '../../../server/src/text/input-error';
import { DEFAULT_ATHLETE } from '../../../server/src/watch/athlete';
import type { LanguageServer } from '../language-server';
import { folderOnDisk } from '../places';
import { documentAt, isSame, revealScript } from '../scripts';
import { ownScripts } from './app-files';
import { debugFrom } from './debug-run';

type ShowFailure = (script: TextDocument, setup: RunSetup, t: number) => void;

/** The `@test` blocks of the workspace's scripts, and of those that are open. */
export class TestExplorer implements Disposable {
  private readonly controller = tests.createTestController('suuntoApp', 'Suunto apps');
  private readonly coverage = new WeakMap<FileCoverage, StatementCoverage[]>();
  private discovery?: Promise<void>;
  private readonly parts: Disposable;

  constructor(
    private readonly server: LanguageServer,
    private readonly showFailure: ShowFailure,
  ) {
    const { controller } = this;
    controller.resolveHandler = controller.refreshHandler = (): Promise<void> => (this.discovery = this.discoverAll());
    const profile = (label: string, kind: TestRunProfileKind): ReturnType<typeof controller.createRunProfile> =>
      controller.createRunProfile(
        label,
        kind,
        (request, token) => (request.continuous ? this.runAtEachEdit(request, token) : this.run(request, token)),
        true,
        undefined,
        kind === TestRunProfileKind.Run,
      );
    profile('Run', TestRunProfileKind.Run);
    profile('Debug', TestRunProfileKind.Debug);
    profile('Coverage', TestRunProfileKind.Coverage).loadDetailedCoverage = (_, file) =>
      Promise.resolve(this.coverage.get(file) ?? []);
    const watcher = workspace.createFileSystemWatcher('**/*.app');
    const forget = (uri: Uri): void => controller.items.delete(uri.toString());
    this.parts = Disposable.from(
      controller,
      watcher,
      watcher.onDidCreate((uri) => this.discover(uri)),
      watcher.onDidChange((uri) => this.discover(uri)),
      watcher.onDidDelete(forget),
      workspace.onDidCloseTextDocument(
        ({ uri }) => (uri.scheme !== 'file' || !workspace.getWorkspaceFolder(uri)) && forget(uri),
      ),
      server.onDidSync((script) => this.list(script)),
    );
    for (const script of workspace.textDocuments) void this.list(script);
  }

  dispose(): void {
    this.parts.dispose();
  }

  private async discoverAll(): Promise<void> {
    await Promise.allSettled((await ownScripts()).map((uri) => this.discover(uri)));
  }

  /** Other programs' files end in .app too, so only one that has a test is opened. */
  private async discover(uri: Uri): Promise<void> {
    const bytes = await workspace.fs.readFile(uri).then(undefined, () => new Uint8Array());
    if (decodeText(bytes).text.includes('@test')) await this.list(await workspace.openTextDocument(uri));
    else if (!documentAt(uri)) this.controller.items.delete(uri.toString());
  }

  private async list(script: TextDocument): Promise<void> {
    const { controller } = this;
    const { uri } = script;
    if (script.languageId !== LANGUAGE_ID || !['file', 'untitled'].includes(uri.scheme)) return;
    const found = script.getText().includes('@test')
      ? await this.server.request('listTests', { uri: uri.toString() }).catch(() => [])
      : [];
    if (found.length === 0) return controller.items.delete(uri.toString());
    const file =
      controller.items.get(uri.toString()) ?? controller.createTestItem(uri.toString(), fileNameOf(uri.path), uri);
    controller.items.add(file);
    file.children.replace(
      found.map(({ name, range: { start, end } }, index) => {
        const id = `${name} ${found.slice(0, index).filter((other) => other.name === name).length}`;
        // In a label, $(name) would turn into an icon.
        const item = file.children.get(id) ?? controller.createTestItem(id, name.replaceAll('$(', '\\$('), uri);
        return Object.assign(item, {
          range: new Range(start.line, start.character, end.line, end.character),
          sortText: String(index).padStart(4, '0'),
        });
      }),
    );
  }

  private runAtEachEdit({ include, exclude, profile }: TestRunRequest, token: CancellationToken): void {
    const listener = this.server.onDidSync(async (script) => {
      await this.list(script);
      const wanted = (include ?? [...this.controller.items].map(([, file]) => file)).filter(({ uri }) =>
        isSame(uri, script.uri),
      );
      if (wanted.length > 0) await this.run(new TestRunRequest(wanted, exclude, profile, true), token);
    });
    token.onCancellationRequested(() => void listener.dispose());
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    if (!request.include) await (this.discovery ??= this.discoverAll());
    const run = this.controller.createTestRun(request);
    const isChosen = (item: TestItem): boolean => {
      const isAmong = (items: readonly TestItem[]): boolean =>
        items.some((other) => other === item || other === item.parent);
      return (!request.include || isAmong(request.include)) && !isAmong(request.exclude ?? []);
    };
    let toShow: [TextDocument, TestResult] | undefined;
    for (const [, file] of this.controller.items) {
      const chosen = [...file.children].map(([, item]) => item).filter(isChosen);
      if (chosen.length === 0 || token.isCancellationRequested) continue;
      try {
        const script = await workspace.openTextDocument(file.uri!);
        const results = await this.runIn(script, chosen, run, token);
        if (request.profile?.kind === TestRunProfileKind.Coverage) run.addCoverage(this.coverageOf(script, results));
        const shown = results.find(({ failedAt }) => failedAt !== undefined) ?? results.find(({ setup }) => setup);
        if (shown && toShow?.[1].failedAt === undefined) toShow = [script, shown];
      } catch (error) {
        for (const item of chosen) {
          if (token.isCancellationRequested) run.skipped(item);
          else run.errored(item, new TestMessage(messageOf(error)));
        }
      }
    }
    run.end();
    if (!toShow || request.continuous) return;
    const [script, { setup, failedAt, failedLine = 0 }] = toShow;
    if (request.profile?.kind === TestRunProfileKind.Debug)
      await debugFrom(script, setup!, failedAt ?? 0, DEFAULT_ATHLETE);
    else if (failedAt !== undefined) {
      await revealScript(script, new Range(failedLine, 0, failedLine, 0));
      this.showFailure(script, setup!, failedAt);
    }
  }

  private async runIn(
    script: TextDocument,
    items: TestItem[],
    run: TestRun,
    token: CancellationToken,
  ): Promise<TestResult[]> {
    await this.list(script);
    for (const item of items) run.started(item);
    const results = await this.server.request(
      'runTests',
      {
        uri: script.uri.toString(),
        only: items.map(({ range }) => range!.start.line),
        folder: folderOnDisk(script),
        confinedTo: workspace.isTrusted ? undefined : (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
      },
      token,
    );
    for (const item of items) {
      const result = results.find(({ line }) => line === item.range!.start.line);
      run.appendOutput(
        `${result?.passed ? 'ok  ' : 'FAIL'}  ${item.label}\n${result?.message ? `${result.message}\n` : ''}`
          .replace(/(?!\n)\p{Cc}/gu, '')
          .replaceAll('\n', '\r\n'),
        undefined,
        item,
      );
      if (!result) run.skipped(item);
      else if (result.passed) run.passed(item);
      else
        run.failed(
          item,
          Object.assign(new TestMessage(result.message!), {
            location: new Location(script.uri, new Position(result.failedLine!, 0)),
          }),
        );
    }
    return results;
  }

  private coverageOf(script: TextDocument, results: TestResult[]): FileCoverage {
    const runs = new Map<number, boolean>();
    for (const [line, ran] of results.flatMap(({ lines = [] }) => lines))
      runs.set(line, ran || runs.get(line) === true);
    const details = [...runs].map(([line, ran]) => new StatementCoverage(ran, script.lineAt(line).range));
    const coverage = FileCoverage.fromDetails(script.uri, details);
    this.coverage.set(coverage, details);
    return coverage;
  }
}
