import type { App } from '../app/app';
import type { Program } from '../bytecode/program';
import type { Athlete } from '../watch/athlete';
import type { Quantity } from '../watch/derivation';
import { factorOf, findWatchVariable, WATCH_VARIABLES, type WatchVariable } from '../watch/variables';
import { scenario } from '../workout/scenarios';
import { describeFrame } from './describe-second';
import { SecondRunner } from './second-runner';
import { Trace } from './trace';
import type { ManualAction, ManualView, Slider } from './views';
import { toScriptUnits, toWatchUnits, WatchReadings } from './watch-readings';

const TOTALS: (Quantity | undefined)[] = ['duration', 'distance', 'ascent', 'descent', 'energy', 'strokes'];
// By this second the built-in run has finished a lap, so every variable has a typical value to start from.
const TYPICAL_SECOND = 600;
const DAY = 86_400;

/** A watch on the desk: the user sets each input, and presses the buttons. Values are in the script's units. */
export class ManualWatch {
  private readonly typical: WatchReadings;
  private readonly values = new Map<string, number>();
  private readonly silent = new Set<string>();
  private readonly cells = new Map<string, Float32Array>();
  private loaded?: { app: App; program: Program; runner: SecondRunner };
  private trace?: Trace;
  private running = false;
  private t = 0;

  /** With `isUnderWay`, totals such as the distance start where a run is after ten minutes, not at 0. */
  constructor(
    athlete: Athlete,
    private readonly isUnderWay = false,
  ) {
    this.typical = new WatchReadings(scenario('default', TYPICAL_SECOND + 1), athlete);
  }

  /** A new program starts afresh, but the sliders and the clock stay where they are. */
  load(app: App, program: Program): void {
    this.cells.clear();
    const input = (name: string): Float32Array =>
      this.cells.get(name) ?? this.cells.set(name, new Float32Array(1)).get(name)!;
    this.loaded = { app, program, runner: new SecondRunner(program, { input }, { marks: true }) };
    this.runSecond();
  }

  act(action: ManualAction): ManualView | undefined {
    if (!this.loaded) return undefined;
    let beep = false;
    let light = false;
    if (action.kind === 'start' || action.kind === 'pause') this.running = action.kind === 'start';
    if (action.kind === 'lap') this.pressLap();
    if (action.kind === 'reset') this.reset(this.loaded.app, this.loaded.program);
    if (action.kind === 'set') {
      this.values.set(action.name, action.value);
      this.silent[action.hasSignal ? 'delete' : 'add'](action.name);
    }
    const { app, runner } = this.loaded;
    for (let second = 0; action.kind === 'tick' && second < action.seconds; second++) {
      this.advanceClocks();
      this.runSecond();
      beep ||= runner.machine.beep;
      light ||= runner.machine.light;
    }
    const duration = Math.round(this.valueOf('SUUNTO_DURATION'));
    const clock = { t: this.t, duration, lap: this.valueOf('SUUNTO_LAP_NUMBER'), paused: !this.running };
    const sliders = [...this.cells.keys()].map((name) => this.slider(name));
    return {
      frame: { ...describeFrame(app, runner, clock, this.trace!), beep, light },
      sliders,
      running: this.running,
    };
  }

  /** The display once the inputs have stood at these values for long enough to fill every tail. Null is "no signal". */
  still(app: App, values: Record<string, number | null>): ManualView {
    this.running = true;
    for (const [name, value] of Object.entries(values)) {
      if (value === null) this.silent.add(name);
      else this.values.set(name, value);
    }
    this.load(app, app.compiled!.program);
    const samples = Math.max(...app.watchReads.map(({ tailLength = 1 }) => tailLength));
    for (let second = 1; second < samples; second++) this.runSecond();
    return this.act({ kind: 'tick', seconds: 0 })!;
  }

  private reset(app: App, program: Program): void {
    this.values.clear();
    this.silent.clear();
    this.running = false;
    this.t = 0;
    this.load(app, program);
  }

  private runSecond(): void {
    const { inputs } = this.loaded!.runner;
    for (const [name, cell] of this.cells) {
      const factor = inputs.find((input) => input.name === name)?.factor ?? factorOf(name);
      cell[0] = this.silent.has(name) ? NaN : toWatchUnits(this.valueOf(name), factor);
    }
    this.loaded!.runner.beginSecond(0);
    this.trace = Trace.of(this.loaded!.runner.machine);
  }

  private advanceClocks(): void {
    this.t++;
    for (const { name, quantity, derivation } of WATCH_VARIABLES) {
      if (quantity === 'localTime' || quantity === 'utcTime') this.values.set(name, (this.valueOf(name) + 1) % DAY);
      if (quantity === 'duration' && derivation?.kind !== 'atLapEnd' && this.running)
        this.values.set(name, this.valueOf(name) + 1);
    }
  }

  private pressLap(): void {
    for (const { name, derivation } of WATCH_VARIABLES) {
      if (derivation?.kind === 'atLapEnd') this.values.set(name, this.valueOf(name.replace(/_PREV$/, '')));
    }
    for (const { name, derivation } of WATCH_VARIABLES) {
      if (derivation?.kind === 'gain' && derivation.period !== 'autoLap') this.values.set(name, 0);
    }
    this.values.set('SUUNTO_LAP_NUMBER', this.valueOf('SUUNTO_LAP_NUMBER') + 1);
  }

  private valueOf(name: string): number {
    return this.values.get(name) ?? this.startingValue(name);
  }

  private startingValue(name: string): number {
    const quantity = findWatchVariable(name)?.quantity;
    if (quantity === 'lapNumber') return 1;
    if (TOTALS.includes(quantity) && !this.isUnderWay) return 0;
    const typical = toScriptUnits(this.typical.input(name)[TYPICAL_SECOND], factorOf(name));
    return Number.isNaN(typical) ? 0 : Number(typical.toFixed(Math.abs(typical) < 100 ? 1 : 0));
  }

  private slider(name: string): Slider {
    const variable = findWatchVariable(name);
    const isAlike = (other: WatchVariable): boolean =>
      other.range !== undefined &&
      other.quantity !== undefined &&
      other.quantity === variable?.quantity &&
      other.unit === variable.unit;
    const [from, to] = variable?.range ??
      WATCH_VARIABLES.find(isAlike)?.range ?? [0, Math.max(100, 2 * this.startingValue(name))];
    return { name, unit: variable?.unit ?? '', from, to, value: this.valueOf(name), hasSignal: !this.silent.has(name) };
  }
}
