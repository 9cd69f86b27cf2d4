import type { Span } from '../../text/span';
import { isTagName } from '../../watch/tags';
import type { Tag } from '../tree';
import type { Plan } from './plan';
import { readPlan } from './read-plan';

/** A script's plan, and the `@plan` tag above it. */
export interface TaggedPlan extends Plan {
  tag: Tag;
  /** The text of the plan. */
  body: Span;
  /** The tag's value: which plan the code was written from, and what that code was. */
  marks?: { plan: string; code: string };
}

export function planAmong(text: string, tags: Tag[]): TaggedPlan | undefined {
  const [tag, second] = tags.filter(({ name }) => name === 'plan');
  if (!tag) return undefined;
  const [, plan, code] = /^([\da-z]+)-([\da-z]+)$/.exec(tag.value) ?? [];
  const body = { start: plan ? tag.body.start : tag.nameSpan.end, end: tag.body.end };
  // A line such as "@threshold 20 min" is a part of the plan, and no tag.
  for (const later of tags.slice(tags.indexOf(tag) + 1)) {
    const between = text.slice(body.end, later.start);
    if (isTagName(later.name) || between.includes('*/') || /^(?:version|date|license|copyright)$/i.test(later.name))
      break;
    body.end = later.body.end;
  }
  const read = readPlan(text, body);
  if (second)
    read.problems.push({
      code: 'invalid-plan',
      span: second.nameSpan,
      message: 'An app has one plan. Move these steps into the first.',
    });
  return { ...read, tag, body, marks: plan ? { plan, code } : undefined };
}
