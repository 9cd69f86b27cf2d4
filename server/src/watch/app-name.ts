/** The watch keeps this many characters of an app's name, in ISO 8859-15. SuuntoLink does not cut a longer one. */
export const NAME_ROOM = 28;

const BEYOND_LATIN_9 = /[^ -~\u00A0-ÿ€ŠšŽžŒœŸ]|[¤¦¨´¸¼½¾]/u;
// Cyrillic or Greek read as Western text is whole words of accented letters. UTF-8 read so has Ã or Â before a sign.
const GARBLED = /\uFFFD|(?<![a-zA-ZÀ-ÿ])[À-ÿ]{3,}(?![a-zA-ZÀ-ÿ])|[ÂÃ][\u00A0-¿]/;

/** Why a watch would not show this name as it is meant, if so. */
export function nameFault(name: string): string | undefined {
  if (GARBLED.test(name)) {
    return 'The name looks garbled, as if the file was saved in another encoding. The watch has only Western European letters: write it in those.';
  }
  const [stranger] = BEYOND_LATIN_9.exec(name) ?? [];
  if (stranger)
    return `The watch cannot hold ${JSON.stringify(stranger)} in a name. It has only Western European letters.`;
  if (name.length <= NAME_ROOM) return undefined;
  return `The watch keeps ${NAME_ROOM} characters of a name, and this one has ${name.length}. SuuntoLink does not cut it.`;
}
