#!/usr/bin/env node
import { version } from '../../../package.json';
import { InputError, messageOf } from '../text/input-error';
import { complain, Exit, print, wrongCall, type ExitStatus } from './call';

type Command = (args: string[]) => ExitStatus | Promise<ExitStatus>;

// Each command is loaded only when it is called, so the server starts without the readers and the debugger.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['check', async () => (await import('./check')).check],
  ['size', async () => (await import('./size')).size],
  ['run', async () => (await import('./run')).run],
  ['format', async () => (await import('./format')).format],
  ['test', async () => (await import('./test')).test],
  ['plan', async () => (await import('./plan')).plan],
  ['build', async () => (await import('./build')).build],
  ['link', async () => (await import('./link')).link],
  ['doctor', async () => (await import('./doctor')).doctor],
  ['restore', async () => (await import('./build')).restore],
  ['decompile', async () => (await import('./decompile')).decompile],
]);

async function main([name, ...args]: string[]): Promise<ExitStatus> {
  if (name === '--version' || name === '-v') {
    print(`${version}\n`);
  } else if (name === 'help' || [name, ...args].some((word) => word === '--help' || word === '-h')) {
    print((await import('./help')).HELP);
  } else if (name === 'lsp') {
    if (!args.includes('--stdio'))
      throw wrongCall('The server speaks over standard input and output: appzone lsp --stdio.');
    await import('../lsp/main');
  } else if (name === 'dap') {
    await import('../debug/main');
  } else {
    const load = COMMANDS.get(name);
    if (!load) throw wrongCall(name === undefined ? 'Name a command.' : `There is no command ${name}.`);
    return (await load())(args);
  }
  return Exit.done;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') complain(`appzone: Cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : Exit.wrongCall);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  complain(`appzone: ${error instanceof InputError ? '' : 'Internal error: '}${messageOf(error)}`);
  process.exitCode = Exit.wrongCall;
}
