import { ACTIVITIES, findActivity, UNSPECIFIED_ACTIVITY } from '../watch/activities';
import { DEVICES, findDevice } from '../watch/devices';
import type { Device } from '../watch/devices';
import { DISPLAY_FORMATS, isOutput } from '../watch/display';
import type { DisplayFormat, LabelName } from '../watch/display';
import { isTagName, TAGS } from '../watch/tags';
import { findWatchVariable, splitTailName, tailOf, unlistedVariable } from '../watch/variables';
import type { WatchVariable } from '../watch/variables';
import { excerpt, guessedFix } from '../syntax/problem';
import { replace } from '../text/span';
import type { Span } from '../text/span';
import type { Script, Tag, TextLiteral } from '../syntax/tree';
import type { Finding } from './diagnostic';
import { didYouMean, nearestName } from './suggestions';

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
}

const LARGEST_RULE_ID = 0xffffffff;
const LARGEST_INPUT_ID = 0xffff;

export function readDetails(script: Script, findings: Finding[]): AppDetails {
  const details: AppDetails = {
    name: '',
    description: '',
    format: DISPLAY_FORMATS.find((format) => format === script.listedFormat) ?? '0',
    labels: {},
    activity: UNSPECIFIED_ACTIVITY,
    ruleId: 0,
    inputs: new Map(),
  };
  for (const tag of script.tags) applyTag(details, tag, findings);
  return details;
}

/** A watch variable by name, with what `@input` adds: new names, their tails, and ids. */
export function lookUpWatchVariable({ inputs }: AppDetails, name: string): WatchVariable | undefined {
  const known = inputs.get(name) ?? findWatchVariable(name);
  if (known || inputs.size === 0) return known;
  const split = splitTailName(name);
  const base = split && inputs.get(split.base);
  return base && tailOf(base, split.kind);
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

  switch (name) {
    case 'name':
      details.name = value;
      break;
    case 'description':
      details.description += details.description === '' ? value : `\n${value}`;
      break;
    case 'prefix':
    case 'postfix':
      details.labels[name] = { kind: 'text', ...valueSpan, value: /^"(.*)"$/.exec(value)?.[1] ?? value };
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
      const input = readInput(value);
      if (input) details.inputs.set(input.name, input);
      else complain(`a variable's name, then optionally an id up to ${LARGEST_INPUT_ID}`);
    }
  }
}

function readInput(value: string): WatchVariable | undefined {
  const [, name, id] = /^([A-Za-z_]\w*)(?:[\s=,]+(0x[\da-f]+|\d+))?$/i.exec(value) ?? [];
  if (!name || isOutput(name) || Number(id) > LARGEST_INPUT_ID) return undefined;
  const variable = findWatchVariable(name) ?? unlistedVariable(name);
  return id ? { ...variable, id: Number(id) } : variable;
}

/** People write `@author` and the like, so only a near miss of one of our tags is reported. */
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
