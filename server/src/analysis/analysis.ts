import type { Assignment, Call, Chain, Name, Script, TextLiteral } from '../syntax/tree';
import type { LabelName } from '../watch/display';
import type { WatchFunction } from '../watch/functions';
import type { WatchVariable } from '../watch/variables';
import type { AppDetails } from './details';
import type { Finding } from './diagnostic';
import type { OwnVariable } from './own-variables';

/** A script with its names resolved and its rules checked. */
export interface Analysis {
  script: Script;
  details: AppDetails;
  ownVariables: Map<string, OwnVariable>;
  /** Each read of a watch variable, in source order. */
  watchReads: WatchRead[];
  /** Each run of operators, the outer ones first, except in code whose meaning is open. */
  chains: Chain[];
  /** Each watch variable and function that is used, by name. */
  builtIns: Map<string, WatchVariable | WatchFunction>;
  calls: { node: Call; callee: WatchFunction }[];
  resultAssignments: Assignment[];
  /** Every text that a label can get, the tag's included. */
  labelTexts: Record<LabelName, TextLiteral[]>;
  /** Names in text that did not parse. They may be assigned or read there. */
  skippedNames: Set<string>;
  /** Reads of names that are never assigned, and could be variables from App Designer's form. */
  unknownReads: { name: string; finding: Finding }[];
  findings: Finding[];
}

export interface WatchRead {
  node: Name;
  variable: WatchVariable;
  tailLength?: number;
}
