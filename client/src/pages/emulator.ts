import { Disposable, ViewColumn, window, workspace, type TextDocument, type WebviewPanel } from 'vscode';
import type { Frame } from '../../../server/src/emulator/frame';
import type { RunSetup } from '../../../server/src/emulator/run-setup';
import { fileNameOf } from '../../../server/src/text/file-names';
import { DEFAULT_ATHLETE } from '../../../server/src/watch/athlete';
import { WORKOUT_ENDINGS } from '../../../server/src/workout/endings';
import type { ActionHandlers } from '../../webview/shared/page-host';
import { debugFrom } from '../commands/debug-run';
import type { LanguageServer } from '../language-server';
import { plain } from '../notifications';
import { pathForServer, siblingOf } from '../places';
import { followScript, isSame } from '../scripts';
import { Annotations } from './annotations';
import { HostedPage } from './hosted-page';

/** The emulator's tab. What it runs is decided in its page. */
export class EmulatorPanel {
  setup?: RunSetup;
  private readonly view: WebviewPanel;
  private readonly page: HostedPage;
  private readonly annotations = new Annotations();

  constructor(
    private readonly server: LanguageServer,
    public script: TextDocument,
    onClose: () => void,
  ) {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    this.view = window.createWebviewPanel('suuntoApp.emulator', 'Emulator', place, { retainContextWhenHidden: true });
    this.page = new HostedPage(server, this.view.webview, {
      name: 'emulator',
      script: () => this.openScript(),
      actions: this.actions(),
    });
    this.setScript(script);
    const parts = Disposable.from(
      this.page,
      this.annotations,
      server.onDidSync(({ uri }) => isSame(uri, this.script.uri) && this.page.emit('scriptChanged', null)),
      followScript(
        () => this.script.uri,
        (moved) => {
          this.setScript(moved);
          this.page.emit('scriptChanged', null);
        },
      ),
      server.onReadProgress((share) => this.page.emit('reading', share)),
      server.onRunProgress((share) => this.page.emit('running', share)),
    );
    this.view.onDidDispose(() => {
      parts.dispose();
      onClose();
      server.request('closeEmulator', {}).catch(() => undefined);
    });
  }

  show(script: TextDocument): void {
    this.view.reveal(undefined, true);
    this.page.emit('show', { isAnotherScript: this.setScript(script) });
  }

  showTest(script: TextDocument, setup: RunSetup, t: number): void {
    this.view.reveal(undefined, true);
    this.setScript(script);
    this.page.emit('showTest', { setup, t });
  }

  followDebugger(script: TextDocument, setup: RunSetup, frame: Frame): void {
    this.page.emit('debuggerStopped', { setup, frame, isAnotherScript: this.setScript(script) });
  }

  forgetDebugger(): void {
    this.page.emit('debuggerEnded', null);
  }

  dispose(): void {
    this.view.dispose();
  }

  /** True if it is another one. */
  private setScript(script: TextDocument): boolean {
    const isAnother = script !== this.script;
    this.script = script;
    this.view.title = `Emulator: ${fileNameOf(script.uri.path)}`;
    return isAnother;
  }

  /** VS Code closes a document some time after its editor. */
  private async openScript(): Promise<TextDocument> {
    if (this.script.isClosed && !this.script.isUntitled)
      this.script = await workspace.openTextDocument(this.script.uri);
    return this.script;
  }

  private actions(): ActionHandlers {
    return {
      noteSetup: (setup) => void (this.setup = setup),
      annotate: (notes) =>
        notes ? this.annotations.show(this.script, notes.unreachedLines, notes.values) : this.annotations.clear(),
      debugFrom: (setup, t, forTest) => debugFrom(this.script, setup, t, forTest ? DEFAULT_ATHLETE : undefined),
      exportRun: () => this.exportRun(),
      chooseWorkout: async () => {
        const filters = { Workouts: WORKOUT_ENDINGS, 'All files': ['*'] };
        const files = await window.showOpenDialog({ title: 'Replay a Workout', filters });
        return files && this.server.share(files[0]);
      },
    };
  }

  private async exportRun(): Promise<void> {
    const target = await window.showSaveDialog({
      title: 'Export the Run',
      defaultUri: siblingOf(this.script, '-run.csv'),
      filters: { CSV: ['csv'] },
    });
    if (!target) return;
    await this.server.request('exportCsv', { path: pathForServer(target), isConfirmed: true });
    await this.server.collect(target);
    void window.showInformationMessage(plain(`Wrote ${target.fsPath}.`));
  }
}
