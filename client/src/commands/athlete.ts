import { ConfigurationTarget, window, workspace } from 'vscode';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import type { Athlete } from '../../../server/src/watch/athlete';
import { findWatchVariable } from '../../../server/src/watch/variables';

/** Asks for the value behind a `SUUNTO_USER_` variable, and keeps it in the settings. */
export async function askForAthleteValue(name: string): Promise<Partial<Athlete> | undefined> {
  const { derivation, meaning, unit } = findWatchVariable(name) ?? {};
  if (derivation?.kind !== 'profile') throw new Error(`${name} is not a value of the athlete's.`);
  const typed = await window.showInputBox({
    title: unit ? `${meaning}, in ${unit}` : meaning,
    prompt: 'A build cannot read this from the watch. Your number is fixed in the app, so build again when it changes.',
    ignoreFocusOut: true,
    validateInput: (text) => (/^\s*\d+([.,]\d\d?)?\s*$/.test(text) ? undefined : 'Write a number.'),
  });
  if (!typed) return undefined;
  const given = { [derivation.field]: Number(typed.replace(',', '.')) };
  const settings = workspace.getConfiguration(SETTINGS_SECTION);
  await settings.update(
    'athlete',
    { ...settings.inspect<object>('athlete')?.globalValue, ...given },
    ConfigurationTarget.Global,
  );
  return given;
}
