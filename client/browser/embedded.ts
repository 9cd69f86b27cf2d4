// What `scripts/single-page.mjs` puts into the page beside its script. The browser does nothing with it until it is asked for.

/** Only the parts above the page's script are sure to have arrived when it runs. */
export function embeddedScript(id: 'server' | 'page'): string {
  return document.getElementById(`embedded-${id}`)!.textContent;
}

async function laterText(id: 'worker' | 'manual' | 'examples'): Promise<string> {
  if (document.readyState === 'loading')
    await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
  return document.getElementById(`embedded-${id}`)!.textContent;
}

/** The texts by their paths in `docs/` or `examples/`. A picture is a data address. */
export async function embeddedFiles(id: 'manual' | 'examples'): Promise<Record<string, string>> {
  return JSON.parse(await laterText(id)) as Record<string, string>;
}

/** It is gzipped, because it repeats much of the server and would take the page past its size. */
export async function workerSource(): Promise<Blob> {
  const packed = Uint8Array.from(atob(await laterText('worker')), (character) => character.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).blob();
}
