import { expect, it } from 'vitest';
import { compiled } from '../support/scripts';
import { shell } from '../support/shell';

const entry = (ruleId, text, change = (bytes) => bytes) => ({
  ruleId,
  name: 'Secret name',
  description: 'Secret words',
  binary: change([...compiled(text).bytes]),
});
const CATALOGUE = JSON.stringify([
  entry(1, 'prefix = "Secret"; RESULT = SUUNTO_HR;'),
  entry(2, '/* @input SUUNTO_ALTI 0x04 */ RESULT = SUUNTO_ALTI;'),
  entry(3, 'RESULT = Suunto.unknown19(SUUNTO_HR);'),
  entry(4, 'RESULT = 1;', (bytes) => bytes.slice(0, 40)),
]);

it('counts what we can run, import and build again, and what we lack', () => {
  const { json } = shell({ 'index.json': CATALOGUE });
  const { catalog, survey } = json('doctor --json --catalog index.json');
  expect(catalog.canBeWritten).toBe(true);
  expect(survey).toMatchObject({
    apps: 4,
    damaged: 1,
    run: 2,
    imported: 3,
    sameBytes: 3,
    internalErrors: 0,
    unknownFunctions: { '0x13': 1 },
  });
  expect(survey.variables).toEqual([
    { name: 'SUUNTO_ALTI', ids: { '0x04': 1 }, factors: { 1: 1 }, verdict: 'learned' },
    { name: 'SUUNTO_HR', ids: { '0x00': 2 }, factors: { 1: 2 }, verdict: 'as we know it' },
  ]);
});

it.each([
  [CATALOGUE, 'We can run: 2'],
  ['[{"name": "Secret', 'damaged'],
  [undefined, 'no such file'],
])("%#: the report has no app's text and no personal path", (content, words) => {
  const { call, path } = shell(content ? { 'index.json': content } : {});
  const { stdout } = call(['doctor', '--catalog', path('index.json')]);
  expect(stdout).toContain(words);
  expect([stdout.includes('Secret'), stdout.includes(path())]).toEqual([false, false]);
});

it('says so when there is no catalogue', () =>
  expect(shell().call('doctor')).toMatchObject({ status: 0, stdout: expect.stringContaining('not found') }));
