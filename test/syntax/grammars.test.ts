import fc from 'fast-check';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { isCharacterClass } from '../../scripts/first-characters.mjs';
import { loadGrammar } from '../../scripts/load-grammar.mjs';
import * as comments from '../../server/src/syntax/grammar/comments.ohm';
import * as planDiary from '../../server/src/syntax/grammar/plan-diary.ohm';
import * as planList from '../../server/src/syntax/grammar/plan-list.ohm';
import * as recovery from '../../server/src/syntax/grammar/recovery.ohm';
import * as tests from '../../server/src/syntax/grammar/tests.ohm';
import { parse } from '../../server/src/syntax/parser';
import { edited, printed, randomEdits, scriptTrees, seeded } from '../support/generated-scripts';
import { root } from '../support/scripts';

const grammarNamed = (name) => loadGrammar(join(root, 'server', 'src', 'syntax', 'grammar', `${name}.ohm`));
const [language, ohmRecovery, ohmComments] = ['language', 'recovery', 'comments'].map(grammarNamed);

const damagedScripts = fc
  .tuple(scriptTrees, randomEdits)
  .map(([tree, edits]) =>
    edits.reduce(
      (texts, edit) => [...texts, edited(texts[0], edit), edited(texts.at(-1), edit)],
      [`/* @name A 😀 */\n${printed(tree)} /* c */ if (1) { /* d */ a = SUUNTO_HR_AVG[3]; }`],
    ),
  );

// Short runs of words are often valid by a hair, which a damaged long script seldom is.
const WORDS = `a a b 1 1.5 = = = ; ; ; ( ) ( ) { } [ ] , . + - -- * / == ! "t" 't' if if else var let true while for
  return break If Else elseif and Suunto.light light /*c*/ /***HEADER***/ /***ENDHEADER***/ a=1; f(1) if(1)`.split(
  /\s+/,
);
const wordRuns = fc
  .tuple(
    fc.constantFrom(['', ''], ['a =', ';'], ['if (', ') {}'], ['', '(1);'], ['', '= 1;'], ['if (1)', 'a = 1;']),
    fc.array(fc.tuple(fc.constantFrom('', ' ', '\n'), fc.constantFrom(...WORDS)), { maxLength: 5 }),
  )
  .map(([[before, after], words]) => before + words.flat().join('') + after);

it('the language grammar accepts a script exactly when the parser reports no syntax error', () => {
  const verdicts = new Set();
  const agree = (text) => {
    const { problems, refused } = parse(text);
    const accepted = language.match(text).succeeded();
    verdicts.add(accepted);
    if (!refused && problems[0]?.code !== 'misplaced-list')
      expect(
        problems.every(({ code }) => code !== 'syntax'),
        JSON.stringify(text),
      ).toBe(accepted);
  };
  fc.assert(
    fc.property(damagedScripts, (texts) => texts.forEach(agree)),
    seeded(25),
  );
  fc.assert(fc.property(wordRuns, agree), seeded(4000));
  expect(verdicts.size).toBe(2);
});

/** Each rule that Ohm's own matcher applied, but for those that leave no part of ours. */
function matchedByOhm(grammar, rule, text) {
  const result = grammar.match(text, rule);
  if (result.failed()) return undefined;
  const found = [];
  const visit = (node) => {
    const { ctorName: name, source } = node;
    if (node.isTerminal() || /^(comment|any|end|caseInsensitive)$|[sS]paces?$/.test(name)) return;
    const isSilent =
      node.isIteration() || (!name.includes('_') && isCharacterClass(grammar.rules[name].body, grammar.rules));
    if (!isSilent && source.contents !== '') found.push(`${name} ${source.startIdx} ${source.endIdx}`);
    node.children.forEach(visit);
  };
  visit(grammar.createSemantics()(result));
  return found;
}

function matchedByUs(match) {
  if (!match) return undefined;
  const isListed = match.end > match.start && !['', 'comment'].includes(match.rule);
  return isListed ? [`${match.rule} ${match.start} ${match.end}`, ...match.parts.flatMap(matchedByUs)] : [];
}

function agree(grammar, compiled, rule, text) {
  const ours = matchedByUs(compiled[rule](text));
  const theirs = matchedByOhm(grammar, rule, text);
  expect(ours === undefined, text).toBe(theirs === undefined);
  // Ohm's tree also has what a lookahead matched, and its root takes in the space around it.
  expect(theirs ?? [], text).toEqual(expect.arrayContaining(ours?.slice(1) ?? []));
  const structure = (rules = []) => [...new Set(rules.filter((found) => /^(?!Script)[A-Z]/.test(found)))].sort();
  expect(structure(ours), text).toEqual(structure(theirs));
}

it('the compiled grammars match what Ohm matches', () => {
  const agreeOnScript = (text) => agree(ohmRecovery, recovery, 'Script', text);
  fc.assert(
    fc.property(damagedScripts, (texts) => agreeOnScript(texts.at(-1))),
    seeded(15),
  );
  fc.assert(fc.property(wordRuns, agreeOnScript), seeded(300));
  const lines = fc.array(fc.constantFrom('@name', '@id', ' ', 'VARIABLES', ':', 'a', '=', '1', ',', '"', '*', '😀'));
  fc.assert(
    fc.property(lines, (pieces) => agree(ohmComments, comments, 'line', pieces.join(''))),
    seeded(300),
  );
});

const PLAN_PIECES =
  `6 400 1 500 4:30 1.5 x x m m km mtr min s ' " /km /100m pace % hr ftp z2 w bpm - - ( ) ( ) , + / @ at to then with
rep press lap rest é 😀 <!> intensity= times >`.split(/\s+/);
const TEST_PIECES = `at 1:30 5 set expect shows always scenario workout a = none - ; "t" 😀`.split(' ');

it.each([
  ['plan-list', planList, 'listLine', PLAN_PIECES, ['- ', '']],
  ['plan-list', planList, 'option', ['20s', '250w', ':', '.'], ['alert every ', 'my ftp ', 'show rounds']],
  ['plan-diary', planDiary, 'diary', [...PLAN_PIECES, '\n'], ['']],
  ['tests', tests, 'testLine', TEST_PIECES, ['', 'at 5 expect ', 'set a = ', 'expect shows ']],
])('the compiled %s grammar matches what Ohm matches', (name, compiled, rule, pieces, starts) => {
  const grammar = grammarNamed(name);
  const spaced = fc.tuple(fc.constantFrom(...pieces), fc.constantFrom('', ' '));
  fc.assert(
    fc.property(fc.constantFrom(...starts), fc.array(spaced, { maxLength: 8 }), (start, words) =>
      agree(grammar, compiled, rule, start + words.flat().join('')),
    ),
    seeded(200),
  );
});

it('recovers after a text that overflowed the stack', () => {
  expect(parse(`RESULT = ${'('.repeat(9000)}`).refused).toBe(true);
  expect(parse('RESULT = (1);').problems).toEqual([]);
});
