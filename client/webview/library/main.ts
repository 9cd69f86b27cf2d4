import { html } from '../shared/dom';
import { attempt, type MountPage } from '../shared/page-host';
import { AppList } from './app-list';
import { AppView } from './app-view';

export const mountLibrary: MountPage = (root, host) => {
  const page = new AppView(host, () => list.search());
  const list: AppList = new AppList(host, (address) => page.open(address));
  root.append(html('main', {}, list.filters, list.element, page.element));
  host.on('filesChanged', list.search);
  const followMyWatch = (): void => attempt(host, () => list.followMyWatch());
  host.on('settingsChanged', followMyWatch);
  followMyWatch();
};
