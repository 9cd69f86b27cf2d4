export const MILE_METRES = 1609.344;
export const YARD_METRES = 0.9144;

/** What an owner reads. Scripts always have the watch's own units. */
export type UnitSystem = 'metric' | 'imperial';
