import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { encode } from '../../server/src/bytecode/encode';
import { DEEPEST_VENDOR_STACK, deepestStackOf } from '../../server/src/bytecode/stack';
import { shapesOf, unconfirmedShapesOf, VENDOR_SHAPES } from '../../server/src/decompiler/shapes';
import { compiled, hasSamples, sample, samples } from '../support/scripts';

const shapesIn = (text) => unconfirmedShapesOf(decode(encode(compiled(text).build.program)));

it.each([
  ['RESULT = SUUNTO_HR; if (RESULT > 150 && RESULT <= 160) { Suunto.alarmBeep(); Suunto.light(); }', []],
  ['/* @format 2 */ RESULT = SUUNTO_SPEED_AVG[10];', []],
  ['RESULT = SUUNTO_HR > 150;', ['a comparison that is stored']],
  ['RESULT = 2 * (SUUNTO_HR > 150);', ['a comparison used in a calculation']],
  ['RESULT = 0; if (SUUNTO_HR) { RESULT = 1; }', []],
  ['RESULT = -SUUNTO_HR;', ['the negate instruction']],
  ['RESULT = 1 + (2 + (3 + (4 + (5 + SUUNTO_HR))));', ['a stack 6 deep']],
  ['RESULT = SUUNTO_HR_MAX[3] - SUUNTO_HR_AVG[3];', ['the code of a tail such as _MAX', 'more than one tail']],
  ['/* @function round 0x13 */ RESULT = Suunto.round(SUUNTO_HR);', ['a call of the function 0x13']],
  [
    'RESULT = 0; while (RESULT < 9) { while (RESULT < 5) { RESULT = 5; } RESULT = 9; }',
    ["a loop of the script's own", 'nested loops'],
  ],
  ['RESULT = SUUNTO_LAP_PACE;', expect.arrayContaining(['code before the test for missing inputs'])],
])('names what no vendor binary shows in %s', (text, shapes) => expect(shapesIn(text)).toEqual(shapes));

it.skipIf(!hasSamples)("the table of shapes is what the vendor's binaries show", () => {
  const programs = readdirSync(join(samples, 'binaries')).map((name) => decode(sample('binaries', name)));
  const seen = new Set(programs.flatMap((program) => [...shapesOf(program)]));
  expect([...seen].filter((shape) => !VENDOR_SHAPES.has(shape))).toEqual([]);
  expect([...VENDOR_SHAPES].filter((shape) => !seen.has(shape))).toEqual(['a call of mod']);
  expect(Math.max(...programs.map(({ code }) => deepestStackOf(code).depth))).toBe(DEEPEST_VENDOR_STACK);
});
