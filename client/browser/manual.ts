import DOMPurify from 'dompurify';
import { marked } from 'marked';
import { html, link } from '../webview/shared/dom';
import { embeddedFiles } from './embedded';

/** Shows a page of the manual, such as `README.md` or `language.md#units`. */
export async function showManual(root: HTMLElement, place: string): Promise<void> {
  const article = html('main', { class: 'manual' });
  root.replaceChildren(article);
  const files = await embeddedFiles('manual');
  const [page, fragment] = place.split('#');
  const withPictures = files[page].replace(/\]\((images\/[\w.-]{1,80})\)/g, (_, path: string) => `](${files[path]})`);
  article.append(DOMPurify.sanitize(marked.parse(withPictures, { async: false }), { RETURN_DOM_FRAGMENT: true })!);
  for (const anchor of article.querySelectorAll('a')) {
    const address = anchor.getAttribute('href') ?? '';
    const target = address.startsWith('#') ? page + address : address;
    if (Object.hasOwn(files, target.split('#')[0]))
      anchor.replaceWith(link(anchor.textContent, () => void showManual(root, target)));
    else if (address.startsWith('https:')) Object.assign(anchor, { target: '_blank', rel: 'noreferrer' });
    else anchor.replaceWith(anchor.textContent);
  }
  for (const code of article.querySelectorAll('pre')) code.tabIndex = 0;
  const slug = (heading: Element): string =>
    heading.textContent
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  ([...article.querySelectorAll('h2, h3')].find((heading) => slug(heading) === fragment) ?? article).scrollIntoView();
}
