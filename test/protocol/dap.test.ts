import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders';
import { appzone } from '../support/lsp-client.mjs';
import { header } from '../support/scripts';

// Lines 5 to 11.
const SCRIPT = `${header('n = 0', 'beeps = 0')}n = n + 1;
if (Suunto.mod(n, 1000) == 0) {
  beeps = beeps + 1;
  Suunto.alarmBeep();
}
prefix = "n";
RESULT = n + SUUNTO_SPEED_AVG[3] * 0;`;

async function connect(files) {
  const path = folderWith(files);
  const adapter = spawn(process.execPath, [appzone, 'dap']);
  onTestFinished(() => void adapter.kill());
  const client = new DebugClient('', '', 'suunto-app');
  client.connect(adapter.stdout, adapter.stdin);
  await Promise.all([client.waitForEvent('initialized', 30_000), client.initializeRequest()]);
  return { client, path, adapter };
}

async function debug({ script = SCRIPT, breakpoints = [], filters = [], ...launch } = {}) {
  const { client, path, adapter } = await connect({ 'a.app': script, 'w.csv': 'SUUNTO_HR\n100\n0\n\n90' });
  const send = async (command, args = {}) => (await client.send(command, { threadId: 1, ...args })).body;
  const output = [];
  client.on('output', ({ body }) => output.push(body.output));
  await client.launchRequest({ program: path('a.app'), ...launch });
  const verdicts = (await send('setBreakpoints', { source: { path: path('a.app') }, breakpoints })).breakpoints;
  await send('setExceptionBreakpoints', { filters });

  /** Sends a request, and tells where it led. */
  const move = async (command, args?) => {
    const event = new Promise((resolve) =>
      ['stopped', 'terminated'].forEach((name) => client.removeAllListeners(name).once(name, resolve)),
    );
    await send(command, args);
    const { event: kind, body } = await event;
    if (kind === 'terminated') return 'end';
    const [{ name, line }] = (await send('stackTrace')).stackFrames;
    return [name.split(' ')[0], `line ${line}`, body.reason, body.description].filter(Boolean).join(', ');
  };
  const value = async (expression) => (await send('evaluate', { expression })).result;
  const variables = async (variablesReference) => (await send('variables', { variablesReference })).variables;
  return { first: await move('configurationDone'), move, send, value, variables, verdicts, output, client, adapter };
}

const texts = (variables) => variables.map(({ name, value }) => `${name} ${value}`);

it('stops at a breakpoint, travels both ways between hits, and ends with the workout', async () => {
  const { first, move, value, send } = await debug({ breakpoints: [{ line: 7 }] });
  expect([first, await value('n')]).toEqual(['0:16:39, line 7, breakpoint', '1000']);
  expect((await send('stackTrace')).stackFrames[0].name).toBe('0:16:39 · lap 5');
  expect([await move('continue'), await value('beeps')]).toEqual(['0:33:19, line 7, breakpoint', '1']);
  expect([await move('reverseContinue'), await value('beeps')]).toEqual(['0:16:39, line 7, breakpoint', '0']);
  expect(await move('reverseContinue')).toBe('0:00:00, line 5, entry');
  await move('goToTime', { time: '55:00' });
  expect(await move('continue')).toBe('end');
});

it('steps by statement and by second, forwards and backwards across seconds', async () => {
  const { first, move, value, send } = await debug({ stopOnEntry: true });
  expect([first, await move('next'), await move('stepIn'), await move('stepOut')]).toEqual([
    '0:00:00, line 5, entry',
    '0:00:00, line 6, step',
    '0:00:00, line 10, step',
    '0:00:01, line 5, step',
  ]);
  expect(await move('goToTime', { time: 128 })).toBe('0:02:08, line 5, goto');
  expect([await move('stepBack'), await value('n'), await value('RESULT')]).toEqual([
    '0:02:07, line 11, step',
    '128',
    '127',
  ]);
  expect(await move('next')).toBe('0:02:08, line 5, step');
  await expect(send('goToTime', { time: '9:00:00' })).rejects.toThrow('to 1:00:00');
});

it('takes conditions, hit counts and logpoints, and says which breakpoints it cannot set', async () => {
  const breakpoints = [
    { line: 6, condition: 'SUUNTO_DISTANCE > 1 && n > 0', hitCondition: '3' },
    { line: 9, logMessage: '{prefix} is {n * 2}', condition: 'n < 3' },
    { line: 5, condition: 'm > 1' },
    { line: 99 },
  ];
  const { first, move, verdicts, output } = await debug({ breakpoints, set: { SUUNTO_SPEED: 37 } });
  expect(verdicts).toMatchObject([
    { verified: true },
    { verified: true, line: 10 },
    { verified: false, message: expect.stringContaining('m is never declared') },
    { verified: false },
  ]);
  expect(first).toBe('0:01:40, line 6, breakpoint');
  await move('stepBack');
  expect([await move('continue'), await move('continue')]).toEqual([first, 'end']);
  expect(output).toEqual(['"" is 2\n', '"n" is 4\n', 'The workout ended at 1:00:00.\n']);
});

it('takes breakpoints from a client that configures before it launches', async () => {
  const { client, path } = await connect({ 'a.app': SCRIPT });
  const { body } = await client.setBreakpointsRequest({ source: { path: path('a.app') }, breakpoints: [{ line: 7 }] });
  expect(body.breakpoints).toMatchObject([{ verified: true, line: 7 }]);
  await client.configurationDoneRequest();
  await Promise.all([
    client.assertStoppedLocation('breakpoint', { line: 7 }),
    client.launchRequest({ program: path('a.app') }),
  ]);
});

it('breaks on a beep', async () => {
  const { first, send } = await debug({ filters: ['beep'] });
  expect([first, (await send('exceptionInfo')).exceptionId]).toEqual([
    '0:16:39, line 8, exception, The app beeps.',
    'Beep',
  ]);
});

it('breaks on division by zero, and on a skipped second with the name of the input', async () => {
  const { first, move } = await debug({
    script: 'RESULT = 0;\nx = SUUNTO_HR;\nRESULT = 1 / x;\nx = 2;',
    workout: 'w.csv',
    filters: ['division', 'skipped'],
  });
  expect(first).toMatch(/^0:00:01, line 3, exception, Division by zero/);
  expect(await move('continue')).toMatch(/^0:00:02, line 2, exception, .*SUUNTO_HR has no value/);
  expect(await move('reverseContinue')).toBe(first);
});

it('breaks when an own variable changes', async () => {
  const { move, send } = await debug({ stopOnEntry: true });
  expect((await send('dataBreakpointInfo', { name: 'SUUNTO_SPEED' })).dataId).toBeNull();
  await send('setDataBreakpoints', { breakpoints: [await send('dataBreakpointInfo', { name: 'beeps' })] });
  expect(await move('continue')).toBe('0:16:39, line 8, data breakpoint, beeps changed from 0 to 1.');
  await move('goToTime', { time: 3500 });
  expect(await move('reverseContinue')).toBe('0:49:59, line 8, data breakpoint, beeps changed from 2 to 3.');
});

it('shows the display, own variables, and watch variables with units and samples', async () => {
  const { send, variables, value } = await debug({
    startAt: '0:10',
    set: { SUUNTO_SPEED: 18, n: 5 },
    scenario: 'ride',
  });
  const [display, own, watch] = await Promise.all(
    (await send('scopes', { frameId: 1 })).scopes.map((scope) => variables(scope.variablesReference)),
  );
  expect(texts(display)).toEqual(['RESULT 15', 'prefix "n"', 'postfix ""', 'shown n 15', 'beep false', 'light false']);
  expect(texts(own)).toEqual(['n 15', 'beeps 0']);
  expect(texts(watch)).toEqual(['SUUNTO_SPEED 18 km/h', 'SUUNTO_SPEED_AVG[3] 18 km/h']);
  expect(texts(await variables(watch[1].variablesReference))).toEqual([
    'newest 18 km/h',
    '1 before 18 km/h',
    '2 before 18 km/h',
  ]);
  expect([await value('SUUNTO_SPEED_AVG'), await value('Suunto.sqrt(n + 1) + SUUNTO_ACTIVITY_TYPE')]).toEqual([
    '18',
    '8',
  ]);
  await expect(value('n % 2')).rejects.toThrow('Suunto.mod');
  await expect(value('1 / beeps')).rejects.toThrow('Division by zero');
});

it('makes an edited variable part of the run, from that moment on', async () => {
  const { move, send, value } = await debug({ startAt: 100 });
  await move('goToTime', { time: 900 });
  await move('goToTime', { time: 100 });
  expect((await send('setVariable', { variablesReference: 2, name: 'n', value: 'n * 10' })).value).toBe('1000');
  const valueAt = async (time) => move('goToTime', { time }).then(() => value('n'));
  expect([await valueAt(900), await valueAt(99), await valueAt(101)]).toEqual(['1800', '99', '1001']);
  await expect(send('setVariable', { variablesReference: 3, name: 'SUUNTO_SPEED', value: '1' })).rejects.toThrow(
    'Only own variables',
  );
});

it('tells a panel where it stopped, and exits on disconnect', async () => {
  const { move, client, adapter, send } = await debug({ stopOnEntry: true });
  const [{ body }] = await Promise.all([client.waitForEvent('suuntoApp.moment'), move('goToTime', { time: 60 })]);
  expect(body).toMatchObject({ workout: { scenario: 'default' }, frame: { t: 60, text: '60' } });
  const exited = new Promise((resolve) => adapter.on('exit', resolve));
  await send('disconnect');
  expect(await exited).toBe(0);
});

it.each([
  [{ program: 'bad.app' }, 'Line 1: Missing ;'],
  [{ program: 'good.app', workout: 'bad.app' }, 'not a workout'],
  [{ program: 'good.app', scenario: 'hiek' }, 'Did you mean hike?'],
  [{ program: 'absent.app' }, 'no such file'],
])('ends the launch of %j with the cause', async (launch, cause) => {
  const { client, path } = await connect({ 'bad.app': 'RESULT = 1', 'good.app': 'RESULT = 1;' });
  await expect(client.launchRequest({ ...launch, program: path(launch.program) })).rejects.toThrow(cause);
});

it('asks for a restart when the script has changed under a breakpoint', async () => {
  const { client, path } = await connect({ 'a.app': SCRIPT });
  await client.launchRequest({ program: path('a.app') });
  writeFileSync(path('a.app'), `\n${SCRIPT}`);
  const { body } = await client.setBreakpointsRequest({
    source: { path: path('a.app') },
    breakpoints: [{ line: 8 }],
    sourceModified: true,
  });
  expect(body.breakpoints).toMatchObject([{ verified: false, message: expect.stringContaining('Restart') }]);
});

it('takes URIs and a relative program, and stops under the id that an early breakpoint was given', async () => {
  const { client, path } = await connect({ 'a.app': SCRIPT });
  await client.send('initialize', { pathFormat: 'uri' });
  const source = { path: pathToFileURL(path('a.app')).href };
  await client.setBreakpointsRequest({ source, breakpoints: [{ line: 5 }] });
  const [{ id }] = (await client.setBreakpointsRequest({ source, breakpoints: [{ line: 7 }] })).body.breakpoints;
  const events = [];
  client.on('breakpoint', ({ body }) => events.push(body.breakpoint));
  await client.launchRequest({ program: 'a.app', cwd: path() });
  const [stopped] = await Promise.all([client.waitForEvent('stopped', 30_000), client.configurationDoneRequest()]);
  expect([events.at(-1), stopped.body.hitBreakpointIds]).toEqual([{ id, verified: true, line: 7 }, [id]]);
  const frames = async (startFrame) => (await client.stackTraceRequest({ threadId: 1, startFrame })).body.stackFrames;
  expect([await frames(0), await frames(1)]).toMatchObject([[{ source }], []]);
  expect((await client.dataBreakpointInfoRequest({ name: 'n', variablesReference: 3 })).body.dataId).toBeNull();
});

it('steps through each round of a loop, and over a stand-in', async () => {
  const { client, path } = await connect({
    'a.app': 'var n = 0;\nwhile (n < 2) {\nn = n + 1;\n}\nRESULT = Suunto.log(n);',
  });
  await client.launchRequest({ program: path('a.app'), stopOnEntry: true, asBuilt: true });
  const lines = [];
  for (const command of ['configurationDone', ...new Array(7).fill('next'), 'stepBack', 'stepBack', 'stepBack']) {
    await Promise.all([client.waitForEvent('stopped', 30_000), client.send(command, { threadId: 1 })]);
    lines.push((await client.stackTraceRequest({ threadId: 1 })).body.stackFrames[0].line);
  }
  expect(lines).toEqual([1, 2, 3, 2, 3, 2, 5, 1, 5, 2, 3]);
});
