import { listed } from '../text/words';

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
