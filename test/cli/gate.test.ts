import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { defaultsOf } from '../../server/src/decompiler/defaults';
import { nodeHost } from '../../server/src/node/node-host';
import { changeSettings } from '../../server/src/service/library';
import { compiled, header, rows } from '../support/scripts';
import { shell } from '../support/shell';

const built = (text, flags = '') => {
  const { call, path } = shell({ 'a.app': text });
  const outcome = call(`build a.app -o a.bin ${flags}`);
  return { ...outcome, isWritten: existsSync(path('a.bin')), call, path };
};
const refusal = (words) => ({ status: 1, isWritten: false, stderr: expect.stringContaining(words) });
const LAP_CLOCK = `${header('lap = 60', 'left = 0')}left = SUUNTO_DURATION;\nwhile (left >= lap) { left = left - lap; }\nRESULT = left;`;

describe('the gate', () => {
  it('lets a whole logarithm through, the same as in the emulator', () => {
    const { stderr, call } = built(`${header('n = 1000')}RESULT = Suunto.floor(Suunto.log10(n));`);
    expect([stderr, JSON.parse(call('run a.bin --json --seconds 1').stdout).seconds[0].text]).toEqual(['', '3']);
  });

  it('names the second, both values and the one stand-in that makes them differ', () => {
    const { status, stderr } = built('RESULT = Suunto.floor(6000000 * Suunto.exp(SUUNTO_DURATION / 1000 + 1.07));');
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /At 0:00:00 .* would show "1749\d+", and the emulator shows "17492278". The cause is the stand-in for Suunto.exp:/,
    );
  });

  it('reports a beep that only one of the two gives', () => {
    expect(built('RESULT = 1; if (Suunto.rand() > 0.5) { Suunto.alarmBeep(); }').stderr).toMatch(
      /"1" with a beep.*Suunto.rand/,
    );
  });

  it('refuses a loop that waits for an exact number from a stand-in', () => {
    const text = `${header('n = 0')}n = 1;\nwhile (Suunto.log10(n) != 3) { n = n * 10; }\nRESULT = n;`;
    expect(built(text)).toMatchObject(refusal('A loop does not end'));
    expect(built(text.replace('!=', '<')).status).toBe(0);
  });

  it('refuses a loop that ends in the emulator, but not as built', () => {
    const text = `${header('y = 0')}y = Suunto.exp(12);\nwhile (y < 162754.7 || y > 162754.9) { RESULT = 0; }\nRESULT = y;`;
    expect(rows(text)[0].error).toBeNull();
    expect(built(text)).toMatchObject(refusal('A loop does not end'));
  });

  it('refuses a setting that makes a compiled app endless, wherever it is to go', async () => {
    const { call, path } = built(LAP_CLOCK);
    writeFileSync(path('index.json'), '[]');
    call('build a.bin --add-to index.json');
    const catalog = readFileSync(path('index.json'), 'utf8');
    for (const target of ['-o b.bin', '-o b.json', '--add-to index.json'])
      expect(call(`build a.bin --set setting1=0 ${target}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('does not end'),
      });
    const address = { path: path('index.json'), index: 0, ...JSON.parse(catalog)[0] };
    await expect(changeSettings(nodeHost, { address, values: { setting1: '0' }, name: 'Mine' })).rejects.toThrow(
      'does not end',
    );
    expect([readFileSync(path('index.json'), 'utf8'), existsSync(path('b.bin'))]).toEqual([catalog, false]);
  });

  it('says so when it cannot try an app, or only a part of the workouts', () => {
    expect(built('RESULT = Suunto.unknown19(1);').stderr).toContain('could not try this app');
    expect(built('RESULT = 0; while (RESULT < 100000) { RESULT = RESULT + 1; }').stderr).toContain('only a part');
  });

  it('names the unconfirmed parts, and not two decimals', () => {
    expect(built('RESULT = SUUNTO_LAP_PACE;').stderr).toMatch(
      /Unconfirmed in this build: .*code before the test for missing inputs/,
    );
    expect(built('/* @format 2 */ RESULT = SUUNTO_SPEED;').stderr).toBe('');
  });
});

describe('an app whose plan and code disagree', () => {
  const app = () => shell().call('plan -', '- Warm 10m\n- Fast 5m').stdout;

  it.each([
    ['another step', (text) => text.replace('Fast 5m', 'Fast 6m')],
    ['a step that cannot be read', (text) => text.replace('Fast 5m', 'Fast')],
    ['no steps', (text) => text.replace(/^ +- .*\n/gm, '')],
    [
      'a silenced diagnostic',
      (text) => text.replace('Fast 5m', 'Fast 6m').replace('/* @plan', '/* appzone-ignore */\n/* @plan'),
    ],
  ])('is not built or copied with %s', (_, edit) => {
    const outcome = built(edit(app()));
    expect(outcome).toMatchObject(refusal('plan'));
    expect(outcome.call('build a.app --for-online-compiler')).toMatchObject({ status: 1, stdout: '' });
  });

  it('builds once it is written again, and with code changed by hand', () => {
    const { call } = built(app().replace('Fast 5m', 'Fast 6m'));
    expect([call('plan a.app -o a.app').status, call('build a.app -o a.bin').status]).toEqual([0, 0]);
    expect(built(app().replace('"Done"', '"End"')).status).toBe(0);
  });
});

it('shrinking offers no number of its own as a setting, and says that it fixes the settings', () => {
  const pyramid = [1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6].map((minutes) => `- F ${minutes}m\n- R 60s`).join('\n');
  const { stderr, path } = built(shell().call('plan -', pyramid).stdout, '--shrink');
  expect(stderr).toContain('Shrinking fixes the settings');
  expect(defaultsOf(decode(readFileSync(path('a.bin')))).filter(({ name }) => name.startsWith('setting'))).toEqual([]);
});

it('says that the app does not use a value that is set', () => {
  expect(built('RESULT = SUUNTO_DURATION;', '--set SUUNTO_USER_MAX_HR=190').stderr).toContain(
    'does not use SUUNTO_USER_MAX_HR',
  );
  expect(built('RESULT = SUUNTO_USER_MAX_HR;', '--set SUUNTO_USER_MAX_HR=190').stderr).toContain('from the watch');
});

it('calls a guided workout by its name', () => {
  const bytes = Buffer.from(compiled('RESULT = 1;').bytes);
  bytes[bytes.readUInt32LE(24) + 6 + 12 * 5] = 0x80;
  expect(shell({ 'a.bin': bytes }).call('decompile a.bin').stderr).toContain('This is a guided workout');
});
