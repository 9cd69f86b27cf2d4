import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

// The library picks the transport from the arguments: --stdio, or --node-ipc from the extension.
serve(createConnection());
