import { hex, multiplierAfter, Op } from '../bytecode/program';
import { findWatchVariable, type LearnedVariables, UNIT_FACTORS, type WatchVariable } from '../watch/variables';
import { isOurs } from './own-ids';
import { programOf, type StoredApp } from './stored-apps';

/** What the apps say about one input. A factor of 1 is a load that no multiplication follows. */
interface Sightings {
  ids: Set<number>;
  factors: Set<number>;
  apps: number;
}

const KNOWN_FACTORS = new Map(
  Object.entries(UNIT_FACTORS).map(([unit, factor]) => [Math.fround(factor), { unit, factor }]),
);
// In fewer apps than this, a multiplication that we have never seen as a unit factor is more likely the script's own.
const APPS_TO_TRUST_A_FACTOR = 5;

/** Reads names, ids and unit factors out of compiled apps. A damaged app has no say, and nor has one that we built. */
export function learnVariables(apps: readonly StoredApp[]): LearnedVariables {
  const seen = new Map<string, Sightings>();
  for (const app of apps) {
    const program = isOurs(app) ? undefined : programOf(app);
    program?.slots.forEach(({ role, name = '', id }, slot) => {
      if (role !== 'input' || !/^SUUNTO_\w+$/.test(name)) return;
      const sightings = seen.get(name) ?? { ids: new Set(), factors: new Set(), apps: 0 };
      seen.set(name, sightings);
      sightings.ids.add(id!);
      sightings.apps++;
      program.code.forEach(({ op, operand }, index) => {
        if (op === Op.load && operand === slot) sightings.factors.add(multiplierAfter(program.code, index) ?? 1);
      });
    });
  }
  const isNews = (known?: WatchVariable): boolean => known?.id === undefined && !known?.tail;
  return new Map(
    [...seen].filter(([name]) => isNews(findWatchVariable(name))).map(([name, facts]) => [name, lessonOf(name, facts)]),
  );
}

function lessonOf(name: string, { ids, factors, apps }: Sightings): WatchVariable {
  const listed = findWatchVariable(name);
  // The compiler puts the factor after every load, so loads that differ show that there is none.
  const common = factors.size === 1 ? [...factors][0] : 1;
  const isTrusted = KNOWN_FACTORS.has(common) || apps >= APPS_TO_TRUST_A_FACTOR;
  const variable: WatchVariable = listed
    ? { ...listed, evidence: listed.evidence === 'unconfirmed' ? 'observed' : listed.evidence }
    : {
        name,
        meaning: 'A watch variable that apps in your SuuntoLink catalogue use',
        evidence: 'observed',
        ...(KNOWN_FACTORS.get(common) ?? { unit: '', factor: isTrusted ? common : 1 }),
      };
  const ours = Math.fround(variable.factor);
  const doubt = (reason: string): WatchVariable => ({ ...variable, idDoubt: `the catalogue's apps ${reason}` });
  if (ids.size > 1) return doubt(`disagree on its id: ${[...ids].map((id) => hex(id)).join(', ')}`);
  const hasRivalFactors = !factors.has(1) && [...factors].filter((factor) => KNOWN_FACTORS.has(factor)).length > 1;
  if (factors.size > 1 && (ours !== 1 || hasRivalFactors)) return doubt('disagree on its unit factor');
  if (factors.size === 1 && common !== ours && (isTrusted || ours !== 1))
    return doubt('give it another unit factor than our table does');
  return { ...variable, id: [...ids][0], idSource: 'catalogue' };
}
