// The folders beside this file never change. Commit 1a2b23d wrote format version 1, and commit 1b0fdda version 2.
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { contributes } from '../../package.json';
import { RULES } from '../../server/src/app/rules';
import { nodeHost } from '../../server/src/node/node-host';
import { runTests } from '../../server/src/service/tests';
import { scenario } from '../../server/src/workout/scenarios';
import { appzone, startServer } from '../support/lsp-client.mjs';
import { compiled, diagnose, rows } from '../support/scripts';
import { shell } from '../support/shell';

function release(version) {
  const folder = join(import.meta.dirname, `version-${version}`);
  const fixture = (name) => readFileSync(join(folder, name), 'utf8');
  const copyOfFixtures = () => shell(Object.fromEntries(readdirSync(folder).map((name) => [name, fixture(name)])));
  const [apps, released, launches] = ['apps', 'interface', 'launch'].map((name) => JSON.parse(fixture(`${name}.json`)));
  return { version, fixture, copyOfFixtures, apps, released, launches };
}

const first = release(1);
const second = release(2);

describe.each([first, second])('the apps of version $version', ({ fixture, copyOfFixtures, apps, released }) => {
  it.each(Object.entries(apps))('%s has the same size, bytes and run', async (name, expected) => {
    expect(diagnose(fixture(name))).not.toMatch(/syntax|unsupported|plan/);
    const { app, size } = compiled(fixture(name));
    expect([size.bytes, size.devices.map(({ percent }) => percent).join(' ')]).toEqual([
      expected.bytes,
      expected.percents,
    ]);
    const seconds = rows(fixture(name), { workout: scenario(expected.scenario) }).map((row) =>
      released.fields.second.map((field) => row[field]),
    );
    expect(createHash('sha256').update(JSON.stringify(seconds)).digest('hex')).toBe(expected.run);
    expect((await runTests(nodeHost, app, {})).map(({ message }) => message)).toEqual(
      Array(expected.tests ?? 0).fill(null),
    );
    if (!expected.binary) return;
    const { read, call } = copyOfFixtures();
    call(`build ${name} -o a.bin`);
    expect(read('a.bin').toString('base64')).toBe(expected.binary);
  });
});

describe('what else users stored', () => {
  const { fixture, copyOfFixtures } = first;

  it('an entry that it added to a catalogue is replaced by a later build of the same name', () => {
    const { path, call } = copyOfFixtures();
    const changed = fixture('drink-reminder.app').replace('= 20', '= 15');
    expect(call('build - --add-to index.json', changed).stdout).toContain('Replaced Drink reminder, id 14000001');
    const before = JSON.parse(fixture('index.json'));
    const after = JSON.parse(readFileSync(path('index.json'), 'utf8'));
    expect(after).toEqual([before[0], { ...before[1], binary: after[1].binary }]);
    expect(after[1].binary).not.toEqual(before[1].binary);
  });

  it('an exported run replays as it was', () => {
    const { stdout } = copyOfFixtures().call('run --workout run.csv --csv heart-rate-zones.app');
    expect(stdout).toBe(fixture('run.csv'));
  });

  it("version 2's entries are still ours: a shrunk build, and a compiled app with other settings", () => {
    const { call } = second.copyOfFixtures();
    expect(call('build shrunk.app --add-to index.json').stdout).toContain('Replaced Work and rest, id 14000001');
    expect(call('build index.json --app Adopted --set setting1=5 --add-to index.json').stdout).toContain('Replaced');
  });

  it("version 2's exported run replays as it was", () => {
    expect(second.copyOfFixtures().call('run --workout run.csv --csv track.app').stdout).toBe(
      second.fixture('run.csv'),
    );
  });

  it.each([
    [0, first, '0:01:00', 'everyMinutes', '1'],
    [1, first, '0:00:00', 'SUUNTO_HR', '92'],
    [0, second, '0:01:10', 'SUUNTO_DURATION', '70'],
  ])('launch configuration %# starts', async (index, { copyOfFixtures, launches }, time, expression, value) => {
    const { path } = copyOfFixtures();
    const adapter = spawn(process.execPath, [appzone, 'dap']);
    onTestFinished(() => void adapter.kill());
    const client = new DebugClient('', '', 'suunto-app');
    client.connect(adapter.stdout, adapter.stdin);
    await client.initializeRequest();
    const inFolder = (value) => (typeof value === 'string' ? value.replace('${workspaceFolder}', path()) : value);
    const given = Object.entries(launches.configurations[index]).map(([name, value]) => [name, inFolder(value)]);
    await client.launchRequest(Object.fromEntries(given));
    await Promise.all([client.waitForEvent('stopped', 30_000), client.configurationDoneRequest()]);
    expect((await client.stackTraceRequest({ threadId: 1 })).body.stackFrames[0].name).toContain(time);
    expect((await client.evaluateRequest({ expression })).body.result).toBe(value);
  });
});

describe.each([first, second])('what programs written for version $version rely on', ({ copyOfFixtures, released }) => {
  const containing = (names) => expect.arrayContaining(names);

  it('every call of the command line', () => {
    const { call } = copyOfFixtures();
    expect(released.calls.filter((line) => call(line).status !== 0)).toEqual([]);
  });

  it('every JSON field', () => {
    const { call } = second.copyOfFixtures();
    const [check] = JSON.parse(call('check --json -', 'RESULT = x;').stdout);
    const size = JSON.parse(call('size --json track.app').stdout);
    const run = JSON.parse(call('run --json --seconds 1 track.app').stdout);
    const [tested] = JSON.parse(call('test --json track.app').stdout);
    const found = {
      check,
      diagnostic: check.diagnostics[0],
      size,
      device: size.devices[0],
      run,
      second: run.seconds[0],
      build: size.build,
      listed: JSON.parse(call('decompile --list --json index.json').stdout)[0],
      tested,
      test: tested.tests[0],
    };
    for (const [name, fields] of Object.entries(released.fields))
      expect(Object.keys(found[name]), name).toEqual(containing(fields));
  });

  it('every diagnostic code, command id, setting and launch argument', () => {
    const settings = contributes.configuration.properties;
    const launch = contributes.debuggers[0].configurationAttributes.launch.properties;
    const offered = {
      codes: Object.keys(RULES),
      levelledCodes: settings['suuntoApp.ruleLevels'].propertyNames.enum,
      commands: contributes.commands.map(({ command }) => command),
      settings: Object.keys(settings),
      athlete: Object.keys(settings['suuntoApp.athlete'].properties),
      devices: settings['suuntoApp.devices'].items.enum,
      launchArguments: Object.keys(launch),
      scenarios: launch.scenario.enum,
    };
    for (const [name, names] of Object.entries(offered)) expect(names, name).toEqual(containing(released[name]));
  });

  it("every request of the server's own", async () => {
    const server = await startServer();
    const METHOD_NOT_FOUND = -32601;
    const isLost = (name) =>
      server.connection.sendRequest(`suuntoApp/${name}`, {}).then(
        () => false,
        ({ code }) => code === METHOD_NOT_FOUND,
      );
    const lost = await Promise.all([...released.requests, 'neverOffered'].map(isLost));
    await server.stop();
    expect(lost).toEqual([...released.requests.map(() => false), true]);
  });
});
