import type { Span } from '../text/span';
import { type Instruction, Op, type Opcode } from './program';

/** Collects instructions, and ties each to the source that is being compiled. */
export class Assembler {
  readonly code: Instruction[] = [];
  span?: Span;
  private atStatementStart = false;

  begin(span: Span | undefined, startsStatement = false): void {
    this.span = span;
    this.atStatementStart = startsStatement;
  }

  emit(op: Opcode, operand = 0, call?: Instruction['call']): Instruction {
    const instruction = { op, operand, call, span: this.span, startsStatement: this.atStatementStart };
    this.atStatementStart = false;
    this.code.push(instruction);
    return instruction;
  }

  push(value: number): void {
    this.emit(Op.pushFloat, Math.fround(value));
  }

  /** Applies an operator to the top of the stack and a constant. */
  apply(op: Opcode, value: number): void {
    this.push(value);
    this.emit(op);
  }

  /** Makes an earlier jump land on the next instruction. */
  land(jump: Instruction): void {
    jump.operand = this.code.length;
  }

  /** Runs `body` if the top of the stack is not zero. */
  when(body: () => void): void {
    const skip = this.emit(Op.jumpIfZero);
    body();
    this.land(skip);
  }

  loop(test: () => void, body: () => void): void {
    const start = this.code.length;
    test();
    this.when(() => {
      body();
      this.emit(Op.jump, start);
    });
  }
}
