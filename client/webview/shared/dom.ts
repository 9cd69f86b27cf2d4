type Attributes = Record<string, string | number>;
type Content = Node | string;

// Strings become text nodes, so nothing from the user's files is ever parsed as markup.

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, content);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', onClick);
  return element;
}

/** Leaves equal text alone, so that a screen reader does not announce it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

function filled<Made extends Element>(element: Made, attributes: Attributes, content: Content[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...content);
  return element;
}

export function section(title: string, ...content: Content[]): HTMLElement {
  return html('section', { 'aria-label': title }, html('h2', {}, title), ...content);
}

/** Choices are a value and its words. */
export function select(attributes: Attributes, choices: [string | number, string][]): HTMLSelectElement {
  return html('select', attributes, ...choices.map(([value, label]) => html('option', { value }, label)));
}

export function card(title: string, ...content: Content[]): HTMLElement {
  const element = section(title, ...content);
  element.className = 'card';
  return element;
}

export function link(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return button(label, onClick, { class: 'link', ...attributes });
}

/** It leaves a field alone while it is typed in: the script lags behind the keys, and loses a space that was just typed. */
export function setValue(field: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement, value: string): void {
  if (field !== document.activeElement || !document.hasFocus() || field instanceof HTMLSelectElement)
    field.value = value;
}
