import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decode } from '../../server/src/bytecode/decode';
import { nodeHost } from '../../server/src/node/node-host';
import { changeSettings, Library } from '../../server/src/service/library';
import { readSettings } from '../../server/src/service/settings';
import { uninterrupted } from '../../server/src/text/stages';
import { folderWith } from '../support/folders';
import { compiled, header, results } from '../support/scripts';
import { shell } from '../support/shell';

const binary = [...compiled(`${header('goal = 5')}RESULT = goal + SUUNTO_HR * 0;`).bytes];
const CATALOG = JSON.stringify([
  {
    ruleId: 1,
    name: 'Côte',
    description: 'Hill repeats',
    categoryId: 0,
    activityId: 3,
    userCount: 2,
    compatibleVariants: ['Emu'],
    binary,
  },
  {
    ruleId: 2,
    name: 'Beers',
    description: 'After the COTE',
    categoryId: 4,
    activityId: 4,
    userCount: 90,
    compatibleVariants: ['Duck', 'Emu'],
    binary,
  },
  { ruleId: 3, name: 'Torn', binary: binary.slice(0, 50) },
]);

it.each([
  ['', [1, 2, 3]],
  ['--search cote', [2, 1]],
  ['--category fun', [2]],
  ['--activity run', [1]],
  ['--device ambit2', [2]],
  ['--search hill --device ambit2', []],
])('decompile --list %s gives %j', (flags, ids) => {
  expect(
    shell({ 'index.json': CATALOG })
      .json(`decompile --list --json ${flags} index.json`)
      .map(({ ruleId }) => ruleId),
  ).toEqual(ids);
});

it('lists scripts and entries, marks a damaged one, and changes a setting into a new entry', async () => {
  const path = folderWith({ 'index.json': CATALOG, 'mine.app': 'RESULT = 1;' });
  const library = new Library();
  const context = { host: nodeHost, settings: readSettings({ catalog: path('index.json') }) };
  const search = () => library.search({ query: {}, scripts: [path('mine.app')] }, context).rows;
  expect(search().map(({ address, isDamaged }) => [address.name, isDamaged])).toEqual([
    ['mine', false],
    ['Beers', false],
    ['Côte', false],
    ['Torn', true],
  ]);
  const { address } = search()[1];
  expect(await library.describe({ address, scenario: 'default' }, { ...context, pace: uninterrupted })).toMatchObject({
    settings: [{ name: 'setting1', value: '5' }],
    inputs: [{ name: 'SUUNTO_HR' }],
    devices: ['Ambit2', 'Ambit3 Peak'],
  });
  await changeSettings(nodeHost, { address, values: { setting1: '8' }, name: 'Beers' });
  const entries = JSON.parse(readFileSync(path('index.json'), 'utf8'));
  expect([entries.slice(0, 3), results(decode(Uint8Array.from(entries[3].binary)))]).toEqual([
    JSON.parse(CATALOG),
    [8],
  ]);
  expect(search().map(({ isOurs }) => isOurs)).toEqual([false, false, false, true, false]);
});
