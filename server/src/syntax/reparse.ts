// After an edit, only the branch or the statements around it are matched again. They are matched in place, so the
// grammar looks ahead as it would in a whole parse. What is kept has no problems, so it looked at nothing that changed.
import { sharedEnds, type Span } from '../text/span';
import type { Stages } from '../text/stages';
import { movedBlock, movedBranch, movedSpan, movedStatement } from './move';
import { readItems, scriptOf, type TopLevel } from './read/read-script';
import { readBranch } from './read/read-statement';
import * as grammar from './grammar/recovery.ohm';
import type { Branch, Script, Statement } from './tree';
import { TreeContext } from './read/tree-context';

interface Change {
  earlier: Script;
  text: string;
  /** In the earlier text: the edit, and all that had a problem. */
  stale: Span;
  growth: number;
}

/** The script that a whole parse would give, or nothing where only a whole parse can tell. */
export function* reparse(earlier: Script, text: string): Stages<Script | undefined> {
  if (!earlier.problemsAreLocal) return undefined;
  const { head, tail } = sharedEnds(earlier.text, text);
  const stale = { start: head, end: earlier.text.length - tail };
  for (const { start, end } of [...earlier.problems.map(({ span }) => span), ...earlier.skipped]) {
    stale.start = Math.min(stale.start, start);
    stale.end = Math.max(stale.end, end);
  }
  const change = { earlier, text, stale, growth: text.length - earlier.text.length };
  return withBranchReadAgain(change) ?? (yield* withItemsReadAgain(change));
}

function withBranchReadAgain(change: Change): Script | undefined {
  const { earlier, text, growth } = change;
  const found = innermostBranch(change, earlier.statements, 0);
  if (!found || (earlier.header && earlier.header.end > found.branch.start)) return undefined;
  const { branch, depth } = found;
  const match = grammar.Branch(text, branch.start);
  if (match?.end !== branch.end + growth) return undefined;
  const context = new TreeContext(text);
  context.enter(depth);
  const statements = withBranch(earlier.statements, branch, readBranch(context, match), growth);
  return completed(change, context, branch, { statements, header: earlier.header });
}

/** A branch of an `if` that has the stale text between its keyword and its closing brace. */
function innermostBranch(
  change: Change,
  statements: Statement[],
  depth: number,
): { branch: Branch; depth: number } | undefined {
  const { text } = change.earlier;
  const holdsStale = ({ start, end }: Span): boolean =>
    start + 'if('.length <= change.stale.start && change.stale.end < end;
  const statement = statements.find(holdsStale);
  if (statement?.kind !== 'if') return undefined;
  const branch = statement.branches.find(holdsStale);
  const body = branch?.body ?? statement.otherwise;
  if (!body || text[body.start] !== '{') return undefined;
  return innermostBranch(change, body.statements, depth + 1) ?? (branch && { branch, depth });
}

function withBranch(statements: Statement[], old: Branch, fresh: Branch, growth: number): Statement[] {
  const isBefore = ({ end }: Span): boolean => end <= old.start;
  const isAfter = ({ start }: Span): boolean => start >= old.end;
  const around = (block: Branch['body']): Branch['body'] =>
    isAfter(block)
      ? movedBlock(block, growth)
      : { ...block, end: block.end + growth, statements: withBranch(block.statements, old, fresh, growth) };
  return statements.map((statement) => {
    if (isBefore(statement)) return statement;
    if (isAfter(statement) || statement.kind !== 'if') return movedStatement(statement, growth);
    const branches = statement.branches.map((branch) => {
      if (isBefore(branch)) return branch;
      if (isAfter(branch)) return movedBranch(branch, growth);
      return branch === old ? fresh : { ...branch, end: branch.end + growth, body: around(branch.body) };
    });
    const { start, end, otherwise } = statement;
    return { kind: 'if', start, end: end + growth, branches, otherwise: otherwise && around(otherwise) };
  });
}

function* withItemsReadAgain(change: Change): Stages<Script | undefined> {
  const { earlier, text, stale, growth } = change;
  const before = earlier.statements.filter(({ end }) => end < stale.start);
  const after = earlier.statements.filter(({ start }) => start > stale.end);
  const piece = { start: before.at(-1)?.end ?? 0, end: after.at(0)?.start ?? earlier.text.length };
  const { header } = earlier;
  // An else would belong to the statement before the piece.
  const mayGoOn = before.at(-1)?.kind === 'if' && startsWithElse(text, piece.start);
  if (mayGoOn || (header && header.end > piece.end)) return undefined;

  const context = new TreeContext(text);
  const top: TopLevel = { statements: before, header: header && header.end <= piece.start ? header : undefined };
  const end = piece.end + growth;
  if ((yield* readItems(context, { start: piece.start, end }, top)) !== end) return undefined;
  for (const statement of after) top.statements.push(movedStatement(statement, growth));
  return completed(change, context, piece, top);
}

function startsWithElse(text: string, offset: number): boolean {
  return (grammar.ElseIf(text, offset) ?? grammar.Otherwise(text, offset)) !== undefined;
}

/** `piece` is what was read again, in the earlier text. */
function completed({ earlier, growth }: Change, context: TreeContext, piece: Span, top: TopLevel): Script {
  const { comments } = context;
  const fresh = comments.splice(0).filter(({ start }) => start < piece.end + growth);
  for (const comment of earlier.comments) if (comment.end <= piece.start) comments.push(comment);
  for (const comment of fresh) comments.push(comment);
  for (const comment of earlier.comments) if (comment.start >= piece.end) comments.push(movedSpan(comment, growth));
  return scriptOf(context, top);
}
