import { expect, it, onTestFinished } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { folderWith } from '../support/folders';
import { startServer } from '../support/lsp-client.mjs';
import { header } from '../support/scripts';

const SLOW = `${header('i = 0')}i = 0;\nwhile (i < 90000) { i = i + 1; }\nRESULT = i;\n/* @test t\n workout week.csv\n expect RESULT > 0 */`;
const CANCELLED = { code: -32800 };
const uri = 'file:///slow.app';

// Either run would take minutes, so these tests end only if it is dropped.
async function slowApp() {
  const path = folderWith({ 'week.csv': 'seconds,hr\n0,100\n604000,100' });
  const server = await startServer();
  onTestFinished(() => server.stop());
  await server.open(uri, SLOW);
  const ask = (name, params, ...token) =>
    server.connection.sendRequest(`suuntoApp/${name}`, { uri, ...params }, ...token);
  return { server, ask, path };
}

it('shows the progress of a long run, and drops it for the next one', async () => {
  const { server, ask, path } = await slowApp();
  const stale = ask('emulate', { workout: { path: path('week.csv') } }).catch((error) => error);
  expect((await server.next('suuntoApp/runProgress')).share).toBeGreaterThan(0);
  await server.change(uri, 'RESULT = 1;');
  expect((await ask('emulate', { workout: { scenario: 'default' } })).run.format).toBe('0');
  expect(await stale).toMatchObject(CANCELLED);
});

it('heeds $/cancelRequest', async () => {
  const { ask, path } = await slowApp();
  const source = new CancellationTokenSource();
  const tests = ask('runTests', { folder: path() }, source.token);
  source.cancel();
  await expect(tests).rejects.toMatchObject(CANCELLED);
  expect(await ask('findCatalog', { typed: 'x' })).toBe('x');
});
