import { guessedFix, type Fix } from '../../syntax/problem';
import type { Name, Script } from '../../syntax/tree';
import { replace, spanOf, textOf } from '../../text/span';
import { RESULT } from '../../watch/display';
import { LONGEST_TAIL, splitTailName, WATCH_PREFIX, WATCH_VARIABLES } from '../../watch/variables';
import type { Analysis } from '../analysis';
import { canMoveList, declareInput, declareVariables } from '../declaration-edits';
import { addedVariables, lookUpWatchVariable } from '../details';
import type { Finding } from '../diagnostic';
import { MANUAL_MESSAGES, type Rules } from '../rule';
import { didYouMean, differsOnlyInCase, nearestName, nearestOwnName } from '../suggestions';

export const UNKNOWN_NAME_RULES = {
  'unsupported-input': {
    level: 'error',
    stopsCompiling: true,
    explanation:
      'A value is text, or a name is neither a watch variable nor an own one. The table of watch variables is incomplete: declare one that it lacks with `@input`.',
    bad: 'RESULT = SUUNTO_TEMPERATURE;',
    good: 'RESULT = SUUNTO_TEMP;',
  },
} satisfies Rules;

const FORM_ADVICE = " If it was in App Designer's form, a header declares it, with its default.";

/** The finding for a name that is read but means nothing. `helpful` adds the suggestion and fixes, which cost time. */
export function unknownName(analysis: Analysis, node: Name, helpful: boolean, target?: string): Finding {
  const name = node.name.text;
  const isWatchName = name.startsWith(WATCH_PREFIX);
  const isWanted = (known: string): boolean => known !== target || differsOnlyInCase(known, name);
  const isOwnName = helpful && !isWatchName && !node.tail;
  const stated = isOwnName ? numberInComments(analysis.script, name) : undefined;
  // The author's own names and numbers come before the watch's.
  const ownName = isOwnName ? nearestOwnName(name, [...analysis.ownVariables.keys()].filter(isWanted)) : undefined;
  const anyName =
    helpful && stated === undefined ? nearestName(name, candidatesFor(analysis, node).filter(isWanted)) : undefined;
  const suggestion = anyName && differsOnlyInCase(name, anyName) ? anyName : (ownName ?? anyName);
  const fixes: Fix[] = [];
  if (stated !== undefined && canMoveList(analysis))
    fixes.push(
      guessedFix(`Declare ${name} as ${stated}, as the comment says`, ...declareVariables(analysis, [name], stated)),
    );
  if (suggestion) {
    const needsLength = !node.tail && lookUpWatchVariable(analysis.details, suggestion)?.tail;
    const written = needsLength ? `${suggestion}[${LONGEST_TAIL}]` : suggestion;
    const safe = differsOnlyInCase(name, suggestion) && !needsLength;
    fixes.push({ title: `Write ${written}`, edits: [replace(node.name, written)], safe });
  }
  const input = node.tail ? splitTailName(name)?.base : name;
  if (helpful && isWatchName && input) {
    fixes.push(guessedFix(`Declare ${input} with @input`, declareInput(analysis.script, input)));
  } else if (isOwnName && stated === undefined && canMoveList(analysis)) {
    fixes.push(guessedFix(`Declare ${name} in the header`, ...declareVariables(analysis, [name])));
  }
  const particulars = isWatchName ? `${name} is not a known watch variable.` : `${name} is never declared or assigned.`;
  const isSlip = suggestion !== undefined && suggestion === anyName;
  const advice =
    stated !== undefined
      ? ` A comment gives it as ${stated}, but only a header declares it.`
      : isWatchName || isSlip
        ? ''
        : FORM_ADVICE;
  const shortMessage = `${MANUAL_MESSAGES.unsupportedInput} ${particulars}${didYouMean(suggestion)}`;
  return {
    code: 'unsupported-input',
    span: spanOf(node.name),
    message: shortMessage + advice,
    shortMessage,
    fixes,
    cause: name,
  };
}

/** As in "maxhr: 165", "set maxhr to 165" or "maxhr (your maximum) is 165". */
function numberInComments({ text, comments }: Script, name: string): number | undefined {
  for (const comment of comments) {
    const written = textOf(text, comment).toLowerCase();
    for (const { 0: word, index } of written.matchAll(/[\p{L}\w$]+/gu)) {
      if (word !== name.toLowerCase()) continue;
      const after = written.slice(index + word.length, index + word.length + 80);
      const [, number] = /^[^\d\r\n;]{0,60}?(?<![\w.])(-?\d+(?:\.\d+)?)(?![:,]?\d)/.exec(after) ?? [];
      if (number) return Number(number);
    }
  }
  return undefined;
}

function candidatesFor({ ownVariables, details }: Analysis, { tail }: Name): string[] {
  const watchNames = WATCH_VARIABLES.filter((variable) => !tail || variable.tail).map(({ name }) => name);
  return tail
    ? watchNames
    : [...ownVariables.keys(), RESULT, ...addedVariables(details).map(({ name }) => name), ...watchNames];
}
