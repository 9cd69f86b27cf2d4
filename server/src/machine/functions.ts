import { distanceBetween, headingBetween, RADIANS } from '../workout/geography';

/** What functions can see and change besides their arguments. */
export interface Surroundings {
  latitude: number;
  longitude: number;
  beep: boolean;
  light: boolean;
  randomState: number;
}

export type Implementation = (values: number[], surroundings: Surroundings) => number;

const fromHere =
  (measure: typeof distanceBetween): Implementation =>
  ([a, b, c, d], { latitude, longitude }) =>
    c === undefined ? measure(latitude, longitude, a, b) : measure(a, b, c, d);

const act =
  (action: 'beep' | 'light'): Implementation =>
  (_, surroundings) => {
    surroundings[action] = true;
    return NaN;
  };

/** By the names in `watch/functions.ts`, which also states their ranges. The machine rounds each result to 32 bits. */
export const IMPLEMENTATIONS: Record<string, Implementation> = {
  sin: (v) => Math.sin(v[0]),
  cos: (v) => Math.cos(v[0]),
  tan: (v) => Math.tan(v[0]),
  atan2: (v) => Math.atan2(v[0], v[1]),
  sind: (v) => Math.sin(v[0] * RADIANS),
  cosd: (v) => Math.cos(v[0] * RADIANS),
  tand: (v) => Math.tan(v[0] * RADIANS),
  atand2: (v) => Math.atan2(v[0], v[1]) / RADIANS,
  sqrt: (v) => Math.sqrt(v[0]),
  exp: (v) => Math.exp(v[0]),
  log: (v) => Math.log(v[0]),
  log10: (v) => Math.log10(v[0]),
  pow: (v) => v[0] ** v[1],
  hypot: (v) => Math.hypot(v[0], v[1]),
  mod: (v) => v[0] % v[1],
  abs: (v) => Math.abs(v[0]),
  round: (v) => Math.sign(v[0]) * Math.round(Math.abs(v[0])),
  ceil: (v) => Math.ceil(v[0]),
  floor: (v) => Math.floor(v[0]),
  // The generator is a plain linear congruential one: its whole state fits in a checkpoint.
  rand: (_, surroundings) => {
    surroundings.randomState = (Math.imul(surroundings.randomState, 1664525) + 1013904223) >>> 0;
    return (surroundings.randomState >>> 8) / 2 ** 24;
  },
  alarmBeep: act('beep'),
  light: act('light'),
  distance: fromHere(distanceBetween),
  heading: fromHere(headingBetween),
};
