import { guessedFix, safeFix, type Fix } from '../syntax/problem';
import { quoted } from '../syntax/read/read-text';
import {
  childrenOf,
  literalValue,
  type Assignment,
  type Call,
  type Expression,
  type Name,
  type Statement,
} from '../syntax/tree';
import { LIMITS } from '../text/limits';
import { insert, replace, spanOf, type Span } from '../text/span';
import { isLabel, LABELS, RESULT } from '../watch/display';
import { FUNCTION_OWNER, SKIP_WITHOUT } from '../watch/functions';
import { LONGEST_TAIL, WATCH_PREFIX, type WatchVariable } from '../watch/variables';
import type { Analysis } from './analysis';
import { lookUpWatchVariable } from './details';
import type { Finding } from './diagnostic';
import { MANUAL_MESSAGES, type RuleCode, type Rules } from './rule';
import { checkCall, isSkipStatement } from './rules/calls';
import { unknownName } from './rules/unknown-name';
import { didYouMean, differsOnlyInCase, nearestName } from './suggestions';

export const NAME_RULES = {
  'tail-length': {
    level: 'error',
    stopsCompiling: true,
    explanation: `A tail takes a whole number from 1 to ${LONGEST_TAIL} in brackets. Other names take none.`,
    bad: 'RESULT = SUUNTO_TEMP_AVG;',
    good: 'RESULT = SUUNTO_TEMP_AVG[30];',
  },
  'read-only': {
    level: 'error',
    stopsCompiling: true,
    explanation: 'The watch sets its own variables. A script can only read them.',
    bad: 'SUUNTO_LAP_NUMBER = 2;\nRESULT = 1;',
    good: 'RESULT = SUUNTO_LAP_NUMBER + 1;',
  },
  'label-not-text': {
    level: 'error',
    stopsCompiling: true,
    explanation: '`prefix` and `postfix` take one piece of text in quotes. They cannot show a number or join texts.',
    bad: 'prefix = "L" + SUUNTO_LAP_NUMBER;\nRESULT = 1;',
    good: 'prefix = "L";\nRESULT = SUUNTO_LAP_NUMBER;',
  },
} satisfies Rules;

/** Ties each name to what it means, and reports those that mean nothing where they stand. */
export class Resolver {
  /** Above zero inside code whose fault is already reported. */
  private muted = 0;
  private garbled = 0;
  /** The variable being assigned, which is seldom what a name in its own value stands for. */
  private target?: string;

  constructor(private readonly analysis: Analysis) {}

  resolveStatements(statements: Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'assignment') this.resolveAssignment(statement);
      else if (statement.kind === 'callStatement') this.resolveCall(statement.call, false);
      else if (statement.kind === 'block') this.resolveStatements(statement.statements);
      else if (statement.kind === 'garbled') this.resolveValue(statement);
      else {
        for (const { condition, body } of statement.kind === 'if' ? statement.branches : [statement]) {
          this.resolveValue(condition);
          this.resolveStatements(body.statements);
        }
        if (statement.kind === 'if' && statement.otherwise) this.resolveStatements(statement.otherwise.statements);
      }
    }
  }

  resolveValue(node: Expression): void {
    switch (node.kind) {
      case 'number':
        return this.checkNumber(node, node.value);
      case 'text':
        return this.reportInput(node, 'Text can only be given to prefix or postfix.');
      case 'name':
        return this.resolveRead(node);
      case 'call':
        return this.resolveCall(node, true);
      case 'chain':
        if (!this.garbled) this.analysis.chains.push(node);
        for (let index = 0; index < node.operands.length; index++) this.resolveValue(node.operands[index]);
        return;
      case 'garbled':
        this.garbled++;
        this.resolveQuietly(node.parts);
        return void this.garbled--;
      default:
        for (const child of childrenOf(node)) this.resolveValue(child as Expression);
    }
  }

  private resolveAssignment(node: Assignment): void {
    const { target, value } = node;
    const name = target.name.text;
    if (lookUpWatchVariable(this.analysis.details, name) || name.startsWith(WATCH_PREFIX)) {
      this.report('read-only', target.name, `${name} belongs to the watch, so a script cannot assign it.`);
    } else if (target.tail) {
      this.rejectTail(target);
    }
    if (name === RESULT) this.analysis.resultAssignments.push(node);
    if (!value) return;

    if (!isLabel(name)) {
      const label = value.kind === 'text' && nearestName(name, LABELS);
      if (!label) {
        this.target = name;
        this.resolveValue(value);
        this.target = undefined;
        return;
      }
      const fix = { ...safeFix(`Write ${label}`, replace(target.name, label)), safe: differsOnlyInCase(label, name) };
      return this.reportInput(target.name, `${name} cannot hold text.${didYouMean(label)}`, fix);
    }
    if (value.kind === 'text') return void this.analysis.labelTexts[name].push(value);
    this.resolveQuietly([value]);
    if (value.kind === 'garbled' || value.kind === 'invalid') return;
    const isWord = value.kind === 'number' || (value.kind === 'name' && !this.isKnown(value.name.text));
    const written = this.analysis.script.text.slice(value.start, value.end);
    const fixes = isWord ? [guessedFix('Put it in quotes', replace(value, quoted(written)))] : [];
    this.report('label-not-text', value, `${name} takes one piece of text in quotes, such as "km".`, ...fixes);
  }

  private resolveRead(node: Name): void {
    const name = node.name.text;
    const own = this.analysis.ownVariables.get(name);
    const variable = own ? undefined : lookUpWatchVariable(this.analysis.details, name);
    own?.reads.push(node.name);
    if (variable) {
      this.analysis.watchReads.push({ node, variable, tailLength: this.tailLengthOf(node, variable) });
    } else if (own || name === RESULT) {
      if (node.tail) this.rejectTail(node);
    } else if (isLabel(name)) {
      this.reportInput(node, `${name} holds text, so it cannot be read as a value.`);
    } else if (!this.muted && (name.startsWith(WATCH_PREFIX) || !this.analysis.skippedNames.has(name))) {
      const worthSuggesting = this.analysis.findings.length < LIMITS.diagnostics;
      const finding = unknownName(this.analysis, node, worthSuggesting, this.target);
      this.analysis.findings.push(finding);
      if (!name.toUpperCase().startsWith(WATCH_PREFIX) && !node.tail)
        this.analysis.unknownReads.push({ name, finding });
    }
  }

  private resolveCall(node: Call, asValue: boolean): void {
    const { callee, finding } = checkCall(node, asValue);
    if (callee) this.analysis.calls.push({ node, callee });
    if (callee?.name === SKIP_WITHOUT) this.checkSkipPlace(node);
    // A function that the script tries to define has its error there.
    const isDefinedHere = !callee && !node.owner && this.analysis.skippedNames.has(node.name.text);
    if (finding && !isDefinedHere) this.add(finding);
    for (const argument of node.arguments?.values ?? []) this.resolveValue(argument);
  }

  private checkSkipPlace(node: Call): void {
    const first = this.analysis.script.statements.find(isSkipStatement);
    if (first?.call === node) return;
    this.report(
      'syntax',
      node,
      `${FUNCTION_OWNER}.${SKIP_WITHOUT} can stand only once, and outside every if and while.`,
    );
  }

  private tailLengthOf(node: Name, variable: WatchVariable): number | undefined {
    const { tail, name } = node;
    if (!variable.tail) return tail && void this.rejectTail(node);
    if (!tail) {
      const fix = guessedFix(`Add [${LONGEST_TAIL}]`, insert(node.end, `[${LONGEST_TAIL}]`));
      return void this.report('tail-length', node, `${name.text} needs a tail length, such as [${LONGEST_TAIL}].`, fix);
    }
    const length = tail.length && literalValue(tail.length);
    if (length !== undefined && Number.isInteger(length) && length >= 1 && length <= LONGEST_TAIL) return length;
    if (tail.length) this.resolveQuietly([tail.length]);
    const nearest = Math.min(Math.max(Math.round(length ?? LONGEST_TAIL), 1), LONGEST_TAIL);
    const message = `A tail length is a whole number from 1 to ${LONGEST_TAIL}, written out.`;
    this.report(
      'tail-length',
      tail.length ?? tail,
      message,
      guessedFix(`Write [${nearest}]`, replace(tail, `[${nearest}]`)),
    );
    return undefined;
  }

  private rejectTail({ name, tail }: Name): void {
    const average = `${name.text}_AVG`;
    const hasAverage = lookUpWatchVariable(this.analysis.details, average)?.tail !== undefined;
    const fixes = [guessedFix('Remove the brackets', replace(tail!, ''))];
    if (hasAverage) fixes.unshift(guessedFix(`Write ${average}`, replace(name, average)));
    const message = `${name.text} takes no tail length.${didYouMean(hasAverage ? average : undefined)}`;
    this.report('tail-length', tail!, message, ...fixes);
  }

  private checkNumber(span: Span, value: number): void {
    if (!Number.isFinite(Math.fround(value))) this.add(numberTooLarge(span));
  }

  private isKnown(name: string): boolean {
    return name === RESULT || this.analysis.ownVariables.has(name) || name.startsWith(WATCH_PREFIX);
  }

  private resolveQuietly(parts: Expression[]): void {
    this.muted++;
    for (const part of parts) this.resolveValue(part);
    this.muted--;
  }

  private reportInput(span: Span, particulars: string, ...fixes: Fix[]): void {
    this.report('unsupported-input', span, `${MANUAL_MESSAGES.unsupportedInput} ${particulars}`, ...fixes);
  }

  private report(code: RuleCode, span: Span, message: string, ...fixes: Fix[]): void {
    this.add({ code, span: spanOf(span), message, fixes });
  }

  private add(finding: Finding): void {
    if (!this.muted) this.analysis.findings.push(finding);
  }
}

export function numberTooLarge(span: Span): Finding {
  const message = 'This number is beyond a 32-bit float, which ends near 3.4e38.';
  return { code: 'input-limit', span: spanOf(span), message };
}
