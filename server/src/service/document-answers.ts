import { errorSummary, type App } from '../app/app';
import { buildNotes, sizeSummary, verdictOf } from '../compiler/size';
import { listScript } from '../decompiler/listing';
import { designerEdits, designerView, palette } from '../features/designer/designer';
import { hasStalePlan } from '../features/plan-actions';
import type { DocumentRequests, ParamsOf, ResultOf } from './protocol';

/** The requests that are answered at once from a checked script. */
export const DOCUMENT_ANSWERS: {
  [Name in keyof DocumentRequests]: (app: App, params: ParamsOf<Name>) => ResultOf<Name>;
} = {
  size({ compiled }) {
    if (!compiled) return null;
    const report = compiled.size;
    return { summary: sizeSummary(report), report, verdicts: report.devices.map(verdictOf), notes: buildNotes(report) };
  },
  hasStalePlan,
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
export const SIZED_REQUESTS: (keyof DocumentRequests)[] = ['size', 'designerView'];
