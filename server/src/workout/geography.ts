// The mean radius. The watch's own model of the earth is not known.
const EARTH_RADIUS = 6_371_000;

export const RADIANS = Math.PI / 180;
export const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS;

/** Metres along the great circle. */
export function distanceBetween(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const haversine = north ** 2 + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * east ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Degrees clockwise from north, at the first point. */
export function headingBetween(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const from = lat1 * RADIANS;
  const to = lat2 * RADIANS;
  const across = (lon2 - lon1) * RADIANS;
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(across);
  return (Math.atan2(Math.sin(across) * Math.cos(to), north) / RADIANS + 360) % 360;
}
