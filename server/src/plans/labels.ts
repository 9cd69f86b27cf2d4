import { isRepeat, type PlanBlock, type PlanNote, type PlanStep } from '../syntax/plan/plan';
import { LABEL_ROOM } from '../watch/display';
import type { CodeFacts } from './code-facts';

export interface Labels {
  /** The prefix of each step. */
  prefixes: string[];
  /** The postfix gives the unit, because the prefixes leave room for it. */
  showsUnit: boolean;
  notes: PlanNote[];
}

export function labelsOf(facts: CodeFacts): Labels {
  const roundsRoom = facts.showsRounds ? `/${mostRounds(facts.plan.blocks)}`.length : 0;
  const room = LABEL_ROOM - Math.max(Number(facts.hasTargets), roundsRoom);
  // A word that the owner put before the length may take the unit's place.
  const roomFor = ({ version2Cue }: PlanStep): number => (version2Cue ? room : Math.min(room, LABEL_ROOM - 1));
  const prefixes = facts.steps.map((step) => prefixOf(step, roomFor(step)));
  const fillsTheRoom = (step: PlanStep): boolean => Math.min(inAscii(step.cue).length, roomFor(step)) === LABEL_ROOM;

  const shortened = new Map(
    facts.steps.flatMap((step, index) => (isCutInAWord(step.cue, prefixes[index]) ? [[step.cue, index] as const] : [])),
  );
  const notes = [...shortened].map(([cue, index]) => ({
    span: facts.steps[index].span,
    message: `"${cue}" does not fit the display, and is shortened to "${prefixes[index]}".`,
    fixes: [],
  }));
  return { prefixes, showsUnit: !facts.steps.some(fillsTheRoom), notes };
}

export function doneLabel(facts: CodeFacts): string {
  const room = facts.showsRounds ? LABEL_ROOM - `/${mostRounds(facts.plan.blocks)}`.length : LABEL_ROOM;
  return room >= 'Done'.length ? 'Done' : 'End'.slice(0, room);
}

function prefixOf({ cue, role }: PlanStep, room: number): string {
  const roleWord = role[0].toUpperCase() + role.slice(1);
  const text = inAscii(cue) || roleWord;
  if (text.length <= room) return text;
  if (/^(?:warm|cool)/i.test(text)) return text.slice(0, Math.min(room, 'warm'.length));
  const [firstWord] = text.split(' ');
  return (firstWord.length >= 3 ? firstWord : text).slice(0, room).trim();
}

function isCutInAWord(cue: string, prefix: string): boolean {
  return !`${cue} `.startsWith(`${prefix} `) && !/^(?:warm|cool)/i.test(cue);
}

function mostRounds(blocks: PlanBlock[]): number {
  return Math.max(0, ...blocks.filter(isRepeat).flatMap(({ rounds, blocks: inner }) => [rounds, mostRounds(inner)]));
}

export function inAscii(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[^ -~]/g, '')
    .trim();
}
