import { lookUpWatchVariable } from '../../analysis/details';
import { conversionWords } from '../../analysis/units/conversions';
import { statedUnit } from '../../analysis/units/infer';
import type { App } from '../../app/app';
import { lackOf } from '../../watch/devices';
import { RESULT } from '../../watch/display';
import { everydayName } from '../../watch/everyday-words';
import { findFunction } from '../../watch/functions';
import { ownersUnit, type UnitSystem } from '../../watch/units';
import { LONGEST_TAIL, type WatchVariable } from '../../watch/variables';
import { myWatch } from '../fit';
import { routeOf } from '../how-built';
import type { Tile } from './designer-data';

const SIGNS: Record<string, string> = { '+': '+', '-': '−', '*': '×', '/': '÷', '(': '(', ')': ')', ',': ',' };
const NAME = /^[\p{L}_$][\p{L}\w$]*(\[\d+\])?$/u;
const NUMBER = /^(\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

// prettier-ignore
export const FUNCTION_NAMES: Record<string, string> = {
  round: 'Rounded', floor: 'Rounded down', ceil: 'Rounded up', abs: 'Without its sign', sqrt: 'Square root', pow: 'Power', mod: 'Remainder',
  log: 'Natural logarithm', log10: 'Logarithm', sind: 'Sine', cosd: 'Cosine', tand: 'Tangent', distance: 'Distance to a place',
  heading: 'Direction to a place', rand: 'Random number',
};

/** The tile that is written as this text, if one is. */
export function tileOf(app: App, text: string): Tile | undefined {
  if (Object.hasOwn(SIGNS, text)) return { kind: 'operator', text, label: SIGNS[text] };
  if (NUMBER.test(text)) return { kind: 'number', text, label: text };
  const callee = findFunction(/^Suunto\.(\w+)\($/.exec(text)?.[1] ?? '');
  if (callee?.returns) return { kind: 'function', text, label: `${FUNCTION_NAMES[callee.name] ?? callee.name} (` };
  const converted = /^\((\S+) /.exec(text)?.[1];
  const written = converted ?? text;
  if (!NAME.test(written)) return undefined;
  const [name, length] = written.split(/[[\]]/);
  const variable = lookUpWatchVariable(app.details, name);
  if (converted && (!variable || watchTileText(variable, 'imperial', written) !== text)) return undefined;
  if (variable) {
    const { symbol } = ownersUnit(variable.unit, converted ? 'imperial' : 'metric');
    return { kind: 'watch', text, label: everydayName(variable, length), unit: symbol, whyNot: whyNot(app, variable) };
  }
  const own = app.ownVariables.get(name);
  return {
    kind: own || name === RESULT ? 'own' : 'unknown',
    text,
    label: text,
    unit: own && statedUnit(app, own)?.symbol,
  };
}

/** In miles and feet, a tile brings its conversion with it, so that a number beside it means what the owner thinks. */
export function watchTileText(
  { name, tail, unit }: WatchVariable,
  system: UnitSystem | undefined,
  written = tail ? `${name}[${LONGEST_TAIL}]` : name,
): string {
  const { factor, offset } = ownersUnit(unit, system);
  if (factor === 1) return written;
  const shift = offset === 0 || tail?.kind === 'DIFF' ? '' : ` + ${offset}`;
  return `(${written}${conversionWords(factor).code}${shift})`;
}

function whyNot({ details, options }: App, variable: WatchVariable): string | undefined {
  if (routeOf(variable, details, options) === 'none')
    return "We cannot put this on a watch yet. Choose SuuntoLink's catalogue, and we may learn it from there.";
  const watch = myWatch(options);
  return watch && lackOf(watch, variable) === 'observed' ? `Your ${watch.name} does not have this.` : undefined;
}
