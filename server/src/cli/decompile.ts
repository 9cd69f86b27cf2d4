import { decode } from '../bytecode/decode';
import { Inexpressible } from '../decompiler/lift-expression';
import { listBinary } from '../decompiler/listing';
import { loadApps } from '../files/catalog';
import { aboutFile } from '../files/read';
import { binaryOf, sourceOf, type StoredApp } from '../suuntolink/stored-apps';
import { atMostOne, complain, Exit, type ExitStatus, parseCall, print, printable } from './call';
import { chooseApp } from './choose-app';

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
  const app = chooseApp(apps, file, values.app);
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
