import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { encode } from '../../server/src/bytecode/encode';
import { emit } from '../../server/src/compiler/emit';
import { withEachBlock } from '../../server/src/compiler/shrink/pass';
import { shrink, STAGES } from '../../server/src/compiler/shrink/shrink';
import { decompile } from '../../server/src/decompiler/decompile';
import { shrunkScript } from '../../server/src/features/shrunk-script';
import { applyEdits } from '../../server/src/text/span';
import { appScripts, roughInputs } from '../support/app-scripts';
import { seeded } from '../support/generated-scripts';
import { codesOf, compiled, hasSamples, header, rows, sample, withInputs } from '../support/scripts';

const shrunk = (text) => checkText(text, { shrink: true });
const shown = (program, inputs) =>
  rows(program, withInputs(inputs)).map(({ result, prefix, postfix, beep, light, missing }) => [
    result,
    prefix,
    postfix,
    beep,
    light,
    missing.length > 0,
  ]);
const body = (text) =>
  shrunkScript(shrunk(text))
    .replace(/^\/\* Shrunk[^]*?\*\/\n/, '')
    .replace('/* @format 0 */\n', '')
    .trim();

const showsTheSame = (stages?) =>
  fc.property(appScripts, roughInputs, (text, inputs) => {
    const { build } = checkText(text, { shrink: 'skip' }).compiled;
    const program = { ...emit(shrink(build.code, stages).code), needs: build.program.needs };
    expect(shown(program, inputs), text).toEqual(shown(build.program, inputs));
  });

it('shows the same in every second, bit for bit', () => fc.assert(showsTheSame(), seeded(250)), 3_600_000);

it('would notice a pass that forgets that a second can end early', () => {
  const lastWins = (block) =>
    block.filter(
      (step, index) => !(step.name === 'RESULT' && block.slice(index + 1).some(({ name }) => name === 'RESULT')),
    );
  const broken = { rule: 'Broken', rewrites: (code) => [() => withEachBlock(code, lastWins)] };
  expect(fc.check(showsTheSame([[broken], ...STAGES]), seeded(1000)).failed).toBe(true);
}, 120_000);

it('gives a binary that imports and builds back, and a script that compiles to it', () => {
  fc.assert(
    fc.property(appScripts, (text) => {
      const app = shrunk(text);
      const bytes = encode(app.compiled.build.program);
      expect(decompile(bytes).warning, text).toBeUndefined();
      expect(compiled(shrunkScript(app)).bytes, text).toEqual(bytes);
    }),
    seeded(100),
  );
}, 3_600_000);

it('keeps a true division, and the test for an input that is no longer read', () => {
  expect(body(`${header('n = 60', 'spare = 0')}spare = SUUNTO_HR; RESULT = SUUNTO_DURATION / n;`))
    .toMatchInlineSnapshot(`
    Suunto.skipWithout(SUUNTO_HR, SUUNTO_DURATION);
    RESULT = SUUNTO_DURATION / (60 * 1);
  `);
});

it('shares a slot between variables whose lives do not overlap', () => {
  const square = (name, input) =>
    `${name} = ${input} + 1; if (${name} * ${name} * ${name} * ${name} * ${name} * ${name} > 9) { Suunto.light(); }`;
  const text = `RESULT = 0; ${square('a', 'SUUNTO_HR')} ${square('b', 'SUUNTO_TEMP')}`;
  expect(shrunk(text).compiled.build.program.slots.filter(({ role, name }) => !role && name)).toHaveLength(1);
});

it('is offered when it would make the app fit, and otherwise the costliest lines are named', () => {
  const text = `RESULT = 0;\n${'RESULT = SUUNTO_DISTANCE * 2;\n'.repeat(250)}`;
  const [{ message, fixes }] = checkText(text).diagnostics;
  expect([message.split('. ').at(-1), fixes[0].title]).toEqual([
    'With @shrink it takes 15 %.',
    'Add @shrink, which brings it to 15 %',
  ]);
  expect(codesOf(applyEdits(text, fixes[0].edits))).toEqual([]);
  const hopeless = `RESULT = 0;\n${'Suunto.light();'.repeat(600)}`;
  expect(checkText(hopeless).diagnostics[0].message).toContain(
    'These cost most: line 2 (4200 bytes), line 1 (8 bytes).',
  );
});

it.skipIf(!hasSamples)('takes a quarter off the sample apps', () => {
  const texts = ['hill-repeats.app', 'pace-band.app'].map((name) => String(sample('shrink', name)));
  const total = (check) => texts.reduce((sum, text) => sum + check(text).compiled.size.bytes, 0);
  expect(total(shrunk) / total(checkText)).toBeLessThan(0.75);
});
