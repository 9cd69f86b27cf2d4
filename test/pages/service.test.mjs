import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { root } from '../../scripts/project.mjs';
import { appzone } from '../support/lsp-client.mjs';
import { userOfPages } from './user.mjs';

describe('pages: the service in a browser', () => {
  const user = userOfPages();
  const ask = (name, params = {}) => user.desk('request', name, params);

  it('checks a script', async () => {
    await user.desk('setText', 'RESULT = Suunto.sqr(4);');
    const { diagnostics } = await ask('check');
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['unsupported-function'],
    );
  });

  it('runs it on a zipped workout, where code may not be generated', async () => {
    const csv = strToU8('time,heart rate\n0,120\n1,130\n2,140\n');
    await user.desk('setText', 'RESULT = SUUNTO_HR + 1;');
    for (const [name, packed] of [
      ['run.zip', zipSync({ 'run.csv': csv })],
      ['run.csv.gz', gzipSync(csv)],
    ]) {
      await user.putFile(name, packed);
      await ask('emulate', { workout: { path: `memory:/${name}` } });
      assert.equal((await ask('inspect', { t: 2 })).text, '141');
    }
  });

  it('builds a binary that the command line reads back', async () => {
    await user.desk('setText', user.example('drink-reminder.app'));
    await ask('build', { name: 'Drink', path: 'memory:/drink.bin', addToCatalog: false });
    const run = (file, input) =>
      execFileSync(process.execPath, [appzone, 'run', file, '--csv'], { input, encoding: 'utf8' });
    const built = Buffer.from(await user.desk('readFile', 'drink.bin'));
    assert.equal(run('-', built), run(join(root, 'examples', 'drink-reminder.app')));
  });
});
