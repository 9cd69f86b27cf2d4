import { parentPort } from 'node:worker_threads';
import { checkText } from '../app/app';
import { sourceOf } from '../suuntolink/stored-apps';
import { BuildRefusal, onlineCompilerText } from '../suuntolink/entry';
import { InputError, messageOf } from '../text/input-error';
import { addToSuuntoLink, buildToFile, findCatalog, loadApps } from '../files/builds';
import type { Job, JobContext, WorkerMessage } from './background';
import { EmulatorSession } from './emulator-session';
import type { BackgroundRequests, ParamsOf, ResultOf } from './protocol';

type Handlers = {
  [Name in keyof BackgroundRequests]: (
    params: ParamsOf<Name>,
    context: JobContext,
  ) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

const send = (message: WorkerMessage): void => parentPort!.postMessage(message);
const newSession = (): EmulatorSession => new EmulatorSession((share) => send({ share }));
let session = newSession();

const handlers: Handlers = {
  emulate: (params, context) => session.emulate(params, context),
  inspect: ({ t }) => session.inspect(t),
  manual: ({ action }) => session.manual(action),
  exportCsv: ({ path }) => session.exportCsv(path),
  closeEmulator: () => {
    session = newSession();
    return null;
  },
  build: ({ name, path, addToCatalog }, { text, settings }) => {
    const { check, catalog } = settings;
    const job = {
      app: checkText(text, check),
      fallbackName: name,
      loadCatalog: catalog ? () => loadApps(catalog) : undefined,
    };
    try {
      return { message: (addToCatalog ? addToSuuntoLink : buildToFile)(job, path) };
    } catch (error) {
      if (error instanceof BuildRefusal && error.missingIds.length > 0)
        return { message: error.message, missingIds: error.missingIds };
      throw error;
    }
  },
  onlineCompilerText: (_, { text }) => onlineCompilerText(checkText(text)),
  findCatalog: (_, { settings }) => settings.catalog ?? findCatalog() ?? null,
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
