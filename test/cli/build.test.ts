import { spawn } from 'node:child_process';
import { chownSync, lstatSync, mkdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { findCatalog } from '../../server/src/node/find-catalog';
import { nodeHost } from '../../server/src/node/node-host';
import { fileError } from '../../server/src/node/read';
import { changeCatalog } from '../../server/src/service/catalog';
import { canMakeLinks, folderWith } from '../support/folders';
import { appzone } from '../support/lsp-client.mjs';
import { compiled, header } from '../support/scripts';
import { shell } from '../support/shell';

const GOOD = 'RESULT = SUUNTO_HR;\n';
const entry = (text, ruleId = 1) => ({ ruleId, name: `App ${ruleId}`, binary: [...compiled(text).bytes] });
const CATALOG = JSON.stringify([
  entry('/* @input SUUNTO_ALTI 0x04\n@input SUUNTO_MOON 0x70 */ RESULT = SUUNTO_ALTI + SUUNTO_MOON;'),
]);

describe('a build', () => {
  it('learns from the catalogue that it is added to', () => {
    const { call, read } = shell({ 'index.json': CATALOG, 'a.app': 'RESULT = SUUNTO_ALTI + SUUNTO_MOON;' });
    expect([call('check a.app').status, call('check --catalog index.json a.app').status]).toEqual([1, 0]);
    expect(call('build a.app --add-to index.json')).toMatchObject({ status: 0, stderr: '' });
    expect(
      decode(Uint8Array.from(JSON.parse(read('index.json'))[1].binary)).slots.flatMap(({ id }) => id ?? []),
    ).toEqual([4, 0x70]);
  });

  it("says what it inferred and fixed, and takes an athlete's value only from --set", () => {
    const { call, json } = shell({ 'a.app': 'RESULT = Suunto.round(SUUNTO_BIKE_POWER / SUUNTO_USER_WEIGHT);' });
    expect(call('build a.app -o a.bin')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--set SUUNTO_USER_WEIGHT='),
    });
    expect(call('build a.app -o a.bin --set SUUNTO_USER_WEIGHT=50').stderr).toMatch(
      /SUUNTO_BIKE_POWER is inferred[^]*fixed in the app as 50/,
    );
    expect(json('run a.bin --json --seconds 1 --set SUUNTO_BIKE_POWER=226').seconds[0].result).toBe(5);
    expect(call('build a.app -o b.bin --exact --set SUUNTO_USER_WEIGHT=50').status).toBe(1);
    expect(call('build a.app -o b.bin --set SUUNTO_HR=50').status).toBe(2);
    expect(json('size --json a.app').build).toMatchObject({
      standIns: ['Suunto.round'],
      inferred: ['SUUNTO_BIKE_POWER'],
      missing: ['SUUNTO_USER_WEIGHT'],
    });
  });

  it('is not stopped by a function that the watch lacks, if it has a stand-in', () => {
    const { call, read } = shell({ 'a.app': '/* @devices ambit3-vertical */ RESULT = Suunto.round(SUUNTO_SPEED);' });
    expect([call('check a.app').status, call('build a.app -o a.json').status]).toEqual([1, 0]);
    expect(JSON.parse(read('a.json')).compatibleVariants).toContain('Kaka');
  });

  it('refuses a loop that does not end', () => {
    const { call } = shell({ 'a.app': 'RESULT = 0; while (SUUNTO_DURATION > 100) { RESULT = 1; }' });
    expect(call('build a.app -o a.bin')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('A loop does not end'),
    });
  });

  it('changes only the bytes of a setting in a compiled app', () => {
    const script = (goal) => `${header(`goal = ${goal}`)}RESULT = goal;`;
    const { call, read } = shell({ 'a.bin': compiled(script(5)).bytes });
    expect(call('build a.bin --set goal=7 -o b.bin').stderr).toContain('It has: setting1 = 5');
    call('build a.bin --set setting1=7 -o b.bin');
    expect(read('b.bin')).toEqual(compiled(script(7)).bytes);
  });
});

it("runs a script whose variable was in App Designer's form, and runs the stand-ins when asked to", () => {
  const { json } = shell({ 'a.app': 'RESULT = Suunto.exp(goal);' });
  const [real, ours] = ['', '--as-built'].map(
    (flag) => json(`run a.app --json --seconds 1 --set goal=12 ${flag}`).seconds[0].result,
  );
  expect([real, ours === real, Math.abs(ours / real - 1) < 2e-4]).toEqual([Math.fround(Math.exp(12)), false, true]);
});

describe('writing', () => {
  it.each([
    ['settings.json', '{"binary": true}'],
    ['firmware.bin', 'other bytes'],
    ['list.json', '[1, 2]'],
  ])('leaves %s as it is', (name, content) => {
    const { call, read } = shell({ [name]: content });
    expect([call(`build good.app -o ${name}`).status, String(read(name))]).toEqual([2, content]);
  });

  it.skipIf(!canMakeLinks)('keeps a dangling link a link', () => {
    const { call, path, read } = shell();
    symlinkSync('later.bin', path('link.bin'));
    call('build good.app -o link.bin');
    expect([lstatSync(path('link.bin')).isSymbolicLink(), read('later.bin')]).toEqual([true, compiled(GOOD).bytes]);
  });

  it.skipIf(process.getuid?.() !== 0)('keeps the owner', () => {
    const { call, path } = shell({ 'index.json': '[]' });
    chownSync(path('index.json'), 1234, 1234);
    expect(call('build good.app --add-to index.json').status).toBe(0);
    expect(statSync(path('index.json'))).toMatchObject({ uid: 1234, gid: 1234 });
  });

  it('names the folder that cannot be written, and the permission that macOS wants', () => {
    expect(shell().call('build good.app -o none/a.bin').stderr).toMatch(/Cannot write in the folder .*none/);
    expect(fileError('write', '/Applications/Suuntolink.app/Contents/index.json', { code: 'EPERM' }).message).toContain(
      'App Management',
    );
  });

  it('loses no app when several are added at once, even past the lock of a killed process', async () => {
    const { path, read } = shell({
      'index.json': '[]',
      ...Object.fromEntries([...'abcd'].map((name) => [`${name}.app`, GOOD])),
    });
    mkdirSync(path('index.json.lock'));
    utimesSync(path('index.json.lock'), new Date(Date.now() - 4000), new Date(Date.now() - 4000));
    const add = (name) =>
      new Promise((done) =>
        spawn(process.execPath, [appzone, 'build', `${name}.app`, '--add-to', 'index.json'], { cwd: path() }).on(
          'exit',
          done,
        ),
      );
    expect(await Promise.all([...'abcd'].map(add))).toEqual([0, 0, 0, 0]);
    expect(
      JSON.parse(read('index.json'))
        .map(({ name }) => name)
        .sort(),
    ).toEqual([...'abcd']);
  });

  it('notices that another program changed the catalogue meanwhile', async () => {
    const { path, read } = shell({ 'index.json': '[]' });
    const change = () => {
      writeFileSync(path('index.json'), '[ ]');
      return { text: 'ours' };
    };
    await expect(changeCatalog(nodeHost, path('index.json'), change)).rejects.toThrow('Another program changed');
    expect(String(read('index.json'))).toBe('[ ]');
  });
});

it("finds the newest version's catalogue under Wine", () => {
  const place = (version) =>
    `.wine/drive_c/users/me/AppData/Local/Suuntolink/app-${version}/resources/app/suunto-apps/index.json`;
  const path = folderWith({ [place('4.9.0')]: '[]', [place('4.10.0')]: '[]' });
  expect(findCatalog({ HOME: path() })).toBe(path(place('4.10.0')));
});
