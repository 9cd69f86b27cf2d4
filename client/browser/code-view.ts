import { button, html, setText } from '../webview/shared/dom';
import { latestOf } from '../webview/shared/latest';
import { attempt, type PageHost } from '../webview/shared/page-host';
import type { Desk } from './desk';

/** The code, with its size and its tests. */
export function mountCode(root: HTMLElement, host: PageHost, desk: Desk): void {
  const size = html('span', { id: 'size', class: 'unit', role: 'status' });
  const results = html('ul', { id: 'tests', 'aria-label': 'Results of the tests' });
  const add = button('Add to SuuntoLink', () => attempt(host, () => host.act('runCommand', 'addToSuuntoLink')), {
    id: 'add',
    class: 'primary',
  });
  const runTests = async (): Promise<void> => {
    // A stranger's test may name a file, and must not get one that the owner has dropped here.
    const found = await host.request('runTests', { confinedTo: desk.isVisitor ? [] : undefined });
    const items = found.map(({ name, passed, message }) =>
      html('li', { class: passed ? '' : 'error' }, passed ? `Passed: ${name}` : `Failed: ${name}. ${message}`),
    );
    results.replaceChildren(
      ...(items.length > 0
        ? items
        : [html('li', {}, 'This app has no tests. Try it on a workout, and click Make a Test of This Second.')]),
    );
  };
  const tools = html(
    'div',
    { class: 'row' },
    button('Tidy', () => desk.editor.run('format'), { title: 'Format the code (Shift+Alt+F)' }),
    button('Rename', () => desk.editor.run('rename'), { title: 'Rename the variable at the cursor (F2)' }),
    button('Run Tests', () => attempt(host, runTests)),
    add,
    size,
  );
  root.append(html('main', { class: 'code-view' }, tools, desk.editor.element, results));

  const refresh = latestOf(
    () => Promise.all([host.request('size', {}), host.request('fit', {})]),
    ([report, fit]) => {
      setText(size, report ? `${fit.words} · ${report.summary}` : 'No size while there are errors');
      add.disabled = !fit.canAdd;
    },
    (message) => setText(size, message),
  );
  host.on('scriptChanged', () => {
    results.replaceChildren();
    refresh();
  });
  host.on('settingsChanged', refresh);
  refresh();
  desk.editor.view.focus();
}
