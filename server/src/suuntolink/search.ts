import { type Device, DEVICES, findDevice } from '../watch/devices';
import type { StoredApp } from './stored-apps';

export interface AppQuery {
  words?: string;
  category?: number;
  activity?: number;
  /** A device's id. */
  device?: string;
}

type Searchable = Pick<StoredApp, 'name' | 'description' | 'category' | 'activity' | 'userCount' | 'variants'>;

// These letters have no accent to take off.
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ß: 'ss', æ: 'ae', œ: 'oe', ı: 'i' };

/** Apps, the most used first, with their words made ready once for many searches. */
export class AppIndex<Entry extends Searchable> {
  private readonly rows: { entry: Entry; words: string }[];

  constructor(entries: readonly Entry[]) {
    this.rows = entries
      .toSorted((a, b) => (b.userCount ?? 0) - (a.userCount ?? 0))
      .map((entry) => ({ entry, words: folded(`${entry.name}\n${entry.description ?? ''}`) }));
  }

  search({ words = '', category, activity, device }: AppQuery): Entry[] {
    const wanted = folded(words).split(/\s+/).filter(Boolean);
    const variant = device && findDevice(device)?.variant;
    const fits = (entry: Entry): boolean =>
      (category === undefined || entry.category === category) &&
      (activity === undefined || entry.activity === activity) &&
      (!variant || entry.variants?.includes(variant) === true);
    return this.rows
      .filter((row) => fits(row.entry) && wanted.every((word) => row.words.includes(word)))
      .map(({ entry }) => entry);
  }
}

export function devicesOf({ variants = [] }: Searchable): Device[] {
  return DEVICES.filter(({ variant }) => variants.includes(variant));
}

function folded(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS[letter] ?? (/\p{M}/u.test(letter) ? '' : letter));
}
