import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findOnPath, root } from '../../scripts/project.mjs';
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

describe('Neovim', () => {
  it('gets diagnostics, completion and hover with the set-up in the docs', function () {
    if (!findOnPath('nvim') && !process.env.CI) this.skip();
    const { scratch, folder } = copyOfExamples();
    try {
      const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(root, 'docs', 'other-editors.md'), 'utf8'));
      writeFileSync(join(scratch, 'init.lua'), setUp);
      writeFileSync(join(scratch, 'probe.lua'), PROBE);
      writeFileSync(join(folder, 'probe.app'), 'RESULT = SUUNTO_PACE + Suunto.sqr(4);\n');
      symlinkSync(join(root, 'dist', 'appzone.mjs'), join(scratch, 'appzone'));
      const homes = Object.fromEntries(
        ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((name) => [`XDG_${name}_HOME`, scratch]),
      );
      const env = { ...process.env, ...homes, PATH: scratch + delimiter + process.env.PATH };
      const { stdout, stderr } = spawnSync(
        'nvim',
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
