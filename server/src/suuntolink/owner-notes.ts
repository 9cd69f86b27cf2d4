import { listed } from '../text/words';

// What every front door says after a build.

export const UNCONFIRMED_NOTE =
  "This app should work, but it has parts that we have not seen in Suunto's own apps, so try it on a short workout first.";

export function earlierAppsNote(names: string[]): string {
  return `SuuntoLink has been updated, and its new version does not have these apps of yours: ${listed(names)}.`;
}
