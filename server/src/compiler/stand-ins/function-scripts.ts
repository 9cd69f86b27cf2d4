import type { WatchFunction } from '../../watch/functions';
import type { Invocation } from '../code';

/** A function in terms of those whose ids are observed. The last line gives its value. */
export interface FunctionScript {
  parameters: string[];
  script: string;
  /** Variables that keep their value from call to call, with their defaults. */
  state?: Record<string, number>;
}

const of = (parameters: string, script: string, state?: FunctionScript['state']): FunctionScript => ({
  parameters: parameters.split(', ').filter(Boolean),
  script,
  state,
});

const RADIANS = '0.017453292';

// A square root of a negative number ends the second, as a position out of range does.
const inRange = (lat: string, lon: string, into: string): string =>
  `${into} = sqrt(8100 - ${lat} * ${lat}) + sqrt(32400 - ${lon} * ${lon});`;

const between = (lat1: string, lon1: string): Record<'distance' | 'heading', string> => ({
  distance: `
    north = sin((lat2 - ${lat1}) * ${RADIANS} / 2);
    east = sin((lon2 - ${lon1}) * ${RADIANS} / 2);
    north = north * north + cos(${lat1} * ${RADIANS}) * cos(lat2 * ${RADIANS}) * east * east;
    /* Rounding can lift the haversine just past 1. */
    RESULT = 12742000 * atan2(sqrt(north), sqrt(1.0000005 - north));`,
  heading: `
    east = (lon2 - ${lon1}) * ${RADIANS};
    /* This form of the bearing formula subtracts no nearly equal numbers. */
    north = sin(east / 2);
    north = sin((lat2 - ${lat1}) * ${RADIANS}) + 2 * sin(${lat1} * ${RADIANS}) * cos(lat2 * ${RADIANS}) * north * north;
    RESULT = mod(atan2(sin(east) * cos(lat2 * ${RADIANS}), north) * 57.29578 + 360, 360);`,
});

const routeForms = (name: 'distance' | 'heading'): FunctionScript[] => [
  of('lat2, lon2', inRange('lat2', 'lon2', 'north') + between('SUUNTO_GPS_LATITUDE', 'SUUNTO_GPS_LONGITUDE')[name]),
  of(
    'lat1, lon1, lat2, lon2',
    inRange('lat1', 'lon1', 'north') + inRange('lat2', 'lon2', 'north') + between('lat1', 'lon1')[name],
  ),
];

/** Sets `ln`. The two numbers that are not whole spread the error evenly, from 0.000001 to 1,000,000. */
const logarithm = (argument: string): string => `
  z = sqrt(sqrt(sqrt(sqrt(sqrt(${argument})))));
  z = (z - 1) / (z + 1);
  ln = z * (960 - 260.6 * z * z) / (15 - 9.0715 * z * z);
  if (z == -1) { ln = ln * 1e38; } /* The logarithm of 0 is infinite. */`;

// A 32-bit float near 96 has no room for the last digits, so a result that is nearly whole becomes whole.
const onGrid = (value: string): string => `${value} + 96 - 96`;

const SCRIPTS: Record<string, FunctionScript[]> = {
  abs: [of('x', 'if (x <= 0) { x = 0 - x; } RESULT = x;')],
  floor: [of('x', 'y = x - mod(x, 1); if (y > x) { y = y - 1; } RESULT = y;')],
  ceil: [of('x', 'y = x - mod(x, 1); if (y < x) { y = y + 1; } RESULT = y;')],
  // Doubling the fraction carries a half, or more, into the next whole number.
  round: [of('x', 'x = x + mod(x, 1); RESULT = x - mod(x, 1);')],
  tan: [of('x', 'RESULT = sin(x) / cos(x);')],
  sind: [of('x', `RESULT = sin(mod(x, 360) * ${RADIANS});`)],
  cosd: [of('x', `RESULT = cos(mod(x, 360) * ${RADIANS});`)],
  // The cosine as a sine stays accurate near 90°, and the small addition keeps it from being 0 there.
  tand: [of('x', `x = mod(x, 180); RESULT = sin(x * ${RADIANS}) / (sin((90 - abs(x)) * ${RADIANS}) + 6.123234e-17);`)],
  atand2: [of('y, x', 'RESULT = atan2(y, x) * 57.29578;')],
  hypot: [of('x, y', 'RESULT = sqrt(x * x + y * y);')],
  log: [of('x', `${logarithm('x')} RESULT = ${onGrid('ln')};`)],
  log10: [of('x', `${logarithm('x')} RESULT = ${onGrid('ln * 0.4342945')};`)],
  exp: [
    of(
      'x',
      `
      y = x / 64;
      if (y < -3) { y = -3; } /* Beyond these, the answer is 0 or infinite anyway. */
      if (y > 3) { y = 3; }
      y = 1 + 12 * y / (12 + y * (y - 6));
      y = y * y * y * y;
      y = y * y * y * y;
      y = y * y * y * y;
      /* Within 0.002 % of a whole number, it is that number. */
      x = mod(y * 1.00002, 1);
      if (x < y * 0.00004) { y = y * 1.00002 - x; }
      RESULT = y;`,
    ),
  ],
  pow: [
    of(
      'x, y',
      `
      if (mod(y, 1) == 0 && (x != 0 || y == 0)) {
        if (y < 0) { x = 1 / x; y = y * -1; }
        power = 1;
        while (y > 0) {
          if (mod(y, 2) == 1) { power = power * x; y = y - 1; } else { x = x * x; y = y / 2; }
        }
      } else {
        ${logarithm('x + y * 0')} /* The addition passes on an exponent that has no value. */
        power = exp(y * ln);
      }
      RESULT = power;`,
    ),
  ],
  // The products stay below 2²⁴, so they are exact.
  rand: [of('', 'seed = mod(seed * 75, 65537); y = seed / 65537; RESULT = y;', { seed: 12345 })],
  distance: routeForms('distance'),
  heading: routeForms('heading'),
};

const LONGEST_PRODUCT = 8;

/** The others are close to the real function, but may differ from it in the last digits. */
export function hasExactStandIn({ name }: WatchFunction): boolean {
  return ['abs', 'floor', 'ceil', 'round'].includes(name);
}

export function hasStandIn({ name }: WatchFunction): boolean {
  return Object.hasOwn(SCRIPTS, name);
}

export function scriptFor({ callee, values }: Invocation): FunctionScript {
  const exponent = callee.name === 'pow' && values[1].kind === 'number' ? Math.fround(values[1].value) : undefined;
  const special = exponent === undefined ? undefined : powerOf(exponent);
  return special
    ? of('x, y', special)
    : SCRIPTS[callee.name].find(({ parameters }) => parameters.length === values.length)!;
}

/** An exponent that is written out needs only a part of the general script. */
function powerOf(exponent: number): string | undefined {
  if (exponent === 0.5) return 'RESULT = sqrt(x);';
  if (!Number.isInteger(exponent)) return `${logarithm('x')} RESULT = exp(y * ln);`;
  return exponent >= 1 && exponent <= LONGEST_PRODUCT
    ? `RESULT = ${new Array(exponent).fill('x').join(' * ')};`
    : undefined;
}
