import { LARGEST_ID } from './variables';

export interface Parameter {
  name: string;
  unit?: string;
  /** Inclusive. An argument outside it ends that second's run. */
  range?: [number, number];
}

export interface WatchFunction {
  name: string;
  summary: string;
  /** One list of parameters for each way to call it. */
  forms: Parameter[][];
  /** Unit and range of the result; absent when the function only acts. */
  returns?: string;
  /** Arguments and the result that they give. The tests run each of these on the machine. */
  example: { arguments: string; result?: number };
  /** The id in compiled apps, where one has been seen. */
  id?: number;
  /** An id guessed from the manual's order: used for reading binaries, never for writing them. */
  probableId?: number;
  /** No call, but our way to write something that compiled apps do. The vendor's compiler does not know it. */
  isOurs?: true;
  takesAnyCount?: true;
  takesNames?: true;
}

export const FUNCTION_OWNER = 'Suunto';

const x: Parameter = { name: 'x' };
const y: Parameter = { name: 'y' };
const radians: Parameter = { name: 'angle', unit: 'radians' };
const degrees: Parameter = { name: 'angle', unit: 'degrees' };
const notNegative: Parameter = { name: 'x', range: [0, Infinity] };
const position = (suffix: string): Parameter[] => [
  { name: `lat${suffix}`, unit: 'degrees', range: [-90, 90] },
  { name: `lon${suffix}`, unit: 'degrees', range: [-180, 180] },
];
const routeForms = [position(''), [...position('1'), ...position('2')]];

type Ids = Pick<WatchFunction, 'id' | 'probableId'>;
type Row = [string, string, Parameter[][], returns: string | undefined, example: string, result?: number, Ids?];

// prettier-ignore
const ROWS: Row[] = [
  ['sin', 'Sine of an angle in radians.', [[radians]], '-1 to 1', '1.5708', 1, { id: 0 }],
  ['cos', 'Cosine of an angle in radians.', [[radians]], '-1 to 1', '3.1416', -1, { id: 1 }],
  ['tan', 'Tangent of an angle in radians.', [[radians]], 'any number', '0.7854', 1, { probableId: 3 }],
  ['atan2', 'Angle from the x axis to the point (x, y).', [[y, x]], 'radians, -π to π', '1, 1', 0.7854, { id: 2 }],
  ['sind', 'Sine of an angle in degrees.', [[degrees]], '-1 to 1', '30', 0.5, { probableId: 4 }],
  ['cosd', 'Cosine of an angle in degrees.', [[degrees]], '-1 to 1', '60', 0.5, { probableId: 5 }],
  ['tand', 'Tangent of an angle in degrees.', [[degrees]], 'any number', '45', 1, { probableId: 6 }],
  ['atand2', 'Angle from the x axis to the point (x, y).', [[y, x]], 'degrees, -180 to 180', '1, 1', 45, { probableId: 7 }],
  ['sqrt', 'Square root.', [[notNegative]], '0 or more', '81', 9, { id: 8 }],
  ['exp', 'The number e raised to x.', [[x]], '0 or more', '1', 2.7183],
  ['log', 'Natural logarithm.', [[notNegative]], 'any number', '10', 2.3026],
  ['log10', 'Logarithm to base 10.', [[notNegative]], 'any number', '1000', 3],
  ['pow', 'x raised to y. A negative x needs a whole y.', [[x, y]], 'any number', '2, 10', 1024],
  ['hypot', 'Length of the diagonal, √(x² + y²).', [[x, y]], '0 or more', '3, 4', 5],
  ['rand', 'A random number. The emulator draws repeatable fractions; the watch may differ (unconfirmed).', [[]], '0 to 1', ''],
  ['mod', 'What is left of x after taking out whole multiples of y. It keeps the sign of x.', [[x, y]], 'between -y and y', '125, 60', 5, { id: 0x10 }],
  ['abs', 'x without its sign.', [[x]], '0 or more', '-4.5', 4.5],
  ['round', 'The nearest whole number. Halves go away from zero.', [[x]], 'a whole number', '-2.5', -3],
  ['ceil', 'Rounds up.', [[x]], 'a whole number', '2.1', 3],
  ['floor', 'Rounds down.', [[x]], 'a whole number', '2.9', 2],
  ['alarmBeep', 'Sounds the alarm.', [[]], undefined, '', undefined, { id: 0x1b }],
  ['light', 'Turns on the backlight.', [[]], undefined, '', undefined, { id: 0x1c }],
  ['distance', 'Distance to a point, from the GPS position or from another point.', routeForms, 'metres, 0 to 21,000,000', '60, 25, 61, 25', 111195],
  ['heading', 'Compass direction to a point, from the GPS position or from another point.', routeForms, 'degrees, 0 to 360', '61, 25, 60, 25', 180],
];

export const WATCH_FUNCTIONS: readonly WatchFunction[] = ROWS.map(
  ([name, summary, forms, returns, exampleArguments, result, ids]) => ({
    name,
    summary,
    forms,
    returns,
    example: { arguments: exampleArguments, result },
    ...ids,
  }),
);

export const SKIP_WITHOUT = 'skipWithout';

/** Imports need these. They are not offered in completion. */
// prettier-ignore
export const OUR_FUNCTIONS: readonly WatchFunction[] = [
  { name: 'trunc', summary: "The integer part, as Suunto's own apps take it. Whether a watch rounds a negative x up or down is not known.", forms: [[x]], returns: 'a whole number', example: { arguments: '2.9', result: 2 }, isOurs: true },
  { name: 'hasNoValue', summary: 'Whether a variable has no value.', forms: [[{ name: 'variable' }]], returns: '1 or 0', example: { arguments: 'SUUNTO_DURATION', result: 0 }, isOurs: true, takesNames: true },
  { name: SKIP_WITHOUT, summary: 'Skips the second unless each of these variables has a value. It replaces the usual test of every watch variable, and the statements above it run in every second.', forms: [[{ name: 'variables' }]], example: { arguments: 'SUUNTO_HR' }, isOurs: true, takesNames: true, takesAnyCount: true },
];

const BY_NAME = new Map([...WATCH_FUNCTIONS, ...OUR_FUNCTIONS].map((entry) => [entry.name, entry]));

export function findFunction(name: string): WatchFunction | undefined {
  const known = BY_NAME.get(name);
  const id = known ? NaN : Number(/^unknown(0|[1-9]\d*)$/.exec(name)?.[1]);
  return id <= LARGEST_ID ? functionKnownOnlyAs(id) : known;
}

export function functionKnownOnlyAs(id: number): WatchFunction {
  return {
    name: `unknown${id}`,
    summary: `The watch's function with the id ${id}. What it does is not known, so the emulator cannot run it.`,
    forms: [[{ name: '…' }]],
    returns: 'not known',
    example: { arguments: '1' },
    id,
    takesAnyCount: true,
  };
}

export function findFunctionById(id: number): WatchFunction | undefined {
  return WATCH_FUNCTIONS.find((entry) => (entry.id ?? entry.probableId) === id);
}

export function qualifiedName({ name }: WatchFunction): string {
  return `${FUNCTION_OWNER}.${name}`;
}

export function signatureOf(entry: WatchFunction, form: Parameter[]): string {
  return `${qualifiedName(entry)}(${form.map((parameter) => parameter.name).join(', ')})`;
}

export function formTaking(entry: WatchFunction, argumentCount: number): Parameter[] | undefined {
  return entry.forms.find((form) => entry.takesAnyCount ?? form.length === argumentCount);
}

export function describeRange([from, to]: [number, number]): string {
  return to === Infinity ? `${from} or more` : `${from} to ${to}`;
}

/** Whether `argumentFault` can find anything, so that the machine need not ask at every call. */
export function canRefuseArguments({ name, forms }: WatchFunction): boolean {
  return name === 'mod' || name === 'pow' || forms[0].some(({ range }) => range);
}

/** Why the function refuses these arguments, if it does. NaN, which is "no value", is never refused. */
export function argumentFault(
  entry: WatchFunction,
  values: readonly number[],
): { index: number; reason: string } | undefined {
  if (entry.name === 'mod' && values[1] === 0) return { index: 1, reason: 'y must not be 0' };
  if (entry.name === 'pow' && values[0] < 0 && Math.abs(values[1] % 1) > 0) {
    return { index: 0, reason: 'x must be 0 or more when y is a fraction' };
  }
  const form = formTaking(entry, values.length) ?? [];
  for (let index = 0; index < form.length; index++) {
    const { name, range } = form[index];
    if (range && (values[index] < range[0] || values[index] > range[1])) {
      return { index, reason: `${name} must be ${describeRange(range)}` };
    }
  }
  return undefined;
}
