import { utf8Length } from '../text/encoding';

/** The watch keeps this many bytes of an app's name. SuuntoLink does not cut a longer one. */
export const NAME_ROOM = 28;

const BEYOND_LATIN_9 = /[^ -~\u00A0-ÿ€ŠšŽžŒœŸ]|[¤¦¨´¸¼½¾]/u;
// Cyrillic or Greek read as Western text is whole words of accented letters. UTF-8 read so has Ã or Â before a sign.
const GARBLED = /\uFFFD|(?<![a-zA-ZÀ-ÿ])[À-ÿ]{3,}(?![a-zA-ZÀ-ÿ])|[ÂÃ][\u00A0-¿]/;

/** The room that a name takes. The Ambit3 is reported to keep it in UTF-8, which is never shorter than the Ambit's ISO 8859. */
export function nameLength(name: string): number {
  return utf8Length(name);
}

/** As much of the name's start as fits the room. */
export function shortenedName(name: string, room = NAME_ROOM): string {
  const letters = [...name].slice(0, room);
  while (nameLength(letters.join('')) > room) letters.pop();
  return letters.join('');
}

/** Why a watch would not show this name as it is meant, if so. */
export function nameFault(name: string): string | undefined {
  if (GARBLED.test(name)) {
    return 'The name looks garbled, as if the file was saved in another encoding. Write it again, in Western European letters.';
  }
  const length = nameLength(name);
  if (length > NAME_ROOM) {
    const reason = length > [...name].length ? ' A letter such as é takes 2 bytes or more.' : '';
    return `The watch keeps ${NAME_ROOM} bytes of a name, and this one has ${length}.${reason} Make the name shorter.`;
  }
  const [stranger] = BEYOND_LATIN_9.exec(name) ?? [];
  return stranger && `The watch may not show ${JSON.stringify(stranger)} in a name. Use Western European letters.`;
}
