import { addTag } from '../../analysis/declaration-edits';
import { tagLine } from '../../syntax/comment-text';
import type { Script, Tag } from '../../syntax/tree';
import { lineEndOf } from '../../text/lines';
import { insert, replace, type Edit } from '../../text/span';
import { isLabel } from '../../watch/display';
import { DETAIL_TAGS, type DetailTag } from '../../watch/tags';

/** Changes a tag where it stands, adds it below the last one, or for an empty value removes it. */
export function setTag(script: Script, name: DetailTag, value: string): Edit[] {
  const { text, tags } = script;
  const values = (name === 'description' ? value.split(/[\r\n]+/) : [value])
    .map((line) => asTagValue(name, line))
    .filter(Boolean);
  const [first, ...others] = tags.filter((tag) => tag.name === name);
  const removals = (values.length > 0 ? others : [first, ...others].filter(Boolean)).map((tag) =>
    tagRemoval(text, tag),
  );
  if (values.length === 0) return removals;
  const anchor = first ?? tags.findLast((tag) => DETAIL_TAGS.includes(tag.name as DetailTag));
  if (!anchor) return [addTag(script, values.map((line) => tagLine(name, line)).join(`${lineEndOf(text)}   `))];

  const before = text
    .slice(0, anchor.start)
    .split(/[\r\n]/)
    .at(-1)!;
  const newLine = lineEndOf(text) + (/^[\s*#]*$/.test(before) ? before : ' '.repeat(before.lastIndexOf('/*') + 3));
  const written = values.map((line) => tagLine(name, line)).join(newLine);
  // A name runs to the end of its line, and would take in a tag that follows it there.
  const after =
    /^[ \t]+@/.test(text.slice(anchor.end, anchor.end + 20)) && (!first || values.length > 1)
      ? newLine.replace(/ $/, '')
      : /\s/.test(text[anchor.end])
        ? ''
        : ' ';
  return [first ? replace(first, written + after) : insert(anchor.end, newLine + written + after), ...removals];
}

function asTagValue(name: DetailTag, value: string): string {
  const line = value.replace(/\p{Cc}+/gu, ' ');
  if (isLabel(name)) return /^[\s"':=‘“„«]|[\s;,*#|]$|\s@/.test(line) ? `"${line.replaceAll('"', "'")}"` : line;
  const words = line
    .replace(/\s+/g, ' ')
    .replace(/^[\s:=]+/, '')
    .trim();
  return name === 'website' || name === 'image' ? words.replaceAll(' @', '@') : words;
}

function tagRemoval(text: string, tag: Tag): Edit {
  const [margin = ''] = /(?:\r\n?|\n)[ \t*#]*$/.exec(text.slice(Math.max(0, tag.start - 80), tag.start)) ?? [];
  const isAlone = /^[ \t]*([\r\n]|\*\/)/.test(text.slice(tag.end, tag.end + 80));
  return isAlone && margin
    ? replace({ start: tag.start - margin.length, end: tag.end }, /\s/.test(text[tag.end]) ? '' : ' ')
    : replace(tag, '');
}
