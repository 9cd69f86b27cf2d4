import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findOnPath, root } from '../../scripts/project.mjs';
import { neovim } from './tools.mjs';
import { copyOfExamples } from './workbench.mjs';

const PROBE = `
vim.cmd('edit probe.app')
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics')
local function ask(method)
  local params = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 0, character = 12 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 30000))
  return answer.result
end
local labels = vim.tbl_map(function(item) return item.label end, ask('completion'))
io.stdout:write(vim.fn.json_encode({ code = vim.diagnostic.get(0)[1].code, labels = labels, hover = ask('hover').contents.value }))
`;

// The catalogue is given after the first diagnostics, and no edit follows.
const LEARNING = `
vim.cmd('edit learning.app')
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics')
local clients = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
local settings = { settings = { suuntoApp = { catalog = vim.fn.getcwd() .. '/index.json' } } }
if vim.lsp.config then clients[1]:notify('workspace/didChangeConfiguration', settings) else clients[1].notify('workspace/didChangeConfiguration', settings) end
assert(vim.wait(30000, function() return #vim.diagnostic.get(0) == 0 end), 'the learned name is still an error')
`;

describe('Neovim', () => {
  const versions = [
    ['0.11', 0, neovim],
    ['of this system', 1, () => findOnPath('nvim')],
  ];
  for (const [version, snippet, find] of versions)
    it(`${version} gets diagnostics, completion and hover with the set-up in the docs, and learns from a catalogue`, function () {
      if (!findOnPath('nvim') && !process.env.CI) this.skip();
      const { scratch, folder } = copyOfExamples();
      try {
        const [, setUp] = [
          ...readFileSync(join(root, 'docs', 'other-editors.md'), 'utf8').matchAll(/```lua\n([^]*?)```/g),
        ][snippet];
        writeFileSync(join(scratch, 'init.lua'), setUp);
        writeFileSync(join(scratch, 'probe.lua'), LEARNING + PROBE);
        writeFileSync(join(folder, 'learning.app'), 'RESULT = SUUNTO_MOON;');
        const input = '/* @input SUUNTO_MOON 0x70 */ RESULT = SUUNTO_MOON;';
        spawnSync(process.execPath, [join(root, 'dist', 'appzone.mjs'), 'build', '-', '-o', 'index.json'], {
          cwd: folder,
          input,
        });
        writeFileSync(join(folder, 'probe.app'), 'RESULT = SUUNTO_PACE + Suunto.sqr(4);\n');
        symlinkSync(join(root, 'dist', 'appzone.mjs'), join(scratch, 'appzone'));
        const homes = Object.fromEntries(
          ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((name) => [`XDG_${name}_HOME`, scratch]),
        );
        const env = { ...process.env, ...homes, PATH: scratch + delimiter + process.env.PATH };
        const { stdout, stderr } = spawnSync(
          find(),
          ['--headless', '-n', '-u', '../init.lua', '-c', 'luafile ../probe.lua', '-c', 'qa!'],
          { cwd: folder, env, encoding: 'utf8' },
        );
        assert.ok(stdout, stderr);
        const { code, labels, hover } = JSON.parse(stdout);
        assert.equal(code, 'unsupported-function');
        assert.ok(labels.includes('SUUNTO_HR'));
        assert.match(hover, /min\/km/);
      } finally {
        rmSync(scratch, { recursive: true, force: true });
      }
    });
});
