import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkText } from '../../server/src/app/app';
import { codeActions } from '../../server/src/features/code-actions';
import { codeLenses } from '../../server/src/features/code-lens';
import { completion } from '../../server/src/features/completion';
import { format } from '../../server/src/features/format';
import { hover } from '../../server/src/features/hover';
import { inlayHints } from '../../server/src/features/inlay-hints';
import { definition, highlights } from '../../server/src/features/navigation';
import { rename } from '../../server/src/features/rename';
import { semanticTokens } from '../../server/src/features/semantic-tokens';
import { signatureHelp } from '../../server/src/features/signature-help';
import { folding, outline, selectionRange } from '../../server/src/features/structure';
import { InputError } from '../../server/src/text/input-error';
import { applyEdits } from '../../server/src/text/span';
import { edited, randomEdits, seeded } from '../support/generated-scripts';
import { header } from '../support/scripts';

const SCRIPT = `${header('a = 1')}/* @format 1 */ if (a > SUUNTO_HR_AVG[3]) { a = Suunto.pow(a, -2); } else if (!a) b++; else { prefix = "x"; }\nRESULT = a;`;

it('no feature throws at any position of a mangled script, and every range lies in the text', () => {
  fc.assert(
    fc.property(randomEdits, (edits) => {
      const text = edits.reduce(edited, SCRIPT);
      const app = checkText(text);
      const whole = { start: 0, end: text.length };
      for (const { span, fixes = [] } of app.diagnostics) {
        const spans = [span, ...fixes.flatMap((fix) => fix.edits)];
        expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
      }
      expect(semanticTokens(app).data.every((number) => number >= 0)).toBe(true);
      expect(applyEdits(text, format(app, '  ')).replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      for (const feature of [outline, folding, codeLenses]) feature(app, 'uri');
      inlayHints(app, whole);
      codeActions(app, 'uri', whole);
      for (let offset = 0; offset <= text.length; offset++) {
        for (const feature of [
          (...given) => completion(given[0], given[1], { snippets: true, resolves: ['detail', 'documentation'] }),
          hover,
          signatureHelp,
          definition,
          highlights,
          selectionRange,
        ])
          feature(app, offset, true);
        try {
          rename(app, offset, 'other');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }
    }),
    seeded(150),
  );
});
