import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import Mocha from 'mocha';
import { manifest, root } from '../../scripts/project.mjs';
import { copyOfExamples, openWorkbench } from './workbench.mjs';

const suiteEntry = join(root, 'test', 'e2e', 'suite', 'index.cjs');
const SUITE_MILLISECONDS = 300_000;

/** The suite of the extension host, then the pages in plain Chromium, and the tests that drive the installed .vsix in a browser, Neovim and Wine. `pattern` picks among the latter. */
export async function runEndToEnd([pattern]) {
  const desktop = pattern ? undefined : await findDesktop();
  const totals = [];
  if (desktop) totals.push(await runSuiteOnDesktop(desktop));
  if (!desktop && !pattern) totals.push(await runSuiteInCodeServer());
  totals.push(await runBrowserTests(pattern));

  const sum = (field) => totals.reduce((count, total) => count + total[field], 0);
  console.log(`${sum('passes')} passed, ${sum('failures')} failed`);
  if (sum('failures') > 0 || totals.some(({ passes }) => passes === 0)) throw new Error('The end-to-end tests failed.');
}

/** Desktop VS Code needs a screen, and a download unless VSCODE_EXECUTABLE names one. */
async function findDesktop() {
  if (process.env.VSCODE_EXECUTABLE) return process.env.VSCODE_EXECUTABLE;
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  return downloadAndUnzipVSCode({ version: manifest.engines.vscode.slice(1) }).catch(() => undefined);
}

/** The suite leaves its totals in the workspace folder, which both kinds of editor share with us. */
function totalsIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'totals.json'), 'utf8'));
}

async function runSuiteOnDesktop(vscodeExecutablePath) {
  const { scratch, folder } = copyOfExamples();
  try {
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: root,
      extensionTestsPath: suiteEntry,
      launchArgs: [folder, '--disable-extensions'],
    });
    return totalsIn(folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function runSuiteInCodeServer() {
  const { page, folder, remoteUri, load, close } = await openWorkbench({ withExtension: false });
  let timer;
  try {
    let finish;
    const finished = new Promise((resolve, reject) => {
      finish = resolve;
      timer = setTimeout(reject, SUITE_MILLISECONDS, new Error('The suite did not finish.'));
    });
    // The workbench reports to these two when it runs extension tests.
    await page.exposeFunction('codeAutomationLog', () => undefined);
    await page.exposeFunction('codeAutomationExit', finish);
    await load({
      extensionDevelopmentPath: remoteUri(root),
      extensionTestsPath: remoteUri(suiteEntry),
      skipWelcome: 'true',
    });
    await finished;
    const totals = totalsIn(folder);
    console.log(totals.report);
    return totals;
  } finally {
    clearTimeout(timer);
    await close();
  }
}

async function runBrowserTests(pattern) {
  const mocha = new Mocha({ timeout: 120_000, slow: 60_000, grep: pattern });
  for (const folder of ['pages', 'e2e/browser', 'e2e'].map((name) => join(root, 'test', name))) {
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.test.mjs')))
      mocha.addFile(join(folder, name));
  }
  await mocha.loadFilesAsync();
  return new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
  });
}
