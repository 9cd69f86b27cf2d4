import { ProgressLocation, window } from 'vscode';
import { messageOf } from '../../server/src/text/input-error';

export async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    showError(messageOf(error));
  }
}

/** Notifications turn `[text](command:…)` into links, and our messages quote names from the user's files. */
export function plain(message: string): string {
  return message.replaceAll('](', '] (');
}

export function showError(message: string): void {
  void window.showErrorMessage(plain(message));
}

export function withProgress<Result>(title: string, work: Promise<Result>): Thenable<Result> {
  return window.withProgress({ location: ProgressLocation.Window, title }, () => work);
}

/** A message with buttons. It does not wait, because a notification may be left open for ever. */
export function offer(
  show: typeof window.showInformationMessage,
  message: string,
  actions: Record<string, () => unknown>,
): void {
  void show(plain(message), ...Object.keys(actions)).then((choice) =>
    choice ? reportingErrors(actions[choice]) : undefined,
  );
}
