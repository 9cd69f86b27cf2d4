import {
  average,
  averageSpeed,
  current,
  gain,
  maximum,
  minimum,
  pace,
  profile,
  type Derivation,
  type TailKind,
} from './derivation';

/** Where a fact comes from: Suunto's manual, real apps and logs, or only a pattern that we assume. */
export type Evidence = 'manual' | 'observed' | 'unconfirmed';

export interface RowDetails {
  /** The span of App Designer's simulator. Watches report wider values. */
  range?: [number, number];
  /** The id in compiled apps, where one has been seen. */
  id?: number;
  /** An id that follows by elimination from tables in the vendor's guided workouts. */
  inferredId?: number;
  /** The names made by adding a suffix to this one, each with its own evidence. */
  family?: Partial<Record<TailKind | 'PREV', Evidence>>;
}

export type VariableRow = [name: string, meaning: string, unit: string, Evidence, Derivation, RowDetails?];

const manual = 'manual';
const observed = 'observed';
const unconfirmed = 'unconfirmed';

/** Every known watch variable, without its `SUUNTO_` prefix. */
// prettier-ignore
export const VARIABLE_ROWS: VariableRow[] = [
  ['HR', 'Heart rate', 'bpm', manual, current('heartRate'), { range: [30, 229], id: 0x00, family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['AVG_HR', 'Mean heart rate of the workout', 'bpm', manual, average('heartRate', 'workout'), { range: [30, 229] }],
  ['MAX_HR', 'Highest heart rate of the workout', 'bpm', manual, maximum('heartRate', 'workout'), { range: [30, 229] }],
  ['LAP_AVG_HR', 'Mean heart rate of the lap', 'bpm', manual, average('heartRate', 'lap'), { range: [30, 229], family: { PREV: unconfirmed } }],
  ['LAP_MAX_HR', 'Highest heart rate of the lap', 'bpm', manual, maximum('heartRate', 'lap'), { range: [30, 229], family: { PREV: unconfirmed } }],
  ['SPEED', 'Speed', 'km/h', manual, current('speed'), { range: [0, 100], id: 0x01, family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['AVG_SPD', 'Mean speed of the workout', 'km/h', manual, averageSpeed('workout'), { range: [0, 100], id: 0x12 }],
  ['MAX_SPD', 'Top speed of the workout', 'km/h', manual, maximum('speed', 'workout'), { range: [0, 100] }],
  ['LAP_SPD', 'Mean speed of the lap', 'km/h', manual, averageSpeed('lap'), { range: [0, 100], family: { PREV: unconfirmed } }],
  ['LAP_MAX_SPD', 'Top speed of the lap', 'km/h', manual, maximum('speed', 'lap'), { range: [0, 100], family: { PREV: unconfirmed } }],
  ['PACE', 'Pace in decimal minutes', 'min/km', manual, pace(current('speed')), { range: [0.6, 17], id: 0x02, family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['AVG_PACE', 'Mean pace of the workout', 'min/km', unconfirmed, pace(averageSpeed('workout'))],
  ['LAP_PACE', 'Mean pace of the lap', 'min/km', observed, pace(averageSpeed('lap')), { range: [0.6, 17], family: { PREV: unconfirmed } }],
  ['DISTANCE', 'Distance covered', 'km', manual, current('distance'), { range: [0, 50], id: 0x0a, family: { DIFF: unconfirmed, TOT: unconfirmed, PREV: unconfirmed } }],
  ['LAP_DISTANCE', 'Distance covered in the lap', 'km', manual, gain('distance', 'lap'), { range: [0, 50], id: 0x1a, family: { PREV: unconfirmed } }],
  ['MANUAL_LAP_DISTANCE', 'Distance since the lap button', 'km', manual, gain('distance', 'manualLap'), { range: [0, 50] }],
  ['AUTOLAP_DISTANCE', 'Distance since the automatic lap', 'km', manual, gain('distance', 'autoLap'), { range: [0, 50] }],
  ['DISTANCE_TO_NEXT_TARGET', 'Distance left to the navigation target', 'km', manual, current('distanceToTarget')],
  ['DURATION', 'Time exercised, without pauses', 's', manual, current('duration'), { range: [0, 18000], id: 0x0b, family: { PREV: unconfirmed } }],
  ['LAP_DURATION', 'Time exercised in the lap', 's', manual, gain('duration', 'lap'), { range: [0, 18000], family: { PREV: unconfirmed } }],
  ['MANUAL_LAP_DURATION', 'Time since the lap button', 's', observed, gain('duration', 'manualLap'), { range: [0, 18000] }],
  ['AUTOLAP_DURATION', 'Time since the automatic lap', 's', manual, gain('duration', 'autoLap'), { range: [0, 18000] }],
  ['LAP_NUMBER', 'Number of the lap, counted from 1', '', manual, current('lapNumber'), { range: [0, 50], id: 0x19 }],
  ['TIME', 'Local time of day', 's from midnight', manual, current('localTime'), { range: [0, 86400] }],
  ['DAYS_AFTER_1_1_2000', 'Date, as days since Saturday 1 January 2000', 'days', manual, current('date'), { range: [4750, 6000], id: 0x33 }],
  ['ACTIVITY_TYPE', 'Number of the sport', '', observed, current('activityType')],
  ['ALTI', 'Altitude', 'm', manual, current('altitude'), { range: [0, 5000], family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: observed, PREV: unconfirmed } }],
  ['ASCENT', 'Ascent', 'm', manual, current('ascent'), { range: [0, 2000], family: { TOT: unconfirmed, PREV: manual } }],
  ['DESCENT', 'Descent', 'm', manual, current('descent'), { range: [0, 2000], family: { TOT: unconfirmed, PREV: unconfirmed } }],
  ['LAP_ASCENT', 'Ascent in the lap', 'm', observed, gain('ascent', 'lap'), { range: [0, 2000], id: 0x25, family: { PREV: unconfirmed } }],
  ['LAP_DESCENT', 'Descent in the lap', 'm', unconfirmed, gain('descent', 'lap'), { family: { PREV: unconfirmed } }],
  ['VERTICAL_SPD', 'Vertical speed', 'm/min', observed, current('verticalSpeed'), { range: [-100, 100], id: 0x09, family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['CADENCE', 'Cadence', 'rpm', manual, current('cadence'), { range: [0, 199], inferredId: 0x03, family: { AVG: unconfirmed, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['AVG_CADENCE', 'Mean cadence of the workout', 'rpm', manual, average('cadence', 'workout'), { range: [0, 199] }],
  ['MAX_CADENCE', 'Highest cadence of the workout', 'rpm', manual, maximum('cadence', 'workout'), { range: [0, 199] }],
  ['LAP_AVG_CADENCE', 'Mean cadence of the lap', 'rpm', manual, average('cadence', 'lap'), { range: [0, 199], family: { PREV: manual } }],
  ['LAP_MAX_CADENCE', 'Highest cadence of the lap', 'rpm', unconfirmed, maximum('cadence', 'lap'), { family: { PREV: unconfirmed } }],
  ['BIKE_POWER', 'Cycling power', 'W', manual, current('power'), { range: [0, 500], inferredId: 0x45, family: { AVG: manual, MAX: unconfirmed, MIN: unconfirmed, DIFF: unconfirmed, PREV: unconfirmed } }],
  ['BIKE_AVG_POWER', 'Mean cycling power of the workout', 'W', manual, average('power', 'workout'), { range: [0, 500] }],
  ['BIKE_MAX_POWER', 'Highest cycling power of the workout', 'W', manual, maximum('power', 'workout'), { range: [0, 500] }],
  ['ENERGY', 'Energy used', 'kcal', manual, current('energy'), { range: [0, 3000], inferredId: 0x0c, family: { TOT: unconfirmed, PREV: unconfirmed } }],
  ['LAP_ENERGY', 'Energy used in the lap', 'kcal', manual, gain('energy', 'lap'), { range: [0, 3000], family: { PREV: unconfirmed } }],
  ['PEAKTE', 'Peak training effect', '', manual, current('trainingEffect'), { range: [1, 5] }],
  ['TEMP', 'Temperature', '°C', manual, current('temperature'), { range: [-30, 40], id: 0x05, family: { AVG: observed, MAX: observed, MIN: manual, DIFF: observed, PREV: observed } }],
  ['MAX_TEMP', 'Highest temperature of the workout', '°C', observed, maximum('temperature', 'workout'), { range: [-30, 40] }],
  ['MIN_TEMP', 'Lowest temperature of the workout', '°C', observed, minimum('temperature', 'workout'), { range: [-30, 40] }],
  ['PRESSURE', 'Air pressure at sea level', 'hPa', manual, current('pressure'), { range: [850, 1050], family: { AVG: observed, MAX: observed, MIN: observed, DIFF: observed, PREV: observed } }],
  ['GPS_LATITUDE', 'Latitude, north positive', 'degrees', observed, current('latitude'), { range: [-90, 90], id: 0x2e }],
  ['GPS_LONGITUDE', 'Longitude, east positive', 'degrees', observed, current('longitude'), { range: [-180, 180], id: 0x2f }],
  ['GPS_ALTITUDE', 'Altitude by GPS', 'm', unconfirmed, current('gpsAltitude')],
  ['GPS_HEADING', 'Direction of travel by GPS', 'degrees', unconfirmed, current('gpsHeading')],
  ['GPS_STATE', 'Progress toward a GPS fix, which is 100', '%', observed, current('gpsState'), { range: [0, 100] }],
  ['GPS_UTC_TIME', 'Time of day in UTC, by GPS', 's from midnight', observed, current('utcTime'), { range: [0, 86400], id: 0x4d }],
  ['SWIMMING_POOL_LENGTH', 'Length of the pool', 'm', manual, current('poolLength'), { range: [25, 200], id: 0x39 }],
  ['SWIMMING_INTERVAL_DISTANCE', 'Distance swum in the interval', 'm', unconfirmed, current('swimIntervalDistance')],
  ['SWIMMING_PREVIOUS_POOL_LENGTH_DURATION', 'Time of the last pool length', 's', manual, current('lengthDuration'), { range: [0, 120] }],
  ['SWIMMING_PREVIOUS_POOL_LENGTH_STYLE', 'Stroke of the last pool length (0 other, 1 butterfly, 2 back, 3 breast, 4 free, 5 drill)', '', manual, current('lengthStyle'), { range: [0, 5] }],
  ['SWIMMING_REST_TIME', 'Time rested at the wall', 's', manual, current('restTime'), { range: [0, 720] }],
  ['SWIMMING_STROKES', 'Swimming strokes', 'strokes', manual, current('strokes'), { range: [0, 100] }],
  ['USER_ACTIVITY_CLASS', 'The athlete’s activity class', '', unconfirmed, profile('activityClass')],
  ['USER_AGE', 'The athlete’s age', 'years', observed, profile('age')],
  ['USER_GENDER', 'The athlete’s gender (1 is male)', '', observed, profile('gender')],
  ['USER_HEIGHT', 'The athlete’s height', 'cm', observed, profile('height')],
  ['USER_WEIGHT', 'The athlete’s weight', 'kg', observed, profile('weight')],
  ['USER_MAX_HR', 'The athlete’s maximum heart rate', 'bpm', manual, profile('maxHeartRate'), { range: [30, 229], id: 0x20 }],
  ['USER_REST_HR', 'The athlete’s resting heart rate', 'bpm', manual, profile('restHeartRate'), { range: [30, 229], id: 0x21 }],
  ['USER_RECOVERY_TIME', 'The athlete’s recovery time', 'h', unconfirmed, profile('recoveryTime')],
];
