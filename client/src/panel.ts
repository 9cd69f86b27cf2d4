import { basename, posix } from 'node:path';
import { Disposable, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { MomentEvent } from '../../server/src/debug/launch';
import type { Frame, WorkoutChoice } from '../../server/src/emulator/panel-data';
import type { EmulateResult } from '../../server/src/lsp/protocol';
import { messageOf } from '../../server/src/text/input-error';
import { Annotations } from './annotations';
import { pathOnDisk, plain, reportingErrors, siblingOf } from './commands';
import { debugFrom } from './debugging';
import type { LanguageServer } from './language-server';
import type { FromPage, ToPage } from './panel-messages';
import { panelPage } from './panel-page';

const WORKOUT_ENDINGS = ['fit', 'sml', 'xml', 'json', 'log', 'tcx', 'gpx', 'csv', 'tsv', 'txt', 'gz', 'zip'];

/** Hosts the emulator's page, and carries messages between it and the server. */
export class EmulatorPanel {
  choice: WorkoutChoice = { scenario: 'default' };
  private readonly view: WebviewPanel;
  private readonly annotations = new Annotations();
  /** The debugger's `set`, while the panel follows it. */
  private set?: Record<string, unknown>;
  private last?: { choice: WorkoutChoice; result: EmulateResult };
  private updating?: Promise<void>;
  private isStale = false;
  private isClosed = false;

  constructor(
    private readonly server: LanguageServer,
    extensionUri: Uri,
    public script: TextDocument,
    onClose: () => void,
  ) {
    const folder = Uri.joinPath(extensionUri, 'dist');
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [folder] };
    this.view = window.createWebviewPanel(
      'suuntoApp.emulator',
      'Emulator',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    const parts = Disposable.from(
      this.annotations,
      this.view.webview.onDidReceiveMessage((message: FromPage) => reportingErrors(() => this.receive(message))),
      server.onDidSync(({ uri }) => uri.toString() === this.script.uri.toString() && this.update()),
      server.onReadProgress((share) => this.showReading(share)),
      server.onSettingsApplied(() => this.update()),
    );
    this.view.onDidDispose(() => {
      this.isClosed = true;
      parts.dispose();
      onClose();
      server.request('closeEmulator', {}).catch(() => undefined);
    });
    this.view.webview.html = panelPage(this.view.webview, folder);
  }

  show(script: TextDocument): Promise<void> {
    this.view.reveal(undefined, true);
    [this.script, this.set] = [script, undefined];
    return this.update();
  }

  async followDebugger(script: TextDocument, { workout, set, frame }: MomentEvent): Promise<void> {
    if (script !== this.script || JSON.stringify([workout, set]) !== JSON.stringify([this.choice, this.set])) {
      [this.script, this.choice, this.set] = [script, workout, set];
      await this.update();
    }
    this.post({ kind: 'debugger', frame });
    this.annotate(frame);
  }

  async forgetDebugger(): Promise<void> {
    this.set = undefined;
    await this.update();
  }

  dispose(): void {
    this.view.dispose();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'ready':
        this.last = undefined;
        return this.update();
      case 'inspect': {
        const frame = await this.server.request('inspect', { t: message.t }).catch(() => null);
        this.post({ kind: 'frame', frame });
        return this.annotate(frame);
      }
      case 'manual': {
        const view = await this.server.request('manual', { action: message.action }).catch(() => null);
        this.post({ kind: 'manual', view });
        return this.annotate(view?.frame, []);
      }
      case 'chooseScenario':
        return this.choose({ scenario: message.name });
      case 'chooseFile': {
        const files = await window.showOpenDialog({
          title: 'Replay a Workout',
          filters: { Workouts: WORKOUT_ENDINGS, 'All files': ['*'] },
        });
        return files && this.choose({ path: pathOnDisk(files[0]) });
      }
      case 'exportCsv':
        return this.exportCsv();
      case 'debugFrom':
        return debugFrom(this.script, this.choice, message.t);
    }
  }

  private choose(choice: WorkoutChoice): Promise<void> {
    [this.choice, this.set] = [choice, undefined];
    this.showReading();
    return this.update();
  }

  private async exportCsv(): Promise<void> {
    const target = await window.showSaveDialog({
      title: 'Export the Run',
      defaultUri: siblingOf(this.script, '-run.csv'),
      filters: { CSV: ['csv'] },
    });
    if (!target) return;
    await this.server.request('exportCsv', { path: pathOnDisk(target), isConfirmed: true });
    void window.showInformationMessage(plain(`Wrote ${target.fsPath}.`));
  }

  /** Edits that come while a run is under way are served together by one more run. */
  private update(): Promise<void> {
    this.isStale = true;
    this.updating ??= (async (): Promise<void> => {
      while (this.isStale && !this.isClosed) {
        this.isStale = false;
        await this.emulate();
      }
      this.updating = undefined;
    })();
    return this.updating;
  }

  private async emulate(): Promise<void> {
    const { choice, set } = this;
    try {
      if (this.script.isClosed && !this.script.isUntitled)
        this.script = await workspace.openTextDocument(this.script.uri);
      const { uri } = this.script;
      const result = await this.server.request('emulate', {
        uri: uri.toString(),
        workout: choice,
        set,
        knownWorkout: this.last?.result.workoutKey,
      });
      const fileName = posix.basename(uri.path);
      this.last = { choice, result };
      if (!this.isClosed) this.view.title = `Emulator: ${fileName}`;
      this.post({ kind: 'run', fileName, choice, ...result });
    } catch (error) {
      if (this.choice === choice) this.choice = this.last?.choice ?? { scenario: 'default' };
      this.post({ kind: 'failure', message: messageOf(error) });
    }
  }

  /** Lines of the last good script say nothing about a text that has changed since. */
  private annotate(
    frame: Frame | null | undefined,
    unreachedLines = this.last?.result.run?.unreachedLines ?? [],
  ): void {
    if (this.isClosed) return;
    if (!frame || this.last?.result.scriptError) this.annotations.clear();
    else this.annotations.show(this.script, unreachedLines, frame.inline);
  }

  private showReading(share?: number): void {
    if ('path' in this.choice) this.post({ kind: 'reading', title: basename(this.choice.path), share });
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.view.webview.postMessage(message);
  }
}
