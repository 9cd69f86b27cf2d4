import { mountPage, type PageName } from './pages';
import type { ToWebview } from './shared/wire';

// Starts the page that the webview's body names.

const extension = acquireVsCodeApi();
const pending = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
const events = new EventTarget();
let lastId = 0;

function call<Result>(message: object): Promise<Result> {
  const id = ++lastId;
  extension.postMessage({ id, ...message });
  return new Promise((resolve, reject) => pending.set(id, { resolve, reject }));
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToWebview>) => {
  if ('event' in message) return void events.dispatchEvent(new CustomEvent(message.event, { detail: message.body }));
  const caller = pending.get(message.id);
  pending.delete(message.id);
  if (message.error === undefined) caller?.resolve(message.result as never);
  else caller?.reject(new Error(message.error));
});

mountPage(document.body.dataset.page as PageName, document.body, {
  request: (request, params) => call({ request, params }),
  act: (action, ...given) => call({ action, given }),
  on: (name, listener) => events.addEventListener(name, (event) => listener((event as CustomEvent<never>).detail)),
});
