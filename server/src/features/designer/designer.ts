import type { TextEdit } from 'vscode-languageserver-types';
import { statedUnit } from '../../analysis/units/infer';
import { checkText, type App } from '../../app/app';
import { ruleFor } from '../../app/rules';
import { verdictOf } from '../../compiler/size';
import { isCompatible } from '../../suuntolink/product';
import { InputError } from '../../text/input-error';
import { applyEdits, touches, type Edit } from '../../text/span';
import { ACTIVITIES } from '../../watch/activities';
import { CATEGORIES } from '../../watch/categories';
import { CONSTANTS } from '../../watch/constants';
import { floatText, type LabelName } from '../../watch/display';
import { DETAIL_TAGS, type DetailTag } from '../../watch/tags';
import { motionOf } from '../../watch/units';
import { differenceOf, toTextEdits } from '../code-actions';
import { fitView } from '../fit';
import { rename } from '../rename';
import { alertEdits, alertView } from './alerts';
import type { DesignerAction, DesignerView } from './designer-data';
import { formulaOf, insertTile, removeTile, whatIsMissing, type Formula } from './formula';
import { unitOfFormula, withShowing } from './showing';
import { setTag } from './tag-edits';
import { tileOf } from './tiles';
import {
  addVariable,
  declared,
  numberTyped,
  removeVariable,
  setVariable,
  setVariableUnit,
  variableNamed,
} from './variable-edits';
import { waysFor } from './ways';

export function designerView(app: App): DesignerView {
  const { script, details, ownVariables, compiled, labelTexts } = app;
  const formula = formulaOf(app);
  const alerts = typeof formula === 'string' ? [] : formula.alerts;
  const note = typeof formula === 'string' ? formula : whatIsMissing(formula.tiles);
  const written = (name: string): string => script.tags.findLast((tag) => tag.name === name)?.value ?? '';
  const longestInCode = (label: LabelName): number =>
    Math.max(0, ...labelTexts[label].filter((text) => text !== details.labels[label]).map(({ value }) => value.length));
  // An unfinished formula says what it lacks in its own words.
  const problems = app.diagnostics.filter(
    ({ severity, code }) =>
      severity !== 'hint' &&
      code !== 'not-buildable' &&
      !(typeof formula !== 'string' && note && ruleFor(code).stopsCompiling),
  );
  return {
    tiles: typeof formula === 'string' ? undefined : formula.tiles,
    note,
    showing: typeof formula === 'string' ? undefined : showingView(formula),
    alerts: alerts.map((alert) => alertView(app, alert)),
    fit: fitView(app),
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
    variables: [...ownVariables.values()]
      .filter(({ name }) => !alerts.some(({ memory }) => memory === name))
      .map((own) => ({
        name: own.name,
        value: own.initial === undefined ? undefined : floatText(own.initial),
        isChanged: own.assignments.length > 0,
        unit: statedUnit(app, own)?.symbol,
      })),
    problems: problems.map(({ severity, message, span, code, fixes = [] }) => ({
      fixes: code.includes('unit') ? fixes.map(({ title, edits }) => ({ title, edits: toTextEdits(app, edits) })) : [],
      severity,
      message,
      tag: script.tags.find((tag) => touches(tag, span.start))?.name,
    })),
    devices:
      compiled?.size.devices.map((device) => ({
        name: device.name,
        percent: device.percent,
        verdict: verdictOf(device, compiled.size),
        isCompatible: isCompatible(device),
      })) ?? [],
  };
}

function showingView(formula: Formula): DesignerView['showing'] {
  const unit = unitOfFormula(formula);
  const ways = waysFor(unit).map(({ words }) => words);
  if (!unit || ways.length === 0) return undefined;
  const kind = motionOf(unit) ?? (unit.time === 0 ? 'share' : 'rate');
  const way = formula.showing?.way.words;
  const how = way === 'as a time' ? ', so it is shown as one' : way ? `, shown ${way}` : '';
  return { sentence: `This is a ${kind}${how}.`, way, ways };
}

export function designerEdits(app: App, action: DesignerAction): TextEdit[] {
  const { script } = app;
  if (script.refused) throw new InputError(app.diagnostics[0].message);
  const changedBy = (edits: Edit[]): App => checkText(applyEdits(script.text, edits), app.options);
  const becoming = (text: string): TextEdit[] => toTextEdits(app, differenceOf(script.text, text));
  switch (action.kind) {
    case 'setDetail':
      return toTextEdits(app, setTag(script, action.tag, action.value));
    case 'addVariable':
      return toTextEdits(app, addVariable(app, action.name.trim(), action.value));
    case 'setVariable':
      return toTextEdits(app, setVariable(app, action.name, action.value));
    case 'setVariableUnit':
      return becoming(withShowing(changedBy(setVariableUnit(app, action.name, action.unit))));
    case 'removeVariable':
      return toTextEdits(app, removeVariable(app, action.name));
    case 'renameVariable':
      return rename(app, variableNamed(app, action.name).definition.start, action.newName.trim());
    case 'showAs':
      return becoming(withShowing(app, action.way));
    case 'setAlert': {
      // An app must show something, and the value that it watches is the likely one.
      const isEmpty = action.alert && requireFormula(app).tiles.length === 0;
      const shown = isEmpty
        ? checkText(
            withShowing(changedBy(tileEdits(app, { kind: 'insertTile', index: 0, text: action.alert!.value }))),
            app.options,
          )
        : app;
      return becoming(
        applyEdits(shown.script.text, alertEdits(shown, requireFormula(shown), action.index, action.alert)),
      );
    }
    default:
      return becoming(withShowing(changedBy(tileEdits(app, action))));
  }
}

function requireFormula(app: App): Formula {
  const formula = formulaOf(app);
  if (typeof formula === 'string') throw new InputError(formula);
  return formula;
}

function tileEdits(app: App, action: Extract<DesignerAction, { kind: `${string}Tile` }>): Edit[] {
  const { script } = app;
  const formula = requireFormula(app);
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
