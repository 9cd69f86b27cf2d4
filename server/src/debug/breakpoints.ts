import { compileEvaluator, type Evaluator } from '../emulator/evaluate';
import { valueText } from '../emulator/trace';
import { InputError, messageOf } from '../text/input-error';
import { isLabel } from '../watch/display';
import type { Timeline } from './timeline';

export interface BreakpointRequest {
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

/** What line and data breakpoints share: a condition, a hit count and perhaps a message to log instead of stopping. */
export class Trigger {
  /** Counted from the start of the workout, so that the same moments hit whichever way one travels. */
  hits = 0;
  readonly message?: () => string;
  readonly hitTest?: (hits: number) => boolean;
  private readonly condition?: Evaluator;

  constructor(
    readonly id: number,
    { condition, hitCondition, logMessage }: BreakpointRequest,
    timeline: Timeline,
  ) {
    if (condition?.trim()) this.condition = compileEvaluator(condition, timeline);
    if (hitCondition?.trim()) this.hitTest = parseHitCondition(hitCondition);
    if (logMessage) this.message = compileMessage(logMessage, timeline);
  }

  /** A condition that has no value, or that faults, is not met. */
  fires(): boolean {
    try {
      if (this.condition && !this.condition()) return false;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
    return this.hitTest?.(++this.hits) ?? true;
  }
}

/** The statement that a breakpoint on a zero-based line belongs to: the first one on or after it. */
export function statementForLine({ app, program, statements }: Timeline, line: number, column = 0): number | undefined {
  const offset = app.lines.offsetAt({ line, character: column });
  return statements.find((instruction) => program.code[instruction].span!.end > offset);
}

function parseHitCondition(text: string): (hits: number) => boolean {
  const [, operator = '==', digits] = /^(==?|>=?|<=?|%)?\s*(\d+)$/.exec(text.trim()) ?? [];
  if (digits === undefined) throw new InputError('A hit count is a number, perhaps after ==, >, >=, <, <= or %.');
  const count = Number(digits);
  if (operator === '%') return (hits) => hits % count === 0;
  return (hits) =>
    (operator.includes('=') && hits === count) ||
    (operator[0] === '>' && hits > count) ||
    (operator[0] === '<' && hits < count);
}

function compileMessage(template: string, timeline: Timeline): () => string {
  const parts = template
    .split(/\{([^{}]*)\}/)
    .map((part, index) => (index % 2 === 0 ? () => part : compileDisplay(part, timeline)));
  return () =>
    parts
      .map((part) => {
        try {
          return part();
        } catch (error) {
          return `<${messageOf(error)}>`;
        }
      })
      .join('');
}

/** An expression's value as text. The labels are no expressions, but people ask for them all the same. */
export function compileDisplay(text: string, timeline: Timeline): () => string {
  const name = text.trim();
  if (isLabel(name)) return () => JSON.stringify(timeline.runner.label(name));
  const evaluate = compileEvaluator(text, timeline);
  return () => valueText(evaluate());
}
