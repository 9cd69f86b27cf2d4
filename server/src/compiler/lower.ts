import type { Analysis } from '../analysis/analysis';
import { calleeOf, isSkipStatement } from '../analysis/rules/calls';
import { type AppDetails, lookUpWatchVariable } from '../analysis/details';
import {
  type Branch,
  type Expression,
  type IfStatement,
  literalValue,
  type Name,
  type Statement,
} from '../syntax/tree';
import {
  type Code,
  type Default,
  type Invocation,
  literal,
  operation,
  type Step,
  type Value,
  type Variable,
} from './code';

/** The analysis must hold nothing that stops compiling. */
export function lower({ script: { statements }, details, ownVariables }: Analysis): Code {
  const defaults: Default[] = [];
  for (const { name, initial, definition } of ownVariables.values()) {
    if (initial !== undefined) defaults.push({ name, value: initial, origin: definition });
  }
  const skip = statements.find(isSkipStatement);
  if (!skip) return { details, defaults, before: [], steps: lowerStatements(statements, details) };
  const place = statements.indexOf(skip);
  return {
    details,
    defaults,
    before: lowerStatements(statements.slice(0, place), details),
    needs: skip.call.arguments!.values.map((value) => lowerValue(value, details) as Variable),
    steps: lowerStatements(statements.slice(place + 1), details),
  };
}

export function lowerStatements(statements: Statement[], details: AppDetails, steps: Step[] = []): Step[] {
  for (const node of statements) {
    if (node.kind === 'block') lowerStatements(node.statements, details, steps);
    else if (node.kind === 'if') steps.push(lowerIf(node, details));
    else if (node.kind === 'while') steps.push({ ...lowerBranch(node, details, undefined), kind: 'while' });
    else if (node.kind === 'callStatement') {
      steps.push({
        kind: 'act',
        value: lowerValue(node.call, details) as Invocation,
        origin: node,
        startsStatement: true,
      });
    } else if (node.kind === 'assignment' && node.value) {
      const name = node.target.name.text;
      steps.push(
        node.value.kind === 'text'
          ? { kind: 'label', name, text: node.value.value, origin: node, startsStatement: true }
          : { kind: 'assign', name, value: lowerValue(node.value, details), origin: node, startsStatement: true },
      );
    }
  }
  return steps;
}

export function lowerValue(node: Expression, details: AppDetails): Value {
  switch (node.kind) {
    case 'number':
      return literal(node.value);
    case 'name': {
      const tailLength = node.tail?.length && literalValue(node.tail.length);
      const watch = lookUpWatchVariable(details, node.name.text);
      return { kind: 'name', name: slotNameOf(node), watch, tailLength, origin: node };
    }
    case 'call': {
      const callee = calleeOf(node)!;
      const id = details.functionIds.get(callee.name);
      const values = node.arguments!.values.map((value) => lowerValue(value, details));
      return { kind: 'call', callee: id === undefined ? callee : { ...callee, id }, values };
    }
    case 'group':
      return lowerValue(node.inner, details);
    case 'negation': {
      const operand = lowerValue(node.operand, details);
      return operand.kind === 'number' ? literal(-operand.value) : { kind: 'negation', operand };
    }
    case 'chain': {
      let value = lowerValue(node.operands[0], details);
      for (let index = 1; index < node.operands.length; index++) {
        value = operation(value, node.operators[index - 1].text, lowerValue(node.operands[index], details));
      }
      return value;
    }
    default:
      throw new Error(`Cannot compile a ${node.kind} node.`);
  }
}

/** The slot name of a watch variable as the script writes it: a tail has its length. */
export function slotNameOf({ name, tail }: Name): string {
  return tail?.length ? `${name.text}[${literalValue(tail.length)}]` : name.text;
}

function lowerIf({ branches, otherwise }: IfStatement, details: AppDetails): Step {
  const last = otherwise && lowerStatements(otherwise.statements, details);
  return branches.reduceRight<Step[] | undefined>((rest, branch) => [lowerBranch(branch, details, rest)], last)![0];
}

function lowerBranch(
  { condition, body }: Branch,
  details: AppDetails,
  otherwise: Step[] | undefined,
): Step & { kind: 'if' } {
  const value = lowerValue(condition, details);
  return {
    kind: 'if',
    value,
    body: lowerStatements(body.statements, details),
    otherwise,
    origin: condition,
    startsStatement: true,
  };
}
