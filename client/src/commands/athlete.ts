import { ConfigurationTarget, window, workspace } from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import { athleteQuestion } from '../../../server/src/suuntolink/owner-notes';
import type { Athlete } from '../../../server/src/watch/athlete';

/** Asks for the value behind a `SUUNTO_USER_` variable, and keeps it in the settings. */
export async function askForAthleteValue(name: string): Promise<Partial<Athlete> | undefined> {
  const { title, advice, field } = athleteQuestion(name);
  const typed = await window.showInputBox({
    title,
    prompt: advice,
    ignoreFocusOut: true,
    validateInput: (text) => (/^\s*\d+([.,]\d\d?)?\s*$/.test(text) ? undefined : 'Write a number.'),
  });
  if (!typed) return undefined;
  const given = { [field]: Number(typed.replace(',', '.')) };
  const settings = workspace.getConfiguration(SETTINGS_SECTION);
  await settings.update(
    'athlete',
    { ...settings.inspect<object>('athlete')?.globalValue, ...given },
    ConfigurationTarget.Global,
  );
  return given;
}
