import type { TextEdit } from 'vscode-languageserver-types';
import { addedVariables, lookUpWatchVariable } from '../../analysis/details';
import type { App } from '../../app/app';
import { ruleFor } from '../../app/rules';
import { verdictOf } from '../../compiler/size';
import { isCompatible } from '../../suuntolink/product';
import { InputError } from '../../text/input-error';
import { touches, type Edit } from '../../text/span';
import { ACTIVITIES } from '../../watch/activities';
import { CATEGORIES } from '../../watch/categories';
import { CONSTANTS } from '../../watch/constants';
import { floatText, type LabelName } from '../../watch/display';
import { GROUP_NAMES, groupOf } from '../../watch/groups';
import { DETAIL_TAGS, type DetailTag } from '../../watch/tags';
import { LONGEST_TAIL, WATCH_VARIABLES, type WatchVariable } from '../../watch/variables';
import { toTextEdits } from '../code-actions';
import { ROUTE_WORDS, routeOf } from '../how-built';
import { rename } from '../rename';
import type { DesignerAction, DesignerView, PaletteGroup } from './designer-data';
import { formulaOf, insertTile, removeTile, tileOf, whatIsMissing } from './formula';
import { setTag } from './tag-edits';
import { addVariable, declared, numberTyped, removeVariable, setVariable, variableNamed } from './variable-edits';

export function designerView(app: App): DesignerView {
  const { script, details, ownVariables, compiled, labelTexts } = app;
  const formula = formulaOf(app);
  const note = typeof formula === 'string' ? formula : whatIsMissing(formula.tiles);
  const written = (name: string): string => script.tags.findLast((tag) => tag.name === name)?.value ?? '';
  const longestInCode = (label: LabelName): number =>
    Math.max(0, ...labelTexts[label].filter((text) => text !== details.labels[label]).map(({ value }) => value.length));
  // An unfinished formula says what it lacks in its own words.
  const problems = app.diagnostics.filter(
    ({ severity, code }) =>
      severity !== 'hint' && !(typeof formula !== 'string' && note && ruleFor(code).stopsCompiling),
  );
  return {
    tiles: typeof formula === 'string' ? undefined : formula.tiles,
    note,
    details: {
      ...(Object.fromEntries(DETAIL_TAGS.map((tag) => [tag, written(tag)])) as Record<DetailTag, string>),
      name: details.name,
      description: details.description,
      activity: ACTIVITIES.get(details.activity)!,
      category: CATEGORIES[details.category],
      format: details.format,
      prefix: details.labels.prefix?.value ?? '',
      postfix: details.labels.postfix?.value ?? '',
    },
    labelsInCode: { prefix: longestInCode('prefix'), postfix: longestInCode('postfix') },
    variables: [...ownVariables.values()].map(({ name, initial, assignments }) => ({
      name,
      value: initial === undefined ? undefined : floatText(initial),
      isChanged: assignments.length > 0,
    })),
    problems: problems.map(({ severity, message, span }) => ({
      severity,
      message,
      tag: script.tags.find((tag) => touches(tag, span.start))?.name,
    })),
    devices:
      compiled?.size.devices.map((device) => ({
        name: device.name,
        percent: device.percent,
        verdict: verdictOf(device),
        isCompatible: isCompatible(device),
      })) ?? [],
  };
}

export function palette(app: App): PaletteGroup[] {
  const variables = [...WATCH_VARIABLES, ...addedVariables(app.details)].map(({ name }) =>
    lookUpWatchVariable(app.details, name)!,
  );
  const isUnconfirmed = ({ evidence }: WatchVariable): number => Number(evidence === 'unconfirmed');
  const tiles = variables
    .sort((a, b) => isUnconfirmed(a) - isUnconfirmed(b))
    .map((variable) => ({
      ...tileOf(app, variable.tail ? `${variable.name}[${LONGEST_TAIL}]` : variable.name)!,
      group: groupOf(variable),
      remark:
        routeOf(variable, app.details, app.options) === 'none'
          ? ROUTE_WORDS.none
          : isUnconfirmed(variable)
            ? 'unconfirmed'
            : undefined,
    }));
  const constants = CONSTANTS.map(({ name, meaning, value, unit, group }) => ({
    kind: 'own' as const,
    text: name,
    label: meaning,
    unit: `${value} ${unit}`,
    group,
  }));
  return [...GROUP_NAMES, 'Movescount', 'Fun facts', 'Other']
    .map((name) => ({ name, tiles: [...tiles, ...constants].filter(({ group }) => group === name) }))
    .filter((group) => group.tiles.length > 0);
}

export function designerEdits(app: App, action: DesignerAction): TextEdit[] {
  const { script } = app;
  if (script.refused) throw new InputError(app.diagnostics[0].message);
  switch (action.kind) {
    case 'setDetail':
      return toTextEdits(app, setTag(script, action.tag, action.value));
    case 'addVariable':
      return toTextEdits(app, addVariable(app, action.name.trim(), action.value));
    case 'setVariable':
      return toTextEdits(app, setVariable(app, action.name, action.value));
    case 'removeVariable':
      return toTextEdits(app, removeVariable(app, action.name));
    case 'renameVariable':
      return rename(app, variableNamed(app, action.name).definition.start, action.newName.trim());
    default:
      return toTextEdits(app, tileEdits(app, action));
  }
}

function tileEdits(app: App, action: Extract<DesignerAction, { index: number }>): Edit[] {
  const { script } = app;
  const formula = formulaOf(app);
  if (typeof formula === 'string') throw new InputError(formula);
  if (action.kind === 'insertTile') {
    const text = tileOf(app, action.text) ? action.text : floatText(numberTyped(action.text)).replace(/^-/, '- ');
    const constant = app.ownVariables.has(text) ? undefined : CONSTANTS.find(({ name }) => name === text);
    return [...(constant ? declared(app, text, constant.value) : []), insertTile(script, formula, action.index, text)];
  }
  const tile = formula.tiles.at(action.index);
  if (!tile || action.index < 0) throw new InputError('The formula has changed, and no longer has that tile.');
  if (action.kind === 'removeTile') return [removeTile(script, formula, action.index)];
  if (action.to === action.index || action.to === action.index + 1) return [];
  return [insertTile(script, formula, action.to, tile.text), removeTile(script, formula, action.index)];
}
