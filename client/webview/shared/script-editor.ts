import type { TextEdit } from 'vscode-languageserver-types';
import { attempt, type PageHost, type ScriptCommand } from './page-host';

/** Changes the page's script. Each change is worked out on the text that the one before it left. */
export class ScriptEditor {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: PageHost) {}

  edit(editsFor: () => Promise<TextEdit[]>): Promise<void> {
    const edited = this.queue.then(async () => {
      const { version } = await this.host.act('script');
      const edits = await editsFor();
      const isDone = edits.length === 0 || (await this.host.act('editScript', edits, version));
      if (!isDone) throw new Error('The script could not be changed just now. Try again.');
    });
    this.queue = edited.catch(() => undefined);
    return edited;
  }

  /** It waits for the changes that are under way. */
  runCommand(command: ScriptCommand): void {
    attempt(this.host, () => this.queue.then(() => this.host.act('runCommand', command)));
  }
}
