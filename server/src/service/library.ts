import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { checkText, errorSummary, type CheckOptions } from '../app/app';
import { decode } from '../bytecode/decode';
import { defaultsOf, withDefaults, withUnitFactors } from '../decompiler/defaults';
import { pack, Replay } from '../emulator/replay';
import { WatchReadings } from '../emulator/watch-readings';
import { numberTyped } from '../features/designer/variable-edits';
import { addToSuuntoLink, loadApps } from './catalog';
import { readText } from '../node/read';
import { isOurs } from '../suuntolink/own-ids';
import { isCompatible, productOfBinary } from '../suuntolink/product';
import { AppIndex, devicesOf } from '../suuntolink/search';
import { binaryOf, flawOf, type StoredApp } from '../suuntolink/stored-apps';
import { InputError, messageOf } from '../text/input-error';
import { ACTIVITIES } from '../watch/activities';
import { CATEGORIES } from '../watch/categories';
import { findDevice } from '../watch/devices';
import { floatText } from '../watch/display';
import { findWatchVariable } from '../watch/variables';
import { scenario } from '../workout/scenarios';
import type { JobContext, WorkContext } from '../lsp/background';
import type { AppAddress, AppPage, LibraryResults, LibraryRow, Preview } from './library-data';
import type { BuildResult, ParamsOf } from './protocol';
import { catalogOf, type Settings } from './settings';

type Listed = StoredApp & { address: AppAddress };

const ROWS = 100;

/** The user's catalogue and their scripts, as one list to search. */
export class Library {
  private catalog?: { apps: StoredApp[]; index: AppIndex<Listed> };
  private readonly scripts = new Map<string, { key: string; listed: Listed }>();

  search({ query, scripts, count = ROWS }: ParamsOf<'searchApps'>, { settings }: JobContext): LibraryResults {
    const path = catalogOf(settings);
    const found = new AppIndex(scripts.map((file) => this.listedScript(file, settings))).search(query);
    let catalogError: string | undefined;
    try {
      if (path) for (const entry of this.indexOf(path).search(query)) found.push(entry);
    } catch (error) {
      catalogError = messageOf(error);
    }
    return {
      rows: found.slice(0, count).map(rowOf),
      total: found.length,
      hasCatalog: path !== undefined,
      catalogError,
    };
  }

  async describe(
    { address, scenario: name, values }: ParamsOf<'describeApp'>,
    { settings, pace }: WorkContext,
  ): Promise<AppPage> {
    const app = address.index === undefined ? this.listedScript(address.path, settings) : entryAt(address);
    const page: AppPage = {
      ...rowOf(app),
      devices: devicesOf(app).map((device) => device.name),
      inputs: [],
      settings: [],
    };
    const defaults = defaultsTyped(values);
    try {
      const script = address.index === undefined ? checkText(readText(address.path).text, settings.check) : undefined;
      if (script && !script.compiled) throw new InputError(errorSummary(script));
      const program =
        script?.compiled!.program ??
        withUnitFactors(decode(withDefaults(binaryOf(app), defaults)), (input) => settings.check.learned?.get(input));
      page.inputs = program.slots.flatMap(({ role, name: input = '' }) => {
        const { meaning = '', unit = '' } = findWatchVariable(input) ?? {};
        return role === 'input' ? { name: input, meaning, unit } : [];
      });
      if (!script)
        page.settings = defaultsOf(decode(binaryOf(app))).map((setting) => ({
          name: setting.name,
          value: floatText(setting.value),
        }));
      page.preview = previewOf(
        await pace(Replay.inStages(program, new WatchReadings(scenario(name), settings.athlete))),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      page.fault = error.message;
    }
    return page;
  }

  private indexOf(path: string): AppIndex<Listed> {
    const apps = loadApps(path);
    if (apps !== this.catalog?.apps)
      this.catalog = {
        apps,
        index: new AppIndex(
          apps.map((app, index) => ({ ...app, address: { path, index, ruleId: app.ruleId, name: app.name } })),
        ),
      };
    return this.catalog.index;
  }

  private listedScript(path: string, { check }: Settings): Listed {
    const key = String(statSync(path, { throwIfNoEntry: false })?.ctimeMs);
    if (this.scripts.get(path)?.key !== key) this.scripts.set(path, { key, listed: readScript(path, check) });
    return this.scripts.get(path)!.listed;
  }
}

/** Adds a copy with other defaults. It never takes the place of the app that it is made from. */
export async function changeSettings({ address, values, name }: ParamsOf<'changeSettings'>): Promise<BuildResult> {
  const app = entryAt(address);
  if (name.trim() === '' || (name.trim() === app.name && isOurs(app)))
    throw new InputError('Give the changed app a name of its own.');
  const product = productOfBinary({ ...app, name: name.trim() }, '', defaultsTyped(values));
  return addToSuuntoLink(product, address.path);
}

export function entryAt(address: AppAddress): Listed {
  const app = loadApps(address.path).at(address.index!);
  if (!app || app.ruleId !== address.ruleId || app.name !== address.name)
    throw new InputError('The catalogue has changed. Search for the app again.');
  return { ...app, address };
}

function defaultsTyped(values: Record<string, string> = {}): Map<string, number> {
  return new Map(Object.entries(values).map(([name, typed]) => [name, numberTyped(typed)]));
}

function readScript(path: string, options: CheckOptions): Listed {
  const fileName = basename(path, extname(path));
  try {
    const { details, compiled } = checkText(readText(path).text, { ...options, shrink: 'later' });
    const name = details.name || fileName;
    const variants = compiled?.size.devices.filter(isCompatible).map(({ id }) => findDevice(id)!.variant);
    return {
      name,
      description: details.description,
      category: details.category,
      activity: details.activity,
      variants,
      address: { path, name },
    };
  } catch (error) {
    return { name: fileName, description: messageOf(error), address: { path, name: fileName } };
  }
}

function rowOf(app: Listed): LibraryRow {
  const { address, description = '', category, activity, userCount } = app;
  const flaw = address.index === undefined ? undefined : flawOf(app);
  const isDamaged = address.index === undefined ? !app.variants : flaw === 'damaged';
  return {
    address,
    description,
    category: CATEGORIES[category!],
    activity: ACTIVITIES.get(activity!),
    userCount,
    isOurs: isOurs(app),
    isDamaged,
    isGuidedWorkout: flaw === 'guided workout',
  };
}

function previewOf(replay: Replay): Preview {
  const { results, flags, prefixes, postfixes } = replay.run;
  const labels: Preview['labels'] = [];
  for (let t = 0; t < results.length; t++) {
    if (prefixes[t] === prefixes[t - 1] && postfixes[t] === postfixes[t - 1]) continue;
    const { prefix, postfix } = replay.row(t);
    labels.push({ t, prefix, postfix });
  }
  const note = results.every(Number.isNaN) ? replay.explanation(0) : undefined;
  return { format: replay.program.format, results: pack(results), flags: pack(flags), labels, note };
}
