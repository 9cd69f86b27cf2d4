// Runs as a Windows program: asks the server what an editor would, and prints the answers.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer } from '../../support/lsp-client.mjs';

const server = await startServer();
const ask = (name, params) => server.connection.sendRequest(`suuntoApp/${name}`, params);
const uri = pathToFileURL('examples/slope.app').href;
await server.open(uri, `${readFileSync('examples/slope.app', 'utf8')}RESULT = 1 / 0;`.replaceAll('\n', '\r\n'));
const { items } = await server.ask('diagnostic', uri);
const catalog = await ask('findCatalog', {});
const built = await ask('build', { uri, name: 'Slope', path: resolve('Höhe 1.bin'), addToCatalog: false });
console.log(JSON.stringify({ codes: items.map(({ code }) => code), catalog, built }));
await server.stop();
