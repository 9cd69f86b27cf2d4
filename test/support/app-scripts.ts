import fc from 'fast-check';
import { header } from './scripts';

const OWN = ['a', 'b', 'c', 'd', 'stage'];
const SENSORS = ['SUUNTO_HR', 'SUUNTO_DISTANCE', 'SUUNTO_SPEED', 'SUUNTO_PACE', 'SUUNTO_DURATION', 'SUUNTO_LAP_NUMBER'];
const RARE = ['SUUNTO_LAP_DURATION', 'SUUNTO_HR_AVG[3]', 'SUUNTO_LAP_AVG_HR', 'Suunto.rand()', 'late', 'RESULT'];
const NUMBERS = ['0', '1', '1', '2', '3', '0.1', '60', '1000', '-4', '-0', '1e-30', '1e30'];
const OPERATORS = ['+', '-', '*', '/', '+', '*', '/'];
const TESTS = ['<', '<=', '>', '>=', '==', '!='];

/** Scripts with what real ones have: settings, temporaries, repeated values, and ladders of branches that are nearly alike. */
export const appScripts = fc.infiniteStream(fc.noBias(fc.nat())).map((stream) => {
  const below = (count) => stream.next().value % count;
  const pick = (choices) => choices[below(choices.length)];
  const several = (most, make) => Array.from({ length: below(most + 1) }, make).join(' ');
  const used = [];
  const value = (depth = 2) => {
    const simple = [() => pick(NUMBERS), () => pick(OWN), () => pick(OWN), () => pick(below(6) ? SENSORS : RARE)];
    if (depth === 0 || below(3) === 0) return pick(simple)();
    if (used.length > 0 && below(3) === 0) return pick(used);
    const x = value(depth - 1);
    const y = value(depth - 1);
    const calls = [`mod(${x}, ${y})`, `sqrt(${x})`, `round(${x})`, `abs(${x})`, `sin(${x})`];
    used.push(below(5) ? `(${x} ${pick(OPERATORS)} ${y})` : pick([`-(${x})`, `Suunto.${pick(calls)}`]));
    return used.at(-1);
  };
  const test = () => `${value(1)} ${pick(TESTS)} ${value(1)}${below(4) ? '' : ` ${pick(['&&', '||'])} ${test()}`}`;
  const block = (depth) => several(3, () => statement(depth));
  const ladder = (depth) => {
    const shape = block(depth);
    const subject = pick(['stage', 'SUUNTO_LAP_NUMBER']);
    const alike = () => shape.replace(/(?<=[ (])(60|[123])(?=[ );])/g, (number) => (below(2) ? number : pick(NUMBERS)));
    const rungs = Array.from(
      { length: 2 + below(4) },
      (_, rung) => `if (${subject} == ${rung}) { ${block(0)} ${alike()} }`,
    );
    return rungs.join(' else ') + (below(2) ? ` else { ${alike()} }` : '');
  };
  const statement = (depth) =>
    pick([
      () => `${pick(OWN)} = ${value()};`,
      () => `${pick([...OWN, 'RESULT', 'late'])} = ${pick(NUMBERS)};`,
      () => `RESULT = ${value()};`,
      () => `${pick(['prefix', 'postfix'])} = "${pick(['', 'a', 'km'])}";`,
      () => pick(['Suunto.alarmBeep();', 'Suunto.light();', 'stage = Suunto.mod(stage + 1, 5);']),
      ...(depth === 0
        ? []
        : [
            () => `if (${test()}) { ${block(depth - 1)} }`,
            () => `if (${test()}) { ${block(depth - 1)} } else { ${block(depth - 1)} }`,
            () => ladder(depth - 1),
            () => `turn = 0; while (turn < 2) { ${block(0)} turn = turn + 1; }`,
          ]),
    ])();
  const defaults = header(...OWN.map((name) => `${name} = ${pick(NUMBERS)}`), 'turn = 0');
  return `${defaults}var late;\n${several(7, () => `${statement(2)}\n`)}RESULT = ${value()};\n${block(1)}`;
});

const column = (...values) => fc.array(fc.constantFrom(...values), { minLength: 24, maxLength: 24 });
const summed = (start) => (steps) =>
  steps.map((_, t) => steps.slice(0, t + 1).reduce((sum, step) => sum + step, start));

/** With lost sensors, laps, pauses and zeros. */
export const roughInputs = fc.record({
  SUUNTO_HR: column(NaN, 0, 60, 61, 150, 180),
  SUUNTO_SPEED: column(0, 1, 3.6, 12.3),
  SUUNTO_PACE: column(NaN, 3, 4.5, 5, 6, 60),
  SUUNTO_DISTANCE: column(0, 0.003, 1).map(summed(0)),
  SUUNTO_DURATION: column(0, 1, 1).map(summed(0)),
  SUUNTO_LAP_NUMBER: column(0, 0, 0, 0, 1).map(summed(1)),
});
