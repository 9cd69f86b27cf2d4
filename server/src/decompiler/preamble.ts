import { headerText } from '../analysis/declaration-edits';
import { tagLine } from '../syntax/comment-text';
import { ACTIVITIES, UNSPECIFIED_ACTIVITY } from '../watch/activities';
import { CATEGORIES } from '../watch/categories';
import type { DisplayFormat } from '../watch/display';

/** What goes above an imported script: App Designer's form, as a header and tags. */
export interface Preamble {
  defaults: [name: string, value: number][];
  name?: string;
  description?: string;
  format?: DisplayFormat;
  prefix?: string;
  postfix?: string;
  activity?: number;
  ruleId?: number;
  inputs?: string[];
  functions?: string[];
  category?: number;
  /** Tags, website and the like, by the name of their tag. */
  more?: [tag: string, value: string | undefined][];
}

export function preambleText({
  defaults,
  name,
  description,
  format,
  prefix,
  postfix,
  activity,
  ruleId,
  inputs = [],
  functions = [],
  category,
  more = [],
}: Preamble): string {
  const label = (text = ''): string => (/^[\s":]|\s$|\s@/.test(text) ? `"${text}"` : text);
  const tags: [string, string | undefined][] = [
    ['name', name?.replace(/[\r\n]+/g, ' ').trim()],
    ...(description ?? '').split(/[\r\n]+/).map((line): [string, string] => ['description', line.trim()]),
    ['format', format],
    ['prefix', label(prefix)],
    ['postfix', label(postfix)],
    ['activity', activity === UNSPECIFIED_ACTIVITY ? undefined : ACTIVITIES.get(activity ?? 0)],
    ['category', category ? CATEGORIES[category] : undefined],
    ...more.map(([tag, value]): [string, string | undefined] => [tag, value?.replace(/\s+/g, ' ').trim()]),
    ['id', ruleId ? String(ruleId) : undefined],
    ...inputs.map((input): [string, string] => ['input', input]),
    ...functions.map((callee): [string, string] => ['function', callee]),
  ];
  const lines = tags.filter(([, value]) => value).map(([tag, value]) => tagLine(tag, value!));
  const header = defaults.length > 0 ? `${headerText(defaults, '\n')}\n` : '';
  return lines.length > 0 ? `${header}/* ${lines.join('\n   ')} */\n` : header;
}
