import type { Frame } from '../../../server/src/emulator/frame';
import type { RunSetup, WorkoutChoice } from '../../../server/src/emulator/run-setup';
import type { EmulateResult } from '../../../server/src/service/protocol';
import { fileNameOf } from '../../../server/src/text/file-names';
import { messageOf } from '../../../server/src/text/input-error';
import { attempt, type Events, type PageHost } from '../shared/page-host';
import type { FromPage, ToPage } from './messages';

const FIRST_WORKOUT: WorkoutChoice = { scenario: 'default' };

/** Decides what the emulator runs, and asks the service for it. */
export class EmulatorController {
  private setup: RunSetup = { workout: FIRST_WORKOUT };
  /** The owner's pins, while the page has those of a debugger. */
  private ownSetup?: RunSetup;
  private forTest = false;
  /** The second to go to with the next run. */
  private goTo?: number;
  private last?: { choice: WorkoutChoice; result: EmulateResult };
  private lastRun = 0;

  constructor(
    private readonly host: PageHost,
    private readonly post: (message: ToPage) => void,
  ) {
    host.on('scriptChanged', () => void this.update());
    host.on('settingsChanged', () => void this.update());
    host.on('workoutDropped', () => attempt(host, () => this.receive({ kind: 'chooseFile' })));
    host.on('reading', (share) => this.showReading(share));
    host.on('running', (share) => post({ kind: 'running', share }));
    host.on('show', ({ isAnotherScript }) => {
      if (isAnotherScript || this.forTest) this.setup = { workout: this.setup.workout };
      this.forTest = false;
      void this.update();
    });
    host.on('showTest', ({ setup, t }) => {
      this.setup = setup;
      this.forTest = true;
      this.goTo = t;
      void this.update();
    });
    host.on('debuggerStopped', (stop) => void this.followDebugger(stop));
    host.on('debuggerEnded', () => void this.change(this.ownSetup ?? this.setup, this.setup.workout));
  }

  async receive(message: FromPage): Promise<void> {
    const { host, setup } = this;
    switch (message.kind) {
      case 'inspect': {
        const frame = await host.request('inspect', { t: message.t }).catch(() => null);
        this.post({ kind: 'frame', frame });
        return this.annotate(frame);
      }
      case 'manual': {
        const view = await host.request('manual', { action: message.action }).catch(() => null);
        this.post({ kind: 'manual', view });
        return this.annotate(view?.frame, []);
      }
      case 'chooseScenario':
        return this.change(setup, { scenario: message.name });
      case 'chooseFile': {
        const path = await host.act('chooseWorkout');
        return path ? this.openWorkout(path) : undefined;
      }
      case 'add':
        return host.act('runCommand', 'addToSuuntoLink');
      case 'exportCsv':
        return host.act('exportRun');
      case 'debugFrom':
        return host.act('debugFrom', setup, message.t, this.forTest);
      case 'makeTest':
        return this.makeTest(message.t);
      case 'asBuilt':
        return this.change({ ...setup, asBuilt: message.asBuilt });
      case 'pin':
        return this.change({ ...setup, set: { ...setup.set, [message.name]: message.value } });
      case 'unpin': {
        const set = Object.fromEntries(Object.entries(setup.set ?? {}).filter(([name]) => name !== message.name));
        return this.change({ ...setup, set, later: setup.later?.filter(({ name }) => name !== message.name) });
      }
    }
  }

  /** The service drops a run that is still under way when it is asked for the next. */
  async update(): Promise<void> {
    const run = ++this.lastRun;
    const { host, setup, forTest, goTo } = this;
    const choice = setup.workout;
    this.post({ kind: 'setup', setup });
    try {
      const [result, { fileName }, { units }, fit] = await Promise.all([
        host.request('emulate', { ...setup, forTest, knownWorkout: this.last?.result.workoutKey }),
        host.act('script'),
        host.act('preferences'),
        host.request('fit', {}),
        host.act('noteSetup', setup),
      ]);
      if (run !== this.lastRun) return;
      this.last = { choice, result };
      this.post({ kind: 'run', fileName, choice, goTo, units, fit, ...result });
      if (this.goTo === goTo) this.goTo = undefined;
    } catch (error) {
      if (run !== this.lastRun) return;
      if (this.setup.workout === choice) this.setup = { ...this.setup, workout: this.last?.choice ?? FIRST_WORKOUT };
      this.post({ kind: 'failure', message: messageOf(error) });
      await host.act('noteSetup', this.setup);
    }
  }

  private async followDebugger({ setup, frame, isAnotherScript }: Events['debuggerStopped']): Promise<void> {
    const keyOf = ({ workout, set = {}, later = [], asBuilt = false }: RunSetup): string =>
      JSON.stringify([workout, set, later, asBuilt]);
    if (isAnotherScript || keyOf(setup) !== keyOf(this.setup)) {
      this.ownSetup = isAnotherScript ? { workout: setup.workout } : (this.ownSetup ?? this.setup);
      this.setup = setup;
      await this.update();
    }
    this.post({ kind: 'debugger', frame });
    await this.annotate(frame);
  }

  private openWorkout(path: string): Promise<void> {
    const changed = this.change(this.setup, { path });
    this.showReading();
    return changed;
  }

  private change(setup: RunSetup, workout = setup.workout): Promise<void> {
    this.setup = { ...setup, workout };
    this.ownSetup = undefined;
    return this.update();
  }

  private async makeTest(t: number): Promise<void> {
    if (this.last?.result.scriptError) throw new Error('Mend the errors in the script first.');
    const { folder } = await this.host.act('script');
    await this.host.act('appendToScript', await this.host.request('testOfSecond', { t, folder }));
  }

  /** Lines of the last good script say nothing about a text that has changed since. */
  private annotate(
    frame: Frame | null | undefined,
    unreachedLines = this.last?.result.run?.unreachedLines ?? [],
  ): Promise<void> {
    const isCurrent = frame && !this.last?.result.scriptError;
    return this.host.act('annotate', isCurrent ? { unreachedLines, values: frame.inline } : null);
  }

  private showReading(share?: number): void {
    const { workout } = this.setup;
    if ('path' in workout) this.post({ kind: 'reading', title: fileNameOf(workout.path), share });
  }
}
