import { NAME_ROOM, nameLength } from '../../../server/src/watch/app-name';
import { button, html, setText, setValue } from './dom';
import { attempt, type PageHost } from './page-host';
import type { ScriptEditor } from './script-editor';

/** The app's name, which is changed where it stands, and the switch to its code. */
export class AppHeading {
  readonly name = html('input', {
    id: 'detail-name',
    type: 'text',
    class: 'app-name',
    'aria-label': 'Name of the app',
    placeholder: 'Name',
  });
  readonly subtitle = html('p', { id: 'name-hint', class: 'unit subtitle' });
  readonly element: HTMLElement;

  constructor(host: PageHost, editor: ScriptEditor, view: string) {
    const here = html('span', { 'aria-current': 'true' }, view);
    const code = button('Code', () => editor.runCommand('openCode'), { id: 'advanced' });
    this.element = html(
      'header',
      {},
      html('div', { class: 'spread' }, html('h1', {}, this.name), html('div', { class: 'switch' }, here, code)),
      this.subtitle,
    );
    this.name.addEventListener('input', () => {
      const action = { kind: 'setDetail', tag: 'name', value: this.name.value } as const;
      attempt(host, () => editor.edit(() => host.request('designerEdits', { action })));
    });
  }

  show(name: string, subtitle: string): void {
    setValue(this.name, name);
    const length = nameLength(name);
    const isTooLong = length > NAME_ROOM;
    setText(this.subtitle, isTooLong ? `The name uses ${length} of ${NAME_ROOM} places. Make it shorter.` : subtitle);
    this.subtitle.classList.toggle('error', isTooLong);
  }
}
