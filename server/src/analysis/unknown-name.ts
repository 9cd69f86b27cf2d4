import { type Fix, guessedFix } from '../syntax/problem';
import type { Name } from '../syntax/tree';
import { replace, spanOf } from '../text/span';
import { RESULT } from '../watch/display';
import { LONGEST_TAIL, splitTailName, WATCH_PREFIX, WATCH_VARIABLES } from '../watch/variables';
import type { Analysis } from './analysis';
import { canMoveList, declareInput, declareVariables } from './declaration-edits';
import { addedVariables, lookUpWatchVariable } from './details';
import type { Finding } from './diagnostic';
import { MANUAL_MESSAGES } from './rules';
import { didYouMean, differsOnlyInCase, nearestName } from './suggestions';

export const FORM_ADVICE = " If it was in App Designer's form, a header declares it, with its default.";

/** The finding for a name that is read but means nothing. `helpful` adds the suggestion and fixes, which cost time. */
export function unknownName(analysis: Analysis, node: Name, helpful: boolean, target?: string): Finding {
  const name = node.name.text;
  const isWatchName = name.startsWith(WATCH_PREFIX);
  const suggestion = helpful
    ? nearestName(
        name,
        candidatesFor(analysis, node).filter((known) => known !== target || differsOnlyInCase(known, name)),
      )
    : undefined;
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
  } else if (helpful && !isWatchName && !node.tail && canMoveList(analysis)) {
    fixes.push(guessedFix(`Declare ${name} in the header`, ...declareVariables(analysis, [name])));
  }
  const particulars = isWatchName ? `${name} is not a known watch variable.` : `${name} is never declared or assigned.`;
  const message = `${MANUAL_MESSAGES.unsupportedInput} ${particulars}${didYouMean(suggestion) || (isWatchName ? '' : FORM_ADVICE)}`;
  return { code: 'unsupported-input', span: spanOf(node.name), message, fixes, cause: name };
}

function candidatesFor({ ownVariables, details }: Analysis, { tail }: Name): string[] {
  const watchNames = WATCH_VARIABLES.filter((variable) => !tail || variable.tail).map(({ name }) => name);
  return tail
    ? watchNames
    : [...ownVariables.keys(), RESULT, ...addedVariables(details).map(({ name }) => name), ...watchNames];
}
