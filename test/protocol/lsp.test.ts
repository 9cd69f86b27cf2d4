import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders';
import { appzone, rangeAt, startServer } from '../support/lsp-client.mjs';
import { header } from '../support/scripts';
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
