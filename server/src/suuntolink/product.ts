import { planDisagreement } from '../analysis/rules/plans';
import { errorsStoppingBuild, errorSummary, type App } from '../app/app';
import { decode } from '../bytecode/decode';
import { encode } from '../bytecode/encode';
import type { Program } from '../bytecode/program';
import { fitOn, type DeviceFit } from '../compiler/size';
import { whyNotBuildable } from '../compiler/unbuildable-names';
import { withDefaults } from '../decompiler/defaults';
import { InputError } from '../text/input-error';
import { nameFault } from '../watch/app-name';
import { DEVICES, findDevice, lackOf, type Device } from '../watch/devices';
import { findWatchVariable } from '../watch/variables';
import type { Product } from './entry';
import { binaryOf, type StoredApp } from './stored-apps';

/** The app is not fit to be written for a watch. */
export class BuildRefusal extends InputError {
  constructor(
    message: string,
    /** The names that cannot be built, if that is the reason. */
    readonly missingIds: string[] = [],
  ) {
    super(message);
  }
}

/** The code was written from another plan than the one that stands above it now. */
export class StalePlan extends BuildRefusal {}

export function requireCurrentPlan(app: App): void {
  const disagreement = planDisagreement(app.script);
  if (disagreement?.code === 'plan-edited')
    throw new StalePlan(
      'The plan has changed, but the code is still that of the old plan. Write the app from the plan first.',
    );
  if (disagreement)
    throw new BuildRefusal(
      `The plan needs your help before its app can be written. ${errorSummary(app, [disagreement])}`,
    );
}

const FIXED_BY_SHRINKING =
  'Shrinking fixes the settings in the built app, so Change Settings cannot change them. Change them in the script, and build again.';

export function productOfScript(app: App, fallbackName: string): Product {
  const { options } = app;
  requireCurrentPlan(app);
  const errors = errorsStoppingBuild(app);
  if (!app.compiled || errors.length > 0) throw new BuildRefusal(`The app has errors. ${errorSummary(app, errors)}`);
  const { build, size } = app.compiled;
  if (size.devices.every(({ fits }) => fits === 'no')) throw new BuildRefusal('The app is too large for every device.');

  if (build.missing.length > 0) {
    const reasons = build.missing.map((name) => whyNotBuildable(app.details, name, app.builtIns.get(name)!, options));
    throw new BuildRefusal(reasons.join(' '), build.missing);
  }
  const { description, activity, category, ruleId } = app.details;
  const name = app.details.name || fallbackName;
  const fixed = build.standIns.flatMap((standIn) => {
    const derivation = findWatchVariable(standIn)?.derivation;
    return derivation?.kind === 'profile'
      ? `${standIn} is fixed in the app as ${options.athlete![derivation.field]}. Build again when it changes.`
      : [];
  });
  const inferred = build.inferred.map(
    (input) => `The id of ${input} is inferred, not observed. Compare the app with the watch's own reading.`,
  );
  return {
    details: { name, description, activity, category },
    variants: size.devices.filter(isCompatible).map(({ id }) => findDevice(id)!.variant),
    ruleId,
    program: build.program,
    bytes: encode(build.program),
    script: app,
    warnings: [nameFault(name), ...inferred, ...fixed, build.savings && FIXED_BY_SHRINKING].filter(
      (warning) => warning !== undefined,
    ),
  };
}

/** An app that is compiled already. Only the bytes of the defaults that are given change. */
export function productOfBinary(app: StoredApp, fallbackName: string, defaults: ReadonlyMap<string, number>): Product {
  const bytes = withDefaults(binaryOf(app), defaults);
  const program = decode(bytes);
  const name = app.name || fallbackName;
  const variants = app.variants ?? devicesFor(program, bytes.length).map(({ variant }) => variant);
  const fault = nameFault(name);
  return {
    details: { ...app, name },
    variants,
    ruleId: app.ruleId ?? program.ruleId,
    bytes,
    warnings: fault ? [fault] : [],
  };
}

export function devicesFor({ slots }: Program, bytes: number): Device[] {
  const inputs = slots.flatMap(({ role, name }) => (role === 'input' && findWatchVariable(name!)) || []);
  return DEVICES.filter(
    (device) => fitOn(device, bytes).fits !== 'no' && inputs.every((input) => lackOf(device, input) !== 'observed'),
  );
}

/** A device is left out only for a known reason: no room, or an observed lack that no stand-in makes up for. */
export function isCompatible({ fits, unsupported, unconfirmed, replaced }: DeviceFit): boolean {
  return fits !== 'no' && unsupported.every((name) => unconfirmed.includes(name) || replaced.includes(name));
}
