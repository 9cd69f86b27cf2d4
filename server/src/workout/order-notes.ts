import type { Quantity } from '../watch/derivation';
import { findWatchVariable } from '../watch/variables';
import type { Channel, Workout } from './workout';

const MOTION: Channel[] = ['speed', 'distance'];
const POSITION: Channel[] = ['latitude', 'longitude'];

/** Where a quantity is worked out from other channels than its own. */
const SOURCES: Partial<Record<Quantity, Channel[]>> = {
  speed: MOTION,
  distance: MOTION,
  ascent: ['altitude'],
  descent: ['altitude'],
  verticalSpeed: ['verticalSpeed', 'altitude'],
  energy: ['energyRate', 'heartRate', 'power'],
  trainingEffect: ['heartRate'],
  gpsHeading: POSITION,
  gpsState: POSITION,
};

/** First the notes on what the app reads, then those on the whole workout, and last the others. */
export function notesFor({ notes, noteSubjects }: Workout, inputs: readonly string[]): string[] {
  const quantities = inputs.flatMap((name) => findWatchVariable(name)?.quantity ?? []);
  const read = new Set<string>(quantities.flatMap((quantity) => SOURCES[quantity] ?? quantity));
  const rankOf = (note: string): number => {
    const subjects = noteSubjects?.get(note);
    if (!subjects) return 1;
    return subjects.some((channel) => read.has(channel)) ? 0 : 2;
  };
  return notes.toSorted((a, b) => rankOf(a) - rankOf(b));
}
