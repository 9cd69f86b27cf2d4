import { basename, extname } from 'node:path';
import { planState } from '../analysis/check-plan';
import { checkText } from '../app/app';
import { readText, STANDARD_INPUT } from '../files/read';
import { writeAtomically } from '../files/write';
import { scriptAround, writeApp } from '../plans/write-app';
import { parse } from '../syntax/parser';
import { readPlan } from '../syntax/read-plan';
import { InputError } from '../text/input-error';
import { LIMITS } from '../text/limits';
import { Lines } from '../text/lines';
import { nameFault } from '../watch/app-name';
import { complain, Exit, parseCall, print, type ExitStatus } from './call';
import { complainOfErrors, renderDiagnostic } from './report';

export function plan(args: string[]): ExitStatus {
  const {
    values,
    positionals: [file],
  } = parseCall(args, { output: { type: 'string', short: 'o' } }, 'one');
  const { text } = readText(file);
  if (text.length > LIMITS.sourceCharacters || text.includes('\0'))
    throw new InputError(`${file} is not an interval plan: it is too large, or no text.`);
  // An app that has a plan is written again.
  const given = parse(text);
  const { problems } = given.plan ?? readPlan(text, { start: 0, end: text.length });
  for (const problem of problems)
    complain(renderDiagnostic({ script: given, lines: new Lines(text) }, file, { ...problem, severity: 'error' }));
  if (problems.length > 0) return Exit.appHasErrors;
  if (given.plan && planState(given).isCodeChanged)
    complain('appzone: The code had been changed by hand. Those changes are not in the result.');
  const name = file === STANDARD_INPUT ? '' : basename(file, extname(file));
  const written = writeApp(
    given.plan ? given : parse(scriptAround(text, name && !nameFault(name) ? name : 'Intervals')),
  );
  for (const note of written.notes) complain(`appzone: ${note}`);
  if (values.output) writeAtomically(values.output, written.text);
  else print(written.text);
  return complainOfErrors(checkText(written.text), 'the app');
}
