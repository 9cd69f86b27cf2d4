import type { Analysis } from '../analysis/analysis';
import { declareInput } from '../analysis/declaration-edits';
import { lookUpWatchVariable, type AppDetails } from '../analysis/details';
import type { Finding } from '../analysis/diagnostic';
import type { Rules } from '../analysis/rule';
import { builtInUses, type BuiltInUse } from '../analysis/rules/devices';
import { guessedFix, type Fix } from '../syntax/problem';
import { replace } from '../text/span';
import type { WatchFunction } from '../watch/functions';
import type { WatchVariable } from '../watch/variables';
import { Routes, type RouteOptions } from './stand-ins/routes';

export const BUILD_RULES = {
  'not-buildable': {
    level: 'info',
    explanation:
      "The app runs in the emulator, but a build for a watch lacks something: a variable's id, or a value of the athlete's. Click the light bulb to see what you can do.",
    bad: 'RESULT = SUUNTO_MANUAL_LAP_DURATION;',
    good: 'RESULT = SUUNTO_LAP_DURATION;',
  },
} satisfies Rules;

// Not the same, but often good enough, and they build.
const NEIGHBOURS: Record<string, [name: string, difference: string]> = {
  SUUNTO_MANUAL_LAP_DURATION: ['SUUNTO_LAP_DURATION', 'any lap'],
  SUUNTO_AUTOLAP_DURATION: ['SUUNTO_LAP_DURATION', 'any lap'],
  SUUNTO_MANUAL_LAP_DISTANCE: ['SUUNTO_LAP_DISTANCE', 'any lap'],
  SUUNTO_AUTOLAP_DISTANCE: ['SUUNTO_LAP_DISTANCE', 'any lap'],
  SUUNTO_TIME: ['SUUNTO_GPS_UTC_TIME', 'UTC, and only with GPS'],
};

/** One finding for each name that would stop a build, where it is first used. */
export function findUnbuildableNames(analysis: Analysis, options: RouteOptions): Finding[] {
  const routes = new Routes(analysis.details, options);
  return [...analysis.builtIns].flatMap(([name, builtIn]): Finding[] => {
    const route = routes.of(builtIn);
    if (route !== 'none' && route !== 'athlete') return [];
    const uses = builtInUses(analysis).filter((use) => use.name === name);
    const message = whyNotBuildable(analysis.details, name, builtIn, options);
    const fixes =
      route === 'athlete' ? [commandFix('Give the value…', 'setAthleteValue', name)] : waysOn(analysis, builtIn, uses);
    return [{ code: 'not-buildable', span: uses[0].span, message, fixes }];
  });
}

export function whyNotBuildable(
  details: AppDetails,
  name: string,
  builtIn: WatchVariable | WatchFunction,
  options: RouteOptions,
): string {
  const route = new Routes(details, { ...options, exact: false }).of(builtIn);
  if (options.exact && route !== 'none') {
    return `${name} needs ${route === 'inferred' ? 'an inferred id' : 'a stand-in'}, which an exact build refuses. Leave out --exact, or switch off suuntoApp.exactBuilds.`;
  }
  if (route === 'athlete') {
    return `A build cannot read ${name} from the watch, so it needs your number, which is then fixed in the app. Give it in the setting suuntoApp.athlete, or with --set ${name}=…`;
  }
  const variable = builtIn as WatchVariable;
  const { idDoubt, name: input } = lookUpWatchVariable(details, variable.tail?.base ?? name)!;
  return `${name} runs in the emulator, but cannot be built yet: ${input === name ? 'its id' : `the id of ${input}`} is not known${idDoubt ? ` (${idDoubt})` : ''}. SuuntoLink's catalogue or an @input tag can supply it, or the online compiler can build the app.`;
}

function waysOn({ script }: Analysis, builtIn: WatchVariable | WatchFunction, uses: BuiltInUse[]): Fix[] {
  const fixes = [commandFix('Copy for the online compiler', 'copyForOnlineCompiler')];
  if ('forms' in builtIn) return fixes;
  const input = builtIn.tail?.base ?? builtIn.name;
  fixes.unshift(commandFix("Learn its id from SuuntoLink's catalogue…", 'chooseCatalog'));
  if (Object.hasOwn(NEIGHBOURS, builtIn.name)) {
    const [name, difference] = NEIGHBOURS[builtIn.name];
    fixes.unshift(guessedFix(`Use ${name} instead (${difference})`, ...uses.map(({ span }) => replace(span, name))));
  }
  if (script.tags.some(({ name, value }) => name === 'input' && value === input)) return fixes;
  return [...fixes, guessedFix('Add an @input tag, to write its id in', declareInput(script, input))];
}

function commandFix(title: string, name: string, argument?: string): Fix {
  return { ...guessedFix(title), command: { name, argument } };
}
