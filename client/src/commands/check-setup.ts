import { ProgressLocation, window, workspace, type Disposable } from 'vscode';
import type { LanguageServer } from '../language-server';
import { registerCommand } from './register';

export function registerCheckSetup(server: LanguageServer): Disposable {
  return registerCommand('checkSetup', async () => {
    const place = {
      location: ProgressLocation.Notification,
      title: "Reading the apps in SuuntoLink's catalogue…",
      cancellable: true,
    };
    const found = await window.withProgress(place, async (progress, token) => {
      let shown = 0;
      const listener = server.onCheckProgress((share) => {
        progress.report({ increment: 100 * (share - shown) });
        shown = share;
      });
      try {
        return await server.request('checkSetup', {}, token);
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      } finally {
        listener.dispose();
      }
    });
    if (found)
      await window.showTextDocument(await workspace.openTextDocument({ language: 'plaintext', content: found.text }));
  });
}
