import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { checkText } from '../app/app';
import { ManualWatch } from '../emulator/manual';
import { copyForOnlineCompiler } from '../features/fix-all';
import { shrunkScript } from '../features/shrunk-script';
import { addEarlierApps, loadApps, loadLearned, removeFromSuuntoLink } from '../service/catalog';
import { catalogAt } from '../node/find-catalog';
import { runTests } from '../service/tests';
import { scriptAround, writeApp } from '../plans/write-app';
import { sourceOf } from '../suuntolink/stored-apps';
import { parse } from '../syntax/parser';
import { InputError, messageOf } from '../text/input-error';
import { pacerFor } from '../text/stages';
import type { Jobs, ToWorker, WorkContext, WorkerMessage } from './background';
import { addCompiled, build, buildNeeds } from '../service/build-requests';
import { EmulatorSession } from '../service/emulator-session';
import { changeSettings, entryAt, Library } from '../service/library';
import { catalogOf } from '../service/settings';

type Handlers = {
  [Name in keyof Jobs]: (
    params: Parameters<Jobs[Name]>[0],
    context: WorkContext,
  ) => ReturnType<Jobs[Name]> | Promise<ReturnType<Jobs[Name]>>;
};

const send = (message: WorkerMessage): void => parentPort!.postMessage(message);
const newSession = (): EmulatorSession => new EmulatorSession((share) => send({ of: 'reading', share }));
let session = newSession();
const library = new Library();

const handlers: Handlers = {
  emulate: (params, context) => session.emulate(params, context),
  inspect: ({ t }) => session.inspect(t),
  manual: ({ action }) => session.manual(action),
  exportCsv: ({ path, isConfirmed }) => session.exportCsv(path, isConfirmed),
  closeEmulator: () => {
    session = newSession();
    return null;
  },
  learn: ({ path }) => loadLearned(path),
  check: (_, { text, settings }) => {
    const { diagnostics, compiled } = checkText(text, settings.check);
    return { diagnostics, size: compiled?.size };
  },
  shrunkScript: (_, { text, settings }) => shrunkScript(checkText(text, { ...settings.check, shrink: true })),
  runTests: (place, { text, settings, pace }) =>
    runTests(checkText(text, { ...settings.check, shrink: 'later' }), place, pace),
  testOfSecond: (params, context) => session.testOfSecond(params, context),
  appOfPlan: ({ plan }, { settings }) => writeApp(parse(scriptAround(plan, 'My intervals')), settings.check).text,
  simulate: ({ values }, { text, settings }) => {
    const app = checkText(text, { ...settings.check, shrink: 'later' });
    return app.compiled ? new ManualWatch(settings.athlete, true).still(app, values) : null;
  },
  searchApps: (params, context) => library.search(params, context),
  describeApp: (params, context) => library.describe(params, context),
  changeSettings,
  removeApp: async ({ address }) => ({ message: await removeFromSuuntoLink(entryAt(address).ruleId!, address.path) }),
  buildNeeds,
  build,
  addCompiled,
  addEarlierApps: ({ catalog }) => addEarlierApps(catalog),
  onlineCompilerText: (_, { text, settings }) => copyForOnlineCompiler(checkText(text, settings.check), settings.check),
  findCatalog: ({ typed }, { settings }) => (typed ? catalogAt(typed) : (catalogOf(settings) ?? null)),
  listApps: ({ path }) =>
    loadApps(path).map(({ ruleId, name, description }, index) => ({
      index,
      ruleId,
      name,
      description: description?.slice(0, 200),
    })),
  importApp: ({ path, index }) => {
    const app = loadApps(path).at(index);
    if (!app) throw new InputError(`${path} has changed, and no longer has that app.`);
    return sourceOf(app);
  },
};

// One job at a time: a later one may depend on the workout that an earlier one is still reading.
let queue = Promise.resolve();
const wanted = new Set<number>();
parentPort!.on('message', (message: ToWorker) => {
  if ('cancel' in message) return void wanted.delete(message.cancel);
  const { id, name, params, ...context } = message;
  const pace = pacerFor({
    pause: () => setImmediate(),
    isCancelled: () => !wanted.has(id),
    onProgress: (share) => name === 'emulate' && send({ of: 'running', share }),
  });
  wanted.add(id);
  queue = queue.then(async () => {
    try {
      if (wanted.has(id)) send({ id, result: await handlers[name](params as never, { ...context, pace }) });
    } catch (error) {
      send({ id, error: messageOf(error) });
    }
    wanted.delete(id);
  });
});
