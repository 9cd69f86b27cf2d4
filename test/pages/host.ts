// A host for the pages with nothing of VS Code: the real service, on files in memory. Tests reach it as `window.desk`.

import { TextDocument } from 'vscode-languageserver-textdocument';
import { mountPage } from '../../client/webview/pages';
import '../../client/webview/shared/plain-theme.css';
import { checkText } from '../../server/src/app/app';
import { MemoryHost, memoryUri } from '../../server/src/browser/memory-host';
import { DOCUMENT_ANSWERS } from '../../server/src/service/document-answers';
import { Service } from '../../server/src/service/service';
import { readSettings } from '../../server/src/service/settings';
import { uninterrupted } from '../../server/src/text/stages';

const files = new MemoryHost();
const service = new Service();
const events = new EventTarget();
const emit = (name, detail = null) => events.dispatchEvent(new CustomEvent(name, { detail }));
const CATALOG = memoryUri('index.json');
let settings = readSettings({ catalog: CATALOG });
let script = { name: 'test.app', text: '', version: 0 };
let queue = Promise.resolve();
let unmount;

function request(name, params) {
  const { text } = script;
  if (name in DOCUMENT_ANSWERS)
    return Promise.resolve().then(() => DOCUMENT_ANSWERS[name](checkText(text, settings.check), params));
  const answer = queue.then(() => service.run(name, params, { host: files, settings, text, pace: uninterrupted }));
  queue = answer.catch(() => undefined);
  return answer;
}

const actions = {
  showError: (message) => desk.errors.push(message),
  script: () => ({ fileName: script.name, version: script.version }),
  editScript(edits, version) {
    if (version !== script.version) return false;
    desk.setText(TextDocument.applyEdits(TextDocument.create('', '', 0, script.text), edits));
    return true;
  },
  appendToScript: (text) => desk.setText(`${script.text}\n${text}\n`),
  chooseWorkout: () => desk.chosenFile,
  listScripts: () => ({ scripts: [], examplesFolder: 'examples' }),
  confirmCatalogChange: () => true,
  preferences: () => ({ watch: '', units: settings.check.figures.units ?? 'metric' }),
};

const desk = {
  errors: [],
  chosenFile: undefined,
  request,
  text: () => script.text,
  setText(text) {
    script = { ...script, text, version: script.version + 1 };
    emit('scriptChanged');
  },
  configure(section) {
    settings = readSettings({ catalog: CATALOG, ...section });
    emit('settingsChanged');
  },
  putFile(name, bytes) {
    desk.chosenFile = memoryUri(name);
    files.write(desk.chosenFile, Uint8Array.from(bytes));
  },
  readFile: (name) => [...files.read(memoryUri(name), Infinity)],
  show(page) {
    unmount?.();
    const listening = new AbortController();
    const remove = mountPage(page, document.body, {
      request,
      act: async (name, ...given) => actions[name]?.(...given),
      on: (name, listener) => events.addEventListener(name, ({ detail }) => listener(detail), listening),
    });
    unmount = () => {
      listening.abort();
      remove();
    };
  },
};

Object.assign(window, { desk });
