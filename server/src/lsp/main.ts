import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { WholeMessageWriter } from './message-writer';
import { serve } from './server';

// The first parse keeps nearly all that it allocates, which makes V8 grow its young generation by some 30 MB for good.
setFlagsFromString('--semi-space-growth-factor=1');
// By default, the checks of a large script pile up to four times what is in use before they are collected.
setFlagsFromString('--heap-growing-percent=100');
// Each edit runs much code once, so V8 would keep interpreting it through the first few hundred keys.
setFlagsFromString('--always-sparkplug');

// Otherwise the library picks the transport from the arguments, as --node-ipc from the extension.
const usesStdio = process.argv.includes('--stdio');
serve(
  usesStdio ? createConnection(process.stdin, new WholeMessageWriter(process.stdout) as never) : createConnection(),
);
