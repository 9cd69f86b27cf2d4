import { readDetails } from '../analysis/details';
import { planDisagreement } from '../analysis/rules/plans';
import { checkText } from '../app/app';
import { encode } from '../bytecode/encode';
import { isOurs } from '../suuntolink/own-ids';
import { binaryOf, flawOf, type StoredApp } from '../suuntolink/stored-apps';
import { parse } from '../syntax/parser';
import { areSameBytes } from '../text/bytes';
import { stemOf } from '../text/file-names';
import { InputError } from '../text/input-error';
import { catalogInUse, loadApps } from './catalog';
import type { ServiceContext } from './context';
import type { Host } from './host';
import type { ParamsOf, ResultOf } from './protocol';
import { catalogOf } from './settings';

export type AppState = 'added' | 'changed' | 'not added';

/** The entry that adding an app of this name would replace. */
function ownEntry(host: Host, catalog: string | undefined, name: string): StoredApp | undefined {
  try {
    return catalog
      ? loadApps(host, catalogInUse(host, catalog)).find((app) => app.name === name && isOurs(app))
      : undefined;
  } catch (error) {
    // Adding says what is wrong with the catalogue.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An app counts as added while building it gives the very bytes that the catalogue has. */
export function appStates({ apps }: ParamsOf<'appStates'>, { host, settings }: ServiceContext): ResultOf<'appStates'> {
  const catalog = catalogOf(host, settings);
  return apps.map(({ fileName, text }) => {
    const name = readDetails(parse(text), []).name || stemOf(fileName);
    const entry = ownEntry(host, catalog, name);
    if (!entry) return { name, state: 'not added' };
    const app = checkText(text, settings.check);
    const built =
      app.compiled && !planDisagreement(app.script) && encode({ ...app.compiled.build.program, ruleId: entry.ruleId! });
    return { name, state: built && !flawOf(entry) && areSameBytes(built, binaryOf(entry)) ? 'added' : 'changed' };
  });
}

export function aboutAdding(
  { fileName, catalog }: ParamsOf<'aboutAdding'>,
  { host, text }: ServiceContext,
): ResultOf<'aboutAdding'> {
  const name = readDetails(parse(text), []).name || stemOf(fileName);
  return { name, replaces: ownEntry(host, catalog, name) !== undefined };
}
