import type { Program } from '../bytecode/program';
import { LIMITS } from '../text/limits';
import { argumentFault, canRefuseArguments, qualifiedName } from '../watch/functions';
import { IMPLEMENTATIONS, type Implementation, type Surroundings } from './functions';
import { generate, type GeneratedHost, type Tape, type Wiring } from './generate';
import { load, MachineStep, STEP_SIZE, type Loaded, type LoadOptions } from './load';

export interface Fault {
  kind: 'division' | 'range' | 'element' | 'endless';
  message: string;
  /** The index of the instruction that failed. */
  instruction: number;
}

/** All that one second hands to the next. */
export interface MachineState {
  memory: Float32Array;
  randomState: number;
}

const FINISHED = -1;
const RANDOM_SEED = 20150621;

/** Runs a program on 32-bit floats, one second at a time. Storing into `memory` does the rounding. */
export class Machine implements Surroundings, GeneratedHost {
  readonly memory: Float32Array;
  readonly addresses: number[];
  latitude = NaN;
  longitude = NaN;
  beep = false;
  light = false;
  randomState = RANDOM_SEED;
  fault?: Fault;
  /** The test for missing inputs has been passed in this second. */
  entered = false;
  /** In this second. Needs `marks`. */
  statementsRun = 0;
  /** By instruction: 1 for each statement that has run. Needs `marks`. */
  readonly covered: Uint8Array;
  /** By instruction: 1 makes `resume` return before that statement. Needs `marks`. */
  readonly stops: Uint8Array;

  private readonly loaded: Loaded;
  private readonly implementations: Implementation[];
  private readonly isRestricted: boolean[];
  private position = FINISHED;
  private budget = 0;

  constructor(
    readonly program: Program,
    options?: LoadOptions,
  ) {
    this.loaded = load(program, options);
    this.memory = this.loaded.memory;
    this.addresses = this.loaded.addresses;
    this.covered = new Uint8Array(program.code.length);
    this.stops = new Uint8Array(program.code.length);
    this.implementations = this.loaded.calls.map(({ callee }) => IMPLEMENTATIONS[callee.name]);
    this.isRestricted = this.loaded.calls.map(({ callee }) => canRefuseArguments(callee));
  }

  beginSecond(): void {
    this.position = 0;
    this.budget = LIMITS.stepsPerSecond * STEP_SIZE;
    this.beep = this.light = this.entered = false;
    this.fault = undefined;
    this.statementsRun = 0;
  }

  /** Runs many seconds several times as quickly, if code can be generated. `finishSecond` ends one that it stops in. */
  quickRun(wiring: Wiring, tape: Tape): ((from: number, to: number) => number) | undefined {
    const run = generate(this.loaded, wiring);
    if (!run) return undefined;
    return (from, to) => {
      this.fault = undefined;
      return run(this, tape, from, to);
    };
  }

  takeOver(at: number, entered: boolean, budget: number): void {
    this.position = at;
    this.entered = entered;
    this.budget = budget;
  }

  /** Runs the rest of a second, and heeds no stop. */
  finishSecond(): void {
    while (this.position !== FINISHED) this.resume();
  }

  /** Runs to the end of the second, or to a stop. Returns the stop's instruction, or -1 at the end. */
  resume(): number {
    const { memory: m, loaded, covered, stops } = this;
    const { steps } = loaded;
    let at = this.position;
    if (at === FINISHED) return FINISHED;
    this.position = FINISHED;
    for (;;) {
      const step: MachineStep = steps[at];
      const a = steps[at + 1];
      const b = steps[at + 2];
      const c = steps[at + 3];
      const here = at;
      at += STEP_SIZE;
      // prettier-ignore
      switch (step) {
        case MachineStep.add: m[a] = m[b] + m[c]; continue;
        case MachineStep.subtract: m[a] = m[b] - m[c]; continue;
        case MachineStep.multiply: m[a] = m[b] * m[c]; continue;
        case MachineStep.divide:
          if (m[c] === 0) return this.fail('division', 'Division by zero', here);
          m[a] = m[b] / m[c]; continue;
        case MachineStep.less: m[a] = m[b] < m[c] ? 1 : 0; continue;
        case MachineStep.lessOrEqual: m[a] = m[b] <= m[c] ? 1 : 0; continue;
        case MachineStep.greater: m[a] = m[b] > m[c] ? 1 : 0; continue;
        case MachineStep.greaterOrEqual: m[a] = m[b] >= m[c] ? 1 : 0; continue;
        case MachineStep.equal: m[a] = m[b] === m[c] ? 1 : 0; continue;
        case MachineStep.notEqual: m[a] = m[b] !== m[c] ? 1 : 0; continue;
        case MachineStep.and: m[a] = m[b] !== 0 && m[c] !== 0 ? 1 : 0; continue;
        case MachineStep.or: m[a] = m[b] !== 0 || m[c] !== 0 ? 1 : 0; continue;
        case MachineStep.unlessLess: if (m[b] < m[c]) continue; break;
        case MachineStep.unlessLessOrEqual: if (m[b] <= m[c]) continue; break;
        case MachineStep.unlessGreater: if (m[b] > m[c]) continue; break;
        case MachineStep.unlessGreaterOrEqual: if (m[b] >= m[c]) continue; break;
        case MachineStep.unlessEqual: if (m[b] === m[c]) continue; break;
        case MachineStep.unlessNotEqual: if (m[b] !== m[c]) continue; break;
        case MachineStep.move: m[a] = m[b]; continue;
        case MachineStep.negate: m[a] = -m[b]; continue;
        case MachineStep.integerPart: m[a] = Math.trunc(m[b]); continue;
        case MachineStep.hasNoValue: m[a] = Number.isNaN(m[b]) ? 1 : 0; continue;
        case MachineStep.loadElement:
        case MachineStep.storeElement: {
          const element = this.elementAddress(b, m[c]);
          if (element < 0) return this.fail('element', `Slot ${b} has no element ${m[c]}`, here);
          if (step === MachineStep.loadElement) m[a] = m[element]; else m[element] = m[a];
          continue;
        }
        case MachineStep.call: if (this.call(a, b, here)) continue; return FINISHED;
        case MachineStep.jump: break;
        case MachineStep.jumpIfZero: if (m[b] !== 0) continue; break;
        case MachineStep.setHandler: this.entered = true; continue;
        case MachineStep.mark:
          covered[a] = 1; this.statementsRun++;
          if (stops[a] === 0) continue;
          this.position = at;
          return a;
        default: return FINISHED;
      }
      // Only a jump gets here, and only a backward one can make a second last for ever.
      if (a < at && (this.budget -= at - a) < 0) {
        return this.fail(
          'endless',
          `The code did not finish within ${LIMITS.stepsPerSecond.toLocaleString('en')} steps`,
          here,
        );
      }
      at = a;
    }
  }

  /** How many steps the loops of the last second took. */
  get loopSteps(): number {
    return LIMITS.stepsPerSecond - this.budget / STEP_SIZE;
  }

  valueOf(slot: number): number {
    return this.memory[this.addresses[slot]];
  }

  setValue(slot: number, value: number): void {
    this.memory[this.addresses[slot]] = value;
  }

  save(): MachineState {
    return { memory: this.memory.slice(), randomState: this.randomState };
  }

  restore({ memory, randomState }: MachineState): void {
    this.memory.set(memory);
    this.randomState = randomState;
  }

  private elementAddress(slot: number, element: number): number {
    const { first, count } = this.loaded.elements[slot];
    return element >= 1 && element <= count ? first + (element | 0) - 1 : -1;
  }

  call(result: number, index: number, at: number): boolean {
    const { callee, addresses, values } = this.loaded.calls[index];
    for (let argument = 0; argument < addresses.length; argument++) values[argument] = this.memory[addresses[argument]];
    const fault = this.isRestricted[index] ? argumentFault(callee, values) : undefined;
    if (fault && callee.name === 'mod') this.fail('division', 'Division by zero in Suunto.mod', at);
    else if (fault) this.fail('range', `An argument of ${qualifiedName(callee)} is out of range: ${fault.reason}`, at);
    else this.memory[result] = this.implementations[index](values, this);
    return !fault;
  }

  /** In every known app the handler only ends the second, so a fault does just that. */
  private fail(kind: Fault['kind'], message: string, at: number): number {
    this.fault = { kind, message, instruction: this.loaded.origins[at / STEP_SIZE] };
    return FINISHED;
  }
}
