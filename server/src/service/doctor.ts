import { version } from '../../../package.json';
import { FileError, InputError } from '../text/input-error';
import type { Pacer } from '../text/stages';
import { counted } from '../text/words';
import { loadApps } from './catalog';
import type { Host } from './host';
import { survey, type Survey } from './survey';

/** It is meant for a bug report, so it has no path of the owner's. */
export interface SetupReport {
  version: string;
  catalog: { place: string; canBeWritten: boolean; problem?: string } | null;
  survey: Survey | null;
}

const IN_A_PAGE = 'a file that was given to the page';

export async function checkSetup(host: Host, catalog: string | undefined, pace: Pacer): Promise<SetupReport> {
  if (!catalog) return { version, catalog: null, survey: null };
  const facts = { place: placeOf(catalog), canBeWritten: host.suuntoLink.canWrite(catalog) };
  try {
    return { version, catalog: facts, survey: await pace(survey(loadApps(host, catalog))) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Another message could quote the file.
    const problem =
      error instanceof FileError
        ? error.message.replaceAll(catalog, 'the file')
        : 'The file is damaged, or is not a catalogue.';
    return { version, catalog: { ...facts, problem }, survey: null };
  }
}

function placeOf(catalog: string): string {
  if (catalog.startsWith('memory:')) return IN_A_PAGE;
  const within = /(?:app-\d[\d.]{0,20}|Contents)\/resources\/app\/suunto-apps\/index\.json$/i.exec(
    catalog.replaceAll('\\', '/'),
  );
  return within ? `SuuntoLink's folder, as ${within[0]}` : 'a file outside the usual folders of SuuntoLink';
}

export function reportText({ version: release, catalog, survey: found }: SetupReport): string {
  const lines = [`Suunto App Zone ${release}`, ''];
  if (!catalog)
    lines.push("SuuntoLink's catalogue was not found. Install SuuntoLink, or tell us where its catalogue is.");
  else lines.push(`The catalogue is in ${catalog.place}.`, catalog.problem ?? writingWords(catalog));
  return `${[...lines, ...(found ? surveyLines(found) : [])].join('\n')}\n`;
}

function writingWords({ place, canBeWritten }: NonNullable<SetupReport['catalog']>): string {
  if (place === IN_A_PAGE) return 'A page cannot write to it, so it gives you the changed file to put in its place.';
  return canBeWritten
    ? 'We may write to it.'
    : 'We may not write to it. The manual says what to do, under "When it goes wrong".';
}

function surveyLines(found: Survey): string[] {
  const counts = (byKey: Record<string, number>): string =>
    Object.entries(byKey)
      .sort((a, b) => b[1] - a[1])
      .map(([key, count]) => `${key} in ${counted(count, 'app')}`)
      .join(', ') || 'none';
  return [
    '',
    `It has ${counted(found.apps, 'app')}, and ${found.addedHere} that you added.`,
    `We can run: ${found.run}`,
    `We can open as a script: ${found.imported}`,
    `Those that build back to the same bytes: ${found.sameBytes}`,
    `Guided workouts: ${found.guidedWorkouts}. Damaged: ${found.damaged}. Errors of our own: ${found.internalErrors}.`,
    '',
    `Functions that we lack: ${counts(found.unknownFunctions)}`,
    `Instructions that we lack: ${counts(found.unknownInstructions)}`,
    '',
    'Watch variables:',
    ...found.variables.map(
      ({ name, ids, factors, verdict }) => `  ${name}: ${verdict}. Id ${counts(ids)}. Unit factor ${counts(factors)}.`,
    ),
  ];
}
