import { Uri, type Webview } from 'vscode';
import type { PageName } from '../../webview/pages';

/** The page holds no text of the user's: its script builds everything, and sets such text only as text. */
export function loadPage(webview: Webview, extensionUri: Uri, name: PageName): void {
  const folder = Uri.joinPath(extensionUri, 'dist');
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const nonce = crypto.randomUUID();
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Suunto App ${name}</title>
<link rel="stylesheet" href="${address('pages.css')}">
</head>
<body data-page="${name}"><script nonce="${nonce}" src="${address('pages.js')}"></script></body>
</html>`;
}
