import type { CodeLens } from 'vscode-languageserver-types';
import type { App } from '../app/app';
import { sizeSummary } from '../compiler/size';
import type { TestResult } from '../emulator/run-test';
import { WRITE_PLAN_COMMAND } from './command-names';
import { fitView, myWatch } from './fit';
import { canWritePlan, PLAN_ACTION_TITLE } from './plan-actions';

/** Marks a lens whose title is worth reading in an editor that cannot run its command. */
export const TELLS = 'tells';

export function codeLenses(app: App, uri: string): CodeLens[] {
  const { compiled, script, lines } = app;
  if (script.refused) return [];
  const start = { line: 0, character: 0 };
  const lens = (title: string, command: string): CodeLens => ({
    range: { start, end: start },
    command: { title, command, arguments: [uri] },
  });
  return [
    {
      ...lens(
        compiled ? sizeSummary(compiled.size, myWatch(app.options)) : 'No size while there are errors',
        'suuntoApp.showSize',
      ),
      data: TELLS,
    },
    lens('Run in Emulator', 'suuntoApp.runInEmulator'),
    ...(fitView(app).canAdd ? [lens('Add to SuuntoLink', 'suuntoApp.addToSuuntoLink')] : []),
    ...(canWritePlan(app)
      ? [{ ...lens(PLAN_ACTION_TITLE, WRITE_PLAN_COMMAND), range: lines.rangeOf(script.plan!.tag) }]
      : []),
  ];
}

/** For editors without a view for tests. */
export function testLenses(results: TestResult[]): CodeLens[] {
  return results.map(({ line, message }) => ({
    range: { start: { line, character: 0 }, end: { line, character: 0 } },
    command: { title: message === null ? 'Test passed' : `Test failed: ${message.replaceAll('\n', ' ')}`, command: '' },
    data: TELLS,
  }));
}
