import { headerText, removeListedDefaults } from '../analysis/declaration-edits';
import { findDevice } from '../watch/devices';
import { qualifiedName } from '../watch/functions';
import { InputError } from '../text/input-error';
import { lineEndOf } from '../text/lines';
import { applyEdits, replace } from '../text/span';
import { errorsOf, errorSummary } from '../app/app';
import type { App } from '../app/app';
import type { StoredApp } from './stored-apps';
import { encode } from '../bytecode/encode';
import { learnIds } from './learn-ids';
import type { LearnedId } from './learn-ids';
import type { Program } from '../bytecode/program';
import { sizeReport } from '../compiler/size';

/** The app is not fit to be written for a watch. */
export class BuildRefusal extends InputError {
  constructor(
    message: string,
    /** The variables and functions whose ids we lack, if that is the reason. */
    readonly missingIds: string[] = [],
  ) {
    super(message);
  }
}

export interface SuuntoLinkEntry {
  ruleId: number;
  name: string;
  description?: string;
  categoryId: number;
  activityId: number;
  userCount: number;
  compatibleVariants: string[];
  binary: number[];
}

/** The program with every id in place. The catalogue is large, so it is loaded only if an id is missing. */
export function programForWatch(app: App, loadCatalog?: () => StoredApp[]): Program {
  if (!app.compiled || errorsOf(app).length > 0) throw new BuildRefusal(`The app has errors. ${errorSummary(app)}`);
  const { program, size } = app.compiled;
  if (size.devices.every(({ fits }) => fits === 'no')) throw new BuildRefusal('The app is too large for every device.');

  const unknown = program.slots.filter(({ role, id }) => role === 'input' && id === undefined).map(({ name }) => name!);
  const learned = unknown.length > 0 && loadCatalog ? learnIds(loadCatalog(), unknown) : new Map<string, LearnedId>();
  const idOf = (name: string): number | undefined => {
    const lesson = learned.get(name);
    return lesson && 'id' in lesson ? lesson.id : undefined;
  };
  const functions = app.calls
    .filter(({ callee }) => callee.id === undefined)
    .map(({ callee }) => qualifiedName(callee));
  const missing = [...unknown.filter((name) => idOf(name) === undefined), ...new Set(functions)];
  if (missing.length > 0) {
    const listed = missing.map((name) => {
      const lesson = learned.get(name);
      return lesson && 'doubt' in lesson ? `${name} (${lesson.doubt})` : name;
    });
    throw new BuildRefusal(`A watch needs ids that we have not observed, for: ${listed.join(', ')}.`, missing);
  }
  return {
    ...program,
    slots: program.slots.map((slot) => (slot.role === 'input' ? { ...slot, id: slot.id ?? idOf(slot.name!) } : slot)),
  };
}

/** A device is left out only for a known reason: no room, or a lack that has been observed. */
export function suuntoLinkEntry(app: App, program: Program, fallbackName: string): SuuntoLinkEntry {
  const bytes = encode(program);
  const compatibleVariants = sizeReport(app, bytes.length)
    .devices.filter(({ fits, unsupported, unconfirmed }) => fits !== 'no' && unsupported.length === unconfirmed.length)
    .map(({ id }) => findDevice(id)!.variant);
  const { name, description, activity } = app.details;
  return {
    ruleId: program.ruleId,
    name: name || fallbackName,
    ...(description ? { description } : {}),
    categoryId: 0,
    activityId: activity,
    userCount: 1,
    compatibleVariants,
    binary: [...bytes],
  };
}

/** The script for the community's online compiler, which wants every own variable in a header at the very top. */
export function onlineCompilerText(app: App): string {
  const { script, ownVariables } = app;
  const lineEnd = lineEndOf(script.text);
  const defaults = [...ownVariables.values()].flatMap(({ name, initial }): [string, number][] =>
    initial === undefined ? [] : [[name, initial]],
  );
  const removals = script.header ? [replace(script.header, '')] : removeListedDefaults(app);
  return headerText(defaults, lineEnd) + applyEdits(script.text, removals).trimStart();
}
