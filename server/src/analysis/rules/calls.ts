import { guessedFix, safeFix } from '../../syntax/problem';
import { literalValue, type Call, type CallStatement, type Statement } from '../../syntax/tree';
import { insert, replace, spanning, spanOf } from '../../text/span';
import {
  argumentFault,
  findFunction,
  formTaking,
  FUNCTION_OWNER,
  qualifiedName,
  signatureOf,
  SKIP_WITHOUT,
  WATCH_FUNCTIONS,
  type WatchFunction,
} from '../../watch/functions';
import type { Finding } from '../diagnostic';
import { MANUAL_MESSAGES, type Rules } from '../rule';
import { didYouMean, differsOnlyInCase, nearestName } from '../suggestions';

export const CALL_RULES = {
  'unsupported-function': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch has no function of that name. Letter case counts.',
    bad: 'RESULT = Suunto.sqr(SUUNTO_HR);',
    good: 'RESULT = Suunto.sqrt(SUUNTO_HR);',
  },
  'argument-count': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'A function got too few or too many arguments.',
    bad: 'RESULT = Suunto.pow(SUUNTO_SPEED);',
    good: 'RESULT = Suunto.pow(SUUNTO_SPEED, 2);',
  },
  'argument-range': {
    level: 'warning',
    explanation: "An argument outside the function's range ends that second's run (unconfirmed).",
    bad: 'RESULT = Suunto.distance(120.5, 24.9);',
    good: 'RESULT = Suunto.distance(24.9, 120.5);',
  },
  'bare-function': {
    level: 'hint',
    explanation: 'Published scripts call functions without `Suunto.`, but the manual always writes it.',
    bad: 'RESULT = mod(SUUNTO_DURATION, 60);',
    good: 'RESULT = Suunto.mod(SUUNTO_DURATION, 60);',
  },
} satisfies Rules;

/** `asValue` is false for a call that is a statement of its own. */
export function checkCall(node: Call, asValue: boolean): { callee?: WatchFunction; finding?: Finding } {
  const callee = calleeOf(node);
  if (!callee) return { finding: unknownFunction(node) };
  return { callee, finding: checkArguments(node, callee, asValue) ?? checkOwner(node, callee) };
}

export function calleeOf({ owner, name }: Call): WatchFunction | undefined {
  if (owner?.text === 'Math') return WATCH_FUNCTIONS.find((entry) => entry.name === name.text);
  return !owner || owner.text === FUNCTION_OWNER ? findFunction(name.text) : undefined;
}

function unknownFunction(node: Call): Finding {
  const { owner, name } = node;
  const whole = spanning(owner ?? name, name);
  if (name.text === 'PI' && !node.arguments) {
    const message = `${MANUAL_MESSAGES.unsupportedInput} There is no constant for π: write 3.1415927.`;
    return {
      code: 'unsupported-input',
      span: whole,
      message,
      fixes: [safeFix('Write 3.1415927', replace(whole, '3.1415927'))],
    };
  }
  const nearest = nearestName(
    name.text === 'random' ? 'rand' : name.text,
    WATCH_FUNCTIONS.map((entry) => entry.name),
  );
  const meant = nearest && `${FUNCTION_OWNER}.${nearest}`;
  const safe = nearest !== undefined && differsOnlyInCase(nearest, name.text);
  return {
    code: 'unsupported-function',
    cause: `${owner?.text}.${name.text}`,
    span: owner?.text === FUNCTION_OWNER ? spanOf(name) : whole,
    message: MANUAL_MESSAGES.unsupportedFunction + (didYouMean(meant) || ` The watch has no function ${name.text}.`),
    fixes: meant ? [{ title: `Write ${meant}`, edits: [replace(whole, meant)], safe }] : [],
  };
}

function checkArguments(node: Call, callee: WatchFunction, asValue: boolean): Finding | undefined {
  const name = qualifiedName(callee);
  if (!node.arguments) {
    const fixes = formTaking(callee, 0) ? [safeFix('Add ()', insert(node.end, '()'))] : [];
    return {
      code: 'syntax',
      span: spanOf(node),
      message: `This call lacks (). Write ${signatureOf(callee, callee.forms[0])} to run it.`,
      fixes,
    };
  }
  const { values, closed } = node.arguments;
  if (!closed || values.some(({ start, end }) => start === end)) return undefined;
  if (!formTaking(callee, values.length)) {
    const counts = callee.forms.map((form) => form.length).join(' or ');
    const forms = callee.forms.map((form) => signatureOf(callee, form)).join(' or ');
    const message = `${name} takes ${counts} ${counts === '1' ? 'argument' : 'arguments'}, not ${values.length}: ${forms}`;
    const fixes = counts === '0' ? [guessedFix('Remove the arguments', replace(node.arguments, '()'))] : [];
    return { code: 'argument-count', span: spanOf(node.arguments), message, fixes };
  }
  if (asValue && !callee.returns) {
    const message = `${MANUAL_MESSAGES.unsupportedFunction} ${name} gives no value: call it as a statement of its own.`;
    return { code: 'unsupported-function', span: spanOf(node), message };
  }
  const computed = callee.takesNames && values.find((value) => value.kind !== 'name' || value.tail);
  if (computed) return { code: 'syntax', span: spanOf(computed), message: `${name} takes the names of variables.` };
  if (!asValue && callee.isOurs && callee.returns) {
    return { code: 'syntax', span: spanOf(node), message: `${name} only gives a value. Assign it to a variable.` };
  }
  const fault = argumentFault(
    callee,
    values.map((value) => literalValue(value) ?? NaN),
  );
  if (!fault) return undefined;
  const code = callee.name === 'mod' ? 'division-by-zero' : 'argument-range';
  return { code, span: spanOf(values[fault.index]), message: `In ${name}, ${fault.reason}.` };
}

function checkOwner({ owner, name }: Call, callee: WatchFunction): Finding | undefined {
  if (owner?.text === 'Math') {
    const message = `Math is not known to work in Suunto's compiler. It is read as ${FUNCTION_OWNER}.`;
    return {
      code: 'unconfirmed-syntax',
      span: spanOf(owner),
      message,
      fixes: [safeFix(`Write ${FUNCTION_OWNER}`, replace(owner, FUNCTION_OWNER))],
    };
  }
  if (owner) return undefined;
  const fix = safeFix(`Write ${qualifiedName(callee)}`, insert(name.start, `${FUNCTION_OWNER}.`));
  return {
    code: 'bare-function',
    cause: `${name.text}()`,
    span: spanOf(name),
    message: `The manual writes this as ${qualifiedName(callee)}.`,
    fixes: [fix],
  };
}

export function isSkipStatement(statement: Statement): statement is CallStatement {
  return statement.kind === 'callStatement' && statement.call.name.text === SKIP_WITHOUT;
}
