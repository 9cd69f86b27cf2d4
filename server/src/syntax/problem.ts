import type { Edit, Span } from '../text/span';

export interface Fix {
  title: string;
  edits: Edit[];
  /** It can only mean what the author meant, so fix-all applies it. */
  safe: boolean;
  /** One of the extension's commands, for a way on that is no edit. */
  command?: { name: string; argument?: string };
}

export interface Problem<Code extends string> {
  code: Code;
  span: Span;
  message: string;
  fixes?: Fix[];
  related?: { span: Span; message: string }[];
  /** A lost brace elsewhere may well have caused it. */
  isAboutBraces?: boolean;
}

export type SyntaxProblem = Problem<
  'syntax' | 'unconfirmed-syntax' | 'input-limit' | 'misplaced-list' | 'invalid-test' | 'invalid-plan'
>;

export const safeFix = (title: string, ...edits: Edit[]): Fix => ({ title, edits, safe: true });
export const guessedFix = (title: string, ...edits: Edit[]): Fix => ({ title, edits, safe: false });

/** The start of the user's text, short enough to quote in a message. */
export function excerpt(text: string): string {
  const characters = [
    ...text
      .slice(0, 60)
      .split(/[\r\n]/)[0]
      .trimEnd(),
  ];
  const visible = characters.slice(0, 24).join('').replace(/\p{C}/gu, codePointName);
  return characters.length > 24 ? `${visible}…` : visible;
}

function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}
