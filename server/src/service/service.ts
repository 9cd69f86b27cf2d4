import type { Diagnostic } from '../analysis/diagnostic';
import { checkText } from '../app/app';
import type { SizeReport } from '../compiler/size';
import { ManualWatch } from '../emulator/manual';
import { copyForOnlineCompiler } from '../features/fix-all';
import { shrunkScript } from '../features/shrunk-script';
import { scriptAround, writeApp } from '../plans/write-app';
import { sourceOf } from '../suuntolink/stored-apps';
import { parse } from '../syntax/parser';
import { InputError } from '../text/input-error';
import type { LearnedVariables } from '../watch/variables';
import { addCompiled, build, buildNeeds } from './build-requests';
import { addEarlierApps, loadApps, loadLearned, removeFromSuuntoLink } from './catalog';
import type { ServiceContext } from './context';
import { checkSetup, reportText } from './doctor';
import { EmulatorSession } from './emulator-session';
import { changeSettings, entryAt, Library } from './library';
import { aboutAdding, appStates } from './my-apps';
import { playPlan } from './play-plan';
import type { BackgroundRequests } from './protocol';
import { catalogOf } from './settings';
import { runTests } from './tests';

/** The requests that may read files or run for long: those of clients, and the language server's own. */
export interface Jobs extends BackgroundRequests {
  learn(params: { path: string }): LearnedVariables;
  /** The whole check, with the shrinking that a check between two keys leaves out. */
  check(params: { uri: string }): { diagnostics: Diagnostic[]; size?: SizeReport };
}

export type JobParams<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends keyof Jobs> = ReturnType<Jobs[Name]>;

type Handlers = {
  [Name in keyof Jobs]: (
    params: JobParams<Name>,
    context: ServiceContext,
  ) => JobResult<Name> | Promise<JobResult<Name>>;
};

/** One owner's emulator, library and builds. It takes one job at a time: a later one may need what an earlier one loads. */
export class Service {
  private session = new EmulatorSession();
  private readonly library = new Library();

  async run<Name extends keyof Jobs>(
    name: Name,
    params: JobParams<Name>,
    context: ServiceContext,
  ): Promise<JobResult<Name>> {
    return await this.handlers[name](params, context);
  }

  private readonly handlers: Handlers = {
    emulate: (params, context) => this.session.emulate(params, context),
    inspect: ({ t }) => this.session.inspect(t),
    manual: ({ action }) => this.session.manual(action),
    exportCsv: ({ path, isConfirmed }, { host }) => this.session.exportCsv(host, path, isConfirmed),
    closeEmulator: () => {
      this.session = new EmulatorSession();
      return null;
    },
    learn: ({ path }, { host }) => loadLearned(host, path),
    check: (_, { text, settings }) => {
      const { diagnostics, compiled } = checkText(text, settings.check);
      return { diagnostics, size: compiled?.size };
    },
    shrunkScript: (_, { text, settings }) => shrunkScript(checkText(text, { ...settings.check, shrink: true })),
    runTests: (place, { host, text, settings, pace }) =>
      runTests(host, checkText(text, { ...settings.check, shrink: 'skip' }), place, pace),
    testOfSecond: (params, context) => this.session.testOfSecond(params, context),
    appOfPlan: ({ plan }, { settings }) => writeApp(parse(scriptAround(plan, 'My intervals')), settings.check).text,
    simulate: ({ values }, { text, settings }) => {
      const app = checkText(text, { ...settings.check, shrink: 'skip' });
      return app.compiled ? new ManualWatch(settings.athlete, true).still(app, values) : null;
    },
    searchApps: (params, context) => this.library.search(params, context),
    describeApp: (params, context) => this.library.describe(params, context),
    changeSettings: (params, { host, settings }) => changeSettings(host, params, settings.check),
    checkSetup: async (_, { host, settings, pace }) => {
      const report = await checkSetup(host, catalogOf(host, settings), pace);
      return { report, text: reportText(report) };
    },
    playPlan: (_, context) => playPlan(context),
    appStates,
    aboutAdding,
    putFile: ({ path, bytes }, { host }) => {
      host.write(path, bytes);
      return null;
    },
    takeFile: ({ path }, { host }) => host.read(path, Infinity),
    removeApp: async ({ address }, { host }) => ({
      message: await removeFromSuuntoLink(host, entryAt(host, address).ruleId!, address.path),
    }),
    buildNeeds,
    build,
    addCompiled: (params, { host }) => addCompiled(host, params),
    addEarlierApps: ({ catalog }, { host }) => addEarlierApps(host, catalog),
    onlineCompilerText: (_, { text, settings }) =>
      copyForOnlineCompiler(checkText(text, settings.check), settings.check),
    findCatalog: ({ typed }, { host, settings }) => host.suuntoLink.find(typed || settings.catalog) ?? null,
    listApps: ({ path }, { host }) =>
      loadApps(host, path).map(({ ruleId, name, description }, index) => ({
        index,
        ruleId,
        name,
        description: description?.slice(0, 200),
      })),
    importApp: ({ path, index }, { host }) => {
      const app = loadApps(host, path).at(index);
      if (!app) throw new InputError(`${path} has changed, and no longer has that app.`);
      return sourceOf(app);
    },
  };
}
