import { listed } from '../text/words';
import type { ProfileField } from '../watch/derivation';
import { findWatchVariable } from '../watch/variables';

// What every front door says after a build.

export const UNCONFIRMED_NOTE =
  "This app should work, but it has parts that we have not seen in Suunto's own apps, so try it on a short workout first.";

export function earlierAppsNote(names: string[]): string {
  return `SuuntoLink has been updated, and its new version does not have these apps of yours: ${listed(names)}.`;
}

export const UNTRIED_NOTE = 'Apps made here have not been tried on a watch yet. Check yours before you rely on it.';

export function addingQuestion({ name, replaces }: { name: string; replaces: boolean }): string {
  return replaces ? `Replace ${name} in SuuntoLink with this version?` : `Add ${name} to SuuntoLink?`;
}

export function nextSteps(name: string): string {
  return `Start SuuntoLink and plug in your watch. Open a sport mode, choose ${name} for a row of a display, and sync.`;
}

/** How to ask for the value behind a `SUUNTO_USER_` variable. */
export function athleteQuestion(name: string): { title: string; advice: string; field: ProfileField } {
  const { derivation, meaning = '', unit } = findWatchVariable(name) ?? {};
  if (derivation?.kind !== 'profile') throw new Error(`${name} is not a value of the athlete's.`);
  const advice =
    'A build cannot read this from the watch. Your number is fixed in the app, so build again when it changes.';
  return { title: unit ? `${meaning}, in ${unit}` : meaning, advice, field: derivation.field };
}
