import { UNSPECIFIED_ACTIVITY, ACTIVITIES } from '../watch/activities';
import type { DisplayFormat } from '../watch/display';
import { headerText } from '../analysis/declaration-edits';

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
}: Preamble): string {
  const label = (text = ''): string => (/^[\s":]|\s$|\s@/.test(text) ? `"${text}"` : text);
  const tags: [string, string | undefined][] = [
    ['name', name?.replace(/[\r\n]+/g, ' ').trim()],
    ...(description ?? '').split(/[\r\n]+/).map((line): [string, string] => ['description', line.trim()]),
    ['format', format],
    ['prefix', label(prefix)],
    ['postfix', label(postfix)],
    ['activity', activity === UNSPECIFIED_ACTIVITY ? undefined : ACTIVITIES.get(activity ?? 0)],
    ['id', ruleId ? String(ruleId) : undefined],
    ...inputs.map((input): [string, string] => ['input', input]),
  ];
  const lines = tags
    .filter(([, value]) => value)
    .map(([tag, value]) => `@${tag} ${value!.replaceAll('*/', '* /').replaceAll('\0', '')}`);
  const header = defaults.length > 0 ? `${headerText(defaults, '\n')}\n` : '';
  return lines.length > 0 ? `${header}/* ${lines.join('\n   ')} */\n` : header;
}
