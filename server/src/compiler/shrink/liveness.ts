import { LABELS, RESULT } from '../../watch/display';
import type { Code, Step, Value } from '../code';
import { acts, isHarmless, mayFault, namesIn, someValue } from './effects';
import { valueKey } from './values';

/** A name is live where its present value may still be read, or be shown. */
export interface Liveness {
  atStart: Set<string>;
  /** For each assignment whose value is wanted or cannot be left out: what is live just after it. */
  after: Map<Step, Set<string>>;
  /** For each `if`. */
  before: Map<Step, Set<string>>;
}

export function livenessOf(code: Code): Liveness {
  // A second can end at any fault, and what the next one reads is live there too.
  for (let atEnd = new Set([RESULT, ...LABELS]); ;) {
    const found: Liveness = { atStart: atEnd, after: new Map(), before: new Map() };
    const atTest = union(
      liveBefore(code.steps, atEnd, atEnd, found),
      atEnd,
      code.needs?.flatMap(({ name, watch }) => (watch ? [] : name)) ?? [],
    );
    found.atStart = union(liveBefore(code.before, atTest, atEnd, found), atEnd);
    if (found.atStart.size === atEnd.size) return found;
    atEnd = found.atStart;
  }
}

function liveBefore(block: Step[], after: Set<string>, atEnd: Set<string>, found: Liveness): Set<string> {
  let live = after;
  for (let index = block.length - 1; index >= 0; index--) {
    const step = block[index];
    if ('name' in step) {
      if (!live.has(step.name) && (step.kind === 'label' || canLeaveOut(step.value, block[index + 1], found))) continue;
      found.after.set(step, live);
      live = new Set(live);
      live.delete(step.name);
    }
    if (step.kind === 'label') continue;
    const own = mayFault(step.value) || step.kind === 'while' ? union(namesIn(step.value), atEnd) : namesIn(step.value);
    if (step.kind === 'if') {
      live = union(
        own,
        liveBefore(step.body, live, atEnd, found),
        liveBefore(step.otherwise ?? [], live, atEnd, found),
      );
      found.before.set(step, live);
      continue;
    }
    live = union(own, live);
    for (let size = -1; step.kind === 'while' && size !== live.size;) {
      size = live.size;
      live = union(live, liveBefore(step.body, live, atEnd, found));
    }
  }
  return live;
}

/** A value that may fault can go too, if the very next thing that happens is to work it out again. */
function canLeaveOut(value: Value, next: Step | undefined, { after }: Liveness): boolean {
  if (isHarmless(value)) return true;
  if (acts(value) || !next || next.kind === 'label' || acts(next.value) || (next.kind === 'assign' && !after.has(next)))
    return false;
  return someValue(next.value, (part) => valueKey(part) === valueKey(value));
}

function union(first: Set<string>, ...others: Iterable<string>[]): Set<string> {
  let all = first;
  for (const names of others) {
    for (const name of names) {
      if (all.has(name)) continue;
      if (all === first) all = new Set(first);
      all.add(name);
    }
  }
  return all;
}
