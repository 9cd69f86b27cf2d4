import { scriptOfLink } from '../../server/src/app/links';
import { memoryUri } from '../../server/src/browser/memory-host';
import { isBinary } from '../../server/src/bytecode/container';
import { decodeText } from '../../server/src/text/encoding';
import { stemOf } from '../../server/src/text/file-names';
import { messageOf } from '../../server/src/text/input-error';
import type { ActionHandlers } from '../webview/shared/page-host';
import '../webview/shared/plain-theme.css';
import { Apps } from './apps';
import { Desk } from './desk';
import { ask, chooseFile, download, offerToCopy } from './dialogs';
import { embeddedFiles } from './embedded';
import { OntoTheWatch } from './onto-the-watch';
import { Shell } from './shell';
import './shell.css';
import type { KeptSettings } from './store';

const EXAMPLES_FOLDER = memoryUri('example ');

const desk = new Desk();
const watch = new OntoTheWatch(desk);
let examples: Promise<string[]> | undefined;
/** A workout that was dropped on the page, until the emulator asks for it. */
let droppedWorkout: string | undefined;

const actions: ActionHandlers = {
  showError: (message) => desk.notices.show(message),
  script: () => ({ fileName: desk.app!.fileName, version: desk.editor.version, folder: 'memory:/' }),
  editScript: (edits, version) => desk.editor.edit(edits, version),
  appendToScript(text) {
    desk.editor.append(text);
    shell.show('code');
  },
  runCommand: (command) =>
    command === 'addToSuuntoLink' ? watch.addOpenApp() : shell.show(command === 'openCode' ? 'code' : 'emulator'),
  preferences: () => desk.settings,
  setPreferences: (preferences) => desk.changeSettings(preferences),
  myApps: async () => (await desk.store.apps()).map((app) => ({ ...app, isOpen: app.id === desk.app?.id })),
  openMyApp: (id) => apps.openKept(id),
  newApp: (kind) => apps.start(kind),
  browseApps: () => shell.show('library'),
  checkSetup,
  openManual: (page) => shell.show('manual', page),
  async chooseWorkout() {
    const dropped = droppedWorkout;
    droppedWorkout = undefined;
    const file = dropped ? undefined : await chooseFile();
    return file ? desk.put(file.name, file) : dropped;
  },
  async exportRun() {
    const path = memoryUri('exported run.csv');
    await desk.request('exportCsv', { path, isConfirmed: true });
    download(`${stemOf(desk.app!.fileName)}-run.csv`, await desk.take(path));
  },
  async listScripts() {
    examples ??= putExamples();
    return { scripts: await examples, examplesFolder: EXAMPLES_FOLDER };
  },
  openApp: (address) => apps.openFromLibrary(address),
  chooseCatalog: () => watch.askForCatalog(),
  confirmCatalogChange: (question, verb) => watch.confirm(question, verb),
  reportBuild: (result) => watch.giveBack(result),
};
const shell: Shell = new Shell(desk, actions);
const apps: Apps = new Apps(desk, shell);

function reporting(work: () => Promise<unknown>): void {
  work().catch((error: unknown) => desk.notices.show(messageOf(error)));
}

async function putExamples(): Promise<string[]> {
  const files = Object.entries(await embeddedFiles('examples'));
  return Promise.all(files.map(([name, text]) => desk.put(`example ${name}`, new Blob([text]))));
}

/** A script, the catalogue, a compiled app or a workout. */
async function openAny(file: File | undefined): Promise<void> {
  if (!file) return;
  if (/\.app(?:\.txt)?$/i.test(file.name)) return apps.openFile(file);
  const start = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  const { text } = decodeText(start);
  const hasEntry = /"(?:ruleId|binary|Source)"\s*:/.test(text);
  if (text.trimStart().startsWith('[') && (hasEntry || file.name === 'index.json')) {
    await watch.takeCatalog(file);
    return desk.notices.show('The catalogue is read. You find its apps under Browse ready apps.', 'info');
  }
  const path = await desk.put(file.name === 'index.json' ? 'other index.json' : file.name, file);
  if (isBinary(start) || hasEntry) return apps.openFromLibrary({ path, index: 0, name: '' });
  if (!desk.app) throw new Error('Open an app first. Then give us the workout again, and the app runs on it.');
  droppedWorkout = path;
  if (shell.view !== 'emulator') shell.show('emulator');
  desk.emit('workoutDropped', null);
}

async function checkSetup(): Promise<void> {
  if (!desk.hasCatalog && !(await watch.askForCatalog())) return;
  desk.checking.removeAttribute('value');
  const checked = desk.request('checkSetup', {});
  await ask('Reading the apps in the catalogue…', (close) => {
    checked.then(
      () => close(''),
      () => close(''),
    );
    return [desk.checking];
  });
  await offerToCopy(
    'Your setup',
    (await checked).text,
    'You can paste it into a bug report. It has nothing personal in it.',
  );
}

async function openLinkInAddress(): Promise<void> {
  const { hash } = location;
  if (!hash.startsWith('#app')) return;
  // Otherwise loading the page again would bring back the app as it was sent.
  history.replaceState(null, '', location.pathname + location.search);
  await apps.visit(scriptOfLink(hash), 'emulator');
}

shell.start(
  { 'Save to a File': () => apps.save(), 'Copy Link': () => apps.copyLink(), Delete: () => apps.remove() },
  { 'Open a File…': async () => openAny(await chooseFile()), 'Open Link…': () => apps.askForLink() },
);
window.addEventListener('hashchange', () => reporting(openLinkInAddress));
window.addEventListener('focus', () => desk.emit('filesChanged', null));
window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
// Before CodeMirror gets it, which would paste the file into the code.
window.addEventListener(
  'drop',
  (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    event.stopPropagation();
    reporting(async () => {
      for (const file of files) await openAny(file);
    });
  },
  { capture: true },
);
window.addEventListener('keydown', ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  const isUndo = (ctrlKey || metaKey) && key.toLowerCase() === 'z' && !(target as Element).matches('input, textarea');
  if (isUndo && shell.view === 'design') desk.editor.run(shiftKey ? 'redo' : 'undo');
});
reporting(openLinkInAddress);
reporting(async () => {
  await desk.configure(await desk.store.read<KeptSettings>('settings'));
  await watch.restore();
});
