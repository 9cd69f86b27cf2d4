import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { pageScript } from '../scripts/build.mjs';
import { root } from '../scripts/project.mjs';
import { script, singlePage } from '../scripts/single-page.mjs';
import { linkOf, PAGE } from '../test/pages/owner.mjs';
import { launchChromium } from '../test/support/chromium.mjs';
import { catalogText } from './catalog.mjs';
import { median, percentile, printTable } from './measure.mjs';

const WRONG = 'if (SUUNTO_HR > 150) { RESULT = Suunto.sqr(4); }';
const PEERS = {
  'The same CodeMirror editor alone': `import { EDITING } from './client/browser/editing'; const extensions = EDITING;`,
  'CodeMirror with only line numbers and undo': `import { keymap, lineNumbers } from '@codemirror/view';
    import { defaultKeymap, history } from '@codemirror/commands';
    const extensions = [lineNumbers(), history(), keymap.of(defaultKeymap)];`,
};

/** Writes a page with an editor that has these extensions, and gives its address. */
async function writePeer(path, extensions) {
  const contents = `import { EditorView } from '@codemirror/view';
    ${extensions}
    const root = document.body.attachShadow({ mode: 'open' });
    new EditorView({ root, parent: root, doc: ${JSON.stringify(WRONG)}, extensions });`;
  const { outputFiles } = await build({ ...pageScript, write: false, stdin: { contents, resolveDir: root } });
  writeFileSync(path, singlePage([script(outputFiles[0].text)]));
  return pathToFileURL(path).href;
}

/** Runs in the page: notes when each frame first has what a selector names, also in a shadow root. */
function watchFrames() {
  const has = (selector) =>
    [document, ...[document.body, document.querySelector('.code')].flatMap((host) => host?.shadowRoot ?? [])].some(
      (part) => part.querySelector(selector),
    );
  window.timeWhen = (test) =>
    new Promise((resolve) => {
      const look = () =>
        (typeof test === 'string' ? has(test) : test()) ? resolve(performance.now()) : requestAnimationFrame(look);
      look();
    });
}

async function inNewTab(browser, address, work) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(watchFrames);
  // Chromium loads pages of its own for each new window, which would take one of the cores.
  await page.waitForTimeout(1000);
  await page.goto(address, { waitUntil: 'commit' });
  const result = await work(page);
  await page.close();
  return result;
}

const firstDiagnostic = (page) => page.evaluate(() => window.timeWhen('.cm-lintRange-error'));
const firstLine = (page) => page.evaluate(() => window.timeWhen('.cm-line'));

/** For each peer: our time, its name and its time. */
async function compareStarts(browser, folder) {
  const peers = [];
  for (const [name, extensions] of Object.entries(PEERS))
    peers.push({ name, address: await writePeer(join(folder, `${name}.html`), extensions), times: [] });
  const ours = [];
  for (let round = 0; round < 21; round++) {
    ours.push(await inNewTab(browser, linkOf(WRONG), firstDiagnostic));
    for (const { address, times } of peers) times.push(await inNewTab(browser, address, firstLine));
  }
  return peers.map(({ name, times }) => [median(ours), name, median(times)]);
}

/** From each key to the frame that follows it. */
async function keyDelays(page, keys) {
  await page.evaluate(() => {
    window.delays = [];
    window.onkeydown = ({ timeStamp }) =>
      requestAnimationFrame(() => window.delays.push(performance.now() - timeStamp));
  });
  await page.keyboard.type(' '.repeat(keys), { delay: 50 });
  return page.evaluate(() => window.delays);
}

async function typingBesideCatalog(page, catalogPath) {
  await page.getByRole('button', { name: '+ Write code' }).click();
  await page.locator('#size', { hasText: 'Fits' }).waitFor();
  const idle = await keyDelays(page, 60);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open a File…' }).click(),
  ]);
  await page.locator('.cm-content').click();
  await chooser.setFiles(catalogPath);
  const busy = await keyDelays(page, 60);
  await page.getByText('The catalogue is read').waitFor();
  return [percentile(busy, 0.95), percentile(idle, 0.95)];
}

const clickToFace = (page) =>
  page.evaluate(async () => {
    const shown = () => document.querySelector('#value').textContent;
    const times = [];
    await window.timeWhen(() => document.querySelector('#value') && shown() !== '--');
    for (let count = 0; count < 21; count++) {
      const before = shown();
      const start = performance.now();
      document.querySelector(count % 2 === 1 ? '.palette .tile' : '#remove-tile').click();
      times.push((await window.timeWhen(() => shown() !== before)) - start);
    }
    return times;
  });

/** The code is hidden while the emulator shows, so the key is a digit in the field that pins a value. It too runs the whole workout and draws the charts again. */
async function editToEmulator(page) {
  const times = [];
  for (let count = 0; count < 15; count++) {
    await page.locator('[data-name=SUUNTO_HR]').click();
    await page.keyboard.type(String(100 + count));
    await page.evaluate(
      (wanted) => {
        const shows = () => document.querySelector('#value').textContent === wanted;
        window.redraw = new Promise(
          (resolve) =>
            (window.onkeydown = ({ timeStamp }) => resolve(window.timeWhen(shows).then((time) => time - timeStamp))),
        );
      },
      String(100 + count),
    );
    await page.keyboard.press('Enter');
    times.push(await page.evaluate(() => window.redraw));
  }
  return times;
}

export async function measurePage() {
  const folder = mkdtempSync(join(tmpdir(), 'appzone-'));
  const browser = await launchChromium();
  try {
    const starts = await compareStarts(browser, folder);
    const catalogPath = join(folder, 'index.json');
    writeFileSync(catalogPath, catalogText());
    const [busy, idle] = await inNewTab(browser, PAGE, (page) => typingBesideCatalog(page, catalogPath));
    const clicks = await inNewTab(browser, linkOf('/* @format 1 */ RESULT = 1;'), async (page) => {
      await page.getByRole('button', { name: 'Plus' }).click();
      await page.locator('.palette .tile').first().click();
      return clickToFace(page);
    });
    const redraws = await inNewTab(
      browser,
      linkOf('RESULT = SUUNTO_HR; if (RESULT > 0) { prefix = "a"; }'),
      editToEmulator,
    );
    const row = (work, time, peer, peerTime) => [work, time, peer, peerTime, time / peerTime];
    printTable(
      ['The page', 'ms', 'Peer', 'ms', 'Ratio'],
      [
        ...starts.map((start) => row('From opening the file to the first diagnostic', ...start)),
        row('A key while a 29 MB catalogue loads, 95th percentile', busy, 'A key with nothing loading', idle),
        row('From a key that pins a value to the redrawn emulator', median(redraws), 'One frame at 60 Hz', 1000 / 60),
        row('From a click in the designer to the face', median(clicks), 'One frame at 60 Hz', 1000 / 60),
      ],
    );
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
