import { Uri } from 'vscode';
import type { Webview } from 'vscode';

/** The page holds no text of the user's: its script builds everything, and sets such text only as text. */
export function panelPage(webview: Webview, folder: Uri): string {
  const address = (file: string): string => webview.asWebviewUri(Uri.joinPath(folder, file)).toString();
  const nonce = crypto.randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Emulator</title>
<link rel="stylesheet" href="${address('panel.css')}">
</head>
<body><script nonce="${nonce}" src="${address('panel.js')}"></script></body>
</html>`;
}
