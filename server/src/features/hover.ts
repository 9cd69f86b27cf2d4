import type { Hover } from 'vscode-languageserver-types';
import { lookUpWatchVariable } from '../analysis/details';
import { unitOfOwn } from '../analysis/units/infer';
import type { App } from '../app/app';
import { spanning, touches, type Span } from '../text/span';
import { asMarkdownText } from '../text/words';
import { isLabel, RESULT } from '../watch/display';
import { isTagName, TAGS } from '../watch/tags';
import {
  documentFunction,
  documentLabel,
  documentOwnVariable,
  documentResult,
  documentWatchVariable,
} from './documentation';
import { occurrencesAt } from './occurrences';
import { planReadings } from './plan-actions';
import { calculationAt, unitSentence } from './units';

export function hover(app: App, offset: number): Hover | undefined {
  const answer = (span: Span, value: string | undefined): Hover | undefined =>
    value === undefined ? undefined : { range: app.lines.rangeOf(span), contents: { kind: 'markdown', value } };

  const tag = app.script.tags.find(({ nameSpan }) => touches(nameSpan, offset));
  if (tag && isTagName(tag.name)) return answer(tag.nameSpan, TAGS[tag.name].summary);
  const planLine = planReadings(app).find(({ line }) => touches(line, offset));
  if (planLine)
    return answer(
      planLine.line,
      [planLine.reading, ...planLine.notes].filter(Boolean).map(asMarkdownText).join('\n\n'),
    );

  const call = app.calls.find(({ node }) => touches(spanning(node, node.name), offset));
  if (call) return answer(spanning(call.node, call.node.name), documentFunction(call.callee, app));
  const calculation = calculationAt(app, offset);
  if (calculation) return answer(calculation.span, unitSentence(calculation.unit));

  const name = occurrencesAt(app, offset)?.here;
  return name && name.role !== 'call' ? answer(name, documentName(app, name.text)) : undefined;
}

function documentName(app: App, name: string): string | undefined {
  const unit = unitOfOwn(app, name);
  const aboutUnit = unit ? `\n\n${unitSentence(unit)}` : '';
  if (name === RESULT) return documentResult(app) + aboutUnit;
  if (isLabel(name)) return documentLabel(name);
  const own = app.ownVariables.get(name);
  if (own) return documentOwnVariable(own) + aboutUnit;
  const variable = lookUpWatchVariable(app.details, name);
  return variable && documentWatchVariable(variable, app);
}
