import { distance } from 'fastest-levenshtein';

// The words that people spell out, where the watch abbreviates them.
const ABBREVIATIONS: [RegExp, string][] = [
  [/^suunto_?/, ''],
  [/speed/, 'spd'],
  [/altitude|elevation/, 'alti'],
  [/heart_?rate/, 'hr'],
  [/temperature/, 'temp'],
  [/average/, 'avg'],
];

// Comparing takes the square of the length.
const LONGEST_NAME = 200;

/** The candidate that the author most likely meant, or nothing when none is close. */
export function nearestName(written: string, candidates: Iterable<string>): string | undefined {
  if (written.length > LONGEST_NAME) return undefined;
  const wanted = normalized(written);
  let best: string | undefined;
  let bestCost = Math.floor(wanted.length / 3) + 0.5;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - written.length) > 24) continue;
    const cost = differsOnlyInCase(written, candidate) ? -1 : costOf(wanted, normalized(candidate));
    if (cost < bestCost) {
      best = candidate;
      bestCost = cost;
    }
  }
  return best;
}

/** As `nearestName`, but an author's own name may also have more letters or words, as `lowestPulse` for `lowPulse`. */
export function nearestOwnName(written: string, candidates: string[]): string | undefined {
  const wanted = wordsIn(written);
  const isAlike = (candidate: string): boolean => {
    const words = wordsIn(candidate);
    const startsAlike = (word: string): boolean =>
      words.some((other) => other.startsWith(word) || word.startsWith(other));
    return (
      written.length > 3 &&
      words.length >= wanted.length &&
      wanted.every(startsAlike) &&
      words.every((word) => word.length > 1)
    );
  };
  return nearestName(written, candidates) ?? candidates.find(isAlike);
}

function wordsIn(name: string): string[] {
  return name
    .slice(0, LONGEST_NAME)
    .split(/_|(?<=[a-z])(?=[A-Z\d])/)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
}

export function differsOnlyInCase(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}

function normalized(name: string): string {
  return ABBREVIATIONS.reduce((text, [long, short]) => text.replace(long, short), name.toLowerCase());
}

function costOf(wanted: string, candidate: string): number {
  const edits = distance(wanted, candidate);
  const isSwap = edits === 2 && [...wanted].sort().join('') === [...candidate].sort().join('');
  if (isSwap) return 1;
  const sharesWords = wanted.length > 3 && candidate.endsWith(wanted);
  return sharesWords ? Math.min(edits, 1.4) : edits;
}
