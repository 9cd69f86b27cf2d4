import { makeRecipe } from 'ohm-js';
import type { Grammar, Matcher, MatchResult } from 'ohm-js';
import recipe from './app-zone.ohm';
import { sharedEnds } from '../text/span';
import type { Span } from '../text/span';

/**
 * Ohm's concrete node. We read these directly, because Ohm's semantics wrap every node and cost several times the
 * match. They are not public API, so Ohm's version is pinned and only this file knows their shape.
 */
interface ConcreteNode {
  ruleName?: string;
  matchLength: number;
  children?: ConcreteNode[];
  childOffsets?: number[];
  /** Ours: what was built from the node. Ohm keeps a node for as long as edits leave its text alone. */
  built?: unknown;
}

/** A matched rule, or a literal token, whose `rule` is empty. */
export interface Match extends Span {
  rule: string;
  node: ConcreteNode;
}

declare module 'ohm-js' {
  export function makeRecipe(recipe: unknown[]): Grammar;
}

const grammar: Grammar = makeRecipe(recipe);

export function matchText(text: string, rule: string): Match | undefined {
  return rootOf(grammar.match(text, rule));
}

/** Matches one document again and again, reusing what an edit left alone. */
export class IncrementalMatcher {
  private readonly matcher: Matcher = grammar.matcher();

  match(text: string): Match | undefined {
    const previous = this.matcher.getInput();
    const { head, tail } = sharedEnds(previous, text);
    this.matcher.replaceInputRange(head, previous.length - tail, text.slice(head, text.length - tail));
    return rootOf(this.matcher.match('script'));
  }
}

/** The rules and tokens directly inside a match, in source order. Gaps are left out, and report their comments. */
export function partsOf(match: Match, comments?: Span[]): Match[] {
  const parts: Match[] = [];
  collect(match.node, match.start, parts, comments);
  // Ohm keeps an iteration column by column.
  for (let index = 1; index < parts.length; index++) {
    if (parts[index].start < parts[index - 1].start) return parts.sort((a, b) => a.start - b.start);
  }
  return parts;
}

/** The one alternative that a rule chose. */
export function choiceOf({ node, start, end }: Match): Match {
  const chosen = node.children![0];
  return { rule: chosen.ruleName ?? '', node: chosen, start, end };
}

function collect(parent: ConcreteNode, base: number, parts: Match[] | undefined, comments?: Span[]): void {
  const children = parent.children!;
  for (let index = 0; index < children.length; index++) {
    const node = children[index];
    const rule = node.ruleName;
    if (rule === undefined && node.children) {
      if (node.children.length > 0) collect(node, base, parts, comments);
      continue;
    }
    const start = base + parent.childOffsets![index];
    if (rule === 'gap' || rule === 'headerGap') {
      if (comments && node.matchLength > 1) collect(node, start, undefined, comments);
    } else if (rule === 'comment') {
      comments?.push({ start, end: start + node.matchLength });
    } else if (parts && rule !== 'blank') {
      parts.push({ rule: rule ?? '', node, start, end: start + node.matchLength });
    }
  }
}

function rootOf(result: MatchResult): Match | undefined {
  if (result.failed()) return undefined;
  const node = (result as unknown as { _cst: ConcreteNode })._cst;
  return { rule: node.ruleName!, node, start: 0, end: node.matchLength };
}
