import { hasPlanTag } from '../../server/src/app/starters';
import { mountPage } from '../webview/pages';
import { button, html, link, setText } from '../webview/shared/dom';
import { attempt, type ActionHandlers } from '../webview/shared/page-host';
import { mountCode } from './code-view';
import type { Desk } from './desk';
import { paragraph, steps } from './dialogs';
import { showManual } from './manual';

export type View = 'design' | 'code' | 'emulator' | 'library' | 'manual' | 'welcome' | 'opening';

const APP_VIEWS: [View, string][] = [
  ['design', 'Design'],
  ['code', 'Code'],
  ['emulator', 'Try'],
];

/** The side bar, the bar at the top, and the view that is shown. */
export class Shell {
  view: View = 'welcome';
  private readonly content = html('div', { class: 'content' });
  private readonly sideBar = html('div', { class: 'side-bar' });
  private readonly tabs = APP_VIEWS.map(([view, label]) => button(label, () => this.show(view), { value: view }));
  private readonly keepIt = link('Keep It in My Apps', () => void this.desk.keep());
  private readonly appTools = html('div', { class: 'row' });
  private readonly element = html('div', { class: 'shell' });
  private leave?: () => void;

  constructor(
    private readonly desk: Desk,
    private readonly actions: ActionHandlers,
  ) {}

  /** The commands are by their labels: those for the open app, and those that need none. */
  start(forApp: Record<string, () => unknown>, always: Record<string, () => unknown>): void {
    const host = this.desk.hostWith(this.actions, new AbortController().signal);
    const links = (commands: Record<string, () => unknown>): HTMLElement[] =>
      Object.entries(commands).map(([label, run]) => link(label, () => attempt(host, run)));
    this.appTools.append(html('div', { class: 'switch' }, ...this.tabs), this.keepIt, ...links(forApp));
    const menu = button('Menu', () => this.element.classList.toggle('has-menu'), { class: 'menu' });
    const bar = html(
      'header',
      { class: 'top-bar' },
      menu,
      this.appTools,
      html('div', { class: 'row' }, ...links(always)),
    );
    this.element.append(this.sideBar, html('div', { class: 'work' }, bar, this.desk.notices.element, this.content));
    document.body.append(this.element);
    mountPage('home', this.sideBar, host);
    host.on('filesChanged', () => (this.keepIt.hidden = !this.desk.isVisitor));
    new ResizeObserver(() => this.content.style.setProperty('--page-height', `${this.content.clientHeight}px`)).observe(
      this.content,
    );
    this.show('welcome');
  }

  show(view: View, manualPage = 'README.md'): void {
    const { desk, content } = this;
    this.leave?.();
    this.view = view;
    content.replaceChildren();
    const shown = new AbortController();
    const host = desk.hostWith(this.actions, shown.signal);
    const designer = hasPlanTag(desk.editor.text) ? 'plan' : 'designer';
    let unmount: (() => void) | undefined;
    if (view === 'code') mountCode(content, host, desk);
    else if (view === 'manual') void showManual(content, manualPage);
    else if (view === 'welcome') content.append(welcome());
    else if (view !== 'opening') unmount = mountPage(view === 'design' ? designer : view, content, host);
    this.leave = () => {
      shown.abort();
      unmount?.();
    };
    for (const tab of this.tabs) tab.ariaCurrent = String(tab.value === view);
    setText(this.tabs[0], designer === 'plan' ? 'Plan' : 'Design');
    this.appTools.hidden = !desk.app;
    this.element.classList.toggle('has-menu', view === 'welcome');
    desk.emit('filesChanged', null);
  }
}

function welcome(): HTMLElement {
  return html(
    'main',
    { class: 'manual' },
    html('h1', {}, 'Make an app for your Suunto watch'),
    paragraph(
      'This page is for the Ambit and Traverse watches. It works without the internet. It is not made by Suunto.',
    ),
    steps(
      'Choose your watch in the menu.',
      'Click Design an app, or Interval session, or Browse ready apps.',
      'When you like what the watch shows, click Add to SuuntoLink.',
    ),
    paragraph(
      'Your apps are kept in this browser as you type. If you clear the browser, they are gone. Only an app that you save to a file is safe.',
    ),
    paragraph("You can drop an app, a workout or SuuntoLink's catalogue on this page."),
  );
}
