import { LIMITS } from '../text/limits';
import { MachineStep, STEP_SIZE, type Loaded } from './load';
import { regionsOf, type Region } from './regions';

/** Where a second's inputs go and its display comes from, as addresses, and the bits that stand for its events. */
export interface Wiring {
  inputs: number[];
  result: number;
  prefix: number;
  postfix: number;
  flag: { beep: number; light: number; skipped: number };
}

/** Columns with a value for each second: those that are read, and those that are written. */
export interface Tape {
  inputs: Float32Array[];
  /** Latitudes and longitudes, or empty. */
  position: Float32Array[];
  results: Float32Array;
  prefixes: Uint16Array;
  postfixes: Uint16Array;
  flags: Uint8Array;
}

export interface GeneratedHost {
  memory: Float32Array;
  covered: Uint8Array;
  latitude: number;
  longitude: number;
  beep: boolean;
  light: boolean;
  call(result: number, index: number, at: number): boolean;
  /** The second goes on at this step, or has ended if that is -1. */
  takeOver(at: number, entered: boolean, budget: number): void;
}

/** Runs the seconds up to `to`, and returns that. A second that faults is handed to the host, and returned instead. */
export type GeneratedRun = (host: GeneratedHost, tape: Tape, from: number, to: number) => number;

// V8 does not optimise a function that is much larger.
const MOST_STEPS = 3000;
const MOST_KEPT = 8;
const ARITHMETIC = '+-*/';
const COMPARISONS = ['<', '<=', '>', '>=', '===', '!=='];
const generated = new Map<string, GeneratedRun | undefined>();

/**
 * The steps as JavaScript, or nothing if their jumps do not nest. The source is made of these fixed pieces and of numbers
 * alone: no name or text of the user's gets into it.
 */
export function generate(loaded: Loaded, wiring: Wiring): GeneratedRun | undefined {
  const regions = loaded.steps.length <= MOST_STEPS * STEP_SIZE ? regionsOf(loaded.steps) : undefined;
  if (!regions) return undefined;
  const source = sourceOfRun(loaded, regions, wiring);
  if (generated.size >= MOST_KEPT && !generated.has(source)) generated.clear();
  if (!generated.has(source)) generated.set(source, functionOf(source));
  return generated.get(source);
}

/** A page's content security policy, or a flag of Node's, may forbid this. The interpreter then does all the work. */
function functionOf(source: string): GeneratedRun | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The source holds no text of the user's.
    return new Function('host', 'tape', 'from', 'to', source) as GeneratedRun;
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/** The addresses that can be local variables, which V8 keeps in registers: all but constants and what is indexed. */
function localsOf({ steps, memory, constants, elements }: Loaded): Set<number> {
  const locals = new Set([...memory.keys()].filter((address) => !constants.has(address)));
  for (let at = 0; at < steps.length; at += STEP_SIZE) {
    const step: MachineStep = steps[at];
    if (step !== MachineStep.loadElement && step !== MachineStep.storeElement) continue;
    const { first, count } = elements[steps[at + 2]];
    for (let address = first; address < first + count; address++) locals.delete(address);
  }
  return locals;
}

const placeOf = (address: number, locals: Set<number>): string =>
  locals.has(address) ? `s${address}` : `m[${address}]`;

const spillOf = (addresses: number[], locals: Set<number>): string =>
  addresses.map((address) => (locals.has(address) ? `m[${address}] = s${address};` : '')).join('');

function sourceOfRun(loaded: Loaded, regions: Region[], { inputs, result, prefix, postfix, flag }: Wiring): string {
  const locals = localsOf(loaded);
  const place = (address: number): string => placeOf(address, locals);
  const shown = place(result);
  return `
    const round = Math.fround, { memory: m, covered } = host;
    const { inputs, position, results, prefixes, postfixes, flags } = tape, hasPosition = position.length > 0;
    ${inputs.map((_, index) => `const input${index} = inputs[${index}];`).join('')}
    ${[...locals].map((address) => `let s${address} = m[${address}];`).join('')}
    let t = from, stop = -1, entered = false, budget = 0;
    seconds: for (; t < to; t++) {
      ${inputs.map((address, index) => `${place(address)} = input${index}[t];`).join('')}
      if (hasPosition) { host.latitude = position[0][t]; host.longitude = position[1][t]; }
      host.beep = host.light = entered = false;
      budget = ${LIMITS.stepsPerSecond * STEP_SIZE};
      second: { ${sourceOfSecond(loaded, regions, locals)} }
      const skipped = entered ? 0 : ${flag.skipped};
      results[t] = skipped === 0 && Number.isFinite(${shown}) ? ${shown} : NaN;
      prefixes[t] = ${place(prefix)};
      postfixes[t] = ${place(postfix)};
      flags[t] = (host.beep ? ${flag.beep} : 0) | (host.light ? ${flag.light} : 0) | skipped;
    }
    ${spillOf([...locals], locals)}
    host.takeOver(stop, entered, budget);
    return t;`;
}

function sourceOfSecond(loaded: Loaded, regions: Region[], locals: Set<number>): string {
  const parts: string[] = [];
  for (let at = 0; at < loaded.steps.length; at += STEP_SIZE) {
    for (const { from, to, isLoop } of regions)
      if (from === at) parts.push(isLoop ? `loop${from}: for (;;) {` : `to${to}: {`);
    parts.push(sourceOfStep(loaded, at, locals));
    for (const { to, isLoop } of regions.toReversed()) if (to === at + STEP_SIZE) parts.push(isLoop ? 'break; }' : '}');
  }
  return parts.join('\n');
}

function sourceOfStep({ steps, memory, constants, calls, elements }: Loaded, at: number, locals: Set<number>): string {
  const [step, a, b, c]: [MachineStep, number, number, number] = [
    steps[at],
    steps[at + 1],
    steps[at + 2],
    steps[at + 3],
  ];
  const place = (address: number): string => placeOf(address, locals);
  const value = (address: number): string =>
    constants.has(address) ? `(${Object.is(memory[address], -0) ? '-0' : memory[address]})` : place(address);
  const giveUpIf = (test: string): string => `if (${test}) { stop = ${at}; break seconds; }`;
  const set = (source: string): string => `${place(a)} = ${source};`;
  const jump = a > at ? `break to${a};` : `{ ${giveUpIf(`(budget -= ${at + STEP_SIZE - a}) < 0`)} continue loop${a}; }`;

  if (step <= MachineStep.divide)
    return (
      (step === MachineStep.divide ? giveUpIf(`${value(c)} === 0`) : '') +
      set(`round(${value(b)} ${ARITHMETIC[step - MachineStep.add]} ${value(c)})`)
    );
  if (step <= MachineStep.notEqual)
    return set(`${value(b)} ${COMPARISONS[step - MachineStep.less]} ${value(c)} ? 1 : 0`);
  if (step <= MachineStep.or)
    return set(`${value(b)} !== 0 ${step === MachineStep.and ? '&&' : '||'} ${value(c)} !== 0 ? 1 : 0`);
  if (step <= MachineStep.unlessNotEqual)
    return `if (!(${value(b)} ${COMPARISONS[step - MachineStep.unlessLess]} ${value(c)})) ${jump}`;
  switch (step) {
    case MachineStep.move:
      return set(value(b));
    case MachineStep.negate:
      return set(`-${value(b)}`);
    case MachineStep.integerPart:
      return set(`Math.trunc(${value(b)})`);
    case MachineStep.hasNoValue:
      return set(`${value(b)} !== ${value(b)} ? 1 : 0`);
    case MachineStep.loadElement:
    case MachineStep.storeElement: {
      const element = `m[${elements[b].first - 1} + (${value(c)} | 0)]`;
      return (
        giveUpIf(`!(${value(c)} >= 1 && ${value(c)} <= ${elements[b].count})`) +
        (step === MachineStep.loadElement ? set(element) : `${element} = ${value(a)};`)
      );
    }
    case MachineStep.call: {
      const { callee, addresses } = calls[b];
      const [x, y] = addresses.map(value);
      if (callee.name === 'mod')
        return (
          giveUpIf(`${y} === 0`) +
          set(`${x} > 0 && (${x} | 0) === ${x} && (${y} | 0) === ${y} ? (${x} | 0) % (${y} | 0) : ${x} % ${y}`)
        );
      if (callee.name === 'sqrt') return giveUpIf(`${x} < 0`) + set(`round(Math.sqrt(${x}))`);
      return `${spillOf(addresses, locals)} if (!host.call(${a}, ${b}, ${at})) break seconds; ${set(`m[${a}]`)}`;
    }
    case MachineStep.jump:
      return jump;
    case MachineStep.jumpIfZero:
      return `if (${value(b)} === 0) ${jump}`;
    case MachineStep.setHandler:
      return 'entered = true;';
    case MachineStep.mark:
      return `covered[${a}] = 1;`;
    default:
      return 'break second;';
  }
}
