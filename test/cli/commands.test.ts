import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findCatalog } from '../../server/src/node/find-catalog';
import { folderWith } from '../support/folders';
import { compiled, header } from '../support/scripts';
import { shell } from '../support/shell';
import { WORKOUT_FILES } from '../support/workout-files';

const GOOD = 'RESULT = SUUNTO_HR;\n';

it.each([
  ['', 'Name a command'],
  ['frobnicate', 'no command'],
  ['check', 'Name a file'],
  ['check --nope good.app', "Unknown option '--nope'"],
  ['check --device ambit9 good.app', 'Did you mean ambit'],
  ['size absent.app', 'no such file'],
  ['size .', 'it is a folder'],
  ['run --json --csv good.app', 'do not go together'],
  ['run --seconds 0 good.app', 'whole number'],
  ['run --set SUUNTO_HR good.app', 'NAME=VALUE'],
  ['run --workout good.app good.app', 'good.app: This is not a workout'],
  ['build good.app', 'Say where'],
  ['build good.app -o bad.app', '.bin or .json'],
  ['decompile good.app', 'no compiled app'],
])('a wrong call, "%s", exits with 2 and one line', (line, words) => {
  expect(shell().call(line)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^appzone: .*${words}.*\n$`)),
  });
});

it('gives help and its version', () => {
  const { call } = shell();
  expect([call('--help').stdout, call('--version').stdout]).toEqual([
    expect.stringContaining('lost-belt'),
    expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  ]);
});

describe('check', () => {
  it('marks the source, and exits with 1', () => {
    expect(shell().call('check bad.app')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        "bad.app:1:11: error unsupported-input: Unsupported input variable used. nope is never declared or assigned. If it was in App Designer's form, a header declares it, with its default.\n  \tRESULT = nope;\n  \t         ^^^^\n",
      ),
    });
  });

  it('gives JSON for standard input and a chosen device', () => {
    expect(shell().json('check --json --device traverse -', 'RESULT = SUUNTO_BIKE_POWER;')).toEqual([
      {
        file: '-',
        diagnostics: [
          {
            code: 'unsupported-device',
            severity: 'warning',
            message: expect.any(String),
            line: 1,
            column: 10,
            endLine: 1,
            endColumn: 27,
          },
        ],
      },
    ]);
  });

  it('exits with the worst status of its files', () => {
    expect(
      ['good.app', 'bad.app good.app', '.', 'bad.app absent.app'].map((paths) => shell().call(`check ${paths}`).status),
    ).toEqual([0, 1, 1, 2]);
  });

  it('finds scripts in a folder, takes no folder for a script, and goes on past a missing file', () => {
    const { call } = shell({
      'in/LOUD.APP': GOOD,
      'in/Some.app/Contents/x.plist': '',
      'in/._x.app': '\0',
      'in/notes.txt': '',
    });
    const { status, stdout } = call('check --json absent.app in');
    expect([status, JSON.parse(stdout).map(({ file }) => file.slice(3))]).toEqual([2, ['LOUD.APP']]);
  });
});

it('size reports every device, also for an app that is too large', () => {
  const { call, json } = shell({ 'big.app': GOOD.repeat(900) });
  expect(json('size --json good.app')).toMatchObject({
    bytes: compiled(GOOD).bytes.length,
    exact: true,
    devices: { length: 10, 0: { id: 'ambit', name: 'Ambit', percent: 31, fits: 'yes', unsupported: [] } },
  });
  expect(call('size big.app')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Traverse Alpha +\d+ % {2}too large/),
  });
});

describe('run', () => {
  it('gives rows as JSON and CSV', () => {
    const { json, call } = shell();
    expect(json('run --json --seconds 1 --set SUUNTO_HR=none good.app')).toEqual({
      notes: [],
      loggedApps: [],
      seconds: [
        {
          t: 0,
          duration: 0,
          result: null,
          text: '--',
          prefix: '',
          postfix: '',
          beep: false,
          light: false,
          missing: ['SUUNTO_HR'],
          error: null,
        },
      ],
    });
    expect(call('run --csv --seconds 4000 good.app').stdout.trim().split('\n')).toHaveLength(4001);
  });

  it('replays a file through a binary, and pads a short workout with stopped seconds', () => {
    const { json } = shell({ 'a.bin': compiled(GOOD).bytes, 'w.fit': WORKOUT_FILES.fit });
    expect(json('run --json --workout w.fit --seconds 45 a.bin').seconds).toMatchObject({
      length: 45,
      35: { t: 35, duration: 25, result: 150 },
      44: { duration: 30, result: null },
    });
  });

  it('tells people what happened', () => {
    const script = `${header('done = 0')}/* @name Demo */ RESULT = SUUNTO_HR; if (done == 0 && SUUNTO_DISTANCE > 5) { done = 1; prefix = "5k"; Suunto.alarmBeep(); }`;
    expect(shell().call('run --scenario lost-belt -', script).stdout).toMatchInlineSnapshot(`
      Demo on lost-belt: 0:45:00, 7.57 km, 8 laps

      RESULT  lowest 92, mean 135, highest 139
              ▄▇██▇▇▇▇███▇▇▇▇███▇▇      ▇▇███▇▇▇▇███▇▇▇▇███▇▇▇▇███▇▇▇▇███▇
      Ends on 5k 132, after 1 beep and 300 seconds of --

       0:00:00  92              start
       0:15:00  --              The watch skips this second: SUUNTO_HR has no value (it needs a heart-rate belt).
       0:20:00  131             has a value
       0:29:44  5k 131          beep, new label
    `);
  });

  it('estimates energy for a pinned weight', () => {
    const kcal = (kilos) =>
      shell()
        .json(`run --json --scenario pool-swim --set SUUNTO_USER_WEIGHT=${kilos} -`, 'RESULT = SUUNTO_ENERGY;')
        .seconds.at(-1).result;
    expect(kcal(100) / kcal(50)).toBeCloseTo(2);
  });

  it('refuses a script with errors', () => {
    expect(shell().call('run --json bad.app')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('nope'),
    });
  });
});

it('format prints, checks and rewrites in the same encoding, and leaves broken code alone', () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const { call, read } = shell({ 'a.app': utf16('RESULT=1;/* é */\r\n'), 'b.app': 'RESULT=(;' });
  expect(call('format --indent tab -', 'if(1){RESULT=1;}').stdout).toBe('if (1) {\n\tRESULT = 1;\n}\n');
  expect(
    ['--check a.app', '--write a.app', '--check a.app', '--write b.app'].map((line) => call(`format ${line}`).status),
  ).toEqual([1, 0, 0, 1]);
  expect([read('a.app'), String(read('b.app'))]).toEqual([utf16('RESULT = 1; /* é */\r\n'), 'RESULT=(;']);
});

describe('build and decompile', () => {
  const theirs = JSON.stringify([
    {
      ruleId: 36,
      name: 'Height',
      binary: [...compiled('/* @name Height\n@input SUUNTO_ALTI 3 */ RESULT = SUUNTO_ALTI;').bytes],
    },
  ]);

  it('go round through a binary and through an entry', () => {
    const { call, read } = shell();
    expect(['a.bin', 'a.json'].map((name) => call(`build good.app -o ${name}`).status)).toEqual([0, 0]);
    expect(compiled(call('decompile a.bin').stdout).bytes).toEqual(read('a.bin'));
    expect(call('decompile a.json').stdout).toContain('@name good');
    expect(call('decompile --asm a.bin').stdout).toMatch(/load +SUUNTO_HR/);
    expect(call('decompile -', read('a.bin').subarray(0, 99))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('offset 99'),
    });
  });

  it('writes nothing without an id, until a catalogue supplies it', () => {
    const { call, path } = shell({ 'index.json': theirs, 'up.app': 'RESULT = SUUNTO_ALTI;' });
    expect(call('build up.app -o up.bin')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/SUUNTO_ALTI[^]*online compiler/),
    });
    expect([call('build bad.app -o up.bin').status, existsSync(path('up.bin'))]).toEqual([1, false]);
    expect(call('build up.app -o up.bin --catalog index.json').status).toBe(0);
    expect(call('decompile up.bin').stdout).toContain('@input SUUNTO_ALTI 0x03');
  });

  it('adds to a catalogue once, keeps the first backup, and never overwrites a catalogue or a stranger', () => {
    const { call, read, path } = shell({ 'index.json': theirs, 'other.json': '{"a": 1}' });
    const lines = ['--add-to index.json', '--add-to index.json', '--add-to other.json', '-o index.json'];
    expect(lines.map((line) => call(`build good.app ${line}`).status)).toEqual([0, 0, 2, 2]);
    expect(call('decompile --list index.json').stdout).toBe('       36  Height\n 14000001  good\n');
    expect(call('decompile --app height index.json').stdout).toContain('RESULT = SUUNTO_ALTI;');
    expect([String(read('index.json.appzone-backup')), String(read('other.json'))]).toEqual([theirs, '{"a": 1}']);
    expect(readdirSync(path()).sort()).toEqual([
      'bad.app',
      'good.app',
      'index.json',
      'index.json.appzone-backup',
      'other.json',
    ]);
  });

  it("finds the newest SuuntoLink's catalogue on Windows", () => {
    const place = (version) => `Suuntolink/app-${version}/resources/app/suunto-apps/index.json`;
    const path = folderWith({ [place('4.9.0')]: '[]', [place('4.10.1')]: '[]' });
    expect(findCatalog({ LOCALAPPDATA: path() })).toBe(path(place('4.10.1')));
  });
});
