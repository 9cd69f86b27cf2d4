import { button, html, link } from '../webview/shared/dom';

/** Shows a dialog, and gives the label of the button that closed it. `content` may close it too. */
export function ask(
  title: string,
  content: (close: (answer: string) => void) => (Node | string)[],
  ...answers: string[]
): Promise<string> {
  const dialog = html('dialog', { 'aria-label': title });
  const close = (answer: string): void => dialog.close(answer);
  const buttons = answers.map((answer, index) =>
    button(answer, () => close(answer), index === 0 && answers.length > 1 ? { class: 'primary' } : {}),
  );
  dialog.append(
    html(
      'div',
      { class: 'stack' },
      html('h2', {}, title),
      ...content(close),
      html('div', { class: 'row answers' }, ...buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** True if the owner clicks the verb, and not Cancel. */
export async function agrees(question: string, verb: string, ...content: Node[]): Promise<boolean> {
  return (await ask(question, () => content, verb, 'Cancel')) === verb;
}

export async function askForText(title: string, advice: string, verb: string): Promise<string | undefined> {
  const input = html('input', { type: 'text', 'aria-label': title });
  const answer = await ask(
    title,
    (close) => {
      input.addEventListener('keydown', (event) => {
        if (event.key !== 'Enter') return;
        // The key would go on to press the button that opened the dialog.
        event.preventDefault();
        close(verb);
      });
      return [paragraph(advice), input];
    },
    verb,
    'Cancel',
  );
  return answer === verb ? input.value : undefined;
}

export function paragraph(text: string): HTMLElement {
  return html('p', {}, text);
}

export function steps(...texts: (string | Node)[]): HTMLElement {
  return html('ol', {}, ...texts.map((text) => html('li', {}, text)));
}

export function chooseFile(): Promise<File | undefined> {
  const input = html('input', { type: 'file' });
  input.click();
  return new Promise((resolve) => {
    for (const event of ['change', 'cancel']) input.addEventListener(event, () => resolve(input.files?.[0]));
  });
}

export function download(name: string, content: BlobPart): void {
  const address = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  html('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** The text is shown too, because a browser may refuse the clipboard. */
export async function offerToCopy(title: string, text: string, advice: string): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  const field = html(
    'textarea',
    { rows: Math.min(16, text.split('\n').length + 3), readonly: '', 'aria-label': title },
    text,
  );
  await ask(
    title,
    () => [paragraph(`${isCopied ? 'This is copied.' : 'Select this and copy it.'} ${advice}`), field],
    'Close',
  );
}

/** The messages at the top of the page. Each stays until it is closed. */
export class Notices {
  readonly element = html('div', { class: 'notices', role: 'alert' });

  show(text: string, level: 'info' | 'warning' | 'error' = 'error'): void {
    if ([...this.element.children].some((notice) => notice.firstChild?.textContent === text)) return;
    const notice = html(
      'p',
      { class: 'banner spread', 'data-level': level },
      text,
      link('Close', () => notice.remove()),
    );
    this.element.append(notice);
  }
}
