import { errorsStoppingBuild, type App, type CheckOptions } from '../app/app';
import { Routes } from '../compiler/stand-ins/routes';
import { isCompatible } from '../suuntolink/product';
import { listed } from '../text/words';
import type { Device } from '../watch/devices';
import { everydayName } from '../watch/everyday-words';
import { findWatchVariable } from '../watch/variables';

/** Whether an app gets onto the owner's watch, in their words. */
export interface FitView {
  words: string;
  percent?: number;
  level: 'good' | 'doubtful' | 'bad';
  canAdd: boolean;
}

export function myWatch({ defaultDevices = [] }: CheckOptions): Device | undefined {
  return defaultDevices.length === 1 ? defaultDevices[0] : undefined;
}

export function fitView(app: App): FitView {
  const refused = (words: string, percent?: number): FitView => ({ words, percent, level: 'bad', canAdd: false });
  if (!app.compiled) return refused('The app is not complete yet.');
  const { build, devices } = app.compiled.size;
  const routes = new Routes(app.details, app.options);
  // A value of the athlete's is asked for when the app is added.
  const missing = build.missing.filter((name) => routes.of(app.builtIns.get(name)!) !== 'athlete');
  if (missing.length > 0)
    return refused(
      `We cannot put this on a watch yet, because it uses ${listed(missing.map(nameForOwner))}. Choose SuuntoLink's catalogue, and we may learn that from there.`,
    );
  const watch = myWatch(app.options);
  const fit = devices.find(({ id }) => id === watch?.id) ?? devices.findLast(isCompatible) ?? devices[1];
  const whose = watch ? `your ${watch.name}` : devices.every(isCompatible) ? 'every watch' : 'some watches';
  if (fit.fits === 'no') return refused(`Too large for ${watch ? whose : 'every watch'}`, fit.percent);
  const lacking = fit.unsupported.filter((name) => !fit.replaced.includes(name)).map(nameForOwner);
  if (!isCompatible(fit))
    return refused(`${watch ? `Your ${watch.name}` : 'The watch'} does not have ${listed(lacking)}.`);
  if (errorsStoppingBuild(app).length > 0) return refused('Mend the error first.', fit.percent);
  const doubt =
    watch && lacking.length > 0
      ? `Your ${watch.name} may not have ${listed(lacking)}`
      : fit.fits === 'borderline'
        ? `May be too large for ${whose}`
        : undefined;
  return { words: doubt ?? `Fits ${whose}`, percent: fit.percent, level: doubt ? 'doubtful' : 'good', canAdd: true };
}

function nameForOwner(name: string): string {
  const variable = findWatchVariable(name);
  return variable ? `"${everydayName(variable)}"` : name;
}
