import type { Connection } from 'vscode-languageserver';
import { errorSummary, type App } from '../app/app';
import { buildNotes, sizeSummary, verdictOf } from '../compiler/size';
import { listScript } from '../decompiler/listing';
import { designerEdits, designerView, palette } from '../features/designer/designer';
import { hasStalePlan } from '../features/plan-actions';
import { METHOD_PREFIX, type DocumentRequests, type ParamsOf, type ResultOf } from '../service/protocol';
import { reportingMistakes, requestFailure, type Workspace } from './workspace';

export function serveDocumentRequests(connection: Connection, workspace: Workspace): void {
  const serve = <Name extends keyof DocumentRequests>(
    name: Name,
    answer: (app: App, params: ParamsOf<Name>) => ResultOf<Name>,
  ): void =>
    void connection.onRequest(METHOD_PREFIX + name, async (params: ParamsOf<Name>) => {
      const app = await (name === 'designerView' ? sizedApp(workspace, params.uri) : workspace.app(params.uri));
      if (!app) throw requestFailure('The script is no longer open.');
      return reportingMistakes(() => answer(app, params));
    });

  connection.onRequest(`${METHOD_PREFIX}size`, async ({ uri }: ParamsOf<'size'>): Promise<ResultOf<'size'>> => {
    const report = (await sizedApp(workspace, uri))?.compiled?.size;
    return report
      ? { summary: sizeSummary(report), report, verdicts: report.devices.map(verdictOf), notes: buildNotes(report) }
      : null;
  });
  serve('hasStalePlan', hasStalePlan);
  serve('listTests', ({ script, lines }) =>
    script.tests.map((test) => ({ name: test.name, range: lines.rangeOf(test) })),
  );
  serve('designerView', (app, { withPalette }) => ({
    view: designerView(app),
    palette: withPalette ? palette(app) : undefined,
  }));
  serve('designerEdits', (app, { action }) => designerEdits(app, action));
  serve('bytecode', (app) =>
    app.compiled
      ? listScript(app, app.compiled)
      : `; The script has errors, so it has no bytecode.\n; ${errorSummary(app)}\n`,
  );
}

/** Only a script with `@shrink` has a size that must be waited for. */
export async function sizedApp(workspace: Workspace, uri: string): Promise<App | undefined> {
  const app = await workspace.app(uri);
  return app?.details.shrink ? workspace.shrunkApp(uri) : app;
}
