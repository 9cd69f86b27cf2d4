import { deflateSync, Inflate } from 'fflate';
import { bytesOfLatin1, latin1Of } from '../text/bytes';
import { utf8Of } from '../text/encoding';
import { InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import { feed, Gathered } from '../text/unpacking';

// A link is a stored format: ADDRESS#app=1.DATA, where DATA is the script's UTF-8, in raw deflate, in base64url without padding.

const VERSION = '1';
// Deflate packs at most about 1,000 bytes into one, so a piece cannot get far past the limit.
const PIECE_BYTES = 256;
const MOST_BYTES = 3 * LIMITS.sourceCharacters;

/** Without an address it is the part from `app=` on, which Open Link takes too. */
export function linkTo(script: string, address = ''): string {
  if (script.length > LIMITS.sourceCharacters) throw tooLarge();
  const data = btoa(latin1Of(deflateSync(utf8Of(script), { level: 9 })))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${address && `${address.split('#')[0]}#`}app=${VERSION}.${data}`;
}

export function isLink(text: string): boolean {
  return /^(?:[^\s#]{0,2000}#)?app=\d/.test(text.trimStart());
}

export function scriptOfLink(link: string): string {
  if (link.length > 2 * MOST_BYTES) throw tooLarge();
  // A mail program may break a long link into lines.
  const whole = link.replace(/\s/g, '');
  const [, version, data] = /^\W{0,3}app(?:=|%3D)(\d{1,3})\.([\w-]*)/i.exec(whole.slice(whole.indexOf('#') + 1)) ?? [];
  if (!version) throw new InputError('This is not a link to an app. Such a link has "app=1." in it.');
  if (version !== VERSION)
    throw new InputError('This link was made by a newer version. Get the newest version, and open the link there.');
  let script: string;
  try {
    script = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(unpacked(data));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError('This link is cut short or damaged. Ask for it again, and copy all of it.');
  }
  if (script.length > LIMITS.sourceCharacters) throw tooLarge();
  return script;
}

function unpacked(data: string): Uint8Array {
  const packed = bytesOfLatin1(atob(data.replaceAll('-', '+').replaceAll('_', '/')));
  if (packed.length < 2) throw new Error('There is no data.');
  const gathered = new Gathered(MOST_BYTES, tooLarge);
  feed(new Inflate((piece) => gathered.add(piece)), packed, PIECE_BYTES);
  return gathered.whole();
}

function tooLarge(): InputError {
  return new InputError(`This app is too large for a link. The limit is ${LIMITS.sourceCharacters / 1024} KB.`);
}
