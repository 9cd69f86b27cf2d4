// The page's first script. The server starts on its own thread while the browser reads the rest of the page.
import { startServer, type ServerThread } from '../../server/src/lsp/start-in-browser';
import { embeddedScript } from './embedded';

declare global {
  interface Window {
    languageServer: ServerThread;
  }
}

window.languageServer = startServer(embeddedScript('server'));

// A script in the page's text would hold up the start of that thread until it has been compiled and run.
const page = document.createElement('script');
page.src = URL.createObjectURL(new Blob([embeddedScript('page')], { type: 'text/javascript' }));
document.body.append(page);
