import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { folderWith } from './folders';
import { appzone } from './lsp-client.mjs';

export function shell(files = {}) {
  const path = folderWith({ 'good.app': 'RESULT = SUUNTO_HR;\n', 'bad.app': '\tRESULT = nope;\n', ...files });
  const call = (line, input?) => {
    const words = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
    const { status, stdout, stderr } = spawnSync(process.execPath, [appzone, ...words], {
      cwd: path(),
      // What the product keeps for a user stays in the test's folder.
      env: { ...process.env, HOME: path('home'), XDG_DATA_HOME: path('home'), LOCALAPPDATA: path('home') },
      input,
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  };
  return {
    path,
    call,
    json: (line, input?) => JSON.parse(call(line, input).stdout),
    read: (name) => readFileSync(path(name)),
  };
}
