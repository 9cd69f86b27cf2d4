import { addedVariables, lookUpWatchVariable } from '../../analysis/details';
import type { App } from '../../app/app';
import { CONSTANTS } from '../../watch/constants';
import { everydayWords } from '../../watch/everyday-words';
import { qualifiedName, WATCH_FUNCTIONS } from '../../watch/functions';
import { GROUP_NAMES, groupOf } from '../../watch/groups';
import { WATCH_VARIABLES } from '../../watch/variables';
import type { PaletteGroup } from './designer-data';
import { FUNCTION_NAMES, tileOf, watchTileText } from './tiles';

/** Every tile, in the manual's groups. Those that most apps need come first. */
export function palette(app: App): PaletteGroup[] {
  const variables = [...WATCH_VARIABLES, ...addedVariables(app.details)].map(({ name }) =>
    lookUpWatchVariable(app.details, name)!,
  );
  const tiles = variables
    .map((variable) => ({
      ...tileOf(app, watchTileText(variable, app.options.figures?.units))!,
      group: groupOf(variable),
      words: [variable.meaning, ...everydayWords(variable)].join(' '),
      isCommon: !variable.tail && variable.derivation?.kind !== 'atLapEnd' && !/MANUAL|AUTOLAP/.test(variable.name),
      remark: variable.evidence === 'unconfirmed' ? 'unconfirmed' : undefined,
    }))
    .sort((a, b) => Number(b.isCommon) - Number(a.isCommon) || Number(Boolean(a.whyNot)) - Number(Boolean(b.whyNot)));
  const constants = CONSTANTS.map(({ name, meaning, value, unit, group }) => ({
    kind: 'own' as const,
    text: name,
    label: meaning,
    unit: `${value} ${unit}`,
    group,
    isCommon: true,
  }));
  const functions = WATCH_FUNCTIONS.filter(({ returns }) => returns).map((entry) => ({
    ...tileOf(app, `${qualifiedName(entry)}(`)!,
    group: 'Functions',
    words: entry.summary,
    isCommon: entry.name in FUNCTION_NAMES,
  }));
  const all = [...tiles, ...constants, ...functions];
  return [...GROUP_NAMES, 'Movescount', 'Fun facts', 'Other', 'Functions']
    .map((name) => ({ name, tiles: all.filter(({ group }) => group === name) }))
    .filter((group) => group.tiles.length > 0);
}
