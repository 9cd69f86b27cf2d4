import type { Analysis } from '../analysis/analysis';
import { namesOf } from '../analysis/rules/devices';
import type { OwnVariable } from '../analysis/own-variables';
import type { App } from '../app/app';
import { devicesLacking } from '../watch/devices';
import { floatText, LABEL_ROOM, type LabelName, RESULT } from '../watch/display';
import { describeRange, type Parameter, qualifiedName, signatureOf, type WatchFunction } from '../watch/functions';
import { LONGEST_TAIL, prerequisitesOf, type WatchVariable } from '../watch/variables';
import { howBuilt } from './how-built';

// Markdown for hovers, completion and the reference pages. Of the user's text only names get in, and only as code.

const codeBlock = (text: string): string => `\`\`\`suunto-app\n${text}\n\`\`\``;
const paragraphs = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n\n');

export function documentWatchVariable(variable: WatchVariable, app?: App): string {
  const { name, meaning, unit, range, tail, evidence, derivation } = variable;
  const needs = prerequisitesOf(variable);
  return paragraphs(
    codeBlock(tail ? `${name}[n]` : name),
    `${meaning}.${unit && ` Unit: **${unit}**.`}${tail ? ` n is 1 to ${LONGEST_TAIL}.` : ''}`,
    range && `Simulator range: ${describeRange(range)}. A watch may report more or less.`,
    needs.length > 0 && `Needs ${needs.join(' and ')}. Without a value, the whole app shows \`--\`.`,
    derivation && `Devices: ${describeDevices(variable)}.`,
    `Built: ${howBuilt(variable, app?.details, app?.options)}.`,
    derivation &&
      evidence === 'unconfirmed' &&
      '**Unconfirmed:** the name follows the pattern of known ones, but has not been seen in a real app.',
  );
}

export function documentFunction(entry: WatchFunction, app?: App): string {
  const parameters = [
    ...new Set(
      entry.forms
        .flat()
        .filter(({ unit, range }) => unit ?? range)
        .map((parameter) => `- \`${parameter.name}\`: ${describeParameter(parameter)}`),
    ),
  ];
  return paragraphs(
    codeBlock(entry.forms.map((form) => signatureOf(entry, form)).join('\n')),
    entry.summary,
    parameters.join('\n'),
    entry.returns && `Returns: ${entry.returns}.`,
    `Example:\n${codeBlock(exampleOf(entry))}`,
    `Devices: ${describeDevices(entry)}.`,
    `Built: ${howBuilt(entry, app?.details, app?.options)}.`,
  );
}

export function exampleOf(entry: WatchFunction): string {
  const call = `${qualifiedName(entry)}(${entry.example.arguments})`;
  if (!entry.returns) return `if (SUUNTO_DURATION == 600) { ${call}; } /* at ten minutes */`;
  return `${RESULT} = ${call}; /* ${entry.example.result ?? entry.returns} */`;
}

export function describeParameter({ unit, range }: Parameter): string {
  return [unit, range && describeRange(range)].filter(Boolean).join(', ') || 'any number';
}

function describeDevices(builtIn: WatchVariable | WatchFunction): string {
  const { sure, unsure } = devicesLacking(builtIn);
  const gaps = [
    sure.length > 0 && `not ${namesOf(sure)}`,
    unsure.length > 0 && `probably not ${namesOf(unsure)} (unconfirmed)`,
  ].filter(Boolean);
  return gaps.length === 0 ? 'all Ambit and Traverse models' : gaps.join('; ');
}

export function documentOwnVariable({ name, origin, initial, assignments }: OwnVariable): string {
  const source = {
    header: 'Own variable, declared in the header.',
    list: 'Own variable, listed in the opening comment.',
    var: 'Own variable with no default: it has no value until it is assigned.',
    undeclared: 'Own variable that is not declared, so its default is 0.',
  }[origin];
  const life =
    assignments.length > 0 ? 'It keeps its value from one second to the next.' : 'The script never changes it.';
  return paragraphs(
    codeBlock(initial === undefined ? `var ${name}` : `${name} = ${floatText(initial)}`),
    `${source} ${life}`,
  );
}

export function documentResult({ watchReads, details }: Analysis): string {
  const namesByNeed = new Map<string, Set<string>>();
  for (const { variable } of watchReads) {
    for (const need of prerequisitesOf(variable))
      namesByNeed.set(need, (namesByNeed.get(need) ?? new Set<string>()).add(`\`${variable.name}\``));
  }
  const format =
    details.format === 'time' ? 'as a time' : `with ${details.format} decimal${details.format === '1' ? '' : 's'}`;
  return paragraphs(
    codeBlock(RESULT),
    `The number that the watch shows, ${format}. It keeps its value from one second to the next.`,
    namesByNeed.size === 0
      ? 'This app reads no sensor that we know can go missing.'
      : 'The whole app shows `--` in any second without:',
    [...namesByNeed].map(([need, names]) => `- ${need}: ${[...names].join(', ')}`).join('\n'),
  );
}

export function documentLabel(label: LabelName): string {
  const place = label === 'prefix' ? 'before' : 'after';
  return paragraphs(
    codeBlock(`${label} = "text";`),
    `The label ${place} the number. The longest prefix and the longest postfix share ${LABEL_ROOM} characters.`,
  );
}
