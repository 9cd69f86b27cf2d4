import { existsSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { checkText, doubtsOf, errorsStoppingBuild, errorSummary } from '../app/app';
import { Routes } from '../compiler/stand-ins/routes';
import { checkForBuild, writeProduct } from './builds';
import { addToSuuntoLink, loadApps } from './catalog';
import { newestCatalog } from '../node/find-catalog';
import { BuildRefusal, productOfBinary, productOfScript, requireCurrentPlan } from '../suuntolink/product';
import { readApps } from '../suuntolink/stored-apps';
import { InputError } from '../text/input-error';
import { givenAthlete } from '../watch/athlete';
import type { JobContext } from '../lsp/background';
import type { BuildParams, BuildResult, ParamsOf } from './protocol';
import { catalogOf } from './settings';

export function buildNeeds(_: unknown, { text, settings }: JobContext): string[] {
  const app = checkText(text, settings.check);
  requireCurrentPlan(app);
  const errors = errorsStoppingBuild(app);
  if (errors.length > 0) throw new InputError(`The app has errors. ${errorSummary(app, errors)}`);
  const routes = new Routes(app.details, settings.check);
  return [...app.builtIns].filter(([, builtIn]) => routes.of(builtIn) === 'athlete').map(([name]) => name);
}

export async function build(
  { name, path, addToCatalog, isConfirmed, athlete }: BuildParams,
  { text, settings }: JobContext,
): Promise<BuildResult> {
  const options = { ...settings.check, athlete: { ...settings.check.athlete, ...givenAthlete(athlete) } };
  const catalogs = [catalogOf(settings), addToCatalog && newestCatalog(path)].filter(
    (file): file is string => typeof file === 'string' && existsSync(file),
  );
  try {
    const job = { text, fallbackName: name, options, catalogs };
    const app = checkForBuild(job);
    const product = productOfScript(app, name);
    const written = addToCatalog ? await addToSuuntoLink(product, path) : writeProduct(product, path, isConfirmed);
    return { ...written, warnings: [...written.warnings, ...doubtsOf(app).map((doubt) => errorSummary(app, [doubt]))] };
  } catch (error) {
    if (error instanceof BuildRefusal && error.missingIds.length > 0)
      return { message: error.message, missingIds: error.missingIds };
    throw error;
  }
}

export async function addCompiled({ catalog, path, json = '' }: ParamsOf<'addCompiled'>): Promise<BuildResult> {
  const apps = path ? loadApps(path) : readApps(Buffer.from(json));
  if (apps.length !== 1) throw new InputError(`This holds ${apps.length} apps, not one.`);
  const product = productOfBinary(apps[0], path ? basename(path, extname(path)) : 'App', new Map());
  return addToSuuntoLink(product, catalog);
}
