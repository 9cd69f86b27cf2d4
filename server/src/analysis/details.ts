import { excerpt, guessedFix } from '../syntax/problem';
import type { Script, Tag, TextLiteral } from '../syntax/tree';
import { replace, type Span } from '../text/span';
import { ACTIVITIES, findActivity, UNSPECIFIED_ACTIVITY } from '../watch/activities';
import { NAME_ROOM, nameFault } from '../watch/app-name';
import { CATEGORIES, findCategory } from '../watch/categories';
import { DEVICES, findDevice, type Device } from '../watch/devices';
import { DISPLAY_FORMATS, isOutput, type DisplayFormat, type LabelName } from '../watch/display';
import { WATCH_FUNCTIONS } from '../watch/functions';
import { isTagName, TAGS } from '../watch/tags';
import {
  findWatchVariable,
  LARGEST_ID,
  splitTailName,
  tailOf,
  unlistedVariable,
  type LearnedVariables,
  type WatchVariable,
} from '../watch/variables';
import type { Finding } from './diagnostic';
import type { Rules } from './rule';
import { doubtfulTags, labelIn } from './rules/doubtful-tags';
import { didYouMean, nearestName } from './suggestions';

export const TAG_RULES = {
  'unknown-tag-value': {
    level: 'warning',
    explanation: 'A tag has a value that it does not take, or is itself misspelled. Its default applies instead.',
    bad: '/* @format tiem */\nRESULT = SUUNTO_DURATION;',
    good: '/* @format time */\nRESULT = SUUNTO_DURATION;',
  },
  'name-unfit': {
    level: 'warning',
    explanation: `The watch keeps ${NAME_ROOM} bytes of a name, and a letter such as é takes two. It may show only Western European letters. A name that looks garbled is reported too.`,
    bad: '/* @name My heart rate, smoothed and rounded */\nRESULT = SUUNTO_HR;',
    good: '/* @name Heart rate */\nRESULT = SUUNTO_HR;',
  },
} satisfies Rules;

/** What App Designer kept in the form beside the code. */
export interface AppDetails {
  name: string;
  description: string;
  format: DisplayFormat;
  labels: Partial<Record<LabelName, TextLiteral>>;
  devices?: Device[];
  activity: number;
  ruleId: number;
  /** From `@input`. */
  inputs: Map<string, WatchVariable>;
  learned?: LearnedVariables;
  /** From `@function`. */
  functionIds: Map<string, number>;
  shrink: boolean;
  category: number;
}

const LARGEST_RULE_ID = 0xffffffff;

export function readDetails(script: Script, findings: Finding[], learned?: LearnedVariables): AppDetails {
  const details: AppDetails = {
    name: '',
    description: '',
    format: DISPLAY_FORMATS.find((format) => format === script.listedFormat) ?? '0',
    labels: {},
    activity: UNSPECIFIED_ACTIVITY,
    ruleId: 0,
    inputs: new Map(),
    learned,
    functionIds: new Map(),
    shrink: false,
    category: 0,
  };
  for (const tag of script.tags) applyTag(details, tag, findings);
  findings.push(...doubtfulTags(script.tags));
  return details;
}

/** A watch variable by name, with what `@input` and the catalogue add: new names, their tails, and ids. */
export function lookUpWatchVariable({ inputs, learned }: AppDetails, name: string): WatchVariable | undefined {
  const known = inputs.get(name) ?? learned?.get(name) ?? findWatchVariable(name);
  if ((known && !known.tail) || (inputs.size === 0 && !learned)) return known;
  const split = splitTailName(name);
  const base = split && (inputs.get(split.base) ?? learned?.get(split.base));
  if (!base) return known;
  // The catalogue may have given the base another unit factor than the table's.
  return known ? { ...known, factor: base.factor } : tailOf(base, split.kind);
}

/** The watch variables that the built-in table lacks. */
export function addedVariables({ inputs, learned }: AppDetails): WatchVariable[] {
  return [...new Map([...(learned ?? []), ...inputs]).values()].filter(({ name }) => !findWatchVariable(name));
}

function applyTag(details: AppDetails, tag: Tag, findings: Finding[]): void {
  const { name, value, valueSpan } = tag;
  const complain = (
    expected: string,
    choices: Iterable<string> = [],
    span: Span = valueSpan,
    written = value,
  ): void => {
    const suggestion = nearestName(written, choices);
    findings.push({
      code: 'unknown-tag-value',
      span: written === '' ? tag.nameSpan : span,
      message: `@${name} takes ${expected}${written === '' ? '' : `, not ${excerpt(written)}`}.${didYouMean(suggestion)}`,
      fixes: suggestion ? [guessedFix(`Write ${suggestion}`, replace(span, suggestion))] : [],
    });
  };
  if (!isTagName(name)) return checkTagSpelling(tag, findings);

  const { takes } = TAGS[name];
  if (takes && !takes.pattern.test(value)) complain(takes.words);

  switch (name) {
    case 'name':
      details.name = value;
      checkName(tag, findings);
      break;
    case 'shrink':
      details.shrink = true;
      break;
    case 'category': {
      const category = findCategory(value);
      if (category === undefined) complain('the number or name of a category', CATEGORIES);
      else details.category = category;
      break;
    }
    case 'function': {
      const [, callee = '', id] = /^(?:Suunto\.)?(\w+)[\s=,]+(0x[\da-f]+|\d+)$/i.exec(value) ?? [];
      const isKnown = WATCH_FUNCTIONS.some((known) => known.name === callee);
      if (isKnown && Number(id) <= LARGEST_ID) details.functionIds.set(callee, Number(id));
      else complain(`a function's name, then an id up to ${LARGEST_ID}`);
      break;
    }
    case 'description':
      details.description += details.description === '' ? value : `\n${value}`;
      break;
    case 'prefix':
    case 'postfix':
      details.labels[name] = { kind: 'text', ...valueSpan, value: labelIn(value) };
      break;
    case 'format': {
      const format = DISPLAY_FORMATS.find((choice) => choice === /^\w*(?![.,]\d)/.exec(value.toLowerCase())?.[0]);
      if (format) details.format = format;
      else complain('0, 1, 2 or time', DISPLAY_FORMATS);
      break;
    }
    case 'activity': {
      const activity = findActivity(value);
      if (activity === undefined) complain('the number or name of an activity', ACTIVITIES.values());
      else details.activity = activity;
      break;
    }
    case 'id':
      if (/^\d+$/.test(value) && Number(value) <= LARGEST_RULE_ID) details.ruleId = Number(value);
      else complain(`a whole number up to ${LARGEST_RULE_ID}`);
      break;
    case 'devices':
      if (value === '') complain('device ids');
      for (const { 0: id, index } of value.matchAll(/[^\s,]+/g)) {
        const device = findDevice(id);
        const span = { start: valueSpan.start + index, end: valueSpan.start + index + id.length };
        if (device) details.devices = [...new Set(details.devices).add(device)];
        else
          complain(
            'device ids',
            DEVICES.map((known) => known.id),
            span,
            id,
          );
      }
      break;
    case 'input': {
      const input = readInput(value, details.learned);
      if (input) details.inputs.set(input.name, input);
      else complain(`a variable's name, then optionally an id up to ${LARGEST_ID}`);
    }
  }
}

function checkName({ value, valueSpan }: Tag, findings: Finding[]): void {
  const message = nameFault(value);
  if (message) findings.push({ code: 'name-unfit', span: valueSpan, message });
}

function readInput(value: string, learned?: LearnedVariables): WatchVariable | undefined {
  const [, name, id] = /^([A-Za-z_]\w*)(?:[\s=,]+(0x[\da-f]+|\d+))?$/i.exec(value) ?? [];
  if (!name || isOutput(name) || Number(id) > LARGEST_ID) return undefined;
  const variable = findWatchVariable(name) ?? unlistedVariable(name);
  return id ? { ...variable, id: Number(id), idSource: 'tag' } : (learned?.get(name) ?? variable);
}

/** People write `@version` and the like, so only a near miss of one of our tags is reported. */
function checkTagSpelling({ name, nameSpan }: Tag, findings: Finding[]): void {
  const meant = nearestName(name, Object.keys(TAGS));
  if (!meant || meant[0] !== name[0].toLowerCase()) return;
  findings.push({
    code: 'unknown-tag-value',
    span: nameSpan,
    message: `@${name} is not a tag.${didYouMean(`@${meant}`)}`,
    fixes: [guessedFix(`Write @${meant}`, replace(nameSpan, `@${meant}`))],
  });
}
