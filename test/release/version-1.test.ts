// The folder beside this file was written by commit 1a2b23d, which is format version 1. It never changes.
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { contributes } from '../../package.json';
import { RULES } from '../../server/src/analysis/rules';
import { scenario } from '../../server/src/workout/scenarios';
import { folderWith } from '../support/folders';
import { appzone, startServer } from '../support/lsp-client.mjs';
import { compiled, diagnose, rows } from '../support/scripts';
import apps from './version-1/apps.json';
import released from './version-1/interface.json';
import launches from './version-1/launch.json';

const fixtures = join(import.meta.dirname, 'version-1');
const fixture = (name) => readFileSync(join(fixtures, name), 'utf8');

function copyOfFixtures() {
  const path = folderWith(Object.fromEntries(readdirSync(fixtures).map((name) => [name, fixture(name)])));
  const call = (line, input?) =>
    spawnSync(process.execPath, [appzone, ...line.split(' ')], { cwd: path(), input, encoding: 'utf8' });
  return { path, call };
}

describe('what users stored', () => {
  it.each(Object.entries(apps))('%s has the same size, bytes and run', (name, expected) => {
    expect(diagnose(fixture(name))).not.toMatch(/syntax|unsupported/);
    const { bytes, size } = compiled(fixture(name));
    expect([bytes.length, size.devices.map(({ percent }) => percent).join(' ')]).toEqual([
      expected.bytes,
      expected.percents,
    ]);
    const seconds = rows(fixture(name), { workout: scenario(expected.scenario) }).map((row) =>
      released.fields.second.map((field) => row[field]),
    );
    expect(createHash('sha256').update(JSON.stringify(seconds)).digest('hex')).toBe(expected.run);
    if (!expected.binary) return;
    const { path, call } = copyOfFixtures();
    call(`build ${name} -o a.bin`);
    expect(readFileSync(path('a.bin')).toString('base64')).toBe(expected.binary);
  });

  it('an entry that it added to a catalogue is replaced by a later build of the same name', () => {
    const { path, call } = copyOfFixtures();
    const changed = fixture('drink-reminder.app').replace('= 20', '= 15');
    expect(call('build - --add-to index.json', changed).stdout).toContain('Replaced Drink reminder, id 14000001');
    const [before, after] = [JSON.parse(fixture('index.json')), JSON.parse(readFileSync(path('index.json'), 'utf8'))];
    expect(after).toEqual([before[0], { ...before[1], binary: after[1].binary }]);
    expect(after[1].binary).not.toEqual(before[1].binary);
  });

  it('an exported run replays as it was', () => {
    const { stdout } = copyOfFixtures().call('run --workout run.csv --csv heart-rate-zones.app');
    expect(stdout).toBe(fixture('run.csv'));
  });

  it.each([
    [0, '0:01:00', 'everyMinutes', '1'],
    [1, '0:00:00', 'SUUNTO_HR', '92'],
  ])('launch configuration %i starts', async (index, time, expression, value) => {
    const { path } = copyOfFixtures();
    const adapter = spawn(process.execPath, [appzone, 'dap']);
    onTestFinished(() => void adapter.kill());
    const client = new DebugClient('', '', 'suunto-app');
    client.connect(adapter.stdout, adapter.stdin);
    await client.initializeRequest();
    const configuration = launches.configurations[index];
    await client.launchRequest({ ...configuration, program: configuration.program.replace(/^.*\}/, path()) });
    await Promise.all([client.waitForEvent('stopped', 30_000), client.configurationDoneRequest()]);
    expect((await client.stackTraceRequest({ threadId: 1 })).body.stackFrames[0].name).toContain(time);
    expect((await client.evaluateRequest({ expression })).body.result).toBe(value);
  });
});

describe('what programs and settings rely on', () => {
  const containing = (names) => expect.arrayContaining(names);

  it('every call of the command line', () => {
    const { call } = copyOfFixtures();
    expect(released.calls.filter((line) => call(line).status !== 0)).toEqual([]);
  });

  it('every JSON field', () => {
    const { call } = copyOfFixtures();
    const [check] = JSON.parse(call('check --json -', 'RESULT = x;').stdout);
    const size = JSON.parse(call('size --json slope.app').stdout);
    const run = JSON.parse(call('run --json --seconds 1 slope.app').stdout);
    const found = {
      check,
      diagnostic: check.diagnostics[0],
      size,
      device: size.devices[0],
      run,
      second: run.seconds[0],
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
