import { planDisagreement } from '../analysis/rules/plans';
import { errorSummary, type App } from '../app/app';
import { encodedLength } from '../bytecode/encode';
import { hex } from '../bytecode/program';
import { needsOf, type Code, type Step, type Value } from '../compiler/code';
import { atom, restore, type Phrase } from '../decompiler/lift-expression';
import { preambleText } from '../decompiler/preamble';
import { commentText } from '../syntax/comment-text';
import { quoted } from '../syntax/read/read-text';
import { floatText } from '../watch/display';
import { FUNCTION_OWNER, qualifiedName, SKIP_WITHOUT } from '../watch/functions';
import { findWatchVariable } from '../watch/variables';

const INDENT = '  ';

/** What the build compiles, as a script, with what each rule saved. The app must have been checked with shrinking. */
export function shrunkScript(app: App): string {
  if (!app.compiled)
    return `/* The script has errors, so it cannot be shrunk.\n   ${commentText(errorSummary(app))} */\n`;
  // Its code could be built or copied from here.
  if (planDisagreement(app.script))
    return '/* The plan and the code do not agree. Write the app from the plan first. */\n';
  const { code, savings = new Map<string, number>(), program } = app.compiled.build;
  const { details, defaults, before, steps } = code;
  const bytes = encodedLength(program);
  const summary = [
    `/* Shrunk from ${[...savings.values()].reduce((sum, saved) => sum + saved, bytes)} to ${bytes} bytes. Your own script is as it was.`,
    ...[...savings].map(([rule, saved]) => `${String(saved).padStart(7)}  ${rule}`),
  ];
  const preamble = preambleText({
    ...details,
    defaults: defaults.map(({ name, value }) => [name, value]),
    prefix: details.labels.prefix?.value,
    postfix: details.labels.postfix?.value,
    inputs: program.slots.flatMap(({ role, name = '', id }) =>
      role === 'input' && (!findWatchVariable(name) || details.inputs.has(name) || findWatchVariable(name)!.id !== id)
        ? `${name} ${id === undefined ? '' : hex(id)}`.trim()
        : [],
    ),
    functions: [...details.functionIds].map(([name, id]) => `${name} ${hex(id)}`),
  });
  const withoutDefault = program.slots.filter(
    ({ role, name }) => !role && name && !name.endsWith(']') && defaults.every((entry) => entry.name !== name),
  );
  const namesOfNeeds = (of: Code): string =>
    needsOf(of)
      .map(({ name }) => name)
      .join(', ');
  const isUsualTest = before.length === 0 && namesOfNeeds(code) === namesOfNeeds({ ...code, needs: undefined });
  const lines = [
    ...withoutDefault.map(({ name }) => `var ${name};`),
    ...linesOf(before),
    ...(isUsualTest ? [] : [`${FUNCTION_OWNER}.${SKIP_WITHOUT}(${namesOfNeeds(code)});`]),
    ...linesOf(steps),
  ];
  return `${summary.join('\n')} */\n${preamble}${lines.join('\n')}\n`;
}

function linesOf(block: Step[]): string[] {
  return block.flatMap((step): string[] => {
    if (step.kind === 'label') return [`${step.name} = ${quoted(step.text)};`];
    const { text } = phraseOf(step.value);
    if (!('body' in step)) return [step.kind === 'act' ? `${text};` : `${step.name} = ${text};`];
    const indented = (inner: Step[]): string[] => linesOf(inner).map((line) => INDENT + line);
    const head = [`${step.kind} (${text}) {`, ...indented(step.body)];
    if (step.kind === 'while' || !step.otherwise) return [...head, '}'];
    if (step.otherwise.length !== 1 || step.otherwise[0].kind !== 'if')
      return [...head, '} else {', ...indented(step.otherwise), '}'];
    const [first, ...rest] = linesOf(step.otherwise);
    return [...head, `} else ${first}`, ...rest];
  });
}

function phraseOf(value: Value): Phrase {
  switch (value.kind) {
    case 'number':
      return { ...atom(floatText(value.value)), literal: value.value };
    case 'name':
      return atom(value.name);
    case 'negation':
      return atom(`-(${phraseOf(value.operand).text})`);
    case 'call':
      return atom(`${qualifiedName(value.callee)}(${value.values.map((inner) => phraseOf(inner).text).join(', ')})`);
    case 'operation':
      return restore(phraseOf(value.left), value.operator, phraseOf(value.right));
  }
}
