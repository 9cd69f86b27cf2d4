import { commands, Disposable, type TextDocument, type Webview } from 'vscode';
import { messageOf } from '../../../server/src/text/input-error';
import type { PageName } from '../../webview/pages';
import type { ActionHandlers, Events } from '../../webview/shared/page-host';
import type { Call, ToWebview } from '../../webview/shared/wire';
import type { LanguageServer } from '../language-server';
import { showError } from '../notifications';
import { preferences } from '../preferences';
import { scriptActions } from './script-actions';
import { loadPage } from './web-page';

export interface PageSetup {
  name: PageName;
  actions: ActionHandlers;
  /** The script that the page's requests are about. */
  script?: () => TextDocument | Thenable<TextDocument>;
}

/** VS Code's side of a PageHost. */
export class HostedPage implements Disposable {
  private readonly parts: Disposable;
  /** Events wait here until the page's first call shows that it listens. */
  private early?: ToWebview[] = [];
  private isClosed = false;

  constructor(
    private readonly server: LanguageServer,
    private readonly webview: Webview,
    private readonly setup: PageSetup,
  ) {
    this.parts = Disposable.from(
      webview.onDidReceiveMessage((call: Call) => this.answer(call)),
      server.onSettingsApplied(() => this.emit('settingsChanged', null)),
    );
    loadPage(webview, server.extensionUri, setup.name);
  }

  emit<Name extends keyof Events>(event: Name, body: Events[Name]): void {
    if (this.early) this.early.push({ event, body });
    else this.post({ event, body });
  }

  dispose(): void {
    this.isClosed = true;
    this.parts.dispose();
  }

  private async answer(call: Call): Promise<void> {
    for (const event of this.early ?? []) this.post(event);
    this.early = undefined;
    try {
      this.post({ id: call.id, result: await this.resultOf(call) });
    } catch (error) {
      this.post({ id: call.id, error: messageOf(error) });
    }
  }

  private async resultOf(call: Call): Promise<unknown> {
    const script = await this.setup.script?.();
    if ('request' in call) return this.server.request(call.request, { ...call.params, uri: script?.uri.toString() });
    const actions: ActionHandlers = {
      showError,
      preferences,
      openManual: (page) => commands.executeCommand('suuntoApp.openManual', page),
      ...(script && scriptActions(script)),
      ...this.setup.actions,
    };
    const action = actions[call.action] as (...given: unknown[]) => unknown;
    return action(...call.given);
  }

  private post(message: ToWebview): void {
    if (!this.isClosed) void this.webview.postMessage(message);
  }
}
