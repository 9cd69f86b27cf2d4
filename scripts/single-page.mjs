import { createHash } from 'node:crypto';

/** One HTML file with a bundle's script and styles in it. Its policy allows those two and workers, and no network. */
export function singlePage(bundledFiles, notices = '') {
  const textOf = (ending) => bundledFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  // In a script element, the start of an HTML comment would hide the element's end.
  const script = textOf('.js').replaceAll('<!--', '\\x3C!--');
  const style = textOf('.css');
  const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const policy = [
    "default-src 'none'",
    `script-src ${hash(script)}`,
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
<script>${script}</script>
<!-- The libraries in this file, and their licences:\n\n${notices.replace(/-{2,}/g, '—')} -->
</body>
</html>
`;
}
