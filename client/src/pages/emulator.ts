import { basename, dirname, posix } from 'node:path';
import { Disposable, ViewColumn, window, workspace, type TextDocument, type Uri, type WebviewPanel } from 'vscode';
import type { Frame, RunSetup, WorkoutChoice } from '../../../server/src/emulator/panel-data';
import type { EmulateResult } from '../../../server/src/service/protocol';
import { messageOf } from '../../../server/src/text/input-error';
import { DEFAULT_ATHLETE } from '../../../server/src/watch/athlete';
import { Annotations } from './annotations';
import { pathOnDisk, plain, reportingErrors, siblingOf } from '../commands/register';
import { debugFrom } from '../commands/debugging';
import type { LanguageServer } from '../language-server';
import type { FromPage, ToPage } from '../page-messages';
import { followScript, revealScript } from '../scripts';
import { loadPage } from './web-page';

const WORKOUT_ENDINGS = ['fit', 'sml', 'xml', 'json', 'log', 'tcx', 'gpx', 'csv', 'tsv', 'txt', 'gz', 'zip'];

/** Hosts the emulator's page, and carries messages between it and the server. */
export class EmulatorPanel {
  setup: RunSetup = { workout: { scenario: 'default' } };
  private readonly view: WebviewPanel;
  private readonly annotations = new Annotations();
  /** The user's own pins, while the panel has those of a debugger. */
  private ownSetup?: RunSetup;
  private forTest = false;
  /** The second to go to with the next run that the page gets. */
  private goTo?: number;
  private isReady = false;
  private last?: { choice: WorkoutChoice; result: EmulateResult };
  private lastRun = 0;
  private isClosed = false;

  constructor(
    private readonly server: LanguageServer,
    extensionUri: Uri,
    public script: TextDocument,
    onClose: () => void,
  ) {
    const options = { retainContextWhenHidden: true };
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
      followScript(
        () => this.script.uri,
        (to) => {
          this.script = to;
          return this.update();
        },
      ),
      server.onReadProgress((share) => this.showReading(share)),
      server.onRunProgress((share) => this.post({ kind: 'running', share })),
      server.onSettingsApplied(() => this.update()),
    );
    this.view.onDidDispose(() => {
      this.isClosed = true;
      parts.dispose();
      onClose();
      server.request('closeEmulator', {}).catch(() => undefined);
    });
    loadPage(this.view.webview, extensionUri, 'emulator');
  }

  show(script: TextDocument): Promise<void> {
    this.view.reveal(undefined, true);
    if (script !== this.script || this.forTest) this.setup = { workout: this.setup.workout };
    [this.script, this.forTest] = [script, false];
    return this.update();
  }

  showTest(script: TextDocument, setup: RunSetup, t: number): Promise<void> {
    this.view.reveal(undefined, true);
    [this.script, this.setup, this.forTest, this.goTo] = [script, setup, true, t];
    return this.update();
  }

  async followDebugger(script: TextDocument, setup: RunSetup, frame: Frame): Promise<void> {
    const keyOf = ({ workout, set = {}, later = [], asBuilt = false }: RunSetup): string =>
      JSON.stringify([workout, set, later, asBuilt]);
    if (script !== this.script || keyOf(setup) !== keyOf(this.setup)) {
      this.ownSetup = script === this.script ? (this.ownSetup ?? this.setup) : { workout: setup.workout };
      [this.script, this.setup] = [script, setup];
      await this.update();
    }
    this.post({ kind: 'debugger', frame });
    this.annotate(frame);
  }

  forgetDebugger(): Promise<void> {
    const { workout } = this.setup;
    this.setup = this.ownSetup ?? this.setup;
    return this.change({ workout });
  }

  dispose(): void {
    this.view.dispose();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'ready':
        [this.last, this.isReady] = [undefined, true];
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
        return debugFrom(this.script, this.setup, message.t, this.forTest ? DEFAULT_ATHLETE : undefined);
      case 'makeTest':
        return this.makeTest(message.t);
      case 'asBuilt':
        return this.change({ asBuilt: message.asBuilt });
      case 'pin':
        return this.change({ set: { ...this.setup.set, [message.name]: message.value } });
      case 'unpin': {
        const set = Object.fromEntries(Object.entries(this.setup.set ?? {}).filter(([name]) => name !== message.name));
        return this.change({ set, later: this.setup.later?.filter(({ name }) => name !== message.name) });
      }
    }
  }

  private choose(choice: WorkoutChoice): Promise<void> {
    const changed = this.change({ workout: choice });
    this.showReading();
    return changed;
  }

  private change(part: Partial<RunSetup>): Promise<void> {
    [this.setup, this.ownSetup] = [{ ...this.setup, ...part }, undefined];
    return this.update();
  }

  private async makeTest(t: number): Promise<void> {
    const { script } = this;
    if (this.last?.result.scriptError) throw new Error('Mend the errors in the script first.');
    const test = await this.server.request('testOfSecond', {
      t,
      folder: script.uri.scheme === 'file' ? dirname(script.uri.fsPath) : undefined,
    });
    const editor = await revealScript(script);
    const { range, isEmptyOrWhitespace } = script.lineAt(script.lineCount - 1);
    await editor.edit((edit) => edit.insert(range.end, `${isEmptyOrWhitespace ? '' : '\n'}\n${test}\n`));
    editor.revealRange(script.lineAt(script.lineCount - 1).range);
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

  /** The server drops a run that is still under way when it is asked for the next. */
  private async update(): Promise<void> {
    if (this.isReady && !this.isClosed) await this.emulate(++this.lastRun);
  }

  private async emulate(run: number): Promise<void> {
    const { setup, forTest, goTo } = this;
    const choice = setup.workout;
    this.post({ kind: 'setup', setup });
    try {
      if (this.script.isClosed && !this.script.isUntitled)
        this.script = await workspace.openTextDocument(this.script.uri);
      const { uri } = this.script;
      const result = await this.server.request('emulate', {
        uri: uri.toString(),
        ...setup,
        forTest,
        knownWorkout: this.last?.result.workoutKey,
      });
      if (run !== this.lastRun) return;
      const fileName = posix.basename(uri.path);
      this.last = { choice, result };
      if (!this.isClosed) this.view.title = `Emulator: ${fileName}`;
      this.post({ kind: 'run', fileName, choice, goTo, ...result });
      if (this.goTo === goTo) this.goTo = undefined;
    } catch (error) {
      if (run !== this.lastRun) return;
      if (this.setup.workout === choice)
        this.setup = { ...this.setup, workout: this.last?.choice ?? { scenario: 'default' } };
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
    const { workout } = this.setup;
    if ('path' in workout) this.post({ kind: 'reading', title: basename(workout.path), share });
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.view.webview.postMessage(message);
  }
}
