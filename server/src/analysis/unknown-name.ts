import { RESULT } from '../watch/display';
import { LONGEST_TAIL, splitTailName, WATCH_PREFIX, WATCH_VARIABLES } from '../watch/variables';
import { guessedFix } from '../syntax/problem';
import type { Fix } from '../syntax/problem';
import { replace, spanOf } from '../text/span';
import type { Name } from '../syntax/tree';
import type { Analysis } from './analysis';
import { declareInput, declareVariables } from './declaration-edits';
import { lookUpWatchVariable } from './details';
import type { Finding } from './diagnostic';
import { MANUAL_MESSAGES } from './rules';
import { didYouMean, differsOnlyInCase, nearestName } from './suggestions';

/** The finding for a name that is read but means nothing. `helpful` adds the suggestion and fixes, which cost time. */
export function unknownName(analysis: Analysis, node: Name, helpful: boolean): Finding {
  const name = node.name.text;
  const isWatchName = name.startsWith(WATCH_PREFIX);
  const suggestion = helpful ? nearestName(name, candidatesFor(analysis, node)) : undefined;
  const fixes: Fix[] = [];
  if (suggestion) {
    const needsLength = !node.tail && lookUpWatchVariable(analysis.details, suggestion)?.tail;
    const written = needsLength ? `${suggestion}[${LONGEST_TAIL}]` : suggestion;
    const safe = differsOnlyInCase(name, suggestion) && !needsLength;
    fixes.push({ title: `Write ${written}`, edits: [replace(node.name, written)], safe });
  }
  const input = node.tail ? splitTailName(name)?.base : name;
  if (helpful && isWatchName && input) {
    fixes.push(guessedFix(`Declare ${input} with @input`, declareInput(analysis.script, input)));
  } else if (helpful && !isWatchName && !node.tail) {
    fixes.push(guessedFix(`Declare ${name} in the header`, ...declareVariables(analysis, [name])));
  }
  const particulars = isWatchName ? `${name} is not a known watch variable.` : `${name} is never declared or assigned.`;
  const message = `${MANUAL_MESSAGES.unsupportedInput} ${particulars}${didYouMean(suggestion)}`;
  return { code: 'unsupported-input', span: spanOf(node.name), message, fixes };
}

function candidatesFor({ ownVariables, details }: Analysis, { tail }: Name): string[] {
  const watchNames = WATCH_VARIABLES.filter((variable) => !tail || variable.tail).map(({ name }) => name);
  return tail ? watchNames : [...ownVariables.keys(), RESULT, ...details.inputs.keys(), ...watchNames];
}
