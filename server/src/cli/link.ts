import { linkTo } from '../app/links';
import { readBytes } from '../node/read';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { Exit, parseCall, print, type ExitStatus } from './call';
import { holdsCompiledApps } from './choose-app';

export function link(args: string[]): ExitStatus {
  const { values, positionals } = parseCall(args, { address: { type: 'string' } }, 'one');
  const [file] = positionals;
  const bytes = readBytes(file);
  if (holdsCompiledApps(file, bytes))
    throw new InputError(`${file} is a compiled app. Make a script of it first, with appzone decompile.`);
  print(`${linkTo(decodeText(bytes).text, values.address)}\n`);
  return Exit.done;
}
