import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

// A browser reads ASCII faster, and it survives a host that names another encoding.
// The bundler has left other characters only in regular expressions.
const inAscii = (source) =>
  source.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
// In a script element, the start of an HTML comment would hide the element's end.
const escaped = (source) => inAscii(source).replaceAll('<!--', '\\x3C!--');
const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Parts of the page: a script that runs, and texts that `client/browser/embedded.ts` reads. */
export const script = (source) => ({ text: escaped(source) });
export const embeddedScript = (id, source) => ({ id, text: escaped(source) });
export const embeddedJson = (id, value) => ({ id, text: inAscii(JSON.stringify(value)).replaceAll('<', '\\u003C') });
export const embeddedGzip = (id, source) => ({ id, text: gzipSync(source).toString('base64') });

/** One HTML file with these parts, in order. Its policy allows their scripts and what those start, the style, and no network. */
export function singlePage(parts, style = '', notices = '') {
  const scriptHashes = parts.filter(({ id }) => !id).map(({ text }) => hash(text));
  const elements = parts.map(({ id, text }) =>
    id ? `<script type="text/plain" id="embedded-${id}">${text}</script>` : `<script>${text}</script>`,
  );
  const policy = [
    "default-src 'none'",
    `script-src ${scriptHashes.join(' ')} 'strict-dynamic'`,
    `style-src ${hash(style)}`,
    'worker-src blob:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Suunto App Zone (unofficial)</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript. Switch it on in your browser, and load the page again.</noscript>
${elements.join('\n')}
<!-- The libraries in this file, and their licences:\n\n${notices.replace(/-{2,}/g, '—')} -->
</body>
</html>
`;
}
