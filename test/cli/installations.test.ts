import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { whileHeldOpen } from '../../server/src/node/retry';
import { canMakeLinks } from '../support/folders';
import { shell } from '../support/shell';

const catalogOf = (version) => `Suuntolink/app-${version}/resources/app/suunto-apps/index.json`;
const namesIn = (json) => JSON.parse(json).map(({ name }) => name);
const OLD = catalogOf('4.9.0');
const NEW = catalogOf('4.10.0');

function afterAnUpdate() {
  const place = shell({ [OLD]: '[]', 'first.app': 'RESULT = 1;', 'second.app': 'RESULT = 2;' });
  place.call(`build first.app --add-to ${OLD}`);
  mkdirSync(dirname(place.path(NEW)), { recursive: true });
  writeFileSync(place.path(NEW), '[]');
  return place;
}

describe('after an update of SuuntoLink', () => {
  it.each([
    ['the old folder is still there', () => undefined],
    ['the old folder is gone', (path) => rmSync(path('Suuntolink/app-4.9.0'), { recursive: true })],
    ['an earlier release added the apps', (path) => rmSync(path('home'), { recursive: true })],
  ])('an old path leads to the new catalogue, and the earlier apps are offered, when %s', (_, change) => {
    const { call, read, path } = afterAnUpdate();
    change(path);
    expect(call(`build second.app --add-to ${OLD}`).stderr).toMatch(/these apps of yours: first\. .*appzone restore/);
    expect(call(`restore ${OLD}`).stdout).toContain('Added first again');
    expect(namesIn(read(NEW))).toEqual(['second', 'first']);
    expect(call(`build first.app --add-to ${OLD}`)).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('Replaced'),
    });
  });
});

describe('the backup', () => {
  const backupIn = ({ stdout }) => /kept as (.*)\.$/m.exec(stdout)[1];

  it.each([OLD, 'Suuntolink.app/Contents/Resources/app/suunto-apps/index.json'])(
    "of %s is outside SuuntoLink's folder",
    (catalog) => {
      const { call, path } = shell({ [catalog]: '[ ]' });
      const [first, second] = [1, 2].map(() => backupIn(call(`build good.app --add-to ${catalog}`)));
      expect([first.startsWith(path('home')), second, readFileSync(first, 'utf8')]).toEqual([true, first, '[ ]']);
      expect(readdirSync(dirname(path(catalog)))).toEqual(['index.json']);

      writeFileSync(path(catalog), '[  ]');
      expect(readFileSync(backupIn(call(`build good.app --add-to ${catalog}`)), 'utf8')).toBe('[  ]');
      expect(readFileSync(first, 'utf8')).toBe('[ ]');
    },
  );

  it('that an earlier release left is still the one', () => {
    const { call, read } = shell({ [OLD]: '[]', [`${OLD}.appzone-backup`]: '[ ]' });
    expect(backupIn(call(`build good.app --add-to ${OLD}`))).toMatch(/index\.json\.appzone-backup$/);
    expect(String(read(`${OLD}.appzone-backup`))).toBe('[ ]');
  });
});

it('a file that stays in use is tried again, and then named as such', () => {
  const held = (times) => () => {
    if (times-- > 0) throw Object.assign(new Error(), { code: 'EPERM' });
    return 'written';
  };
  expect(whileHeldOpen(held(2), ['EPERM'])).toBe('written');
  expect(() => whileHeldOpen(held(Infinity), ['EPERM'], 20)).toThrow(expect.objectContaining({ code: 'EBUSY' }));
});

it('expands a pattern that the shell left alone', () => {
  const { json, call } = shell({
    'my (apps)/A.APP': 'RESULT = 1;',
    'my (apps)/b.app': 'RESULT = 1;',
    'my (apps)/._b.app': '',
  });
  expect(json('check --json my?(app*/*.app').map(({ file }) => basename(file))).toEqual(['A.APP', 'b.app']);
  expect(call('check *.none')).toMatchObject({ status: 2, stderr: expect.stringContaining('*.none') });
});

it.skipIf(!canMakeLinks)('follows a linked folder, but not round in a circle', () => {
  const { json, path } = shell({ 'apps/a.app': 'RESULT = 1;', 'cloud/b.app': 'RESULT = 1;' });
  symlinkSync(path('cloud'), path('apps/linked'));
  symlinkSync(path('apps'), path('cloud/back'));
  expect(json('check --json apps').map(({ file }) => basename(file))).toEqual(['a.app', 'b.app']);
});
