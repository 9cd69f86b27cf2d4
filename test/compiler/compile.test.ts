import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { encode } from '../../server/src/bytecode/encode';
import { Op } from '../../server/src/bytecode/program';
import { fitOn } from '../../server/src/compiler/size';
import { decompile } from '../../server/src/decompiler/decompile';
import { listBinary, listScript } from '../../server/src/decompiler/listing';
import { InputError } from '../../server/src/text/input-error';
import { findDevice } from '../../server/src/watch/devices';
import { evaluate, printed, scriptTrees, seeded } from '../support/generated-scripts';
import { compiled, header, replay, rows, withInputs } from '../support/scripts';

const roundTrip = (text) => decompile(compiled(text).bytes);
const body = (text) => roundTrip(text).source.replace(/^[^]*\*\/\n/, '');

it.each([
  [404, 38, 18],
  [510, 43, 21],
  [540, 45, 22],
  [1384, 86, 42],
])('%i bytes take %i and %i percent, as App Designer showed', (bytes, ambit, others) => {
  expect(['ambit', 'traverse'].map((id) => fitOn(findDevice(id), bytes).percent)).toEqual([ambit, others]);
});

it('lists the code and the cost of each line', () => {
  const app = compiled('RESULT = SUUNTO_DISTANCE / 4 - 3;');
  expect(listScript(app.app, app)).toMatchInlineSnapshot(`
    ; 288 bytes in all
    ;
    ;   215 B             (names, slots and texts)
    ;    49 B             (code that every app has)
    ;    24 B  line 1     RESULT = SUUNTO_DISTANCE / 4 - 3;

    ; version 8, format 0, rule id 0
    ; slot 1   result  RESULT
    ; slot 2   output  prefix
    ; slot 3   output  postfix
    ; slot 4   output  title
    ; slot 5   input  SUUNTO_DISTANCE  id 0x0A
    ; slot 6   number
    ; slot 7   text  ""

    ; (code that every app has)
       214  has-no-value     slot 6
       217  jump-if-zero     → 241
       220  begin-text
       221  push-byte        ""
       223  fetch-text
       224  store-text       prefix
       227  begin-text
       228  push-byte        ""
       230  fetch-text
       231  store-text       postfix
       234  begin-text
       235  push-byte        ""
       237  fetch-text
       238  store-text       title
       241  push-byte        1
       243  store            slot 6
       246  has-no-value     SUUNTO_DISTANCE
       249  jump-if-zero     → 255
       252  jump             → 286
       255  set-handler      → 285

    ; line 1 RESULT = SUUNTO_DISTANCE / 4 - 3;
       258  load             SUUNTO_DISTANCE
       261  push-float       0.001
       266  multiply
       267  push-float       0.25
       272  multiply
       273  push-float       -3
       278  add
       279  store            RESULT

    ; (code that every app has)
       282  jump             → 286
       285  handler
       286  end
  `);
});

describe('decompiling', () => {
  it.each([
    'RESULT = (SUUNTO_HR - 3) / 60 * 0.46 - (SUUNTO_SPEED - SUUNTO_PACE * -2);\n',
    'RESULT = SUUNTO_HR > 1 && (SUUNTO_TEMP < 0.1 || -(SUUNTO_HR + 1) == Suunto.mod(SUUNTO_DISTANCE * 1000, 7));\n',
    'RESULT = SUUNTO_SPEED_AVG[10] + SUUNTO_SPEED_MAX[3] + SUUNTO_HR_MIN[30] + SUUNTO_TEMP_DIFF[2] + SUUNTO_ASCENT_TOT[5];\n',
    'if (SUUNTO_HR) {\n  if (1) {\n  } else {\n  }\n} else if (2) {\n  prefix = "\\"";\n} else {\n  var state1 = 1;\n  RESULT = state1;\n}\n',
  ])('gives back %j', (text) => {
    expect(body(text)).toBe(text);
    expect(roundTrip(text).warning).toBeUndefined();
  });

  it('restores the header and tags, and declares inputs whose id the table lacks', () => {
    const text = `${header('goal = 21.0975', 'n = 0')}/* @name My app\n@format time\n@postfix " m"\n@id 12\n@input SUUNTO_MOON 0x70\n@input SUUNTO_ALTI 3 */
n = n + 1; RESULT = goal + n + SUUNTO_MOON_AVG[2] + SUUNTO_ALTI;`;
    const { source, warning } = decompile(compiled(text).bytes, { name: 'My app', description: 'Ends */ here' });
    expect(warning).toBeUndefined();
    expect(source).toMatchInlineSnapshot(`
      /***HEADER***/
      setting1 = 21.0975
      state1 = 0
      /***ENDHEADER***/

      /* @name My app
         @description Ends * / here
         @format time
         @postfix " m"
         @id 12
         @input SUUNTO_MOON 0x70
         @input SUUNTO_ALTI 0x03 */
      state1 = state1 + 1;
      RESULT = setting1 + state1 + SUUNTO_MOON_AVG[2] + SUUNTO_ALTI;
    `);
  });

  it('handles a thousand branches, and more texts than a byte can number', () => {
    const chain = Array.from({ length: 900 }, (_, n) => `if (RESULT == ${n}) { prefix = "${n}"; }`).join(' else ');
    expect(roundTrip(`RESULT = 0; ${chain}`).warning).toBeUndefined();
  });

  it('says why a script will not rebuild to the same bytes', () => {
    const bytes = Uint8Array.from(compiled('RESULT = 1;').bytes);
    expect(decompile(bytes, { name: 'Named' }).warning).toContain('the title in it is not its name');
    bytes[12] = 7;
    expect(decompile(bytes).warning).toContain('format code 7 is unknown');
  });

  it('names what it cannot express, and still lists it', () => {
    const { program } = compiled('RESULT = Suunto.sqrt(4);');
    const changed = (change) =>
      encode({
        ...program,
        code: program.code.map((instruction) => (instruction.op === Op.call ? change(instruction) : instruction)),
      });
    const unknownFunction = changed((call) => ({ ...call, operand: 0x55 }));
    const unknownInstruction = changed(() => ({ op: 0x77, operand: 0 }));
    const { source, warning } = decompile(unknownFunction);
    expect([source, warning]).toEqual([expect.stringContaining('Suunto.unknown85('), undefined]);
    expect(() => rows(source)).toThrow('cannot run the unknown function id 0x55');
    expect(() => decompile(unknownInstruction)).toThrow(/unknown instruction 0x77, at offset \d+/);
    expect(listBinary(decode(unknownFunction))).toContain('unknown function 0x55');
    expect(listBinary(decode(unknownInstruction))).toContain('77 15 01 00');
  });
});

it('build, decompile, build is stable, and the machine agrees with a plain evaluation', () => {
  const inputs = { SUUNTO_HR: [0, 150, 3, 1], SUUNTO_DISTANCE: [0, 2, 4, 8], SUUNTO_SPEED: [0, 18, 9, 36] };
  const bySecond = [0, 1, 2, 3].map((t) =>
    Object.fromEntries(Object.entries(inputs).map(([name, values]) => [name, values[t]])),
  );
  fc.assert(
    fc.property(scriptTrees, (tree) => {
      const { bytes } = compiled(printed(tree));
      expect(Buffer.compare(compiled(decompile(bytes).source).bytes, bytes)).toBe(0);
      const seen = rows(decode(bytes), withInputs(inputs)).map(({ result, prefix, postfix, beep, error }) => ({
        result,
        prefix,
        postfix,
        beep,
        failed: error !== null,
      }));
      expect(seen).toEqual(evaluate(tree, bySecond));
    }),
    seeded(400),
  );
});

describe('a damaged binary', () => {
  const { bytes, program } = compiled(
    `${header('n = 1')}prefix = "a"; if (SUUNTO_HR_AVG[3] > n) { n = Suunto.mod(n, 2); } else { Suunto.light(); } RESULT = n;`,
  );

  it('names the offset wherever it is cut', () => {
    for (let length = 0; length < bytes.length; length++)
      expect(() => decode(bytes.subarray(0, length))).toThrow(/at offset \d+/);
  });

  it('is refused in words or handled, whichever bytes change', () => {
    const changes = fc.array(
      fc.tuple(fc.nat(bytes.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x0d, 0x16, 0xff))),
      { minLength: 1, maxLength: 4 },
    );
    fc.assert(
      fc.property(changes, (list) => {
        const damaged = Uint8Array.from(bytes);
        for (const [offset, value] of list) damaged[offset] = value;
        for (const use of [
          () => listBinary(decode(damaged)),
          () => decompile(damaged),
          () => rows(decode(damaged), { seconds: 4 }),
        ]) {
          try {
            use();
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            expect(error.message).toMatch(/offset \d+/);
          }
        }
      }),
      seeded(1000),
    );
  });

  it('cannot loop for ever', () => {
    const endless = decode(
      encode({
        ...program,
        code: [
          { op: Op.jump, operand: 0 },
          { op: Op.end, operand: 0 },
        ],
      }),
    );
    expect(replay(endless, { seconds: 3600 }).row(3599)).toMatchObject({
      result: null,
      error: expect.stringContaining('did not finish'),
    });
  });
});
