// The build turns each grammar into a module with a function for each rule: see scripts/compile-grammar.mjs.

/** Matches the whole text. With `from`, it matches there, and `next` is where it stopped, after any space. */
type GrammarRule = (text: string, from?: number) => (import('../match').Match & { next: number }) | undefined;

declare module '*/recovery.ohm' {
  export const Script: GrammarRule, Item: GrammarRule, Expression: GrammarRule, Tokens: GrammarRule;
  export const Branch: GrammarRule, ElseIf: GrammarRule, Otherwise: GrammarRule;
}

declare module '*/comments.ohm' {
  export const line: GrammarRule;
}

declare module '*/tests.ohm' {
  export const testLine: GrammarRule;
}

declare module '*/plan-list.ohm' {
  export const listLine: GrammarRule, option: GrammarRule;
}

declare module '*/plan-diary.ohm' {
  export const diary: GrammarRule;
}
