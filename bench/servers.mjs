import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';
import { appzone, rangeAt, startServer } from '../test/support/lsp-client.mjs';
import { DENSE_SCRIPTS, DOCUMENTS, FULL_APP, writtenScript } from './documents.mjs';
import { figure, median, milliseconds, percentile, printTable } from './measure.mjs';

// As `client/src/extension.ts` starts it.
const AS_THE_EXTENSION = ['--max-semi-space-size=4', join(root, 'dist', 'server.mjs')];
const peer = (name) => [
  join(root, 'node_modules', 'vscode-langservers-extracted', 'bin', `vscode-${name}-language-server`),
];
// Completion is asked for at the start of a value, a property and a key. The phrase is typed there, through its errors.
const ours = {
  language: 'suunto-app',
  nodeArguments: AS_THE_EXTENSION,
  completionAt: /(?<=RESULT = )/g,
  phrase: 'limit * 2 + ',
};
const CONTESTANTS = {
  generated: { ...ours, document: DOCUMENTS['suunto-app'] },
  written: { ...ours, document: writtenScript },
  css: {
    language: 'css',
    nodeArguments: peer('css'),
    completionAt: /color:/g,
    phrase: 'top: 10px; ',
    document: DOCUMENTS.css,
  },
  json: {
    language: 'json',
    nodeArguments: peer('json'),
    completionAt: /(?<=")label/g,
    phrase: 'a": 1200, "',
    document: DOCUMENTS.json,
  },
};
const STARTS = 15;
const EDITS = 400;
const COMPLETIONS = 200;
const KEYS = 120;

const residentMegabytes = (pid) =>
  Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' })) / 1024;

function placesOf(text, pattern) {
  return text.split('\n').flatMap((line, index) => [...line.matchAll(pattern)].map((found) => [index, found.index]));
}

async function openIn({ language, nodeArguments, completionAt, phrase }, text) {
  // With no schema protocols, the JSON server fetches nothing itself.
  const server = await startServer({
    nodeArguments,
    overIpc: true,
    initializationOptions: { handledSchemaProtocols: [] },
  });
  const uri = `untitled:bench.${language}`;
  await server.open(uri, text, language);
  const { items } = await server.ask('diagnostic', uri);
  if (items.some(({ code }) => code !== 'binary-too-large'))
    throw new Error(`The ${language} document is not valid: ${items[0].message}`);
  const places = placesOf(text, /(?<=[-:=(] ?)[1-9]\d/g);
  /** Types a character that is an error into a number, or takes it out again, and waits for the diagnostics. */
  const edit = (count) => {
    const [line, character] = places[((count >> 1) * 37) % places.length];
    server.change(uri, count % 2 === 0 ? ')' : '', rangeAt(line, character, count % 2));
    return server.ask('diagnostic', uri);
  };
  const [line, character] = placesOf(text, completionAt)[5];
  /** Types the next letter of the phrase, or deletes it again when it is whole. */
  const type = (count) => {
    const typed = count % (phrase.length + 1);
    server.change(
      uri,
      phrase[typed] ?? '',
      typed < phrase.length ? rangeAt(line, character + typed) : rangeAt(line, character, typed),
    );
    return server.ask('diagnostic', uri);
  };
  return {
    ...server,
    uri,
    edit,
    type,
    complete: () => server.ask('completion', uri, { position: { line, character } }),
  };
}

async function measureAll(size) {
  const results = Object.values(CONTESTANTS).map((contestant) => ({
    contestant,
    text: contestant.document(size),
    starts: [],
    edits: [],
    keys: [],
    completions: [],
  }));
  for (let round = 0; round < STARTS; round++) {
    for (const result of results) {
      await result.server?.stop();
      result.starts.push(
        await milliseconds(async () => (result.server = await openIn(result.contestant, result.text))),
      );
    }
  }
  for (let count = 0; count < EDITS; count++) {
    for (const { server, edits } of results) edits.push(await milliseconds(() => server.edit(count)));
  }
  for (let count = 0; count < COMPLETIONS; count++) {
    for (const { server, completions } of results) completions.push(await milliseconds(server.complete));
  }
  for (let count = 0; count < KEYS; count++) {
    for (const { server, keys } of results) keys.push(await milliseconds(() => server.type(count)));
  }
  const columns = results.map(({ server, starts, edits, keys, completions }) => [
    median(starts),
    median(edits),
    percentile(edits, 0.95),
    median(keys),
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
    'A key in half-typed code, median, ms',
    'Completion, ms',
    'Resident memory, MB',
  ];
  for (const kilobytes of [7, 70]) {
    const [generated, written, css, json] = await measureAll(kilobytes * 1024);
    printTable(
      [`${kilobytes} KB`, 'Generated', 'As written', 'CSS', 'JSON', 'As written ÷ CSS', 'As written ÷ JSON'],
      names.map((name, row) => [
        name,
        generated[row],
        written[row],
        css[row],
        json[row],
        written[row] / css[row],
        written[row] / json[row],
      ]),
    );
  }
}

/** Each in a new server with a small heap. A small file is opened and asked about straight after the large one. */
export async function checkLargest() {
  const timesFor = async (text) => {
    const server = await startServer({ nodeArguments: ['--max-old-space-size=256', appzone, 'lsp'] });
    const diagnose = (uri, content) => Promise.all([server.open(uri, content), server.ask('diagnostic', uri)]);
    await diagnose('untitled:first', 'RESULT = 1;');
    const times = await Promise.all([
      milliseconds(() => diagnose('untitled:large', text)),
      milliseconds(() => diagnose('untitled:small', 'RESULT = 2;')),
    ]);
    const megabytes = residentMegabytes(server.pid);
    await server.stop();
    return [...times, megabytes];
  };
  const rows = [];
  for (const [name, script] of Object.entries(DENSE_SCRIPTS)) {
    const tenths = [];
    const wholes = [];
    for (let round = 0; round < 5; round++) {
      tenths.push(await timesFor(script(20 * 1024)));
      wholes.push(await timesFor(script(200 * 1024)));
    }
    const tenth = median(tenths.map(([time]) => time));
    const [whole, small, megabytes] = [0, 1, 2].map((column) => median(wholes.map((row) => row[column])));
    rows.push([name, tenth, whole, whole / tenth, small, megabytes]);
  }
  printTable(['Dense script', '20 KB, ms', '200 KB, ms', 'Ratio', 'A small file meanwhile, ms', 'Resident MB'], rows);
}

/** Ten keystrokes a second for an hour, three times over, with a document opened and closed every ten seconds. */
export async function watchForLeaks() {
  const text = DOCUMENTS['suunto-app'](7 * 1024);
  const server = await openIn(CONTESTANTS.generated, text);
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
  const server = await startServer({ nodeArguments: AS_THE_EXTENSION, overIpc: true });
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
  const folder = mkdtempSync(join(tmpdir(), 'appzone-'));
  const builds = [];
  const build = { uri, name: 'Full', path: join(folder, 'full.bin'), addToCatalog: false };
  for (let count = 0; count < 9; count++)
    builds.push(await milliseconds(() => server.connection.sendRequest('suuntoApp/build', build)));
  rmSync(folder, { recursive: true });
  console.log(
    `\nA build with its gate: median ${figure(median(builds))} ms, or ${figure(median(builds) / median(times))} times an edit with its run`,
  );
  const { summary } = await server.connection.sendRequest('suuntoApp/size', { uri });
  await server.stop();
  console.log(
    `\nEdit to new chart data, one hour, ${summary}: median ${figure(median(times))} ms, slowest ${figure(Math.max(...times))} ms`,
  );
}
