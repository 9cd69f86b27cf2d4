// The build turns each grammar into a module with a function for each rule: see scripts/compile-grammar.mjs.

type GrammarRule = (text: string) => import('./match').Match | undefined;

declare module '*/recovery.ohm' {
  export const Script: GrammarRule, Expression: GrammarRule, Tokens: GrammarRule;
}

declare module '*/comments.ohm' {
  export const line: GrammarRule;
}

declare module '*/tests.ohm' {
  export const testLine: GrammarRule;
}

declare module '*/plans.ohm' {
  export const planLine: GrammarRule;
}
