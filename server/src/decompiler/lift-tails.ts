import { Assembler } from '../bytecode/assembler';
import { isJump, takesSlot, type Instruction, type Program } from '../bytecode/program';
import { emitShift, emitTail, type TailSlots } from '../compiler/tails';
import type { TailKind } from '../watch/derivation';
import { LONGEST_TAIL } from '../watch/variables';

export interface RecognisedTail {
  input: number;
  kind: TailKind;
  length: number;
}

// TOT compiles as DIFF does.
const KINDS: TailKind[] = ['AVG', 'MAX', 'MIN', 'DIFF'];
const COUNTER = -1;
const SUM = -2;

/** Finds the tail code for each result slot by generating every candidate, so the patterns are stated only once. */
export function recogniseTails(
  { slots, code }: Program,
  start: number,
  results: number[],
): { tails: Map<number, RecognisedTail>; next: number } {
  const tails = new Map<number, RecognisedTail>();
  const inputs = slots.flatMap(({ role, length }, slot) =>
    role === 'input' && length > 1 && length <= LONGEST_TAIL + 1 ? [slot] : [],
  );
  let next = start;
  const consume = (input: number, emit: (out: Assembler, tailSlots: TailSlots) => void): boolean => {
    const out = new Assembler();
    emit(out, { input, counter: () => COUNTER, sum: () => SUM });
    if (!matches(code, next, out.code)) return false;
    next += out.code.length;
    return true;
  };

  for (const result of results) {
    inputs.some((input) => consume(input, (out, tailSlots) => emitShift(out, tailSlots, slots[input].length - 1)));
    const found = inputs
      .flatMap((input) =>
        KINDS.flatMap((kind) =>
          Array.from({ length: slots[input].length - 1 }, (_, index) => ({ input, kind, length: index + 1 })),
        ),
      )
      .find(({ input, kind, length }) =>
        consume(input, (out, tailSlots) => emitTail(out, tailSlots, kind, length, result)),
      );
    if (!found) break;
    tails.set(result, found);
  }
  return { tails, next };
}

function matches(code: Instruction[], start: number, pattern: Instruction[]): boolean {
  const helpers = new Map<number, number>();
  return pattern.every(({ op, operand }, index) => {
    const actual = code[start + index];
    if (actual?.op !== op) return false;
    if (isJump(op)) return actual.operand === start + operand;
    if (!takesSlot(op) || operand >= 0) return actual.operand === operand;
    if (!helpers.has(operand)) helpers.set(operand, actual.operand);
    return helpers.get(operand) === actual.operand;
  });
}
