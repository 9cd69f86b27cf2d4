import type { Plan } from '../syntax/plan/plan';
import { lineEndOf } from '../text/lines';
import { insert, replace, textOf, type Edit, type Span } from '../text/span';
import { FIGURE_NAMES, figureLine, type Figures } from '../watch/figures';

/**
 * Adds a line for each figure that the plan wants and lacks, so that it reads the same on any computer. `replacing` also
 * changes those that it has.
 */
export function recordFigures(text: string, plan: Plan, body: Span, given: Figures, replacing: Figures = {}): Edit[] {
  const figures = { ...given, ...replacing };
  const written = textOf(text, body);
  const end = body.start + written.trimEnd().length;
  const [margin] = /^[ \t]*/.exec(written.split(/\r\n?|\n/).find((line) => line.trim()) ?? '')!;
  const edits: Edit[] = [];
  const added: string[] = [];
  for (const name of FIGURE_NAMES) {
    const line = plan.figureLines[name];
    const isWorthRecording = figures[name] !== undefined && figures[name] !== 'metric';
    if (line && replacing[name] !== undefined) edits.push(replace(line, figureLine(name, figures)));
    else if (!line && isWorthRecording && plan.wantedFigures.includes(name))
      added.push(margin + figureLine(name, figures));
  }
  return added.length > 0 ? [...edits, insert(end, ['', '', ...added].join(lineEndOf(text)))] : edits;
}
