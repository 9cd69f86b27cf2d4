/** `toLocaleString` takes 20 ms on its first call, which a small count need not pay. */
function grouped(count: number): string {
  return count < 1000 ? String(count) : count.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** As in "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)!}`;
}

/** A user's text, so that Markdown shows it as it is. */
export function asMarkdownText(text: string): string {
  return text.replace(/[\\`*_[\]()<>#!|~&$:@]/g, '\\$&');
}
