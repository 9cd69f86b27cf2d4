import { linkTo, scriptOfLink } from '../../server/src/app/links';
import { freeName, hasPlanTag, nameIn, STARTER_NAMES, starterText, type Starter } from '../../server/src/app/starters';
import type { AppAddress } from '../../server/src/service/library-data';
import { decodeText } from '../../server/src/text/encoding';
import { stemOf } from '../../server/src/text/file-names';
import { LIMITS } from '../../server/src/text/limits';
import type { Desk } from './desk';
import { agrees, askForText, download, offerToCopy, paragraph } from './dialogs';
import type { Shell, View } from './shell';
import { randomId } from './store';

/** Makes, opens and lets go of the owner's apps. */
export class Apps {
  constructor(
    private readonly desk: Desk,
    private readonly shell: Shell,
  ) {}

  async start(kind: Starter): Promise<void> {
    const fileName = await this.desk.freeFileName(STARTER_NAMES[kind]);
    await this.desk.open({ id: randomId(), fileName, text: starterText(kind, stemOf(fileName)) }, false);
    this.shell.show(kind === 'code' ? 'code' : 'design');
    await this.desk.keep();
  }

  async openKept(id: string): Promise<void> {
    const app = (await this.desk.store.apps()).find((kept) => kept.id === id);
    if (!app) throw new Error('This app was deleted in another tab.');
    await this.desk.open(app, false);
    await this.showBest('code');
  }

  /** It joins the owner's apps when they keep or change it. */
  async visit(text: string, otherwise: View, wanted = nameIn(text) ?? STARTER_NAMES.code): Promise<void> {
    await this.desk.open({ id: randomId(), fileName: `${freeName(wanted, [])}.app`, text }, true);
    await this.showBest(otherwise);
  }

  async openFile(file: File): Promise<void> {
    if (file.size > 4 * LIMITS.sourceCharacters) throw new Error(`${file.name} is too large to be an app's script.`);
    await this.visit(decodeText(new Uint8Array(await file.arrayBuffer())).text, 'code', stemOf(file.name));
    await this.desk.keep();
  }

  async openFromLibrary({ path, index }: AppAddress): Promise<void> {
    if (index === undefined) return this.visit(await (await this.desk.take(path)).text(), 'code');
    const { source, warning } = await this.desk.request('importApp', { path, index });
    await this.visit(source, 'code');
    if (warning) this.desk.notices.show(warning, 'info');
  }

  save(): void {
    const { text } = this.desk.editor;
    download(`${freeName(nameIn(text) ?? stemOf(this.desk.app!.fileName), [])}.app`, text);
  }

  copyLink(): Promise<void> {
    // The path of a file on this computer is of no use to others, and has the owner's name in it.
    const address = location.protocol === 'file:' ? 'app-zone.html' : location.origin + location.pathname;
    return offerToCopy(
      'A link to this app',
      linkTo(this.desk.editor.text, address),
      'The whole app is in the link. Others can paste it into Open Link.',
    );
  }

  async askForLink(): Promise<void> {
    const typed = await askForText('Open a link', 'Paste the link that you were given.', 'Open');
    if (typed) await this.visit(scriptOfLink(typed), 'emulator');
  }

  async remove(): Promise<void> {
    const { desk } = this;
    const name = nameIn(desk.editor.text) ?? desk.app!.fileName;
    const warning = paragraph('This cannot be undone. A file that you have saved stays.');
    if (!(await agrees(`Delete ${name}?`, 'Delete', warning))) return;
    await desk.store.remove(desk.app!.id);
    desk.app = undefined;
    this.shell.show('welcome');
  }

  private async showBest(otherwise: View): Promise<void> {
    // Until the answer has come, no view of the last app may take a key.
    this.shell.show('opening');
    const { version } = this.desk.editor;
    const { view } = await this.desk.request('designerView', {});
    if (version !== this.desk.editor.version || this.shell.view !== 'opening') return;
    const hasErrors = view.problems.some(({ severity }) => severity === 'error');
    if (view.tiles || hasPlanTag(this.desk.editor.text)) this.shell.show('design');
    else this.shell.show(hasErrors ? 'code' : otherwise);
  }
}
