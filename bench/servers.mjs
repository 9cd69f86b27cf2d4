import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';
import { appzone, PULLING, rangeAt, startServer } from '../test/support/lsp-client.mjs';
import { DOCUMENTS, FULL_APP } from './documents.mjs';
import { figure, median, milliseconds, percentile, printTable } from './measure.mjs';

const peer = (name) => [
  join(root, 'node_modules', 'vscode-langservers-extracted', 'bin', `vscode-${name}-language-server`),
];
const SERVERS = { 'suunto-app': [appzone, 'lsp'], css: peer('css'), json: peer('json') };
// Where completion is asked for: at the start of a value, a property and a key.
const COMPLETION_AT = { 'suunto-app': /(?<=RESULT = )/g, css: /color:/g, json: /(?<=")label/g };
const [STARTS, EDITS, COMPLETIONS] = [9, 400, 60];

const residentMegabytes = (pid) =>
  Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024;

function placesOf(text, pattern) {
  return text.split('\n').flatMap((line, index) => [...line.matchAll(pattern)].map((found) => [index, found.index]));
}

async function openIn(language, text) {
  // With no schema protocols, the JSON server fetches nothing itself.
  const server = await startServer({
    nodeArguments: SERVERS[language],
    capabilities: PULLING,
    initializationOptions: { handledSchemaProtocols: [] },
  });
  const uri = `untitled:bench.${language}`;
  await server.open(uri, text, language);
  const { items } = await server.ask('diagnostic', uri);
  if (items.some(({ code }) => code !== 'binary-too-large'))
    throw new Error(`The ${language} document is not valid: ${items[0].message}`);
  const places = placesOf(text, /(?<= )[1-9]\d/g);
  /** Types a digit somewhere, or takes it out again, and waits for the diagnostics. */
  const edit = (count) => {
    const [line, character] = places[((count >> 1) * 37) % places.length];
    server.change(uri, count % 2 === 0 ? '7' : '', rangeAt(line, character, count % 2));
    return server.ask('diagnostic', uri);
  };
  const [line, character] = placesOf(text, COMPLETION_AT[language])[5];
  return { ...server, uri, edit, complete: () => server.ask('completion', uri, { position: { line, character } }) };
}

async function measureAll(size) {
  const results = Object.keys(SERVERS).map((language) => ({
    language,
    text: DOCUMENTS[language](size),
    starts: [],
    edits: [],
    completions: [],
  }));
  for (let round = 0; round < STARTS; round++) {
    for (const result of results) {
      await result.server?.stop();
      result.starts.push(await milliseconds(async () => (result.server = await openIn(result.language, result.text))));
    }
  }
  for (let count = 0; count < EDITS; count++) {
    for (const { server, edits } of results) edits.push(await milliseconds(() => server.edit(count)));
  }
  for (let count = 0; count < COMPLETIONS; count++) {
    for (const { server, completions } of results) completions.push(await milliseconds(server.complete));
  }
  const columns = results.map(({ server, starts, edits, completions }) => [
    median(starts),
    median(edits),
    percentile(edits, 0.95),
    median(completions),
    residentMegabytes(server.pid),
  ]);
  await Promise.all(results.map(({ server }) => server.stop()));
  return columns;
}

export async function compareServers() {
  const names = [
    'Start to first diagnostics, ms',
    'Edit to diagnostics, median, ms',
    'Edit to diagnostics, 95th percentile, ms',
    'Completion, ms',
    'Resident memory, MB',
  ];
  const [small, large] = [await measureAll(7 * 1024), await measureAll(70 * 1024)];
  const rows = ([ours, css, json]) =>
    names.map((name, row) => [name, ours[row], css[row], json[row], ours[row] / css[row], ours[row] / json[row]]);
  const headings = ['appzone', 'CSS', 'JSON', '÷ CSS', '÷ JSON'];
  printTable(['7 KB', ...headings], rows(small));
  printTable(
    ['70 KB', ...headings, '÷ 7 KB'],
    rows(large).map((cells, row) => [...cells, large[0][row] / small[0][row]]),
  );
}

/** Ten keystrokes a second for an hour, three times over, with a document opened and closed every ten seconds. */
export async function watchForLeaks() {
  const text = DOCUMENTS['suunto-app'](7 * 1024);
  const server = await openIn('suunto-app', text);
  const megabytes = [];
  for (let count = 1; count <= 3 * 36_000; count++) {
    await server.edit(count - 1);
    if (count % 100 === 0) {
      await server.open(`untitled:${count}`, text);
      await server.ask('diagnostic', `untitled:${count}`);
      await server.close(`untitled:${count}`);
    }
    if (count % 18_000 === 0) megabytes.push(figure(residentMegabytes(server.pid)));
  }
  await server.stop();
  console.log(`\nResident MB after each 18,000 edits and 180 closed documents: ${megabytes.join(', ')}`);
}

export async function editToChart() {
  const server = await startServer();
  const uri = 'untitled:full';
  await server.open(uri, FULL_APP);
  await server.ask('diagnostic', uri);
  const emulate = (knownWorkout) =>
    server.connection.sendRequest('suuntoApp/emulate', { uri, workout: { scenario: 'default' }, knownWorkout });
  const { workoutKey } = await emulate();
  const times = [];
  for (let count = 0; count < 60; count++) {
    times.push(
      await milliseconds(() =>
        Promise.all([
          server.change(uri, String(count % 10), rangeAt(1, 4, 1)),
          server.ask('diagnostic', uri),
          emulate(workoutKey),
        ]),
      ),
    );
  }
  const { summary } = await server.connection.sendRequest('suuntoApp/size', { uri });
  await server.stop();
  console.log(
    `\nEdit to new chart data, one hour, ${summary}: median ${figure(median(times))} ms, slowest ${figure(Math.max(...times))} ms`,
  );
}
