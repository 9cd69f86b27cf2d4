import type { TailKind } from '../watch/derivation';
import type { Assembler } from '../bytecode/assembler';
import { Op } from '../bytecode/program';
import type { Opcode } from '../bytecode/program';

/** The slots that tail code works with. The two helpers are made on first use, which decides their numbers. */
export interface TailSlots {
  input: number;
  counter: () => number;
  sum: () => number;
}

/** Moves each sample one place on. The watch writes the newest into element 1, so the tail is elements 2 to n + 1. */
export function emitShift(out: Assembler, slots: TailSlots, length: number): void {
  const counter = slots.counter();
  setNumber(out, counter, length);
  out.loop(
    () => loadAndApply(out, counter, Op.greater, 0),
    () => {
      out.emit(Op.load, counter);
      out.apply(Op.add, -1);
      out.apply(Op.add, 1);
      out.emit(Op.loadElement, slots.input);
      loadAndApply(out, counter, Op.add, 1);
      out.emit(Op.storeElement, slots.input);
      advance(out, counter, -1);
    },
  );
}

/**
 * Only the average is the vendor's code; the others are written to be like it. Each reads the oldest sample, so it
 * has no value until the tail is full.
 */
export function emitTail(out: Assembler, slots: TailSlots, kind: TailKind, length: number, result: number): void {
  const loadElement = (index: number): void => {
    out.push(index);
    out.emit(Op.loadElement, slots.input);
  };
  if (kind === 'DIFF' || kind === 'TOT') {
    loadElement(2);
    loadElement(length + 1);
    out.emit(Op.subtract);
    out.emit(Op.store, result);
    return;
  }

  const counter = slots.counter();
  const loadSample = (): void => {
    loadAndApply(out, counter, Op.add, 1);
    out.emit(Op.loadElement, slots.input);
  };
  const addSample = (): void => {
    out.emit(Op.load, slots.sum());
    loadSample();
    out.emit(Op.add);
    out.emit(Op.store, slots.sum());
    loadAndApply(out, counter, Op.equal, length);
    out.when(() => {
      loadAndApply(out, slots.sum(), Op.multiply, 1 / length);
      out.emit(Op.store, result);
    });
  };
  const keepExtreme = (): void => {
    loadSample();
    out.emit(Op.load, result);
    out.emit(kind === 'MAX' ? Op.greater : Op.less);
    out.when(() => {
      loadSample();
      out.emit(Op.store, result);
    });
  };

  if (kind === 'AVG') {
    setNumber(out, slots.sum(), 0);
  } else {
    loadElement(length + 1);
    out.emit(Op.store, result);
  }
  setNumber(out, counter, 1);
  out.loop(
    () => loadAndApply(out, counter, Op.less, length + 1),
    () => {
      (kind === 'AVG' ? addSample : keepExtreme)();
      advance(out, counter, 1);
    },
  );
}

export function setNumber(out: Assembler, slot: number, value: number): void {
  out.push(value);
  out.emit(Op.store, slot);
}

function loadAndApply(out: Assembler, slot: number, op: Opcode, value: number): void {
  out.emit(Op.load, slot);
  out.apply(op, value);
}

function advance(out: Assembler, slot: number, by: number): void {
  loadAndApply(out, slot, Op.add, by);
  out.emit(Op.store, slot);
}
