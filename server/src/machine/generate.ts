import { jumps, type Loaded, Step, STEP_SIZE } from './load';

/** Runs a second. It returns -1, or the position of a step that will fault, for the machine to take over there. */
export type GeneratedSecond = (memory: Float32Array, covered: Uint8Array, host: GeneratedHost) => number;

export interface GeneratedHost {
  entered: boolean;
  budget: number;
  call(result: number, index: number, at: number): boolean;
}

/** A stretch of steps that a jump leaves at its end, or in a loop goes back to the start of. */
interface Region {
  from: number;
  to: number;
  isLoop: boolean;
}

// V8 does not optimise a function that is much larger.
const MOST_STEPS = 3000;
const MOST_KEPT = 8;
const ARITHMETIC = '+-*/';
const COMPARISONS = ['<', '<=', '>', '>=', '===', '!=='];
const generated = new Map<string, GeneratedSecond>();

/**
 * The steps as JavaScript, or nothing if their jumps do not nest. The source is made of these fixed pieces and of numbers
 * alone: no name or text of the user's gets into it.
 */
export function generate(loaded: Loaded): GeneratedSecond | undefined {
  const regions = loaded.steps.length <= MOST_STEPS * STEP_SIZE ? regionsOf(loaded.steps) : undefined;
  if (!regions) return undefined;
  const labelOf = ({ from, to, isLoop }: Region): string => (isLoop ? `loop${from}` : `to${to}`);
  const parts = [
    `const round = Math.fround; let ${['budget = host.budget', ...loaded.stackPlaces.map((place) => `s${place} = 0`)].join()};`,
  ];
  for (let at = 0; at < loaded.steps.length; at += STEP_SIZE) {
    for (const region of regions)
      if (region.from === at) parts.push(`${labelOf(region)}: ${region.isLoop ? 'for (;;)' : ''} {`);
    parts.push(sourceOfStep(loaded, at));
    for (const region of regions.toReversed())
      if (region.to === at + STEP_SIZE) parts.push(region.isLoop ? 'break; }' : '}');
  }
  const source = parts.join('\n');
  if (generated.size >= MOST_KEPT && !generated.has(source)) generated.clear();
  if (!generated.has(source)) generated.set(source, new Function('m', 'covered', 'host', source) as GeneratedSecond);
  return generated.get(source);
}

function sourceOfStep({ steps, memory, constants, stackPlaces, calls, elements }: Loaded, at: number): string {
  const [step, a, b, c]: [Step, number, number, number] = [steps[at], steps[at + 1], steps[at + 2], steps[at + 3]];
  const place = (address: number): string => (stackPlaces.includes(address) ? `s${address}` : `m[${address}]`);
  const value = (address: number): string =>
    constants.has(address) ? `(${Object.is(memory[address], -0) ? '-0' : memory[address]})` : place(address);
  const spill = (addresses: number[]): string =>
    addresses.map((address) => (stackPlaces.includes(address) ? `m[${address}] = s${address};` : '')).join('');
  const giveUpIf = (test: string): string => `if (${test}) { ${spill(stackPlaces)} return ${at}; }`;
  const set = (source: string): string => `${place(a)} = ${source};`;
  const jump =
    a > at
      ? `break to${a};`
      : `{ if ((budget -= ${at + STEP_SIZE - a}) < 0) { host.budget = 0; ${spill(stackPlaces)} return ${at}; } continue loop${a}; }`;

  if (step <= Step.divide)
    return (
      (step === Step.divide ? giveUpIf(`${value(c)} === 0`) : '') +
      set(`round(${value(b)} ${ARITHMETIC[step - Step.add]} ${value(c)})`)
    );
  if (step <= Step.notEqual) return set(`${value(b)} ${COMPARISONS[step - Step.less]} ${value(c)} ? 1 : 0`);
  if (step <= Step.or) return set(`${value(b)} !== 0 ${step === Step.and ? '&&' : '||'} ${value(c)} !== 0 ? 1 : 0`);
  if (step <= Step.unlessNotEqual)
    return `if (!(${value(b)} ${COMPARISONS[step - Step.unlessLess]} ${value(c)})) ${jump}`;
  switch (step) {
    case Step.move:
      return set(value(b));
    case Step.negate:
      return set(`-${value(b)}`);
    case Step.integerPart:
      return set(`Math.trunc(${value(b)})`);
    case Step.hasNoValue:
      return set(`${value(b)} !== ${value(b)} ? 1 : 0`);
    case Step.loadElement:
    case Step.storeElement: {
      const element = `m[${elements[b].first - 1} + (${value(c)} | 0)]`;
      return (
        giveUpIf(`!(${value(c)} >= 1 && ${value(c)} <= ${elements[b].count})`) +
        (step === Step.loadElement ? set(element) : `${element} = ${value(a)};`)
      );
    }
    case Step.call: {
      const { callee, addresses } = calls[b];
      const [x, y] = addresses.map(value);
      if (callee.name === 'mod')
        return (
          giveUpIf(`${y} === 0`) +
          set(`${x} > 0 && (${x} | 0) === ${x} && (${y} | 0) === ${y} ? (${x} | 0) % (${y} | 0) : ${x} % ${y}`)
        );
      if (callee.name === 'sqrt') return giveUpIf(`${x} < 0`) + set(`round(Math.sqrt(${x}))`);
      return `${spill(addresses)} if (!host.call(${a}, ${b}, ${at})) return -1; ${set(`m[${a}]`)}`;
    }
    case Step.jump:
      return jump;
    case Step.jumpIfZero:
      return `if (${value(b)} === 0) ${jump}`;
    case Step.setHandler:
      return 'host.entered = true;';
    case Step.mark:
      return `covered[${a}] = 1;`;
    default:
      return 'return -1;';
  }
}

/** Outermost first. */
function regionsOf(steps: Int32Array): Region[] | undefined {
  const byTarget = new Map<number, Region>();
  for (let at = 0; at < steps.length; at += STEP_SIZE) {
    const [step, target]: [Step, number] = [steps[at], steps[at + 1]];
    if (!jumps(step) || step === Step.setHandler) continue;
    if (target <= at) byTarget.set(-target - 1, { from: target, to: at + STEP_SIZE, isLoop: true });
    else if (!byTarget.has(target)) byTarget.set(target, { from: at, to: target, isLoop: false });
  }
  const regions = [...byTarget.values()].sort((x, y) => x.to - y.to);
  for (const [index, region] of regions.entries()) {
    for (const inner of regions.slice(0, index).reverse()) {
      if (inner.from >= region.from || inner.to <= region.from || inner.to === region.to) continue;
      if (region.isLoop) return undefined;
      region.from = inner.from;
    }
  }
  return regions.sort((x, y) => x.from - y.from || y.to - x.to || Number(y.isLoop) - Number(x.isLoop));
}
