import { createStore, del, entries, get, set, update } from 'idb-keyval';
import type { Athlete } from '../../server/src/watch/athlete';
import type { Preferences } from '../webview/shared/page-host';

export interface KeptApp {
  id: string;
  fileName: string;
  text: string;
  /** It is new at each write, so that a tab notices another tab's. */
  revision?: string;
}

export interface KeptSettings extends Preferences {
  athlete: Partial<Athlete>;
}

/** What the browser keeps between visits. If it will not, the apps last as long as the tab does. */
export class Store {
  private readonly unkept = new Map<string, KeptApp>();

  constructor(private readonly onFailure: () => void) {}

  async apps(): Promise<KeptApp[]> {
    const kept = (await this.attempt(() => entries<string, KeptApp>(table('apps')))) ?? [];
    return [...new Map([...kept, ...this.unkept]).values()].sort((a, b) => a.fileName.localeCompare(b.fileName));
  }

  /** False if another tab has changed the app meanwhile. Then nothing is written. */
  async keep(app: KeptApp): Promise<boolean> {
    const revision = randomId();
    let isOurs = true;
    const isWritten = await this.attempt(async () => {
      await update<KeptApp>(
        app.id,
        (old) => {
          isOurs = !old || old.revision === app.revision;
          return isOurs ? { ...app, revision } : old!;
        },
        table('apps'),
      );
      return true;
    });
    if (!isWritten) this.unkept.set(app.id, { ...app });
    else this.unkept.delete(app.id);
    if (isWritten && isOurs) app.revision = revision;
    return isOurs;
  }

  async remove(id: string): Promise<void> {
    this.unkept.delete(id);
    await this.attempt(() => del(id, table('apps')));
  }

  read<Value>(key: 'settings' | 'catalogue'): Promise<Value | undefined> {
    return this.attempt(() => get<Value>(key, table('other')));
  }

  write(key: 'settings' | 'catalogue', value: KeptSettings | Blob): Promise<void> {
    return this.attempt(() => set(key, value, table('other')));
  }

  private async attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch {
      this.onFailure();
      return undefined;
    }
  }
}

export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

const tables = new Map<string, ReturnType<typeof createStore>>();

function table(name: string): ReturnType<typeof createStore> {
  if (!tables.has(name)) tables.set(name, createStore(`suunto-app-zone-${name}`, name));
  return tables.get(name)!;
}
