import { env, window, workspace, type Disposable } from 'vscode';
import { linkTo, scriptOfLink } from '../../../server/src/app/links';
import { SETTINGS_SECTION } from '../../../server/src/service/protocol';
import { openAsNewScript } from './app-files';
import { registerCommand, registerScriptCommand } from './register';

export function registerLinks(): Disposable[] {
  return [
    registerScriptCommand('copyLink', async (script) => {
      await env.clipboard.writeText(
        linkTo(script.getText(), workspace.getConfiguration(SETTINGS_SECTION).get<string>('pageAddress')),
      );
      void window.showInformationMessage(
        'The link is copied. The whole app is in it, and others can paste it into Open Link.',
      );
    }),
    registerCommand('openLink', async (given) => {
      const link =
        typeof given === 'string'
          ? given
          : await window.showInputBox({
              title: 'Open Link',
              prompt: 'Paste the link that you were given.',
              ignoreFocusOut: true,
            });
      if (link) await openAsNewScript(scriptOfLink(link));
    }),
  ];
}
