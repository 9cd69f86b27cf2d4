import { binaryOf, findApp, sourceOf } from '../suuntolink/stored-apps';
import type { StoredApp } from '../suuntolink/stored-apps';
import { decode } from '../bytecode/decode';
import { Inexpressible } from '../decompiler/lift-expression';
import { listBinary } from '../decompiler/listing';
import { InputError } from '../text/input-error';
import { loadApps } from '../files/builds';
import { aboutFile } from '../files/read';
import { atMostOne, complain, Exit, parseCall, print, printable } from './call';
import type { ExitStatus } from './call';

export function decompile(args: string[]): ExitStatus {
  const {
    values,
    positionals: [file],
  } = parseCall(args, { list: { type: 'boolean' }, app: { type: 'string' }, asm: { type: 'boolean' } }, 'one');
  atMostOne(values, 'list', 'app');
  const apps = loadApps(file);
  if (values.list) {
    print(listApps(apps));
    return Exit.done;
  }
  if (values.app === undefined && apps.length !== 1)
    throw new InputError(`${file} holds ${apps.length} apps. See them with --list, and choose one with --app.`);
  const app = values.app === undefined ? apps[0] : findApp(apps, values.app);
  try {
    const { source, warning } = aboutFile(file, () =>
      values.asm ? { source: printable(listBinary(decode(binaryOf(app)))), warning: undefined } : sourceOf(app),
    );
    print(source);
    if (warning) complain(`appzone: ${warning}`);
    return Exit.done;
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
    complain(`appzone: ${error.message} --asm lists the instructions.`);
    return Exit.appHasErrors;
  }
}

export function listApps(apps: StoredApp[]): string {
  return printable(apps.map(listRow).join(''));
}

function listRow({ ruleId, name }: StoredApp): string {
  return `${String(ruleId ?? '-').padStart(9)}  ${name.replace(/\s+/g, ' ') || '(no name)'}\n`;
}
