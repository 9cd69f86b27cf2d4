// Turns an Ohm grammar into a module with a function for each rule. Ohm's interpreter keeps about 600 bytes for each
// character that it has matched, and is too slow for a whole script at each key. These functions keep nothing.
// test/syntax/grammars.test.ts holds them to what Ohm itself matches.
import { grammar, pexprs } from 'ohm-js';
import { firstCharacters, isCharacterClass } from './first-characters.mjs';
import { loadGrammar } from './load-grammar.mjs';

// `at` is the position, and the first `count` of `parts` have been matched. Whoever goes on after a failure resets both.
const RUNTIME = `
let text = '', at = 0, count = 0, parts = [], skipFrom = -1, skipTo = 0, skipped = [];
const NONE = [];
function finish(rule, start, first) {
  const inner = first === count ? NONE : parts.slice(first, count);
  parts[first] = { rule, start, end: at, parts: inner };
  count = first + 1;
  return true;
}
function token(length) {
  parts[count++] = { rule: '', start: at, end: (at += length), parts: NONE };
  return true;
}
function anyCharacter() {
  if (at >= text.length) return false;
  at += text.codePointAt(at) > 0xffff ? 2 : 1;
  return true;
}
function inAnyCase(word) {
  return text.substr(at, word.length).toLowerCase() === word && ((at += word.length), true);
}
// Alternatives skip the same space one after another, so the last answer is kept.
function skip() {
  if (at === skipTo) return true;
  if (at === skipFrom) {
    for (let index = 0; index < skipped.length; index++) parts[count++] = skipped[index];
    at = skipTo;
    return true;
  }
  const first = count;
  skipFrom = at;
  $spaces();
  skipTo = at;
  skipped = first === count ? NONE : parts.slice(first, count);
  return true;
}
// With \`from\`, the rule need not reach the end of the text, and \`next\` is where what follows it starts.
function match(input, rule, skipsSpace, from) {
  text = input, at = from ?? 0, count = 0, parts = [], skipFrom = skipTo = -1;
  try {
    if (!((!skipsSpace || skip()) && rule())) return undefined;
    const place = count - 1, found = parts[place];
    if ((skipsSpace && !skip()) || (from === undefined && at < text.length)) return undefined;
    const inner = count === 1 ? found.parts : parts.slice(0, place).concat(found.parts, parts.slice(place + 1, count));
    return { rule: found.rule, start: found.start, end: found.end, parts: inner, next: at };
  } finally {
    text = '', parts = skipped = NONE;
  }
}
`;

const BUILT_IN_RULES = grammar('Empty {}').rules;
const isSyntactic = (name) => /^[A-Z]/.test(name);
const isSpace = (name) => /^spaces?$|Space$/.test(name);

export function compileGrammar(path) {
  return new GrammarCompiler(loadGrammar(path).rules).module();
}

class GrammarCompiler {
  definitions = [];
  compiled = new Set();
  tables = new Map();
  lastNumber = 0;

  constructor(rules) {
    this.rules = rules;
  }

  module() {
    this.define('spaces');
    const exported = [];
    for (const name in this.rules) {
      if (name in BUILT_IN_RULES) continue;
      this.define(name);
      exported.push(`const $$${name} = (input, from) => match(input, $${name}, ${isSyntactic(name)}, from);`);
      exported.push(`export { $$${name} as ${name} };`);
    }
    return [RUNTIME, ...this.definitions, ...exported].join('\n');
  }

  define(name) {
    if (this.compiled.has(name)) return;
    this.compiled.add(name);
    const { body } = this.rules[name];
    const scope = { locals: [], skips: isSyntactic(name), keepsTokens: isSyntactic(name) };
    const test = this.test(body, scope);
    const leavesPart = !isSpace(name) && !isCharacterClass(new pexprs.Apply(name), this.rules);
    this.definitions.push(`function $${name}() {
  const start = at, first = count;${declared(scope)}
  return ${test}${leavesPart ? ` && finish('${name}', start, first)` : ''};
}`);
  }

  /** JavaScript that is true when the expression matches at `at`, and then moves past it. */
  test(expression, scope) {
    const leaf = (code) => (scope.skips ? `(skip() && ${code})` : code);
    if (expression === pexprs.any) return leaf('anyCharacter()');
    if (expression === pexprs.end) return leaf('at === text.length');
    if (expression instanceof pexprs.Terminal) return leaf(this.terminal(expression.obj, scope));
    if (expression instanceof pexprs.Range) return leaf(this.range(expression));
    if (expression instanceof pexprs.Apply) return leaf(this.application(expression));
    if (expression instanceof pexprs.Lex) return this.test(expression.expr, { ...scope, skips: false });
    if (expression instanceof pexprs.Seq)
      return `(${expression.factors.map((factor) => this.test(factor, scope)).join(' && ')})`;
    if (expression instanceof pexprs.Star) return this.loop(expression.expr, scope, 0);
    if (expression instanceof pexprs.Plus) return this.loop(expression.expr, scope, 1);

    const place = this.local(scope);
    const height = this.local(scope);
    const save = `${place} = at, ${height} = count`;
    const reset = `at = ${place}, count = ${height}`;
    if (expression instanceof pexprs.Alt)
      return `(${save}, ${expression.terms.map((term) => this.test(term, scope)).join(` || (${reset}, false) || `)})`;
    const inner = this.test(expression.expr, scope);
    if (expression instanceof pexprs.Opt) return `(${save}, ${inner} || (${reset}, true))`;
    if (expression instanceof pexprs.Not) return `(${save}, !${inner} && (${reset}, true))`;
    if (expression instanceof pexprs.Lookahead) return `(${save}, ${inner} && (${reset}, true))`;
    throw new Error(`The grammar compiler does not know ${expression}.`);
  }

  terminal(word, { keepsTokens }) {
    const codes = [...word].map((character, index) => `text.charCodeAt(at + ${index}) === ${character.charCodeAt(0)}`);
    return `(${codes.join(' && ')} && ${keepsTokens ? `token(${word.length})` : `(at += ${word.length}, true)`})`;
  }

  range({ from, to }) {
    return `(text.charCodeAt(at) >= ${from.charCodeAt(0)} && text.charCodeAt(at) <= ${to.charCodeAt(0)} && (at++, true))`;
  }

  /** A rule is called only if it can start with the next character. For a class of characters, that settles it. */
  application(expression) {
    const { ruleName, args } = expression;
    if (ruleName === 'caseInsensitive') return `inAnyCase(${JSON.stringify(args[0].obj.toLowerCase())})`;
    if (ruleName === 'any' || ruleName === 'end') return this.test(pexprs[ruleName], { skips: false });
    this.define(ruleName);
    const call = `$${ruleName}()`;
    const starts = firstCharacters(expression, this.rules);
    if (starts.every(Boolean)) return call;
    const ascii = `${this.table(starts)}[text.charCodeAt(at)] === 1`;
    const rest = isCharacterClass(expression, this.rules) ? '(at++, true)' : call;
    return `(text.charCodeAt(at) < 128 ? ${ascii} && ${rest} : ${call})`;
  }

  loop(expression, outer, least) {
    const scope = { ...outer, locals: [] };
    const name = `loop${++this.lastNumber}`;
    const test = this.test(expression, scope);
    this.definitions.push(`function ${name}() {${declared(scope)}
  for (let rounds = 0; ; rounds++) {
    const place = at, height = count;
    if (!${test}) return (at = place), (count = height), rounds >= ${least};
  }
}`);
    return `${name}()`;
  }

  table(flags) {
    const key = flags.map(Number).join('');
    if (!this.tables.has(key)) {
      this.tables.set(key, `table${this.tables.size}`);
      this.definitions.push(`const ${this.tables.get(key)} = /* @__PURE__ */ Uint8Array.from('${key}');`);
    }
    return this.tables.get(key);
  }

  local({ locals }) {
    locals.push(`saved${++this.lastNumber}`);
    return locals.at(-1);
  }
}

function declared({ locals }) {
  return locals.length > 0 ? ` let ${locals.join(', ')};` : '';
}
