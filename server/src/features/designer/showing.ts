import type { Measure } from '../../analysis/units/measure';
import type { App } from '../../app/app';
import { parse } from '../../syntax/parser';
import { lineEndOf } from '../../text/lines';
import { applyEdits, pointAt, replace } from '../../text/span';
import { LABEL_ROOM } from '../../watch/display';
import { formulaOf, whatIsMissing, type Formula } from './formula';
import { setTag } from './tag-edits';
import { unitOfTiles } from './tile-units';
import { showingLine, usualWay, waysFor } from './ways';

export function unitOfFormula({ tiles }: Formula): Measure | undefined {
  return whatIsMissing(tiles) ? undefined : unitOfTiles(tiles);
}

/** The script with its conversion, format and label in step with its formula. `chosen` is the owner's own choice of a way. */
export function withShowing(app: App, chosen?: string): string {
  const { text, tags } = app.script;
  const formula = formulaOf(app);
  if (typeof formula === 'string' || (whatIsMissing(formula.tiles) && formula.tiles.length > 0)) return text;
  const { showing, tiles, end } = formula;
  // Somebody has said how this script is shown, and it was not the designer.
  const hasOwnWay =
    !showing &&
    (app.script.listedFormat !== undefined || tags.some(({ name }) => name === 'format' || name === 'postfix'));
  if (hasOwnWay && !chosen) return text;
  const unit = unitOfFormula(formula);
  const way =
    unit && (waysFor(unit).find(({ words }) => words === (chosen ?? showing?.way.words)) ?? usualWay(unit, tiles));
  if (!way && !showing) return text;
  const line = unit && way ? lineEndOf(text) + showingLine(unit, way) : '';
  let changed = applyEdits(text, [replace(showing ?? pointAt(end), line)]);
  if (way === showing?.way) return changed;
  const room = LABEL_ROOM - (app.details.labels.prefix?.value.length ?? 0);
  for (const name of ['format', 'postfix'] as const) {
    const value = way?.[name] ?? '';
    const written = tags.findLast((tag) => tag.name === name)?.value;
    const isOwners = !chosen && written !== undefined && written !== showing?.way[name];
    if (!isOwners)
      changed = applyEdits(
        changed,
        setTag(parse(changed), name, name === 'postfix' && value.length > room ? '' : value),
      );
  }
  return changed;
}
