import { InputError } from '../text/input-error';
import { findWatchVariable, UNIT_FACTORS } from '../watch/variables';
import { binaryOf } from './stored-apps';
import type { StoredApp } from './stored-apps';
import { decode } from '../bytecode/decode';
import { hex, multiplierAfter, Op } from '../bytecode/program';
import type { Program } from '../bytecode/program';

/** An input's id, or why the catalogue's word for it cannot be trusted. */
export type LearnedId = { id: number } | { doubt: string };

const FACTORS = Object.values(UNIT_FACTORS).map(Math.fround);

/** Reads the ids of the wanted inputs out of compiled apps. A damaged app has no say. */
export function learnIds(apps: StoredApp[], wanted: string[]): Map<string, LearnedId> {
  const seen = new Map(wanted.map((name) => [name, { ids: new Set<number>(), factors: new Set<number>() }]));
  for (const app of apps) {
    const program = decodeIfItNames(app, wanted);
    program?.slots.forEach(({ role, name, id }, slot) => {
      const facts = role === 'input' ? seen.get(name!) : undefined;
      if (!facts) return;
      facts.ids.add(id!);
      const factor = factorOf(program, slot);
      if (factor !== undefined) facts.factors.add(factor);
    });
  }
  const learned = new Map<string, LearnedId>();
  for (const [name, { ids, factors }] of seen) {
    const ours = Math.fround(findWatchVariable(name)?.factor ?? 1);
    if (ids.size > 1)
      learned.set(name, {
        doubt: `the catalogue's apps disagree on its id: ${[...ids].map((id) => hex(id)).join(', ')}`,
      });
    else if (factors.size > 1) learned.set(name, { doubt: "the catalogue's apps disagree on its unit factor" });
    else if (factors.size === 1 && !factors.has(ours))
      learned.set(name, { doubt: "the catalogue's apps give it another unit factor than our table does" });
    else if (ids.size === 1) learned.set(name, { id: [...ids][0] });
  }
  return learned;
}

function decodeIfItNames(app: StoredApp, wanted: string[]): Program | undefined {
  try {
    const bytes = Buffer.from(binaryOf(app));
    return wanted.some((name) => bytes.includes(`${name}\0`)) ? decode(bytes) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The factor that follows every load of the slot, or 1. Undefined when only tail code reads it. */
function factorOf({ code }: Program, slot: number): number | undefined {
  const factors = new Set<number>();
  code.forEach(({ op, operand }, index) => {
    if (op !== Op.load || operand !== slot) return;
    const multiplier = multiplierAfter(code, index);
    factors.add(FACTORS.find((factor) => factor === multiplier) ?? 1);
  });
  return factors.size > 1 ? 1 : [...factors].at(0);
}
