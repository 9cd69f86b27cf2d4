import { viewOf } from '../text/bytes';

// A catalogue's format allows no mark of ours, so the rule id is the mark.

/** Suunto's own ids end below this. */
const FIRST_BUILT_ID = 14_000_001;
/** A binary that we must not change gets an id from here on, worked out from its name. */
const FIRST_ADOPTED_ID = 16_000_000;
const ADOPTED_IDS = 1_000_000;
const TRIES = 16;
const RULE_ID_OFFSET = 20;

interface Identity {
  ruleId?: number;
  name: unknown;
  binary?: unknown;
}

/** People who add entries by hand neither put the new id into the binary too, nor take it from the name. */
export function isOurs(entry: Identity): boolean {
  const { ruleId = 0, binary } = entry;
  if (ruleId < FIRST_BUILT_ID) return false;
  const bytes =
    Array.isArray(binary) || binary instanceof Uint8Array
      ? Uint8Array.from(binary.slice(RULE_ID_OFFSET, RULE_ID_OFFSET + 4))
      : undefined;
  return (bytes?.length === 4 && viewOf(bytes).getUint32(0, true) === ruleId) || isAdopted(entry);
}

export function idForBuilt(entries: Identity[]): number {
  const after = (entry: Identity): number => (entry.ruleId! < 2 ** 31 && !isAdopted(entry) ? entry.ruleId! + 1 : 0);
  return firstFree(
    entries,
    entries.reduce((next, entry) => Math.max(next, after(entry)), FIRST_BUILT_ID),
  );
}

export function idForAdopted(entries: Identity[], name: string): number {
  return firstFree(entries, idFromName(name));
}

export function isAdopted({ ruleId = 0, name }: Identity): boolean {
  const distance = ruleId < FIRST_ADOPTED_ID ? -1 : ruleId - idFromName(String(name));
  return distance >= 0 && distance < TRIES;
}

function idFromName(name: string): number {
  return FIRST_ADOPTED_ID + [...name].reduce((hash, letter) => (hash * 8191 + letter.codePointAt(0)!) % ADOPTED_IDS, 7);
}

function firstFree(entries: Identity[], from: number): number {
  const taken = new Set(entries.map(({ ruleId }) => ruleId));
  let id = from;
  while (taken.has(id)) id++;
  return id;
}
