// Bundled and run by run.mjs, with --expose-gc.
import assert from 'node:assert/strict';
import { checkText } from '../server/src/app/app';
import { listApps } from '../server/src/cli/decompile';
import { statementForLine, Trigger } from '../server/src/debug/breakpoints';
import { Navigator } from '../server/src/debug/navigator';
import { Timeline } from '../server/src/debug/timeline';
import { Replay } from '../server/src/emulator/replay';
import { runWorkout } from '../server/src/emulator/run-workout';
import { SecondRunner } from '../server/src/emulator/second-runner';
import { WatchReadings } from '../server/src/emulator/watch-readings';
import { AppIndex } from '../server/src/suuntolink/search';
import { readApps } from '../server/src/suuntolink/stored-apps';
import { DEFAULT_ATHLETE } from '../server/src/watch/athlete';
import { readWorkout } from '../server/src/workout/formats/read-workout';
import { scenario } from '../server/src/workout/scenarios';
import { asJavaScript, asOneLoop } from './as-javascript';
import { FULL_APP, SAMPLE_APPS } from './documents.mjs';
import { printTable, race } from './measure.mjs';

const TEN_HOURS = 36_000;
const watchFor = (seconds) => new WatchReadings(scenario('default', seconds), DEFAULT_ATHLETE);
const readings = watchFor(TEN_HOURS);
const plainRun = ({ compiled }) => runWorkout(new SecondRunner(compiled.program, readings), TEN_HOURS);
const interpretedRun = ({ compiled }) =>
  runWorkout(new SecondRunner(compiled.program, readings), TEN_HOURS, undefined, false);
const full = checkText(FULL_APP);
const rows = [];
const compare = async (name, ours, peerName, peer, rounds = 15) => {
  const [time, peerTime] = await race([ours, peer], rounds);
  rows.push([name, time, peerName, peerTime, time / peerTime]);
};

async function compareWithJavaScript(name, text) {
  const app = checkText(text);
  for (const [work, peerName, peer] of [
    [`The machine, 10 hours of ${name}`, 'JavaScript, a call for each second', asJavaScript],
    ['The same', 'JavaScript, folded into one loop', asOneLoop],
  ]) {
    const peerRun = peer(app, readings, TEN_HOURS);
    assert.ok(Math.abs(plainRun(app).results[20] / peerRun()[20] - 1) < 1e-3);
    await compare(work, () => plainRun(app), peerName, peerRun, 41);
  }
}
await compareWithJavaScript('a full app', FULL_APP);
for (const [name, text] of SAMPLE_APPS) await compareWithJavaScript(name, text);

const small = checkText('/***HEADER***/\na = 0\n/***ENDHEADER***/\n\na = a + SUUNTO_HR / 60;\nRESULT = a;');
for (const [name, app] of [
  ['a full app', full],
  ['a two-line app', small],
]) {
  const toBreakpoint = () => {
    const timeline = new Timeline(app, app.compiled.program, readings, {});
    const navigator = new Navigator(timeline, () => undefined);
    navigator.lineBreakpoints.set(statementForLine(timeline, 4), [
      new Trigger(1, { condition: `SUUNTO_DURATION >= ${TEN_HOURS - 1}` }, timeline),
    ]);
    navigator.forward(false);
    assert.equal(timeline.t, TEN_HOURS - 1);
  };
  await compare(`A conditional breakpoint at 10 hours, ${name}`, toBreakpoint, 'an interpreted run', () =>
    interpretedRun(app),
  );
  await compare('The same', toBreakpoint, 'a run in generated code', () => plainRun(app));
}

const entry = (ruleId) => ({
  ruleId,
  name: `App ${ruleId}`,
  description: `Näyttää lämpötilan, and beeps at lap ${ruleId % 40}. `.repeat(4),
  compatibleVariants: ['Duck', 'Emu'],
  binary: [...full.compiled.bytes.subarray(0, 770)],
});
const catalog = JSON.stringify(Array.from({ length: 13_000 }, (_, ruleId) => entry(ruleId)));
const catalogBytes = Buffer.from(catalog);
await compare(
  `Listing 13,000 apps, ${Math.round(catalog.length / 1e6)} MB`,
  () => listApps(readApps(catalogBytes)),
  '`JSON.parse`',
  () => JSON.parse(catalog),
  7,
);
const stored = readApps(catalogBytes);
const index = new AppIndex(stored);
const eachKey = (search) => () => [...'lampotila 17'].map((_, at, keys) => search(keys.slice(0, at + 1).join('')));
await compare(
  'Searching 13,000 apps at each of 12 keys',
  eachKey((words) => index.search({ words })),
  'a plain `includes`',
  eachKey((words) => stored.filter(({ name, description }) => `${name} ${description}`.toLowerCase().includes(words))),
);
printTable(['Work', 'ms', 'Peer', 'ms', 'Ratio'], rows);

const gpx = (seconds) => {
  const point = (t) =>
    `<trkpt lat="${60 + t * 2e-5}" lon="25"><time>${new Date(t * 1000).toISOString()}</time><extensions><hr>${120 + (t % 40)}</hr></extensions></trkpt>`;
  return Buffer.from(
    `<gpx><trk><trkseg>${Array.from({ length: seconds }, (_, t) => point(t)).join('\n')}</trkseg></trk></gpx>`,
  );
};
const replayOf = (file) =>
  new Replay(full.compiled.program, new WatchReadings(readWorkout(file), DEFAULT_ATHLETE), full, { marks: true });
const heldBytes = () => {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
};
const files = [gpx(TEN_HOURS), gpx(10 * TEN_HOURS)];
const times = await race(
  files.map((file) => () => replayOf(file)),
  3,
);
const kept = [];
const megabytes = files.map((file) => {
  const before = heldBytes();
  kept.push(replayOf(file));
  return (heldBytes() - before) / 2 ** 20;
});
printTable(
  ['Reading a GPX file and running a full app', '10 hours', '100 hours', 'Ratio'],
  [
    ['Time, ms', ...times, times[1] / times[0]],
    ['Memory held, MB', ...megabytes, megabytes[1] / megabytes[0]],
  ],
);
