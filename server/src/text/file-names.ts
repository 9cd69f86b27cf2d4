/** The last part of a path or a URI. */
export function fileNameOf(uri: string): string {
  const name = uri.split(/[/\\]/).at(-1)!;
  return isUri(uri) ? decodeURIComponent(name) : name;
}

/** The file's name without its ending. */
export function stemOf(uri: string): string {
  const name = fileNameOf(uri);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : name;
}

/** A single letter before the colon is a drive. */
export function isUri(uriOrPath: string): boolean {
  return /^[a-z][\w+.-]+:\//i.test(uriOrPath);
}
