import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import WebSocket from 'ws';
import { findOnPath } from '../../scripts/project.mjs';
import { linkOf } from '../pages/owner.mjs';

describe('the single file in Firefox', () => {
  // Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi.
  it('opens a link from the disk, and runs the app', async function () {
    const program = ['firefox-esr', 'firefox'].map(findOnPath).find(Boolean);
    if (!program) this.skip();
    const profile = mkdtempSync(join(tmpdir(), 'appzone-'));
    const flags = ['--headless', '--offline', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'];
    const firefox = spawn(program, flags, {
      env: { ...process.env, HOME: profile },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    try {
      const address = await new Promise((resolve) =>
        firefox.stderr.on('data', (data) => /ws:\S+/.test(data) && resolve(/ws:\S+/.exec(data)[0])),
      );
      const socket = new WebSocket(`${address}/session`);
      await once(socket, 'open');
      const ask = async (method, params) => {
        socket.send(JSON.stringify({ id: 1, method, params }));
        return JSON.parse((await once(socket, 'message'))[0]).result;
      };
      await ask('session.new', { capabilities: {} });
      const [{ context }] = (await ask('browsingContext.getTree', {})).contexts;
      await ask('browsingContext.navigate', { context, url: linkOf('RESULT = 6 * 7;'), wait: 'complete' });
      const expression = "document.querySelector('.face')?.getAttribute('aria-label')";
      let shown;
      for (let tries = 0; tries < 300 && shown !== 'The watch shows 42'; tries++) {
        await setTimeout(100);
        shown = (await ask('script.evaluate', { expression, target: { context }, awaitPromise: false })).result.value;
      }
      socket.close();
      assert.equal(shown, 'The watch shows 42');
    } finally {
      firefox.kill();
      await once(firefox, 'exit');
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    }
  });
});
