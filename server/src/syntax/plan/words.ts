import type { StepRole } from './plan';

// The few words that change how a plan is read. All others are only the cue, in any language.

const oneOf = (words: string): ReadonlySet<string> => new Set(words.split(' '));

/** A step with one of these is a recovery. */
export const REST_WORDS = oneOf(
  'rest rests recovery recoveries recover rec recov reco off pause break r ri récup recup récupération repos trabpause gehpause erholung descanso recupero recuperación rust vila palautus',
);
/** A step with one of these may be a recovery, or an easy part of its own. */
export const EASY_WORDS = oneOf(
  'easy ez jog jogs jogging walk walking float slow spin soft standing relaxed trot trab locker gehen marche lent suave',
);
export const BETWEEN_WORDS = oneOf('between btw each inbetween');
/** What follows one of these lies inside another step, or is an alternative to it. */
export const WITHIN_WORDS = oneOf('including includes include incl inc every last final first total or within');
/** These make no cue. */
export const FILLER_WORDS = oneOf(
  'at for of in a an the to do then from is pace ramp hidepower between btw each reps sets when ready until r à en',
);

export function roleInWords(words: string): StepRole | undefined {
  const text = words.toLowerCase();
  if (/^(?:wu|w\/u|éch|ech)$|warm|einlauf|chauff|calent|riscald/.test(text.split(' ')[0]) || /\bwarm/.test(text))
    return /\bdown/.test(text) || text.includes('warmdown') ? 'cool' : 'warm';
  if (/^cd\b|\bcool|auslauf|au calme|enfriam/.test(text)) return 'cool';
  return text.split(' ').some((word) => REST_WORDS.has(word) || EASY_WORDS.has(word)) ? 'rest' : undefined;
}
