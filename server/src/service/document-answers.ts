import { errorSummary, type App } from '../app/app';
import { buildNotes, sizeSummary, verdictOf } from '../compiler/size';
import { listScript } from '../decompiler/listing';
import { designerEdits, designerView } from '../features/designer/designer';
import { palette } from '../features/designer/palette';
import { fitView, myWatch } from '../features/fit';
import { hasStalePlan } from '../features/plan-actions';
import { planEdits, planView } from '../features/plan-page';
import type { DocumentRequests, ParamsOf, ResultOf } from './protocol';

/** The requests that are answered at once from a checked script. */
export const DOCUMENT_ANSWERS: {
  [Name in keyof DocumentRequests]: (app: App, params: ParamsOf<Name>) => ResultOf<Name>;
} = {
  size({ compiled, options }) {
    if (!compiled) return null;
    const report = compiled.size;
    return {
      summary: sizeSummary(report, myWatch(options)),
      report,
      verdicts: report.devices.map((device) => verdictOf(device, report)),
      notes: buildNotes(report),
    };
  },
  hasStalePlan,
  fit: fitView,
  planView,
  planEdits: (app, { text, overwrite }) => planEdits(app, text, overwrite),
  listTests: ({ script, lines }) => script.tests.map((test) => ({ name: test.name, range: lines.rangeOf(test) })),
  designerView: (app, { withPalette }) => ({
    view: designerView(app),
    palette: withPalette ? palette(app) : undefined,
  }),
  designerEdits: (app, { action }) => designerEdits(app, action),
  bytecode: (app) =>
    app.compiled
      ? listScript(app, app.compiled)
      : `; The script has errors, so it has no bytecode.\n; ${errorSummary(app)}\n`,
};

/** Their answers have the size, which for a script with `@shrink` must be waited for. */
export const SIZED_REQUESTS: (keyof DocumentRequests)[] = ['size', 'designerView', 'planView', 'fit'];
