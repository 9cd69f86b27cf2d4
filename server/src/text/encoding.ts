import { bytesOfLatin1, joinedBytes, latin1Of, viewOf } from './bytes';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  text: string;
  encoding: Encoding;
  /** The file began with a byte order mark. */
  marked: boolean;
}

// Bytes 0x80 to 0x9F. Node's own decoder for this encoding reads them as Latin-1 in some versions.
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Reads text in the encodings that editors save. `encodeText` gives the same bytes back. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = unicodeEncodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const marked = text.startsWith('\uFEFF');
    return { text: marked ? text.slice(1) : text, encoding, marked };
  } catch {
    // A UTF-8 mark before Windows-1252 text happens when two editors have had the file.
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { text: decodeWindows1252(bytes.subarray(marked ? 3 : 0)), encoding: 'windows-1252', marked };
  }
}

export function encodeText({ text, encoding, marked }: DecodedText): Uint8Array {
  const whole = marked ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return utf8Of(whole);
  if (encoding !== 'windows-1252') return utf16Of(whole, encoding === 'utf-16le');
  const latin = text.replace(/[\u0100-\uFFFF]/g, (character) =>
    String.fromCharCode(0x80 + WINDOWS_EXTRAS.indexOf(character)),
  );
  return joinedBytes([utf8Of(marked ? '\uFEFF' : ''), bytesOfLatin1(latin)]);
}

function utf16Of(text: string, isLittleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  const view = viewOf(bytes);
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return bytes;
}

export function decodeWindows1252(bytes: Uint8Array): string {
  return latin1Of(bytes).replace(/[\x80-\x9F]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
}

/** UTF-16 shows by its mark, or by the zero in every other byte of mostly ASCII text. */
export function unicodeEncodingOf(bytes: Uint8Array): Exclude<Encoding, 'windows-1252'> {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > start.length * 0.3 && zerosAt(0) < start.length * 0.05) return 'utf-16le';
  return zerosAt(0) > start.length * 0.3 && zerosAt(1) < start.length * 0.05 ? 'utf-16be' : 'utf-8';
}

const utf8 = new TextEncoder();

export function utf8Of(text: string): Uint8Array {
  return utf8.encode(text);
}

export function utf8Length(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : utf8.encode(text).length;
}
