// The build turns a grammar file into Ohm's precompiled recipe, which loads about 30 times as fast.
declare module '*.ohm' {
  const recipe: unknown[];
  export default recipe;
}
