import { replace, spanOf, textOf, type Span } from '../../text/span';
import type { FigureName, Figures } from '../../watch/figures';
import { guessedFix, type Fix } from '../problem';
import type { Plan, PlanNote, PlanProblem, PlanStep } from './plan';
import type { WrittenTarget } from './read-target';

/** What the readers of one plan share. */
export class PlanContext {
  readonly notes: PlanNote[] = [];
  readonly problems: PlanProblem[] = [];
  /** What is known of each step until the whole plan has been read. */
  readonly drafts = new Map<PlanStep, StepDraft>();
  figures: Figures = {};
  readonly wantedFigures = new Set<FigureName>();

  /** `plain` is the plan alone, in small letters and without a comment's margin. It starts at `offset` in the text. */
  constructor(
    readonly text: string,
    readonly plain: string,
    readonly offset: number,
    readonly form: Plan['form'],
  ) {}

  written(span: Span): string {
    return textOf(this.text, span);
  }

  small({ start, end }: Span): string {
    return this.plain.slice(start - this.offset, end - this.offset);
  }

  /** For a message. */
  quoted(span: Span): string {
    const text = this.written(span).trim().replace(/\s+/g, ' ');
    return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
  }

  note(span: Span, message: string, ...fixes: Fix[]): void {
    this.notes.push({ span: spanOf(span), message, fixes });
  }

  reject(span: Span, message: string, ...fixes: Fix[]): void {
    this.problems.push({ code: 'invalid-plan', span: spanOf(span), message, fixes });
  }

  ask(span: Span, message: string, ...answers: Fix[]): void {
    this.problems.push({ code: 'invalid-plan', span: spanOf(span), message, fixes: answers, isQuestion: true });
  }

  noteRemark(span: Span): void {
    this.note(span, `${this.quoted(span)} is taken as a remark. It does not change the steps.`);
  }
}

export interface StepDraft {
  words: string;
  heading: string;
  targets: WrittenTarget[];
}

const LONGEST_QUOTE = 200;

/** An answer that writes something else in the span's place. */
export function rewriting(span: Span, text: string, meaning?: string): Fix {
  return guessedFix(meaning ? `${meaning}: write ${text.trim()}` : `Write ${text}`, replace(span, text));
}
