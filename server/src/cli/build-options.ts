import { resolve } from 'node:path';
import { lookUpWatchVariable } from '../analysis/details';
import { didYouMean, nearestName } from '../analysis/suggestions';
import type { App, CheckOptions } from '../app/app';
import { parsePins, pinAthlete } from '../emulator/pins';
import { catalogAt, findCatalog } from '../node/find-catalog';
import { nodeHost } from '../node/node-host';
import { STANDARD_INPUT } from '../node/read';
import { loadLearned } from '../service/catalog';
import { InputError } from '../text/input-error';
import type { LearnedVariables } from '../watch/variables';
import { complain } from './call';

/** The flags that decide what a build writes. */
export const BUILD_FLAGS = {
  catalog: { type: 'string' },
  exact: { type: 'boolean' },
  shrink: { type: 'boolean' },
  set: { type: 'string', multiple: true },
} as const;

export function checkOptionsOf({
  catalog,
  exact,
  shrink,
  set,
}: {
  catalog?: string;
  exact?: boolean;
  shrink?: boolean;
  set?: string[];
}): CheckOptions {
  const defaults = parsePins(set);
  for (const [name, value] of defaults)
    if (Number.isNaN(value)) throw new InputError(`A build needs a number for ${name}.`);
  return { exact, shrink, defaults, athlete: pinAthlete({}, defaults), learned: learnedFrom(catalog) };
}

export function learnedFrom(catalog: string | undefined): LearnedVariables | undefined {
  return catalog === undefined ? undefined : loadLearned(nodeHost, catalogNamed(catalog));
}

/** `auto` asks for SuuntoLink's usual place, where the command line does not look by itself. */
export function catalogNamed(word: string): string {
  const path = word === 'auto' ? findCatalog() : catalogAt(word);
  if (!path) throw new InputError("SuuntoLink's catalogue is not in its usual place. Give its path.");
  return path === STANDARD_INPUT ? resolve(path) : path;
}

/** A value that would change nothing is a mistake, and must not pass for one that was built in. */
export function requireSettable(app: App, { defaults = new Map() }: CheckOptions): void {
  for (const name of defaults.keys()) {
    const variable = lookUpWatchVariable(app.details, name);
    if (app.ownVariables.has(name)) continue;
    if (variable?.derivation?.kind !== 'profile') {
      throw new InputError(
        `${name} is neither an own variable of this app nor a value of the athlete's.${didYouMean(variable ? undefined : nearestName(name, app.ownVariables.keys()))}`,
      );
    }
    const isUsed = app.builtIns.has(name);
    if (!isUsed) complain(`appzone: The app does not use ${name}, so the value that you set changes nothing.`);
    else if (variable.id !== undefined)
      complain(`appzone: The app reads ${name} from the watch, so the value that you set is not built in.`);
  }
}
