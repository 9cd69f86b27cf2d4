import type { DisplayFormat } from '../watch/display';

export const MAGIC = 'IAMRULE\0';
/** Where the symbols' offsets start: after the magic and five 32-bit fields. */
export const SYMBOL_TABLE = MAGIC.length + 5 * 4;
export const RESULT_ID = 0xbfff;
export const LABEL_ID = 0x3fff;
/** Stands for an id that we do not know. It keeps the size right, and is never written to a file. */
export const UNKNOWN_ID = 0xffff;
export const SLOT_BYTES = 12;

export const SLOT_KINDS = { none: 0x00, number: 0x04, label: 0x20, text: 0xa0 } as const;

export const FORMAT_CODES: Record<DisplayFormat, number> = { 0: 1, 1: 10, 2: 100, time: 255 };

export const even = (length: number): number => length + (length % 2);

export function isBinary(bytes: Uint8Array): boolean {
  return [...MAGIC].every((character, index) => bytes[index] === character.charCodeAt(0));
}
