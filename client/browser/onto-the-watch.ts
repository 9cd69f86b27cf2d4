import { memoryUri } from '../../server/src/browser/memory-host';
import { numberTyped } from '../../server/src/features/designer/variable-edits';
import type { BuildResult } from '../../server/src/service/protocol';
import {
  addingQuestion,
  athleteQuestion,
  nextSteps,
  UNCONFIRMED_NOTE,
  UNTRIED_NOTE,
} from '../../server/src/suuntolink/owner-notes';
import { decodeText } from '../../server/src/text/encoding';
import { stemOf } from '../../server/src/text/file-names';
import { messageOf } from '../../server/src/text/input-error';
import { button, html, link, setText } from '../webview/shared/dom';
import { CATALOG, type Desk } from './desk';
import { agrees, ask, askForText, chooseFile, download, paragraph, steps } from './dialogs';

const PLACES = {
  Windows: [
    'Paste this into the address bar of the file dialog, open the newest app- folder, and go on to resources\\app\\suunto-apps.',
    '%LOCALAPPDATA%\\Suuntolink',
  ],
  Mac: [
    'In the Finder, choose Go, then Go to Folder, and paste this. Drag index.json onto this page, or choose it below.',
    '/Applications/Suuntolink.app/Contents/Resources/app/suunto-apps',
  ],
  other: [
    'Under Wine it is in the newest app- folder here, in resources/app/suunto-apps.',
    '~/.wine/drive_c/users/…/AppData/Local/Suuntolink',
  ],
};

/** A page may not write into SuuntoLink's folder. So it takes the catalogue, and gives the changed one back. */
export class OntoTheWatch {
  /** The catalogue as it was given in this visit. One from an earlier visit may be out of date, and is only read. */
  private original?: Blob;
  private onGiven?: () => void;

  constructor(private readonly desk: Desk) {}

  async restore(): Promise<void> {
    const kept = await this.desk.store.read<Blob>('catalogue');
    if (kept && !this.original) await this.use(kept);
  }

  async takeCatalog(file: Blob): Promise<void> {
    // The browser can no longer read a file once it has been replaced on the disk.
    const copy = new Blob([await file.arrayBuffer()]);
    const start = decodeText(new Uint8Array(await copy.slice(0, 200).arrayBuffer())).text;
    if (!start.trimStart().startsWith('['))
      throw new Error("This is not SuuntoLink's catalogue. Choose the file index.json.");
    await this.desk
      .request('listApps', { path: await this.desk.put('index.json', copy) })
      .catch(async (error: unknown) => {
        this.original = undefined;
        await this.restore();
        throw error;
      });
    this.original = copy;
    await this.learn();
    await this.desk.store.write('catalogue', copy);
    this.onGiven?.();
  }

  /** True once the owner has given it. */
  async askForCatalog(...more: HTMLElement[]): Promise<boolean> {
    const [advice, place] =
      PLACES[(['Windows', 'Mac'] as const).find((name) => navigator.userAgent.includes(name)) ?? 'other'];
    const fault = html('p', { class: 'error', role: 'alert' });
    const choose = async (): Promise<void> => {
      const file = await chooseFile();
      if (file) await this.takeCatalog(file);
    };
    const chooser = button(
      'Choose index.json…',
      () => void choose().catch((error: unknown) => setText(fault, messageOf(error))),
      { class: 'primary' },
    );
    const answer = await ask(
      "Give us SuuntoLink's catalogue",
      (close) => {
        this.onGiven = () => close('given');
        const intro =
          "SuuntoLink is Suunto's free program that puts apps on the watch. Its catalogue is a file called index.json. The file stays on your computer.";
        return [
          paragraph(intro),
          paragraph(advice),
          html('code', {}, place),
          html('div', { class: 'row' }, chooser),
          fault,
          ...more,
        ];
      },
      'Cancel',
    );
    this.onGiven = undefined;
    return answer === 'given';
  }

  async confirm(question: string, verb: string): Promise<boolean> {
    if (!this.original && !(await this.askForCatalog())) return false;
    return verb === 'Remove' ? agrees(question, verb) : agrees(question, verb, paragraph(UNTRIED_NOTE));
  }

  async addOpenApp(): Promise<void> {
    const { desk } = this;
    const { fileName } = desk.app!;
    if (!(await this.askForAthlete())) return;
    if (!this.original && !(await this.askForCatalog(this.singleAppRow()))) return;
    const about = await desk.request('aboutAdding', { fileName, catalog: CATALOG });
    const verb = about.replaces ? 'Replace' : 'Add';
    if (!(await agrees(addingQuestion(about), verb, paragraph(UNTRIED_NOTE), this.singleAppRow()))) return;
    const result = await this.build(CATALOG);
    await desk.keep();
    await this.giveBack(result);
  }

  async giveBack({ added, warnings = [], unconfirmed = [] }: BuildResult): Promise<void> {
    const changed = await this.desk.take(CATALOG);
    await this.desk.store.write('catalogue', changed);
    this.desk.emit('filesChanged', null);
    const details = html('details', {}, html('summary', {}, UNCONFIRMED_NOTE), steps(...unconfirmed));
    await ask(
      added ? `${added} is ready for SuuntoLink` : 'The catalogue is changed',
      () => [
        steps(
          button('Save the untouched original', () => download('index-original.json', this.original!)),
          button('Save the changed file', () => download('index.json', changed), { class: 'primary' }),
          'Close SuuntoLink. Move the changed file into its folder, in place of the old one. Its name must be index.json.',
          ...(added ? [nextSteps(added)] : []),
        ),
        ...warnings.map(paragraph),
        ...(unconfirmed.length > 0 ? [details] : []),
      ],
      'Close',
    );
  }

  private singleAppRow(): HTMLElement {
    const save = (ending: string): HTMLElement =>
      link(
        `Save as ${ending}`,
        () => void this.saveAlone(ending).catch((error: unknown) => setText(row, messageOf(error))),
      );
    const row: HTMLElement = html(
      'p',
      { class: 'row hint' },
      'For another installer, you need only this app:',
      save('.json'),
      save('.bin'),
    );
    return row;
  }

  private async saveAlone(ending: string): Promise<void> {
    const name = stemOf(this.desk.app!.fileName) + ending;
    const path = memoryUri(`built${ending}`);
    const { warnings = [] } = await this.build(path);
    download(name, await this.desk.take(path));
    for (const warning of warnings) this.desk.notices.show(warning, 'warning');
  }

  private async build(path: string): Promise<BuildResult> {
    const name = stemOf(this.desk.app!.fileName);
    const result = await this.desk.request('build', { name, path, addToCatalog: path === CATALOG, isConfirmed: true });
    if (result.missingIds) throw new Error(result.message);
    return result;
  }

  private async askForAthlete(): Promise<boolean> {
    for (const name of await this.desk.request('buildNeeds', {})) {
      const { title, advice, field } = athleteQuestion(name);
      const typed = await askForText(title, advice, 'Use It');
      if (!typed) return false;
      await this.desk.changeSettings({ athlete: { ...this.desk.settings.athlete, [field]: numberTyped(typed) } });
    }
    return true;
  }

  private async use(catalog: Blob): Promise<void> {
    await this.desk.put('index.json', catalog);
    await this.learn();
  }

  /** The server learns from a catalogue when the setting names another one. */
  private async learn(): Promise<void> {
    for (const hasCatalog of [false, true]) {
      this.desk.hasCatalog = hasCatalog;
      await this.desk.configure();
    }
  }
}
