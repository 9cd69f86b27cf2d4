import { excerpt } from '../../syntax/problem';
import type { TextLiteral } from '../../syntax/tree';
import { spanOf } from '../../text/span';
import { LABEL_ROOM, LABELS } from '../../watch/display';
import type { Analysis } from '../analysis';
import type { Rules } from '../rule';

export const LABEL_RULES = {
  'label-too-long': {
    level: 'error',
    explanation: `The longest prefix and the longest postfix anywhere in the file share ${LABEL_ROOM} characters, even if they never show together.`,
    bad: 'prefix = "Climb";\npostfix = "ft";\nRESULT = SUUNTO_ASCENT * 3.281;',
    good: 'prefix = "Up";\npostfix = "ft";\nRESULT = SUUNTO_ASCENT * 3.281;',
  },
  'label-not-ascii': {
    level: 'warning',
    explanation: 'Nobody has reported how a watch shows a label with characters beyond ASCII.',
    bad: 'postfix = "°C";\nRESULT = SUUNTO_TEMP;',
    good: 'postfix = "C";\nRESULT = SUUNTO_TEMP;',
  },
} satisfies Rules;

export function checkLabels({ labelTexts, findings }: Analysis): void {
  for (const text of [...labelTexts.prefix, ...labelTexts.postfix]) {
    const [character] = /[^ -~]/u.exec(text.value) ?? [];
    if (!character) continue;
    const message = `It is not known how a watch shows ${excerpt(character) || 'this kind of space'}. ASCII is safe.`;
    findings.push({ code: 'label-not-ascii', span: spanOf(text), message });
  }

  const longest = LABELS.flatMap((label) => {
    const text = labelTexts[label].reduce<TextLiteral | undefined>(
      (best, next) => (lengthOf(next) > lengthOf(best) ? next : best),
      undefined,
    );
    return text ? [{ label, text }] : [];
  });
  const total = longest.reduce((sum, { text }) => sum + lengthOf(text), 0);
  if (total <= LABEL_ROOM) return;

  const parts = longest.map(({ label, text }) => `the ${label} "${excerpt(text.value)}"`).join(' and ');
  const sum = longest.map(({ text }) => lengthOf(text)).join(' + ');
  // Blame one that is too long by itself, else the one written later.
  const rank = ({ text }: (typeof longest)[number]): number => (lengthOf(text) > LABEL_ROOM ? 2 ** 30 : 0) + text.start;
  const [blamed, ...others] = longest.sort((a, b) => rank(b) - rank(a));
  findings.push({
    code: 'label-too-long',
    span: spanOf(blamed.text),
    message: `The longest labels share ${LABEL_ROOM} characters, and ${parts} ${others.length > 0 ? 'take' : 'takes'} ${sum}.`,
    related: others.map(({ label, text }) => ({ span: spanOf(text), message: `The longest ${label}.` })),
  });
}

function lengthOf(text: TextLiteral | undefined): number {
  return text ? [...text.value].length : 0;
}
