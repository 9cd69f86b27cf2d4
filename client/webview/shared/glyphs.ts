export const GLYPH_HEIGHT = 7;

// A glyph is its character, then its seven rows from the top. Each row is five dots, as one digit in base 32.
const GLYPHS = `
  0ehjlphe 14c4444e 2eh1248v 3u11e11u 426aiv22 5vgu11he 668guhhe 7v124888 8ehhehhe 9ehhf12c
  Aehhvhhh Buhhuhhu Cehggghe Dsihhhis Evgguggv Fvgguggg Gehgnhhf Hhhhvhhh Ie44444e J72222ic Khikokih Lggggggv Mhrllhhh
  Nhhpljhh Oehhhhhe Puhhuggg Qehhhlid Ruhhukih Sfgge11u Tv444444 Uhhhhhhe Vhhhhha4 Whhhllla Xhha4ahh Yhha4444 Zv1248gv
  a00e1fhf bgguhhhu c00fgggf d11fhhhf e00ehvge f698s888 g0fhhf1e hgguhhhh i40c444e j20622ic kggikoki lc44444e m00qllll
  n00uhhhh o00ehhhe p0uhhugg q0fhhf11 r00mpggg s00fge1u t88s8896 u00hhhhf v00hhha4 w00hhlla x00ha4ah y0hhhf1e z00v248v
  !4444404 "aa00000 #aavavaa $4fke5u4 %pp248jj &cik8lid '4400000 (2488842 )8422248 *04lel40 +044v440 ,0000448 -000e000
  .0000004 /11248gg :0040040 ;0040448 <248g842 =00v0v00 >8421248 ?eh12404 @ehnlngf [e88888e \\gg84211 ]e22222e ^4ah0000
  _000000v \`8400000 {6448446 |4444444 }c44244c ~008l200 ßehimhhm ø01ejlpe Øejllpeg æ00q5vkf Æfkkvkkn °cic0000 ×0ha4ah0 ’4400000`;

const ROWS = new Map(
  GLYPHS.trim()
    .split(/\s+/)
    .map((glyph) => [glyph[0], glyph.slice(1)]),
);
/** The two top rows of a small letter with each mark, from grave to ring. */
const MARKS: Record<string, string> = {
  '\u0300': '84',
  '\u0301': '24',
  '\u0302': '4a',
  '\u0303': 'dm',
  '\u0308': 'a0',
  '\u030a': 'ee',
};

/** A capital has no room for a mark, and goes without. */
function accented(character: string): string | undefined {
  const [letter, mark] = character.normalize('NFD');
  const rows = ROWS.get(letter);
  return rows && /[aeinou]/.test(letter) && mark in MARKS ? MARKS[mark] + rows.slice(2) : rows;
}

/** It is not known what a watch shows for other characters. */
const BOX = 'vhhhhhv';

/** The text as columns of dots, from the left, with a gap after each character. Bit 0 is a column's top dot. */
export function columnsOf(text: string): number[] {
  return [...text.normalize('NFC')].flatMap((character) => {
    if (character === ' ') return [0, 0, 0];
    const rows = [...(ROWS.get(character) ?? accented(character) ?? BOX)].map((row) => parseInt(row, 32));
    const columns = [4, 3, 2, 1, 0].map((bit) => rows.reduce((dots, row, y) => dots | (((row >> bit) & 1) << y), 0));
    const descent = Number('gpqy'.includes(character));
    // Digits keep their width, so that a number does not jitter.
    return [...(/[\w"]/.test(character) ? columns : columns.filter(Boolean)).map((column) => column << descent), 0];
  });
}
