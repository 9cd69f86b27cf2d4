import { walkStatements, type Assignment, type Statement, type TextLiteral } from '../../syntax/tree';
import { textOf } from '../../text/span';
import { RESULT } from '../../watch/display';
import { findUnit, type NamedUnit } from '../../watch/units';
import type { Analysis } from '../analysis';
import { isAtTopLevel, readsAny } from '../known-values';

/** The assignments whose value reaches the display as it is, and not as a step on the way to it. */
export function shownAssignments(analysis: Analysis): Set<Assignment> {
  let lastUse = -1;
  walkStatements(analysis.script.statements, (node) => {
    if (node.kind !== 'assignment' || !node.value) return;
    const overwrites = node.target.name.text === RESULT && isAtTopLevel(analysis, node);
    if (
      overwrites ||
      (textOf(analysis.script.text, node.value).includes(RESULT) && readsAny([node.value], (name) => name === RESULT))
    )
      lastUse = node.start;
  });
  return new Set(analysis.resultAssignments.filter(({ start }) => start >= lastUse));
}

/** The postfix that each assignment of RESULT is shown with, where that is sure. */
export function postfixesOfResults({ script, labelTexts, details }: Analysis): Map<Assignment, TextLiteral> {
  const found = new Map<Assignment, TextLiteral>();
  if (labelTexts.postfix.length === 0) return found;
  const isOnlyOne = labelTexts.postfix.length === 1;
  const visit = (statements: Statement[], outer: TextLiteral | undefined): void => {
    const own = statements.findLast(
      (node): node is Assignment => node.kind === 'assignment' && node.target.name.text === 'postfix',
    );
    const label = own?.value?.kind === 'text' ? own.value : outer;
    // A branch further down may set another one.
    const isSure = isOnlyOne || statements.every(({ kind }) => kind !== 'if');
    for (const node of statements) {
      if (node.kind === 'assignment' && node.target.name.text === RESULT && label && isSure) found.set(node, label);
      if (node.kind !== 'if') continue;
      const blocks = [...node.branches.map(({ body }) => body), ...(node.otherwise ? [node.otherwise] : [])];
      for (const block of blocks) visit(block.statements, isOnlyOne ? label : undefined);
    }
  };
  visit(script.statements, isOnlyOne ? details.labels.postfix : undefined);
  return found;
}

/** What a label may mean, the likeliest first. */
export function unitsOfLabel(label: string): NamedUnit[] {
  const others: Record<string, string[]> = { m: ['min', 'mi'], 'm/h': ['mph'] };
  const unit = findUnit(label);
  const more = unit && Object.hasOwn(others, label.trim()) ? others[label.trim()] : [];
  return unit ? [unit, ...more.map((symbol) => findUnit(symbol)!)] : [];
}
