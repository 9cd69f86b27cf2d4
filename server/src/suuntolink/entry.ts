import type { App } from '../app/app';
import { encode } from '../bytecode/encode';
import type { Program } from '../bytecode/program';
import { UNSPECIFIED_ACTIVITY } from '../watch/activities';
import type { StoredApp } from './stored-apps';

export interface SuuntoLinkEntry {
  ruleId: number;
  name: string;
  description?: string;
  categoryId: number;
  activityId: number;
  userCount: number;
  compatibleVariants: string[];
  binary: number[];
}

/** An app that is ready to be written. */
export interface Product {
  details: Pick<StoredApp, 'name' | 'description' | 'activity' | 'category'>;
  variants: string[];
  ruleId: number;
  bytes: Uint8Array;
  /** Only for an app that we compiled, whose binary may take another rule id. */
  program?: Program;
  /** What it was compiled from, for the gate to compare it with. */
  script?: App;
  /** What its owner should know before trusting it. */
  warnings: string[];
}

export function suuntoLinkEntry(product: Product, ruleId = product.ruleId): SuuntoLinkEntry {
  const { details, variants, bytes, program } = product;
  const { name, description, category = 0, activity = UNSPECIFIED_ACTIVITY } = details;
  return {
    ruleId,
    name,
    ...(description ? { description } : {}),
    categoryId: category,
    activityId: activity,
    userCount: 1,
    compatibleVariants: variants,
    binary: [...(program ? encode({ ...program, ruleId }) : bytes)],
  };
}
