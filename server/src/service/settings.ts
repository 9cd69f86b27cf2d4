import { SEVERITIES } from '../analysis/rule';
import type { CheckOptions } from '../app/app';
import { athleteFrom, givenAthlete, type Athlete } from '../watch/athlete';
import { findDevice } from '../watch/devices';
import { givenFigures } from '../watch/figures';
import type { Host } from './host';

export interface Settings {
  check: CheckOptions;
  athlete: Athlete;
  /** The path of the user's SuuntoLink catalogue, as they wrote it. */
  catalog?: string;
}

const LEVELS: unknown[] = [...SEVERITIES, 'off'];

/** Reads the `suuntoApp` section. Editors send whatever the user typed, so a wrong value gives way to the default. */
export function readSettings(section: unknown): Settings {
  const { devices, ruleLevels, athlete, catalog, exactBuilds, units } = (section ?? {}) as Record<string, unknown>;
  const levels = Object.entries(ruleLevels ?? {}).filter(([, level]) => LEVELS.includes(level));
  return {
    check: {
      defaultDevices: (Array.isArray(devices) ? devices : []).flatMap((id) => findDevice(String(id)) ?? []),
      levels: Object.fromEntries(levels),
      athlete: givenAthlete(athlete),
      exact: exactBuilds === true,
      figures: givenFigures({ ...(athlete as object), units }),
    },
    athlete: athleteFrom(athlete),
    catalog: typeof catalog === 'string' && catalog !== '' ? catalog : undefined,
  };
}

export function catalogOf(host: Host, { catalog }: Settings): string | undefined {
  return host.suuntoLink.find(catalog);
}
