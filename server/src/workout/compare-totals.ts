import { clockText } from '../watch/display';
import { channelInWords, type Recording } from './recording';
import { durationsOf, idleSeconds, type Channel, type Workout } from './workout';

const TOLERANCE = 0.02;

interface Comparison {
  what: string;
  stated: number | undefined;
  /** Any of these may agree. */
  ours: () => number[];
  rounding: number;
  text: (value: number) => string;
  subjects?: Channel[];
}

/** A net for faults that no reader knows of: our totals against the file's own. */
export function compareTotals(workout: Workout, recording: Recording): void {
  const { channels, pool } = workout;
  const { stated } = recording;
  const idle = idleSeconds(workout);
  // Devices differ on whether zeros count, so either will do.
  const means = (values: Float64Array | undefined): number[] => {
    const counted = values?.filter((value, t) => !idle[t] && value >= 0) ?? new Float64Array();
    const sum = counted.reduce((total, value) => total + value, 0);
    return counted.length === 0 ? [] : [sum / counted.length, sum / Math.max(counted.filter(Boolean).length, 1)];
  };
  const mean = (channel: Channel, theirs: number | undefined, unit: string): Comparison => ({
    what: `a mean ${channelInWords(channel)}`,
    stated: theirs,
    ours: () => (channel === 'cadence' ? means(channels[channel]).reverse() : means(channels[channel])),
    rounding: 1,
    text: (value) => `${Math.round(value)} ${unit}`,
    subjects: [channel],
  });
  const comparisons: Comparison[] = [
    {
      what: 'a duration',
      stated: stated.duration,
      ours: () => [durationsOf(workout).at(-1)!],
      rounding: 1.5,
      text: (seconds) => clockText(Math.round(seconds)),
    },
    {
      what: 'a distance',
      stated: stated.distance,
      ours: () => [channels.distance?.at(-1) ?? 0],
      rounding: 2,
      text: (metres) => `${Math.round(metres)} m`,
      subjects: ['distance'],
    },
    mean('heartRate', stated.heartRate, 'bpm'),
    mean('cadence', pool ? undefined : stated.cadence, 'rpm'),
    mean('power', stated.power, 'W'),
  ];
  for (const { what, stated: theirs, ours: measure, rounding, text, subjects } of comparisons) {
    if (!theirs) continue;
    const ours = measure();
    if (ours.some((value) => Math.abs(value - theirs) <= Math.max(theirs * TOLERANCE, rounding))) continue;
    recording.note(
      `The file states ${what} of ${text(theirs)}, but its samples give ${ours.length > 0 ? text(ours[0]) : 'none'}.`,
      subjects,
    );
  }
}
