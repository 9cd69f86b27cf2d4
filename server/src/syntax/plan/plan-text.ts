import { minutesText, paceText } from '../../watch/display';
import { MILE_METRES, YARD_METRES } from '../../watch/units';
import type { PlanStep, PlanTarget } from './plan';

// How a plan was read, in an athlete's words.

const UNITS: Record<PlanTarget['kind'], string> = {
  pace: '/km',
  speed: 'km/h',
  pulse: 'bpm',
  share: '% of your maximum heart rate',
  power: 'W',
  cadence: 'rpm',
};

export function targetText({ kind, low, high, rampFrom, per }: PlanTarget): string {
  const metres = per?.metres ?? 1000;
  const level = (value: number): string => {
    if (kind === 'pace') return paceText(value, metres);
    return kind === 'speed' ? String(Number(((value * 1000) / metres).toFixed(1))) : String(Math.round(value));
  };
  const unit = !per ? UNITS[kind] : kind === 'pace' ? `/${per.name}` : 'mph';
  if (low === undefined && high === undefined) return 'any effort';
  if (low === undefined) return `${kind === 'pace' ? 'faster than' : 'below'} ${level(high!)} ${unit}`;
  if (high === undefined) return `${kind === 'pace' ? 'slower than' : 'above'} ${level(low)} ${unit}`;
  if (low === high) return `${level(low)} ${unit}`;
  const ends = rampFrom === 'high' ? [high, low] : [low, high];
  return `${rampFrom ? 'a ramp from ' : ''}${ends.map(level).join(' to ')} ${unit}`;
}

export function lengthText({ length, endsAtLap }: Pick<PlanStep, 'length' | 'endsAtLap'>): string {
  if (!length) return 'until you press lap';
  const text = length.unit === 'seconds' ? minutesText(length.amount) : distanceText(length.amount, length.isImperial);
  return endsAtLap ? `${text}, until you press lap` : text;
}

export function distanceText(metres: number, isImperial = false): string {
  const rounded = (value: number): number => Number(value.toFixed(2));
  if (!isImperial) return metres >= 2000 ? `${rounded(metres / 1000)} km` : `${rounded(metres)} m`;
  return metres >= MILE_METRES - 1 ? `${rounded(metres / MILE_METRES)} mi` : `${Math.round(metres / YARD_METRES)} yd`;
}

export function stepText(step: PlanStep): string {
  return `${step.cue}: ${lengthText(step)}${step.target ? `, ${targetText(step.target)}` : ''}`;
}
