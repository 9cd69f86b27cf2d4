import { guessedFix, type Fix } from '../../syntax/problem';
import { quoted } from '../../syntax/read/read-text';
import type { Tag } from '../../syntax/tree';
import { replace, spanOf } from '../../text/span';
import { isLabel } from '../../watch/display';
import { isTagName, TAGS } from '../../watch/tags';
import type { Finding } from '../diagnostic';
import type { Rules } from '../rule';

export const DOUBTFUL_TAG_RULES = {
  'doubtful-tag': {
    level: 'warning',
    explanation: 'A tag could be read in two ways. The message gives the value that was taken.',
    bad: '/* @postfix km; */\nRESULT = SUUNTO_DISTANCE;',
    good: '/* @postfix km */\nRESULT = SUUNTO_DISTANCE;',
  },
} satisfies Rules;

const REPEATABLE = ['description', 'devices', 'input', 'function', 'test', 'plan', 'tags'];
const OTHER_TAG = new RegExp(`\\s@(${Object.keys(TAGS).join('|')})\\b`);

export function labelIn(value: string): string {
  return /^"(.*)"$/.exec(value)?.[1] ?? value;
}

/** Tags that could be read in two ways. Each finding gives the value that was taken. */
export function doubtfulTags(tags: Tag[]): Finding[] {
  const last = new Map(tags.map((tag) => [tag.name, tag]));
  return tags.flatMap((tag): Finding[] => {
    const { name, value, valueSpan, isDoubtful } = tag;
    const finding = (taken: string, advice: string, ...fixes: Fix[]): Finding[] => [
      {
        code: 'doubtful-tag',
        span: spanOf(tag),
        isDoubt: true,
        fixes,
        message: `@${name} is read as ${quoted(labelIn(taken).slice(0, 60))}. ${advice}`,
      },
    ];
    if (isTagName(name) && !REPEATABLE.includes(name) && last.get(name)!.value !== value)
      return finding(last.get(name)!.value, 'The tag is repeated, and the last one counts.');
    const other = name !== 'description' && isTagName(name) && OTHER_TAG.exec(value);
    if (other && !isLabel(name))
      return finding(value, `It runs to the end of the line, so give @${other[1]} a line of its own.`);
    if (!isLabel(name) || !(isDoubtful || /^['‘“„«].*['’”“»]$|.[;,]$/.test(value))) return [];
    const bare = value.replace(/[;,]$/, '').replace(/^['"‘“„«](.*)['"’”“»]$/, '$1');
    const fixes = isDoubtful
      ? []
      : [...new Set([bare, value])]
          .filter((text) => !text.includes('"'))
          .map((text) => guessedFix(`Write "${text}"`, replace(valueSpan, `"${text}"`)));
    return finding(value, 'Put the label in straight double quotes to leave no doubt.', ...fixes);
  });
}
