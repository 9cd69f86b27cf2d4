import type { Span } from '../../text/span';
import type { FigureName, Figures, ThresholdName } from '../../watch/figures';
import type { Fix, SyntaxProblem } from '../problem';

export interface Plan {
  form: 'list' | 'diary';
  blocks: PlanBlock[];
  /** From `Alert every 20s`. */
  alertSeconds?: number;
  showsRounds: boolean;
  /** The lines that switch those two on. */
  optionLines: Partial<Record<'alerts' | 'showRounds', Span>>;
  /** What its own lines record, and where. */
  figures: Figures;
  figureLines: Partial<Record<FigureName, Span>>;
  /** The figures that its reading depends on, recorded or not. */
  wantedFigures: FigureName[];
  /** What was read in one of several ways, or left out. */
  notes: PlanNote[];
  /** With any of these, no app is written. */
  problems: PlanProblem[];
}

export type PlanBlock = PlanRepeat | PlanStep;

export interface PlanRepeat {
  rounds: number;
  blocks: PlanBlock[];
  /** The count. */
  span: Span;
}

export interface PlanStep {
  span: Span;
  cue: string;
  role: StepRole;
  length?: StepLength;
  /** Then only the lap button ends it, whatever its length. */
  endsAtLap: boolean;
  target?: PlanTarget;
  /** Set if format version 2 could read the step too: the words that it took as the cue. */
  version2Cue?: string;
}

export type StepRole = 'warm' | 'work' | 'rest' | 'cool';

export interface StepLength {
  unit: 'seconds' | 'metres';
  amount: number;
  /** It was written in miles or yards. */
  isImperial?: boolean;
}

export interface PlanTarget {
  /** A pace is in seconds per kilometre, and a share in per cent of the maximum heart rate. */
  kind: 'pace' | 'share' | 'speed' | 'pulse' | 'cadence' | 'power';
  /** A target with one bound lacks the other. */
  low?: number;
  high?: number;
  /** The target moves from one end to the other. It says which end comes first. */
  rampFrom?: 'low' | 'high';
  /** The distance that a pace or a speed was written for, if it is not a kilometre. */
  per?: { metres: number; name: string };
}

export interface PlanNote {
  span: Span;
  message: string;
  /** The other readings. */
  fixes: Fix[];
  /** The figure that would give a step its target. */
  lacks?: ThresholdName;
}

export interface PlanProblem extends SyntaxProblem {
  /** It has two likely readings, and a fix for each. */
  isQuestion?: boolean;
}

export function isRepeat(block: PlanBlock): block is PlanRepeat {
  return 'rounds' in block;
}

/** As they are written: a repeated step comes once. */
export function stepsIn(blocks: readonly PlanBlock[]): PlanStep[] {
  return blocks.flatMap((block) => (isRepeat(block) ? stepsIn(block.blocks) : block));
}

/** As they are run. There may be billions, so take only what is needed. */
export function* stepsInOrder(blocks: readonly PlanBlock[]): Generator<PlanStep> {
  for (const block of blocks) {
    if (!isRepeat(block)) yield block;
    else for (let round = 0; round < block.rounds; round++) yield* stepsInOrder(block.blocks);
  }
}
