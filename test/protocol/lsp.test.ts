import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders';
import { appzone, rangeAt, RICH, startServer } from '../support/lsp-client.mjs';
import { compiled, header } from '../support/scripts';
import { WORKOUT_FILES } from '../support/workout-files';

const uri = 'untitled:Untitled-1';

async function serverWith(text, options?) {
  const server = await startServer(options);
  onTestFinished(async () => expect(await server.stop()).toBe(0));
  await server.open(uri, text);
  const codes = async () => (await server.ask('diagnostic', uri)).items.map(({ code }) => code);
  const request = (name, params = {}) => server.connection.sendRequest(`suuntoApp/${name}`, params);
  return { ...server, codes, request };
}

it('answers pulled diagnostics through edits, with ranges in UTF-16, and pushes none', async () => {
  const server = await serverWith('/* 😀é */ RESULT = SUUNTO_HRR;\r\n');
  const pushed = [];
  server.connection.onNotification('textDocument/publishDiagnostics', (params) => pushed.push(params));
  expect((await server.ask('diagnostic', uri)).items).toMatchObject([
    { code: 'unsupported-input', severity: 1, range: rangeAt(0, 19, 10) },
  ]);
  await server.change(uri, '', rangeAt(0, 28, 1));
  expect([await server.codes(), pushed]).toEqual([[], []]);
});

it('pushes diagnostics to a client that cannot pull, and clears them on close', async () => {
  const server = await serverWith('RESULT = 1', { capabilities: {} });
  const published = () => server.next('textDocument/publishDiagnostics');
  expect((await published()).diagnostics).toMatchObject([{ code: 'syntax' }]);
  const cleared = published();
  await server.close(uri);
  expect(await cleared).toEqual({ uri, diagnostics: [] });
});

it('takes settings at the start and later, and survives wrong ones', async () => {
  const server = await serverWith('RESULT = Suunto.round(1);', {
    initializationOptions: { devices: ['ambit3-vertical'] },
  });
  const configure = (suuntoApp) =>
    server.connection.sendNotification('workspace/didChangeConfiguration', { settings: { suuntoApp } });
  expect(await server.codes()).toEqual(['unsupported-device']);
  await configure({ devices: ['ambit3-vertical'], ruleLevels: { 'unsupported-device': 'off' } });
  expect(await server.codes()).toEqual([]);
  await configure({ devices: 5, ruleLevels: 'x', athlete: null });
  expect(await server.codes()).toEqual([]);
});

it('answers every feature that it declares', async () => {
  const server = await serverWith(`${header('n = 1')}if(SUUNTO_HR>5){\nRESULT=mod(n,2);\n}`);
  const onName = { position: { line: 4, character: 11 } };
  const whole = { range: { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } } };
  const options = { options: { tabSize: 2, insertSpaces: true } };
  const requests = {
    completion: onName,
    hover: onName,
    signatureHelp: onName,
    definition: onName,
    references: { ...onName, context: { includeDeclaration: true } },
    documentHighlight: onName,
    prepareRename: onName,
    rename: { ...onName, newName: 'm' },
    documentSymbol: {},
    foldingRange: {},
    selectionRange: { positions: [onName.position] },
    'semanticTokens/full': {},
    inlayHint: whole,
    codeLens: {},
    codeAction: { ...whole, context: { diagnostics: [] } },
    formatting: options,
    rangeFormatting: { ...whole, ...options },
  };
  for (const [method, params] of Object.entries(requests))
    expect(Object.keys((await server.ask(method, uri, params)) ?? {}), method).not.toHaveLength(0);
});

it('goes on after a request fails', async () => {
  const server = await serverWith('RESULT = 1;');
  await expect(server.ask('rename', uri, { position: { line: 0, character: 1 }, newName: 'x' })).rejects.toThrow(
    'RESULT is built in',
  );
  await expect(server.ask('hover', uri, { position: null })).rejects.toThrow();
  await expect(server.request('listApps', { path: 'no such file' })).rejects.toThrow('no such file');
  await expect(server.request('emulate', { uri })).rejects.toThrow();
  expect(await server.ask('hover', 'untitled:unknown', { position: { line: 0, character: 0 } })).toBeNull();
  expect((await server.request('size', { uri })).report.devices).toHaveLength(10);
});

it('emulates with the athlete of the settings, and keeps the last good run and the workout', async () => {
  const path = folderWith({ 'run.gpx': WORKOUT_FILES.gpx });
  const server = await serverWith('RESULT = SUUNTO_USER_WEIGHT + SUUNTO_HR;', {
    initializationOptions: { athlete: { weight: 50 } },
  });
  const progress = server.next('suuntoApp/readProgress');
  const params = { uri, workout: { path: path('run.gpx') } };
  const first = await server.request('emulate', params);
  expect([first.workout.seconds, await progress]).toEqual([41, { share: 0 }]);
  await server.change(uri, 'RESULT = ;');
  expect(await server.request('emulate', { ...params, knownWorkout: first.workoutKey })).toEqual({
    workoutKey: first.workoutKey,
    run: first.run,
    scriptError: expect.stringContaining('Line 1'),
  });
  expect((await server.request('inspect', { t: 2 })).text).toBe('200');
});

it('says when new settings are in force, so that the panel can run again', async () => {
  const server = await serverWith('RESULT = SUUNTO_USER_AGE;');
  const emulate = () => server.request('emulate', { uri, workout: { scenario: 'easy-run' } });
  await emulate();
  const applied = server.next('suuntoApp/settingsApplied');
  await server.connection.sendNotification('workspace/didChangeConfiguration', {
    settings: { suuntoApp: { athlete: { age: 61 } } },
  });
  await applied.then(emulate);
  expect((await server.request('inspect', { t: 0 })).text).toBe('61');
});

it('loads neither the workout readers nor the debugger at start', () => {
  const eagerlyLoaded = (path) => {
    const code = readFileSync(path, 'utf8');
    return (
      code +
      [...code.matchAll(/(?:from|import)\s*"(\.\/[^"]+)"/g)]
        .map(([, name]) => eagerlyLoaded(join(dirname(path), name)))
        .join()
    );
  };
  const code = eagerlyLoaded(join(dirname(appzone), 'server.mjs')) + eagerlyLoaded(appzone);
  expect(
    ['semanticTokensProvider', 'TrainingCenterDatabase', 'supportsStepBack'].map((word) => code.includes(word)),
  ).toEqual([true, false, false]);
});

describe('a client that declares nothing', () => {
  const text = `${header('n = 1')}if (SUUNTO_HR > 5) {\nRESULT = mod(n, 2);\n}`;
  const onCall = { position: { line: 4, character: 10 } };
  const whole = {
    range: { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } },
    context: { diagnostics: [] },
  };

  it('gets every feature in its plainest form', async () => {
    const { ask, capabilities } = await serverWith(text, { capabilities: {} });
    expect([capabilities.codeActionProvider, capabilities.renameProvider]).toEqual([true, true]);
    expect((await ask('hover', uri, onCall)).contents).toEqual({
      kind: 'plaintext',
      value: expect.stringMatching(/^Suunto.mod[^`]*Example:\nRESULT[^`]*$/),
    });
    const items = await ask('completion', uri, onCall);
    expect(
      items.filter(({ documentation, insertTextFormat }) => documentation?.kind || insertTextFormat === 2),
    ).toEqual([]);
    expect(
      (await ask('signatureHelp', uri, { position: { line: 4, character: 13 } })).signatures[0].parameters[0].label,
    ).toBe('x');
    expect(
      (await ask('documentSymbol', uri)).map(({ name, location, children }) => [name, location.uri, children]),
    ).toContainEqual(['RESULT', uri, undefined]);
    expect([await ask('codeLens', uri), await ask('codeAction', uri, whole)]).toEqual([[], []]);
    for (const method of ['definition', 'documentHighlight', 'foldingRange'])
      expect(await ask(method, uri, { position: { line: 4, character: 13 } })).not.toBeNull();
  });

  it('gets fixes as commands, if it can apply edits', async () => {
    const { ask, connection } = await serverWith(text, { capabilities: { workspace: { applyEdit: true } } });
    const edits = [];
    connection.onRequest('workspace/applyEdit', ({ edit }) => (edits.push(...edit.changes[uri]), { applied: true }));
    const command = (await ask('codeAction', uri, whole)).find(({ title }) => title === 'Write Suunto.mod');
    await connection.sendRequest('workspace/executeCommand', command);
    expect(edits).toMatchObject([{ newText: 'Suunto.' }]);
  });
});

it('keeps a completion reply small, and gives the documentation on request', async () => {
  const { ask, connection } = await serverWith('RESULT = ');
  const items = await ask('completion', uri, { position: { line: 0, character: 9 } });
  expect(JSON.stringify(items).length).toBeLessThan(45_000);
  const resolved = await connection.sendRequest(
    'completionItem/resolve',
    items.find(({ label }) => label === 'SUUNTO_LAP_PACE'),
  );
  expect(resolved.documentation.value).toMatch(/by a stand-in of about \d+ bytes/);
});

it('keeps the initialization options when the configuration is empty, and answers nothing after shutdown', async () => {
  const server = await startServer({
    capabilities: { ...RICH, workspace: { configuration: true } },
    initializationOptions: { devices: ['ambit3-vertical'] },
  });
  await new Promise((asked) =>
    server.connection.onRequest('workspace/configuration', () => (setImmediate(asked), [{}])),
  );
  await server.open(uri, 'RESULT = Suunto.round(1);');
  expect((await server.ask('diagnostic', uri)).items).toHaveLength(1);
  await server.connection.sendRequest('shutdown');
  await expect(server.ask('hover', uri, { position: { line: 0, character: 0 } })).rejects.toMatchObject({
    code: -32600,
  });
  await server.stop();
});

it('learns from the catalogue, and again when it changes', async () => {
  const catalog = (name) =>
    JSON.stringify([{ ruleId: 1, binary: [...compiled(`/* @input ${name} 0x70 */ RESULT = ${name};`).bytes] }]);
  const path = folderWith({ 'index.json': catalog('SUUNTO_MOON') });
  const server = await serverWith('RESULT = SUUNTO_MOON;', { initializationOptions: { catalog: path() } });
  await expect.poll(server.codes, { timeout: 20_000 }).toEqual([]);
  writeFileSync(path('index.json'), catalog('SUUNTO_TIDE'));
  await expect.poll(server.codes, { timeout: 20_000 }).toEqual(['unsupported-input']);
});

it('shrinks in the background, for the fix and for the size', async () => {
  const server = await serverWith('RESULT = SUUNTO_DISTANCE * 2;\n'.repeat(250));
  const [fix] = await server.ask('codeAction', uri, { range: rangeAt(0, 1), context: { diagnostics: [] } });
  expect(fix.title).toMatch(/Add @shrink, which brings it to \d+ %/);
  await server.change(uri, fix.edit.changes[uri][0].newText, rangeAt(0, 0));
  expect([await server.codes(), (await server.request('size', { uri })).report.bytes < 300]).toEqual([[], true]);
});

describe('a small file does not wait for a large one', () => {
  const large = `${header('a = 0')}RESULT = a;${'a = a + 1;'.repeat(8000)}`;

  it('when diagnostics are pulled', async () => {
    const server = await serverWith(large);
    const answered = [];
    const ask = (name) => server.ask('diagnostic', name).then(() => answered.push(name));
    await Promise.all([ask(uri), server.open('untitled:small', 'RESULT = 1;'), ask('untitled:small')]);
    expect(answered).toEqual(['untitled:small', uri]);
  });

  it('when they are pushed', async () => {
    const server = await serverWith(large, { capabilities: {} });
    const first = server.next('textDocument/publishDiagnostics');
    await server.open('untitled:small', 'RESULT = 1;');
    expect((await first).uri).toBe('untitled:small');
  });
});
