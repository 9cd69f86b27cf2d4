import { checkText, errorSummary, type CheckOptions } from '../app/app';
import { decode } from '../bytecode/decode';
import { defaultsOf, withUnitFactors } from '../decompiler/defaults';
import { writtenNumbers } from '../decompiler/written-numbers';
import { Replay } from '../emulator/replay';
import { WatchReadings } from '../emulator/watch-readings';
import { isOurs } from '../suuntolink/own-ids';
import { isCompatible } from '../suuntolink/product';
import { AppIndex, devicesOf } from '../suuntolink/search';
import { binaryOf, flawOf, type StoredApp } from '../suuntolink/stored-apps';
import { stemOf } from '../text/file-names';
import { InputError, messageOf } from '../text/input-error';
import { ACTIVITIES } from '../watch/activities';
import { CATEGORIES } from '../watch/categories';
import { findDevice } from '../watch/devices';
import { floatText } from '../watch/display';
import { findWatchVariable } from '../watch/variables';
import { scenario } from '../workout/scenarios';
import { addToSuuntoLink, loadApps } from './catalog';
import { changedProduct, importedScript } from './changed-app';
import type { ServiceContext } from './context';
import { textAt } from './files';
import type { Host } from './host';
import type { AppAddress, AppPage, LibraryResults, LibraryRow } from './library-data';
import { previewOf } from './preview';
import type { BuildResult, ParamsOf } from './protocol';
import { catalogOf, type Settings } from './settings';

type Listed = StoredApp & { address: AppAddress };

const ROWS = 100;

/** The user's catalogue and their scripts, as one list to search. */
export class Library {
  private catalog?: { apps: StoredApp[]; index: AppIndex<Listed> };
  private readonly scripts = new Map<string, { key: string; listed: Listed }>();

  search({ query, scripts, count = ROWS }: ParamsOf<'searchApps'>, { host, settings }: ServiceContext): LibraryResults {
    const path = catalogOf(host, settings);
    const found = new AppIndex(scripts.map((file) => this.listedScript(host, file, settings))).search(query);
    let catalogError: string | undefined;
    try {
      if (path) for (const entry of this.indexOf(host, path).search(query)) found.push(entry);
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
    { host, settings, pace }: ServiceContext,
  ): Promise<AppPage> {
    const app = address.index === undefined ? this.listedScript(host, address.path, settings) : entryAt(host, address);
    const page: AppPage = {
      ...rowOf(app),
      devices: devicesOf(app).map((device) => device.name),
      inputs: [],
      settings: [],
      numbers: [],
    };

    try {
      const script = address.index === undefined ? checkText(textAt(host, address.path), settings.check) : undefined;
      if (script && !script.compiled) throw new InputError(errorSummary(script));
      const program =
        script?.compiled!.program ??
        withUnitFactors(decode(changedProduct(app, values, settings.check).bytes), (input) =>
          settings.check.learned?.get(input),
        );
      page.inputs = program.slots.flatMap(({ role, name: input = '' }) => {
        const { meaning = '', unit = '' } = findWatchVariable(input) ?? {};
        return role === 'input' ? { name: input, meaning, unit } : [];
      });
      if (!script)
        page.settings = defaultsOf(decode(binaryOf(app))).map((setting) => ({
          name: setting.name,
          value: floatText(setting.value),
        }));
      const imported = script
        ? undefined
        : importedScript({ ...app, rule: undefined }, { learned: settings.check.learned });
      if (imported) page.numbers = writtenNumbers(imported);
      page.preview = previewOf(
        await pace(Replay.inStages(program, new WatchReadings(scenario(name), settings.athlete))),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      page.fault = error.message;
    }
    return page;
  }

  private indexOf(host: Host, path: string): AppIndex<Listed> {
    const apps = loadApps(host, path);
    if (apps !== this.catalog?.apps)
      this.catalog = {
        apps,
        index: new AppIndex(
          apps.map((app, index) => ({ ...app, address: { path, index, ruleId: app.ruleId, name: app.name } })),
        ),
      };
    return this.catalog.index;
  }

  private listedScript(host: Host, path: string, { check }: Settings): Listed {
    const key = String(host.stat(path)?.version);
    if (this.scripts.get(path)?.key !== key) this.scripts.set(path, { key, listed: readScript(host, path, check) });
    return this.scripts.get(path)!.listed;
  }
}

/** Adds a copy with other defaults. It never takes the place of the app that it is made from. */
export async function changeSettings(
  host: Host,
  { address, values, name }: ParamsOf<'changeSettings'>,
  options?: CheckOptions,
): Promise<BuildResult> {
  const app = entryAt(host, address);
  if (name.trim() === '' || (name.trim() === app.name && isOurs(app)))
    throw new InputError('Give the changed app a name of its own.');
  const product = changedProduct({ ...app, name: name.trim() }, values, options);
  return addToSuuntoLink(host, product, address.path);
}

export function entryAt(host: Host, address: AppAddress): Listed {
  const app = loadApps(host, address.path).at(address.index!);
  if (!app || app.ruleId !== address.ruleId || app.name !== address.name)
    throw new InputError('The catalogue has changed. Search for the app again.');
  return { ...app, address };
}

function readScript(host: Host, path: string, options: CheckOptions): Listed {
  const fileName = stemOf(path);
  try {
    const { details, compiled } = checkText(textAt(host, path), { ...options, shrink: 'skip' });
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
