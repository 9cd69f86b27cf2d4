import type { AppDetails } from '../analysis/details';
import { checkText } from '../app/app';
import { type Route, type RouteOptions, Routes } from '../compiler/stand-ins/routes';
import { NO_DETAILS } from '../compiler/stand-ins/script-steps';
import { DEFAULT_ATHLETE } from '../watch/athlete';
import { RESULT } from '../watch/display';
import { qualifiedName, type WatchFunction } from '../watch/functions';
import type { WatchVariable } from '../watch/variables';

type BuiltIn = WatchVariable | WatchFunction;

const ANY_ATHLETE = { athlete: DEFAULT_ATHLETE };
const standInBytes = new Map<string, number>();

export function routeOf(builtIn: BuiltIn, details: AppDetails = NO_DETAILS, options?: RouteOptions): Route {
  return new Routes(details, options).of(builtIn);
}

/** In a word or two, for a list. */
export const ROUTE_WORDS: Record<Route, string | undefined> = {
  observed: undefined,
  tag: undefined,
  catalogue: 'from your catalogue',
  standIn: 'stand-in',
  inferred: 'inferred id',
  athlete: 'needs your value',
  none: 'cannot be built yet',
};

export function howBuilt(builtIn: BuiltIn, details?: AppDetails, options?: RouteOptions): string {
  const isProfile = 'derivation' in builtIn && builtIn.derivation?.kind === 'profile';
  const withProfile = 'with the value that you give, which is then fixed in the app';
  switch (routeOf(builtIn, details, options)) {
    case 'observed':
      return 'with its observed id';
    case 'tag':
      return 'with the id in your tag';
    case 'catalogue':
      return 'with the id from your catalogue';
    case 'standIn':
      return isProfile ? withProfile : `by a stand-in of about ${costOf(builtIn)} bytes`;
    case 'inferred':
      return "with an inferred id, so compare the app with the watch's own reading";
    case 'athlete':
      return withProfile;
    case 'none':
      return options?.exact && routeOf(builtIn, details) !== 'none'
        ? 'not in an exact build'
        : 'not yet, because its id is not known';
  }
}

/** What one use adds to the smallest app. */
function costOf(builtIn: BuiltIn): number {
  if (!standInBytes.has(builtIn.name)) {
    const use =
      'forms' in builtIn ? `${qualifiedName(builtIn)}(${builtIn.forms[0].map(() => RESULT).join()})` : builtIn.name;
    const { size } = checkText(`${RESULT} = ${use};`, ANY_ATHLETE).compiled!;
    standInBytes.set(builtIn.name, Math.max(size.build.bytes - size.bytes, 0));
  }
  return standInBytes.get(builtIn.name)!;
}
