import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

// The first parse keeps nearly all that it allocates, which makes V8 grow its young generation by some 30 MB for good.
setFlagsFromString('--semi-space-growth-factor=1');

// The library picks the transport from the arguments: --stdio, or --node-ipc from the extension.
serve(createConnection());
