import type { DecodedProgram } from '../bytecode/decode';
import { isJump, isPush, Op } from '../bytecode/program';
import { quoted } from '../syntax/read/read-text';
import { LIMITS } from '../text/limits';
import { isLabel } from '../watch/display';
import { describeOp, inexpressible, liftValues, type NameSlot } from './lift-expression';

export interface SlotNames {
  loaded: NameSlot;
  /** The left side of an assignment to the slot. */
  stored: (slot: number, index: number) => string;
}

interface IfHead {
  condition: string;
  body: [from: number, to: number];
  /** Where the else part starts. It runs to `end`. */
  otherwise?: number;
  end: number;
  isLoop?: boolean;
}

export const LABEL_CODE_LENGTH = 4;
const INDENT = '  ';

/** The label and text that the four instructions at `index` assign, if they do. */
export function labelAssignmentAt(
  { code, slots }: DecodedProgram,
  index: number,
): { label: string; text: string } | undefined {
  const [begin, push, fetch, store] = code.slice(index, index + LABEL_CODE_LENGTH);
  if (begin?.op !== Op.beginText || store?.op !== Op.storeText || !isPush(push.op) || fetch.op !== Op.fetchText)
    return undefined;
  const label = slots[store.operand].name;
  const text = slots[push.operand]?.text;
  return label === undefined || text === undefined || /[\r\n]/.test(text) ? undefined : { label, text };
}

/** Turns jumps back into if, else if, else and while. */
export class StatementLifter {
  private readonly lines: string[] = [];
  /** For each jump target, the last two instructions that jump there. */
  private readonly lastJumpsTo = new Map<number, number[]>();

  constructor(
    private readonly program: DecodedProgram,
    private readonly names: SlotNames,
  ) {
    program.code.forEach(({ op, operand }, index) => {
      if (isJump(op)) this.lastJumpsTo.set(operand, [index, ...(this.lastJumpsTo.get(operand)?.slice(0, 1) ?? [])]);
    });
  }

  lift(from: number, to: number): string[] {
    this.liftBlock(from, to, 0);
    return this.lines.splice(0);
  }

  private liftBlock(from: number, to: number, depth: number): void {
    if (depth > LIMITS.nesting) throw inexpressible(this.program, from, `nesting deeper than ${LIMITS.nesting} levels`);
    for (let index = from; index < to;) {
      const head = this.ifAt(index, to);
      index = head ? this.liftIf(head, depth) : this.liftSimple(index, to, depth);
    }
  }

  private liftSimple(index: number, limit: number, depth: number): number {
    const assigned = labelAssignmentAt(this.program, index);
    if (assigned && isLabel(assigned.label)) {
      this.write(depth, `${assigned.label} = ${quoted(assigned.text)};`);
      return index + LABEL_CODE_LENGTH;
    }
    const { values, next } = liftValues(this.program, index, this.names.loaded);
    const { op, operand } = this.program.code[next] ?? { op: Op.end, operand: 0 };
    if (next >= limit || values.length !== 1 || (op !== Op.store && op !== Op.call)) {
      throw inexpressible(this.program, next, describeOp(op));
    }
    this.write(
      depth,
      op === Op.store ? `${this.names.stored(operand, next)} = ${values[0].text};` : `${values[0].text};`,
    );
    return next + 1;
  }

  private liftIf(first: IfHead, depth: number): number {
    let head = first;
    this.write(depth, `${head.isLoop ? 'while' : 'if'} (${head.condition}) {`);
    for (;;) {
      this.liftBlock(...head.body, depth + 1);
      if (head.otherwise === undefined) break;
      const next = this.ifAt(head.otherwise, head.end);
      if (next?.end !== head.end || next.isLoop) {
        this.write(depth, '} else {');
        this.liftBlock(head.otherwise, head.end, depth + 1);
        break;
      }
      head = next;
      this.write(depth, `} else if (${head.condition}) {`);
    }
    this.write(depth, '}');
    return first.end;
  }

  private ifAt(index: number, limit: number): IfHead | undefined {
    const { code } = this.program;
    if (index >= limit) return undefined;
    const { values, next } = liftValues(this.program, index, this.names.loaded);
    if (next >= limit || code[next].op !== Op.jumpIfZero || values.length !== 1) return undefined;
    const target = code[next].operand;
    const last = code[target - 1];
    const condition = values[0].text;
    const isInRange = target > next && target <= limit;
    if (isInRange && last.op === Op.jump && last.operand === index)
      return { condition, body: [next + 1, target - 1], end: target, isLoop: true };
    const endsInLoop = last.op === Op.jump && last.operand > next && last.operand < target;
    if (!isInRange || (last.op === Op.jump && !endsInLoop && (last.operand < target || last.operand > limit))) {
      throw inexpressible(this.program, next, 'a jump that no if or while would make');
    }
    // A jump at the end of the body is an inner if's, when another jump from inside the body lands just after it.
    const isInner = this.lastJumpsTo.get(target)!.some((source) => source > next && source < target - 1);
    return last.op === Op.jump && !isInner && !endsInLoop
      ? { condition, body: [next + 1, target - 1], otherwise: target, end: last.operand }
      : { condition, body: [next + 1, target], end: target };
  }

  private write(depth: number, line: string): void {
    this.lines.push(INDENT.repeat(depth) + line);
  }
}
