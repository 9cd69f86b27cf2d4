import { checkText, type App, type CheckOptions } from '../app/app';
import { isBinary } from '../bytecode/container';
import { passGate, type Written } from '../emulator/gate';
import { suuntoLinkEntry, type Product, type SuuntoLinkEntry } from '../suuntolink/entry';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { FUNCTION_OWNER } from '../watch/functions';
import { loadLearned } from './catalog';
import { requireKind, textAt } from './files';
import type { Host } from './host';

export interface BuildJob {
  text: string;
  /** The name in SuuntoLink, if the script has no `@name`. */
  fallbackName: string;
  options: CheckOptions;
  /** Catalogues to learn from. They are large, so they are read only if a name has no observed id. */
  catalogs?: string[];
}

export function checkForBuild(host: Host, { text, options, catalogs = [] }: BuildJob): App {
  const app = checkText(text, options);
  const { standIns = [], inferred = [], missing = [] } = app.compiled?.build ?? {};
  const hasAllIds =
    app.compiled && [...standIns, ...inferred, ...missing].every((name) => name.startsWith(FUNCTION_OWNER));
  if (hasAllIds || catalogs.length === 0) return app;
  const learned = new Map([...(options.learned ?? []), ...catalogs.flatMap((path) => [...loadLearned(host, path)])]);
  return checkText(text, { ...options, learned });
}

/** Writes a `.bin` or a SuuntoLink entry, and says what it did. `isConfirmed`: a dialog has asked about replacing. */
export function writeProduct(host: Host, product: Product, path: string, isConfirmed = false): Written {
  const ending = /\.\w+$/.exec(path)?.[0].toLowerCase();
  if (ending !== '.bin' && ending !== '.json') throw new InputError(`The output must end in .bin or .json: ${path}`);
  if (ending === '.json' && host.stat(path) && /^\s*\[\s*[{\]]|"Source"\s*:/.test(textAt(host, path))) {
    throw new InputError(
      `${path} holds a catalogue or a rule, and would be lost. Choose another name, or add the app to it instead.`,
    );
  }
  if (!isConfirmed)
    requireKind(
      host,
      path,
      ending === '.bin' ? 'a compiled app' : 'a SuuntoLink entry',
      ending === '.bin' ? isBinary : isEntry,
    );
  const verdict = passGate(product);
  host.write(path, ending === '.bin' ? product.bytes : `${JSON.stringify(suuntoLinkEntry(product))}\n`);
  return { ...verdict, message: `Wrote ${path}: an app of ${product.bytes.length} bytes.` };
}

function isEntry(content: Uint8Array): boolean {
  try {
    const { binary } = JSON.parse(decodeText(content).text) as SuuntoLinkEntry;
    return Array.isArray(binary) && isBinary(Uint8Array.from(binary));
  } catch {
    return false;
  }
}
