import { hex, multiplierAfter, Op, type Program } from '../bytecode/program';
import { counted } from '../text/words';
import { floatText } from '../watch/display';
import {
  findWatchVariable,
  UNIT_FACTORS,
  unlistedVariable,
  type LearnedVariables,
  type WatchVariable,
} from '../watch/variables';
import { isOurs } from './own-ids';
import { programOf, type StoredApp } from './stored-apps';

/** How many apps say each thing about one input. */
export interface Votes {
  ids: Map<number, number>;
  /** 1 stands for no factor. */
  factors: Map<number, number>;
}

const ID_MAJORITY = 0.95;
const FACTOR_MAJORITY = 0.9;
// In fewer apps than this, a multiplication that our table does not expect may well be the scripts' own.
const APPS_FOR_A_SURPRISE = 20;
const MOST_COUNTS_SHOWN = 4;

/** Reads names, ids and unit factors out of compiled apps, by counting, so that no single app decides. */
export function learnVariables(apps: readonly StoredApp[]): LearnedVariables {
  return lessonsOf(countVotes(apps));
}

export function lessonsOf(votesByName: Map<string, Votes>): LearnedVariables {
  const isNews = (known?: WatchVariable): boolean => known?.id === undefined && !known?.tail;
  const news = [...votesByName].filter(([name]) => isNews(findWatchVariable(name)));
  return new Map(news.map(([name, votes]) => [name, lessonOf(name, votes)]));
}

/** A damaged app has no say, and nor has one that we built. */
export function countVotes(apps: readonly StoredApp[]): Map<string, Votes> {
  const votesByName = new Map<string, Votes>();
  for (const app of apps) {
    const program = isOurs(app) ? undefined : programOf(app);
    program?.slots.forEach(({ role, name = '', id }, slot) => {
      if (role !== 'input' || !/^SUUNTO_\w+$/.test(name)) return;
      const votes = votesByName.get(name) ?? { ids: new Map<number, number>(), factors: new Map<number, number>() };
      votesByName.set(name, votes);
      addVote(votes.ids, id!);
      const factor = factorVoteOf(program, slot);
      if (factor !== undefined) addVote(votes.factors, factor);
    });
  }
  return votesByName;
}

/** The compiler puts the factor after every load. An app that reads the input only as a tail has no loads, and no vote. */
function factorVoteOf({ code }: Program, slot: number): number | undefined {
  const multipliers = new Set<number>();
  code.forEach(({ op, operand }, index) => {
    if (op === Op.load && operand === slot) multipliers.add(multiplierAfter(code, index) ?? 1);
  });
  if (multipliers.size === 0) return undefined;
  const [multiplier] = multipliers;
  return multipliers.size === 1 && multiplier > 0 ? Number(floatText(multiplier)) : 1;
}

function addVote(counts: Map<number, number>, choice: number): void {
  counts.set(choice, (counts.get(choice) ?? 0) + 1);
}

function lessonOf(name: string, votes: Votes): WatchVariable {
  const listed = findWatchVariable(name);
  const variable: WatchVariable = listed
    ? { ...listed, evidence: listed.evidence === 'unconfirmed' ? 'observed' : listed.evidence }
    : {
        ...unlistedVariable(name),
        meaning: 'A watch variable that apps in your SuuntoLink catalogue use',
        evidence: 'observed',
      };
  const [[id, idVotes]] = ranked(votes.ids);
  if (idVotes / totalOf(votes.ids) < ID_MAJORITY)
    return { ...variable, idDoubt: `the catalogue's apps disagree on its id: ${countsText(votes.ids, hex)}` };

  const factor = factorThatHolds(votes.factors, variable.factor);
  if (factor === undefined) {
    const counts = countsText(votes.factors, (choice) => (choice === 1 ? 'none' : String(choice)));
    return { ...variable, idDoubt: `the catalogue's apps leave its unit factor in doubt: ${counts}` };
  }
  const unitOfFactor = Object.keys(UNIT_FACTORS).find((unit) => UNIT_FACTORS[unit] === factor);
  return { ...variable, id, idSource: 'catalogue', factor, unit: listed?.unit ?? unitOfFactor ?? '' };
}

function factorThatHolds(counts: Map<number, number>, expected: number): number | undefined {
  const total = totalOf(counts);
  if (total === 0) return expected;
  const [leader, votes] = ranked(counts).find(([choice]) => choice !== 1) ?? [1, 0];
  const share = votes / total;
  const winner = share >= FACTOR_MAJORITY ? leader : share <= 0.5 ? 1 : undefined;
  return winner === expected || total >= APPS_FOR_A_SURPRISE ? winner : undefined;
}

function ranked(counts: Map<number, number>): [choice: number, votes: number][] {
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function totalOf(counts: Map<number, number>): number {
  return [...counts.values()].reduce((sum, votes) => sum + votes, 0);
}

function countsText(counts: Map<number, number>, nameOf: (choice: number) => string): string {
  const rows = ranked(counts).map(([choice, votes]) => `${nameOf(choice)} in ${counted(votes, 'app')}`);
  const more = rows.length > MOST_COUNTS_SHOWN ? ', and others' : '';
  return rows.slice(0, MOST_COUNTS_SHOWN).join(', ') + more;
}
