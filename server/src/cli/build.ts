import { parse, resolve } from 'node:path';
import { checkText } from '../app/app';
import { BuildRefusal, onlineCompilerText } from '../suuntolink/entry';
import { addToSuuntoLink, buildToFile, loadApps } from '../files/builds';
import type { BuildJob } from '../files/builds';
import { readBytes, readText, STANDARD_INPUT } from '../files/read';
import { atMostOne, complain, Exit, parseCall, print, printable, wrongCall } from './call';
import type { ExitStatus } from './call';
import { complainOfErrors } from './report';

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  'add-to': { type: 'string' },
  'for-online-compiler': { type: 'boolean' },
  catalog: { type: 'string' },
} as const;

export function build(args: string[]): ExitStatus {
  const {
    values,
    positionals: [file],
  } = parseCall(args, OPTIONS, 'one');
  atMostOne(values, 'output', 'add-to', 'for-online-compiler');
  const target = values.output ?? values['add-to'];
  if (!target && !values['for-online-compiler']) throw wrongCall('Say where to write: -o OUT or --add-to INDEX.json.');
  if (target && (target === STANDARD_INPUT || resolve(target) === resolve(file)))
    throw wrongCall('Write to a file other than the script.');
  const loadCatalog = values.catalog ? catalogLoader(values.catalog) : undefined;

  const app = checkText(readText(file).text);
  if (complainOfErrors(app, file) !== Exit.done) return Exit.appHasErrors;
  if (!target) {
    print(onlineCompilerText(app));
    return Exit.done;
  }
  const job = { app, fallbackName: file === STANDARD_INPUT ? 'App' : parse(file).name, loadCatalog };
  try {
    print(`${printable(values.output ? buildToFile(job, target) : addToSuuntoLink(job, target))}\n`);
    return Exit.done;
  } catch (error) {
    if (!(error instanceof BuildRefusal)) throw error;
    complain(`appzone: ${error.message} Nothing was written.`);
    if (error.missingIds.length > 0) {
      complain(
        "A variable's id can come from --catalog INDEX.json or from an @input tag. Otherwise use the community's online compiler: --for-online-compiler prints the script for it.",
      );
    }
    return Exit.appHasErrors;
  }
}

/** Reads at once, so that a wrong path shows even when no id is missing. The slow part, parsing, waits until one is. */
function catalogLoader(path: string): BuildJob['loadCatalog'] {
  const bytes = readBytes(path === STANDARD_INPUT ? resolve(path) : path);
  return () => loadApps(path, bytes);
}
