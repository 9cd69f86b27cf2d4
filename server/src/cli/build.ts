import { parse, resolve } from 'node:path';
import { doubtsOf, errorsOf, errorsStoppingBuild } from '../app/app';
import type { Written } from '../emulator/gate';
import { copyForOnlineCompiler } from '../features/fix-all';
import { nodeHost } from '../node/node-host';
import { readBytes, STANDARD_INPUT } from '../node/read';
import { checkForBuild, writeProduct } from '../service/builds';
import { addEarlierApps, addToSuuntoLink } from '../service/catalog';
import { aboutFile } from '../service/files';
import type { Product } from '../suuntolink/entry';
import { earlierAppsNote, UNCONFIRMED_NOTE } from '../suuntolink/owner-notes';
import { BuildRefusal, productOfBinary, productOfScript, StalePlan } from '../suuntolink/product';
import { readApps } from '../suuntolink/stored-apps';
import { decodeText } from '../text/encoding';
import { BUILD_FLAGS, catalogNamed, checkOptionsOf, requireSettable } from './build-options';
import { atMostOne, complain, Exit, parseCall, print, printable, wrongCall, type ExitStatus } from './call';
import { chooseApp, holdsCompiledApps } from './choose-app';
import { complainOfErrors, renderDiagnostic } from './report';

const OPTIONS = {
  ...BUILD_FLAGS,
  output: { type: 'string', short: 'o' },
  'add-to': { type: 'string' },
  'for-online-compiler': { type: 'boolean' },
  app: { type: 'string' },
} as const;

export async function build(args: string[]): Promise<ExitStatus> {
  const {
    values,
    positionals: [file],
  } = parseCall(args, OPTIONS, 'one');
  atMostOne(values, 'output', 'add-to', 'for-online-compiler');
  const catalog = values['add-to'] && catalogNamed(values['add-to']);
  const target = values.output ?? catalog;
  if (!target && !values['for-online-compiler']) throw wrongCall('Say where to write: -o OUT or --add-to INDEX.json.');
  if (values.output && (target === STANDARD_INPUT || resolve(values.output) === resolve(file)))
    throw wrongCall('Write to a file other than the script.');
  const options = checkOptionsOf(values);
  const bytes = readBytes(file);
  const fallbackName = file === STANDARD_INPUT ? 'App' : parse(file).name;
  try {
    let product: Product;
    if (target && holdsCompiledApps(file, bytes)) {
      const stored = chooseApp(
        aboutFile(file, () => readApps(bytes)),
        file,
        values.app,
      );
      product = aboutFile(file, () => productOfBinary(stored, fallbackName, options.defaults!));
    } else {
      const job = { text: decodeText(bytes).text, fallbackName, options, catalogs: catalog ? [catalog] : [] };
      const app = checkForBuild(nodeHost, job);
      if (complainOfErrors(app, file, target ? errorsStoppingBuild(app) : errorsOf(app)) !== Exit.done)
        return Exit.appHasErrors;
      requireSettable(app, options);
      for (const doubt of doubtsOf(app)) complain(renderDiagnostic(app, file, doubt));
      if (!target) {
        print(copyForOnlineCompiler(app, options));
        return Exit.done;
      }
      product = productOfScript(app, fallbackName);
    }
    const added = catalog ? await addToSuuntoLink(nodeHost, product, catalog) : undefined;
    reportWritten(added ?? writeProduct(nodeHost, product, target));
    if (added && added.earlierApps.length > 0)
      complain(`appzone: ${earlierAppsNote(added.earlierApps)} To add them again, run: appzone restore "${catalog}"`);
    return Exit.done;
  } catch (error) {
    if (!(error instanceof BuildRefusal)) throw error;
    complain(`appzone: ${error.message} Nothing was written.`);
    if (error instanceof StalePlan) complain(`To write it, run: appzone plan "${file}" -o "${file}"`);
    if (error.missingIds.length > 0)
      complain(
        "--catalog INDEX.json reads SuuntoLink's catalogue, and --for-online-compiler prints the script for the online compiler.",
      );
    return Exit.appHasErrors;
  }
}

export async function restore(args: string[]): Promise<ExitStatus> {
  const [catalog] = parseCall(args, {}, 'one').positionals;
  reportWritten(await addEarlierApps(nodeHost, catalogNamed(catalog)));
  return Exit.done;
}

function reportWritten({ message, warnings, unconfirmed }: Written): void {
  for (const warning of warnings) complain(`appzone: warning: ${warning}`);
  if (unconfirmed.length > 0)
    complain(`appzone: ${UNCONFIRMED_NOTE}\n  Unconfirmed in this build: ${unconfirmed.join('; ')}.`);
  print(`${printable(message)}\n`);
}
