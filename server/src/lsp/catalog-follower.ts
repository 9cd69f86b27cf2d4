import { messageOf } from '../text/input-error';
import type { LearnedVariables } from '../watch/variables';
import type { Background } from './background';
import type { Platform } from './platform';

/** Has the worker learn from the user's catalogue: once, and again when it changes. */
export class CatalogFollower {
  private path?: string;
  private stopWatching?: () => void;
  private learning = Promise.resolve();

  constructor(
    private readonly platform: Platform,
    private readonly background: Background,
    private readonly onLearned: (learned: LearnedVariables | undefined) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  /** It settles when what the catalogue has to teach is in force. */
  follow(path: string | undefined): Promise<void> {
    if (path === this.path) return this.learning;
    this.stopWatching?.();
    this.path = path;
    if (!path) return Promise.resolve(this.onLearned(undefined));
    this.stopWatching = this.platform.watchFile(path, () => void this.learn(path));
    this.learning = this.learn(path);
    return this.learning;
  }

  private async learn(path: string): Promise<void> {
    const learned = await this.background
      .run('learn', { path })
      .catch(
        (error: unknown) => void this.onFailure(`No variables are learned from the catalogue. ${messageOf(error)}`),
      );
    if (path === this.path) this.onLearned(learned);
  }
}
