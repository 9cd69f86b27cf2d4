import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { type App, type CheckOptions, checkText } from '../app/app';
import { isBinary } from '../bytecode/container';
import { findEndlessLoop } from '../emulator/endless-loops';
import { type Product, suuntoLinkEntry, type SuuntoLinkEntry } from '../suuntolink/entry';
import { BuildRefusal, productOfScript } from '../suuntolink/product';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { FUNCTION_OWNER } from '../watch/functions';
import { loadLearned } from './catalog';
import { readText } from './read';
import { requireKind, writeAtomically } from './write';

export interface BuildJob {
  text: string;
  /** The name in SuuntoLink, if the script has no `@name`. */
  fallbackName: string;
  options: CheckOptions;
  /** Catalogues to learn from. They are large, so they are read only if a name has no observed id. */
  catalogs?: string[];
}

export function checkForBuild({ text, options, catalogs = [] }: BuildJob): App {
  const app = checkText(text, options);
  const { standIns = [], inferred = [], missing = [] } = app.compiled?.build ?? {};
  const hasAllIds =
    app.compiled && [...standIns, ...inferred, ...missing].every((name) => name.startsWith(FUNCTION_OWNER));
  if (hasAllIds || catalogs.length === 0) return app;
  const learned = new Map([...(options.learned ?? []), ...catalogs.flatMap((path) => [...loadLearned(path)])]);
  return checkText(text, { ...options, learned });
}

export function productToWrite(job: BuildJob, app = checkForBuild(job)): Product {
  const product = productOfScript(app, job.fallbackName, job.options);
  let endless: string | undefined;
  try {
    endless = findEndlessLoop(app);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    product.warnings.push(`Whether its loops end could not be tried. ${error.message}`);
  }
  if (endless) throw new BuildRefusal(`A loop does not end, and could freeze the watch. ${endless}`);
  return product;
}

/** Writes a `.bin` or a SuuntoLink entry, and says what it did. `isConfirmed`: a dialog has asked about replacing. */
export function writeProduct(product: Product, path: string, isConfirmed = false): string {
  const ending = extname(path).toLowerCase();
  if (ending !== '.bin' && ending !== '.json') throw new InputError(`The output must end in .bin or .json: ${path}`);
  if (ending === '.json' && existsSync(path) && /^\s*\[\s*[{\]]|"Source"\s*:/.test(readText(path).text)) {
    throw new InputError(
      `${path} holds a catalogue or a rule, and would be lost. Choose another name, or add the app to it instead.`,
    );
  }
  if (!isConfirmed)
    requireKind(
      path,
      ending === '.bin' ? 'a compiled app' : 'a SuuntoLink entry',
      ending === '.bin' ? isBinary : isEntry,
    );
  writeAtomically(path, ending === '.bin' ? product.bytes : `${JSON.stringify(suuntoLinkEntry(product))}\n`);
  return `Wrote ${path}: an app of ${product.bytes.length} bytes.`;
}

function isEntry(content: Buffer): boolean {
  try {
    const { binary } = JSON.parse(decodeText(content).text) as SuuntoLinkEntry;
    return Array.isArray(binary) && isBinary(Uint8Array.from(binary));
  } catch {
    return false;
  }
}
