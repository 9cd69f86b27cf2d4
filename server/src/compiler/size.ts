import type { Analysis } from '../analysis/analysis';
import { builtInUses, namesOf } from '../analysis/check-devices';
import type { Finding } from '../analysis/diagnostic';
import { MANUAL_MESSAGES } from '../analysis/rules';
import { DEVICES, lackOf } from '../watch/devices';
import type { Device } from '../watch/devices';
import { spanOf } from '../text/span';
import { distinctTails } from './compile';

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
}

export interface SizeReport {
  bytes: number;
  /** False when the app has tail code that we wrote after the vendor's pattern, without having seen theirs. */
  exact: boolean;
  devices: DeviceFit[];
}

// The model is fitted to percentages that App Designer showed, and is good to about two points.
const OVERHEAD_BYTES = 384;
const BORDERLINE = { from: 98, to: 102 };

export function sizeReport(analysis: Analysis, bytes: number): SizeReport {
  const builtIns = [...new Map(builtInUses(analysis).map(({ name, builtIn }) => [name, builtIn]))];
  const tails = distinctTails(analysis);
  const devices = DEVICES.map((device): DeviceFit => {
    const lacks = builtIns
      .map(([name, builtIn]) => ({ name, lack: lackOf(device, builtIn) }))
      .filter(({ lack }) => lack);
    return {
      id: device.id,
      name: device.name,
      ...fitOn(device, bytes),
      unsupported: lacks.map(({ name }) => name),
      unconfirmed: lacks.filter(({ lack }) => lack === 'unconfirmed').map(({ name }) => name),
    };
  });
  return { bytes, exact: tails.length <= 1 && tails.every(({ variable }) => variable.tail?.kind === 'AVG'), devices };
}

export function fitOn({ room }: Device, bytes: number): { percent: number; fits: Fit } {
  const percent = Math.floor((100 * (bytes + OVERHEAD_BYTES)) / room);
  return { percent, fits: percent < BORDERLINE.from ? 'yes' : percent <= BORDERLINE.to ? 'borderline' : 'no' };
}

/** For example `404 B · Ambit 38 % · others 18 %`. */
export function sizeSummary({ bytes, exact, devices: [first, other] }: SizeReport): string {
  return `${exact ? '' : '≈ '}${bytes} B · ${first.name} ${first.percent} % · others ${other.percent} %`;
}

/** One device's row in words. */
export function verdictOf({ fits, unsupported, unconfirmed }: DeviceFit): string {
  const lacks = unsupported.map((name) => (unconfirmed.includes(name) ? `${name} (unconfirmed)` : name));
  const verdict = { yes: 'fits', borderline: 'borderline', no: 'too large' }[fits];
  return lacks.length > 0 ? `${verdict}; lacks ${lacks.join(', ')}` : verdict;
}

export function checkSize(analysis: Analysis, bytes: number, chosen: readonly Device[]): Finding[] {
  const span = spanOf(analysis.resultAssignments[0].target);
  const roomiest = DEVICES.reduce((best, device) => (device.room > best.room ? device : best));
  const finding = (message: string, severity?: 'warning'): Finding[] => [
    { code: 'binary-too-large', span, message, severity },
  ];
  const share = (device: Device): string => `${bytes} bytes take about ${fitOn(device, bytes).percent} %`;

  if (fitOn(roomiest, bytes).fits === 'no')
    return finding(`${MANUAL_MESSAGES.tooLarge} ${share(roomiest)} of the largest memory.`);
  const judged = chosen.length > 0 ? chosen : [roomiest];
  const tooSmall = judged.filter((device) => fitOn(device, bytes).fits === 'no');
  if (tooSmall.length > 0)
    return finding(`The app is too large for: ${namesOf(tooSmall)}. ${share(tooSmall[0])} of the memory.`);
  const tight = judged.filter((device) => fitOn(device, bytes).fits === 'borderline');
  if (tight.length === 0) return [];
  const where = chosen.length > 0 ? namesOf(tight) : 'any device';
  return finding(
    `The app may not fit ${where}: ${share(tight[0])}, and the estimate is good to about 2 points.`,
    'warning',
  );
}
