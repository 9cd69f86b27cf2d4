import type { Analysis } from '../analysis/analysis';
import { DEVICES, lackOf, type Device } from '../watch/devices';

export type Fit = 'yes' | 'borderline' | 'no';

export interface DeviceFit {
  id: string;
  name: string;
  percent: number;
  fits: Fit;
  /** The names that the device lacks. */
  unsupported: string[];
  /** Those of them whose lack is only assumed. */
  unconfirmed: string[];
  /** Those of them that the build does without. */
  replaced: string[];
}

export interface SizeReport {
  /** What the vendor's compiler would write. */
  bytes: number;
  /** False when the app has tail code that we wrote after the vendor's pattern, without having seen theirs. */
  exact: boolean;
  /** The fit goes by the build. */
  devices: DeviceFit[];
  build: { bytes: number; standIns: string[]; inferred: string[]; missing: string[] };
}

// The model is fitted to percentages that App Designer showed, and is good to about two points.
const OVERHEAD_BYTES = 384;
const BORDERLINE = { from: 98, to: 102 };

export function sizeReport(analysis: Analysis, bytes: number, build: SizeReport['build']): SizeReport {
  const builtIns = [...analysis.builtIns];
  const tails = analysis.watchReads.filter(({ variable }) => variable.tail);
  const exact = tails.every(
    ({ variable, tailLength }) =>
      variable.tail!.kind === 'AVG' && variable.name === tails[0].variable.name && tailLength === tails[0].tailLength,
  );
  const devices = DEVICES.map((device): DeviceFit => {
    const lacks = builtIns
      .map(([name, builtIn]) => ({ name, lack: lackOf(device, builtIn) }))
      .filter(({ lack }) => lack);
    return {
      id: device.id,
      name: device.name,
      ...fitOn(device, build.bytes),
      unsupported: lacks.map(({ name }) => name),
      unconfirmed: lacks.filter(({ lack }) => lack === 'unconfirmed').map(({ name }) => name),
      replaced: lacks.map(({ name }) => name).filter((name) => build.standIns.includes(name)),
    };
  });
  return { bytes, exact, devices, build };
}

export function fitOn({ room }: Device, bytes: number): { percent: number; fits: Fit } {
  const percent = Math.floor((100 * (bytes + OVERHEAD_BYTES)) / room);
  return { percent, fits: percent < BORDERLINE.from ? 'yes' : percent <= BORDERLINE.to ? 'borderline' : 'no' };
}

/** For example `404 B · Ambit 38 % · others 18 %`, or only the owner's own watch. */
export function sizeSummary({ bytes, exact, build, devices }: SizeReport, watch?: Device): string {
  const built = build.bytes === bytes ? '' : `, ${build.bytes} B built`;
  const [first, other] = devices;
  const own = devices.find(({ id }) => id === watch?.id);
  const shares = own ? `${own.name} ${own.percent} %` : `${first.name} ${first.percent} % · others ${other.percent} %`;
  return `${exact ? '' : '≈ '}${bytes} B${built} · ${shares}${build.missing.length > 0 ? ' · cannot be built yet' : ''}`;
}

/** One device's row in words. */
export function verdictOf({ fits, unsupported, unconfirmed, replaced }: DeviceFit, { build }: SizeReport): string {
  const lacks = unsupported.map((name) =>
    replaced.includes(name)
      ? `${name} (built with a stand-in)`
      : unconfirmed.includes(name)
        ? `${name} (unconfirmed)`
        : name,
  );
  const verdict = {
    yes: build.missing.length > 0 ? 'cannot be built yet' : 'fits',
    borderline: 'borderline',
    no: 'too large',
  }[fits];
  return lacks.length > 0 ? `${verdict}; lacks ${lacks.join(', ')}` : verdict;
}

/** How the build differs from what the vendor's compiler would write. */
export function buildNotes({ build: { bytes, standIns, inferred, missing } }: SizeReport): string[] {
  return [
    standIns.length > 0 && `${bytes} bytes as built here, with stand-ins for: ${standIns.join(', ')}`,
    inferred.length > 0 && `Inferred ids: ${inferred.join(', ')}`,
    missing.length > 0 && `Cannot be built yet: ${missing.join(', ')}`,
  ].filter((note) => note !== false);
}
