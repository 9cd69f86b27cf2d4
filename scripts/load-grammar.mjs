import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { grammar } from 'ohm-js';
import { root } from './project.mjs';

const FILES = { AppZone: 'language.ohm', PlanParts: 'plan-parts.ohm' };

/** Ohm's own reading of a grammar file, with the grammar that it extends. */
export function loadGrammar(path) {
  const source = readFileSync(path, 'utf8');
  const [, parent] = /^\w+ <: (\w+)/m.exec(source) ?? [];
  return grammar(
    source,
    parent ? { [parent]: loadGrammar(join(root, 'server', 'src', 'syntax', 'grammar', FILES[parent])) } : {},
  );
}
