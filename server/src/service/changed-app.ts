import { checkText, type App, type CheckOptions } from '../app/app';
import { Inexpressible } from '../decompiler/lift-expression';
import { withNumbers } from '../decompiler/written-numbers';
import { numberTyped } from '../features/designer/variable-edits';
import type { Product } from '../suuntolink/entry';
import { productOfBinary, productOfScript } from '../suuntolink/product';
import { sourceOf, type StoredApp } from '../suuntolink/stored-apps';
import { InputError } from '../text/input-error';

/** An app of the catalogue as a script. Nothing if no script can say what it does. */
export function importedScript(app: StoredApp, options: CheckOptions): App | undefined {
  try {
    const script = checkText(sourceOf(app).source, { ...options, shrink: 'skip' });
    return script.compiled && script;
  } catch (error) {
    if (error instanceof Inexpressible) return undefined;
    throw error;
  }
}

/** A default is changed in the author's own bytes. A number in the code needs the app to be built again. */
export function changedProduct(
  app: StoredApp,
  typed: Record<string, string> = {},
  options: CheckOptions = {},
): Product {
  const values = Object.entries(typed).map(([name, text]): [string, number] => [name, numberTyped(text)]);
  const numbers = new Map(values.filter(([name]) => name.startsWith('number')));
  const patched = productOfBinary(app, '', new Map(values.filter(([name]) => !numbers.has(name))));
  if (numbers.size === 0) return patched;
  const { learned } = options;
  const script = importedScript({ ...app, binary: patched.bytes, rule: undefined }, { learned });
  if (!script) throw new InputError('The numbers in this app cannot be changed.');
  const product = productOfScript(checkText(withNumbers(script, numbers), { learned }), app.name);
  return { ...product, details: { ...product.details, name: app.name } };
}
