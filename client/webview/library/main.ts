import type { FromLibrary, ToLibrary } from '../../src/page-messages';
import { html } from '../shared/dom';
import { AppList } from './app-list';
import { AppView } from './app-view';
import '../shared/face.css';
import '../shared/page.css';
import './library.css';

const host = acquireVsCodeApi();
const send = (message: FromLibrary): void => host.postMessage(message);
const page = new AppView(send);
const list = new AppList(send, (address) => page.open(address));
document.body.append(html('main', {}, list.filters, list.element, page.element));

window.addEventListener('message', ({ data: message }: MessageEvent<ToLibrary>) => {
  if (message.kind === 'results') list.show(message.results, message.examplesFolder);
  else if (message.kind === 'app') page.show(message.page);
  else if (message.kind === 'changed') list.searches.ask();
  else (message.of === 'search' ? list : page).fail(message.message);
});
list.searches.ask();
