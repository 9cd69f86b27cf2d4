import { checkText, doubtsOf, errorsStoppingBuild, errorSummary } from '../app/app';
import { Routes } from '../compiler/stand-ins/routes';
import { BuildRefusal, productOfBinary, productOfScript, requireCurrentPlan } from '../suuntolink/product';
import { readApps } from '../suuntolink/stored-apps';
import { utf8Of } from '../text/encoding';
import { stemOf } from '../text/file-names';
import { InputError } from '../text/input-error';
import { givenAthlete } from '../watch/athlete';
import { checkForBuild, writeProduct } from './builds';
import { addToSuuntoLink, catalogInUse, loadApps } from './catalog';
import type { ServiceContext } from './context';
import type { Host } from './host';
import type { BuildParams, BuildResult, ParamsOf } from './protocol';
import { catalogOf } from './settings';

export function buildNeeds(_: unknown, { text, settings }: ServiceContext): string[] {
  const app = checkText(text, settings.check);
  requireCurrentPlan(app);
  const errors = errorsStoppingBuild(app);
  if (errors.length > 0) throw new InputError(`The app has errors. ${errorSummary(app, errors)}`);
  const routes = new Routes(app.details, settings.check);
  return [...app.builtIns].filter(([, builtIn]) => routes.of(builtIn) === 'athlete').map(([name]) => name);
}

export async function build(
  { name, path, addToCatalog, isConfirmed, athlete }: BuildParams,
  { host, text, settings }: ServiceContext,
): Promise<BuildResult> {
  const options = { ...settings.check, athlete: { ...settings.check.athlete, ...givenAthlete(athlete) } };
  const catalogs = [catalogOf(host, settings), addToCatalog && catalogInUse(host, path)].filter(
    (file): file is string => typeof file === 'string' && host.stat(file) !== undefined,
  );
  try {
    const job = { text, fallbackName: name, options, catalogs };
    const app = checkForBuild(host, job);
    const product = productOfScript(app, name);
    const written = addToCatalog
      ? await addToSuuntoLink(host, product, path)
      : writeProduct(host, product, path, isConfirmed);
    return { ...written, warnings: [...written.warnings, ...doubtsOf(app).map((doubt) => errorSummary(app, [doubt]))] };
  } catch (error) {
    if (error instanceof BuildRefusal && error.missingIds.length > 0)
      return { message: error.message, missingIds: error.missingIds };
    throw error;
  }
}

export async function addCompiled(
  host: Host,
  { catalog, path, json = '' }: ParamsOf<'addCompiled'>,
): Promise<BuildResult> {
  const apps = path ? loadApps(host, path) : readApps(utf8Of(json));
  if (apps.length !== 1) throw new InputError(`This holds ${apps.length} apps, not one.`);
  const product = productOfBinary(apps[0], path ? stemOf(path) : 'App', new Map());
  return addToSuuntoLink(host, product, catalog);
}
