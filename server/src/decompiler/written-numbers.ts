import { thresholdOf } from '../analysis/comparisons';
import type { App } from '../app/app';
import { literalValue, walk, type Expression, type NumberLiteral } from '../syntax/tree';
import { applyEdits, replace, textOf } from '../text/span';
import { floatText } from '../watch/display';

/** A number that an app's author wrote into the code, with the rest of its line. */
export interface WrittenNumber {
  name: string;
  value: string;
  before: string;
  after: string;
}

// A variable that is tested against such numbers counts an app's steps.
const MOST_STEPS = 40;

function literalsOf({ script }: App): NumberLiteral[] {
  const steppers = new Set<string>();
  walk(script.statements, (node) => {
    const test = thresholdOf(node);
    if (test?.operator === '==' && test.subject.kind === 'name' && test.subject.name.text.startsWith('state'))
      steppers.add(test.subject.name.text);
  });
  const isStep = (name: Expression, value: number | undefined): boolean =>
    name.kind === 'name' && steppers.has(name.name.text) && Number.isInteger(value) && value! <= MOST_STEPS;
  const literals: NumberLiteral[] = [];
  walk(script.statements, (node) => {
    const test = thresholdOf(node);
    if (node.kind === 'name' || (test && isStep(test.subject, test.value))) return false;
    if (node.kind === 'assignment' && node.value && isStep(node.target, literalValue(node.value))) return false;
    if (node.kind === 'number' && node.value !== 0) literals.push(node);
    return true;
  });
  return literals;
}

export function writtenNumbers(app: App): WrittenNumber[] {
  const { text } = app.script;
  return literalsOf(app).map((literal, index) => {
    const line = app.lines.lineSpan(app.lines.lineAt(literal.start));
    const before = text.slice(line.start, literal.start).trimStart().replace(/^\} /, '');
    return {
      name: `number${index + 1}`,
      value: textOf(text, literal),
      before,
      after: text.slice(literal.end, line.end).replace(/ \{$/, ''),
    };
  });
}

/** The script with other numbers. A name that is no such number is passed over. */
export function withNumbers(app: App, values: ReadonlyMap<string, number>): string {
  const edits = literalsOf(app).flatMap((literal, index) => {
    const value = values.get(`number${index + 1}`);
    return value === undefined ? [] : replace(literal, value < 0 ? `(${floatText(value)})` : floatText(value));
  });
  return applyEdits(app.script.text, edits);
}
