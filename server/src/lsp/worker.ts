import { parentPort } from 'node:worker_threads';
import { checkText } from '../app/app';
import { copyForOnlineCompiler } from '../features/fix-all';
import { shrunkScript } from '../features/shrunk-script';
import { loadApps, loadLearned } from '../files/catalog';
import { catalogAt } from '../files/find-catalog';
import { sourceOf } from '../suuntolink/stored-apps';
import { InputError, messageOf } from '../text/input-error';
import type { Job, JobContext, Jobs, WorkerMessage } from './background';
import { addCompiled, build, buildNeeds } from './build-requests';
import { EmulatorSession } from './emulator-session';
import { catalogOf } from './settings';

type Handlers = {
  [Name in keyof Jobs]: (
    params: Parameters<Jobs[Name]>[0],
    context: JobContext,
  ) => ReturnType<Jobs[Name]> | Promise<ReturnType<Jobs[Name]>>;
};

const send = (message: WorkerMessage): void => parentPort!.postMessage(message);
const newSession = (): EmulatorSession => new EmulatorSession((share) => send({ share }));
let session = newSession();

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
  buildNeeds,
  build,
  addCompiled,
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
parentPort!.on('message', ({ id, name, params, ...context }: Job) => {
  queue = queue.then(async () => {
    try {
      send({ id, result: await handlers[name](params as never, context) });
    } catch (error) {
      send({ id, error: messageOf(error) });
    }
  });
});
