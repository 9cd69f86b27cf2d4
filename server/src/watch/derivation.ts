/** Something a workout can say about each of its seconds. */
export type Quantity =
  | 'activityType'
  | 'altitude'
  | 'ascent'
  | 'cadence'
  | 'date'
  | 'descent'
  | 'distance'
  | 'distanceToTarget'
  | 'duration'
  | 'energy'
  | 'gpsAltitude'
  | 'gpsHeading'
  | 'gpsState'
  | 'heartRate'
  | 'lapNumber'
  | 'latitude'
  | 'lengthDuration'
  | 'lengthStyle'
  | 'localTime'
  | 'longitude'
  | 'poolLength'
  | 'power'
  | 'pressure'
  | 'restTime'
  | 'speed'
  | 'strokes'
  | 'swimIntervalDistance'
  | 'temperature'
  | 'trainingEffect'
  | 'utcTime'
  | 'verticalSpeed';

export type ProfileField =
  'activityClass' | 'age' | 'gender' | 'height' | 'maxHeartRate' | 'recoveryTime' | 'restHeartRate' | 'weight';

export type Period = 'workout' | 'lap' | 'manualLap' | 'autoLap';
export type TailKind = 'AVG' | 'MAX' | 'MIN' | 'DIFF' | 'TOT';

/** How a watch variable follows from a workout. The emulator interprets these, so a new variable needs no code. */
export type Derivation =
  | { kind: 'current'; quantity: Quantity }
  | { kind: 'average' | 'maximum' | 'minimum'; quantity: Quantity; period: Period }
  | { kind: 'gain'; quantity: Quantity; period: Period }
  | { kind: 'averageSpeed'; period: Period }
  | { kind: 'pace'; speed: Derivation }
  | { kind: 'atLapEnd'; of: Derivation }
  | { kind: 'profile'; field: ProfileField };

export const current = (quantity: Quantity): Derivation => ({ kind: 'current', quantity });
export const average = (quantity: Quantity, period: Period): Derivation => ({ kind: 'average', quantity, period });
export const maximum = (quantity: Quantity, period: Period): Derivation => ({ kind: 'maximum', quantity, period });
export const minimum = (quantity: Quantity, period: Period): Derivation => ({ kind: 'minimum', quantity, period });
export const gain = (quantity: Quantity, period: Period): Derivation => ({ kind: 'gain', quantity, period });
export const averageSpeed = (period: Period): Derivation => ({ kind: 'averageSpeed', period });
export const pace = (speed: Derivation): Derivation => ({ kind: 'pace', speed });
export const atLapEnd = (of: Derivation): Derivation => ({ kind: 'atLapEnd', of });
export const profile = (field: ProfileField): Derivation => ({ kind: 'profile', field });

/** The quantity that a derivation starts from, if it has one. */
export function sourceQuantity(derivation: Derivation): Quantity | undefined {
  switch (derivation.kind) {
    case 'pace':
    case 'averageSpeed':
      return 'speed';
    case 'atLapEnd':
      return sourceQuantity(derivation.of);
    case 'profile':
      return undefined;
    default:
      return derivation.quantity;
  }
}
