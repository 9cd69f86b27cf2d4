import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import {
  createProtocolConnection,
  IPCMessageReader,
  IPCMessageWriter,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { root } from '../../scripts/project.mjs';

export const appzone = join(root, 'dist', 'appzone.mjs');

export const PULLING = { textDocument: { diagnostic: {}, completion: { completionItem: { snippetSupport: true } } } };

/** What VS Code declares, as far as the server heeds it. */
export const RICH = {
  experimental: { suuntoApp: true },
  textDocument: {
    diagnostic: {},
    codeLens: {},
    rename: { prepareSupport: true },
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: {
        snippetSupport: true,
        documentationFormat: ['markdown'],
        resolveSupport: { properties: ['documentation', 'detail'] },
      },
    },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
};

/** A language server in a process of its own, spoken to over stdio, or over Node's IPC as the extension does. `nodeArguments` start it. */
export async function startServer({
  nodeArguments = [appzone, 'lsp'],
  capabilities = RICH,
  initializationOptions,
  overIpc = false,
} = {}) {
  const stdio = overIpc ? ['ignore', 'inherit', 'inherit', 'ipc'] : ['pipe', 'pipe', 'inherit'];
  const child = spawn(process.execPath, [...nodeArguments, overIpc ? '--node-ipc' : '--stdio'], { stdio });
  const connection = overIpc
    ? createProtocolConnection(new IPCMessageReader(child), new IPCMessageWriter(child))
    : createProtocolConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});
  let version = 0;
  return {
    pid: child.pid,
    connection,
    capabilities: initialized.capabilities,
    open: (uri, text, languageId = 'suunto-app') =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: ++version, text },
      }),
    change: (uri, text, range) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text }],
      }),
    close: (uri) => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
    ask: (method, uri, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    next: (method) => new Promise((resolve) => connection.onNotification(method, resolve)),
    /** Gives the exit status. */
    async stop() {
      await connection.sendRequest('shutdown');
      const exited = once(child, 'exit');
      await connection.sendNotification('exit');
      const [status] = await exited;
      connection.dispose();
      return status;
    },
  };
}

export function rangeAt(line, character, length = 0) {
  return { start: { line, character }, end: { line, character: character + length } };
}
