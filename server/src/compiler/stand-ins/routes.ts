import { type AppDetails, lookUpWatchVariable } from '../../analysis/details';
import type { Athlete } from '../../watch/athlete';
import { current, type Derivation } from '../../watch/derivation';
import type { WatchFunction } from '../../watch/functions';
import { WATCH_VARIABLES, type WatchVariable } from '../../watch/variables';
import { hasStandIn } from './function-scripts';

/** How a name gets into a build. `athlete` is a stand-in that waits for its number. */
export type Route = 'observed' | 'tag' | 'catalogue' | 'standIn' | 'inferred' | 'athlete' | 'none';

export interface RouteOptions {
  /** Only what the user has given: never the emulator's default athlete. */
  athlete?: Partial<Athlete>;
  /** No stand-ins and no inferred ids. */
  exact?: boolean;
  /** Variables that the emulator pins. They stay inputs, so such a build is only for running. */
  pinned?: string[];
}

/** Takes the first route that applies: a known id, a stand-in, an inferred id. It never makes an id up. */
export class Routes {
  readonly athlete: Partial<Athlete>;

  constructor(
    private readonly details: AppDetails,
    private readonly options: RouteOptions = {},
  ) {
    this.athlete = options.athlete ?? {};
  }

  of(builtIn: WatchVariable | WatchFunction): Route {
    if ('forms' in builtIn) {
      if (this.details.functionIds.has(builtIn.name)) return 'tag';
      if (builtIn.id !== undefined || builtIn.isOurs) return 'observed';
      return hasStandIn(builtIn) && !this.options.exact ? 'standIn' : 'none';
    }
    const { id, idSource, inferredId, idDoubt, derivation, tail, name } = builtIn;
    if (tail) {
      // The watch fills the samples of an input only.
      const route = this.of(lookUpWatchVariable(this.details, tail.base)!);
      return route === 'standIn' ? 'none' : route;
    }
    if (id !== undefined) return idSource ?? 'observed';
    if (this.options.exact || !derivation || this.options.pinned?.includes(name)) return 'none';
    if (derivation.kind === 'profile') return this.athlete[derivation.field] === undefined ? 'athlete' : 'standIn';
    if (this.canDerive(derivation)) return 'standIn';
    return inferredId === undefined || idDoubt ? 'none' : 'inferred';
  }

  isInput(variable: WatchVariable): boolean {
    return this.of(variable) !== 'standIn';
  }

  private canDerive(derivation: Derivation): boolean {
    const canHave = (ingredient: Derivation): boolean => {
      const variable = variableDerivedAs(ingredient, this.details);
      return variable !== undefined && this.of(variable) !== 'none';
    };
    switch (derivation.kind) {
      case 'current':
        return derivation.quantity === 'ascent';
      case 'profile':
        return false;
      case 'pace':
        return canHave(derivation.speed);
      case 'atLapEnd':
        return canHave(derivation.of) && (!('period' in derivation.of) || this.canDerive(derivation.of));
      default:
        // The lap number does not tell a manual lap from an automatic one.
        if (derivation.period !== 'lap' && derivation.period !== 'workout') return false;
        return derivation.kind === 'averageSpeed' || canHave(current(derivation.quantity));
    }
  }
}

let namesByDerivation: Map<string, string> | undefined;

export function variableDerivedAs(derivation: Derivation, details: AppDetails): WatchVariable | undefined {
  namesByDerivation ??= new Map(
    WATCH_VARIABLES.filter(({ tail }) => !tail).map((known) => [JSON.stringify(known.derivation), known.name]),
  );
  return lookUpWatchVariable(details, namesByDerivation.get(JSON.stringify(derivation)) ?? '');
}
