import { isPush, Op, type Instruction } from './program';

/** How many values an instruction takes from the stack, and how many it leaves there. */
export function stackEffectOf({ op, call }: Instruction): { takes: number; leaves: number } {
  if (call) return { takes: call.arguments, leaves: call.results };
  if (op >= Op.add && op <= Op.or) return { takes: 2, leaves: 1 };
  if (isPush(op) || op === Op.load || op === Op.hasNoValue) return { takes: 0, leaves: 1 };
  if (op === Op.negate || op === Op.integerPart || op === Op.loadElement) return { takes: 1, leaves: 1 };
  if (op === Op.store || op === Op.storeText || op === Op.jumpIfZero) return { takes: 1, leaves: 0 };
  return { takes: op === Op.storeElement ? 2 : 0, leaves: 0 };
}

/** The most values that the stack holds in any vendor binary that we have. A watch's own limit is not known. */
export const DEEPEST_VENDOR_STACK = 5;

export function deepestStackOf(code: readonly Instruction[]): { depth: number; at?: Instruction } {
  let depth = 0;
  let deepest: ReturnType<typeof deepestStackOf> = { depth };
  for (const instruction of code) {
    const { takes, leaves } = stackEffectOf(instruction);
    depth += leaves - takes;
    if (depth > deepest.depth) deepest = { depth, at: instruction };
  }
  return deepest;
}
