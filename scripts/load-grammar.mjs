import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { grammar } from 'ohm-js';

const FILES = { AppZone: 'language.ohm', Recovery: 'recovery.ohm' };

/** Ohm's own reading of a grammar file, with the grammar that it extends. */
export function loadGrammar(path) {
  const source = readFileSync(path, 'utf8');
  const [, parent] = /^\w+ <: (\w+)/m.exec(source) ?? [];
  return grammar(source, parent ? { [parent]: loadGrammar(join(dirname(path), FILES[parent])) } : {});
}
