import DOMPurify from 'dompurify';
import { marked } from 'marked';
import { html, link } from '../webview/shared/dom';

/** Shows a page of the manual, such as `README.md` or `language.md#units`. */
export function showManual(root: HTMLElement, place: string): void {
  const [page, fragment] = place.split('#');
  const withPictures = MANUAL_FILES[page].replace(
    /\]\((images\/[\w.-]{1,80})\)/g,
    (_, path: string) => `](${MANUAL_FILES[path]})`,
  );
  const article = html(
    'main',
    { class: 'manual' },
    DOMPurify.sanitize(marked.parse(withPictures, { async: false }), { RETURN_DOM_FRAGMENT: true })!,
  );
  for (const anchor of article.querySelectorAll('a')) {
    const address = anchor.getAttribute('href') ?? '';
    const target = address.startsWith('#') ? page + address : address;
    if (Object.hasOwn(MANUAL_FILES, target.split('#')[0]))
      anchor.replaceWith(link(anchor.textContent, () => showManual(root, target)));
    else if (address.startsWith('https:')) Object.assign(anchor, { target: '_blank', rel: 'noreferrer' });
    else anchor.replaceWith(anchor.textContent);
  }
  for (const code of article.querySelectorAll('pre')) code.tabIndex = 0;
  root.replaceChildren(article);
  const slug = (heading: Element): string =>
    heading.textContent
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  ([...article.querySelectorAll('h2, h3')].find((heading) => slug(heading) === fragment) ?? article).scrollIntoView();
}
