import type { Analysis } from '../analysis/analysis';
import { addTag } from '../analysis/declaration-edits';
import type { Finding } from '../analysis/diagnostic';
import { MANUAL_MESSAGES, type Rules } from '../analysis/rule';
import { namesOf } from '../analysis/rules/devices';
import { sizeOfOp, type Program } from '../bytecode/program';
import { guessedFix } from '../syntax/problem';
import type { Lines } from '../text/lines';
import { spanOf, type Span } from '../text/span';
import { DEVICES, type Device } from '../watch/devices';
import { fitOn } from './size';

export const SIZE_RULES = {
  'binary-too-large': {
    level: 'error',
    explanation:
      'The compiled app does not fit a chosen device, or any device. It is a warning when the estimate is too close to call.',
    bad: 'RESULT = SUUNTO_DISTANCE * 2;\n',
    repeat: 250,
    good: 'RESULT = SUUNTO_DISTANCE * 2;',
  },
} satisfies Rules;

const COSTLIEST_LINES = 3;

export interface SizeAdvice {
  program: Program;
  lines: Lines;
  /** The size with `@shrink`, for a script that lacks the tag. It is asked for only if the app does not fit. */
  shrunkBytes?: () => number;
}

export function checkSize(analysis: Analysis, bytes: number, chosen: readonly Device[], advice: SizeAdvice): Finding[] {
  const roomiest = DEVICES.reduce((best, device) => (device.room > best.room ? device : best));
  const judged = chosen.length > 0 ? chosen : [roomiest];
  const [tooSmall, tight] = ['no', 'borderline'].map((verdict) =>
    judged.filter((device) => fitOn(device, bytes).fits === verdict),
  );
  const [worst] = [...tooSmall, ...tight];
  if (!worst) return [];
  const share = (device: Device): string => `${bytes} bytes take about ${fitOn(device, bytes).percent} %`;
  const verdict =
    fitOn(roomiest, bytes).fits === 'no'
      ? `${MANUAL_MESSAGES.tooLarge} ${share(roomiest)} of the largest memory.`
      : tooSmall.length > 0
        ? `The app is too large for: ${namesOf(tooSmall)}. ${share(worst)} of the memory.`
        : `The app may not fit ${chosen.length > 0 ? namesOf(tight) : 'any device'}: ${share(worst)}, and the estimate is good to about 2 points.`;
  const finding: Finding = {
    code: 'binary-too-large',
    span: spanOf(analysis.resultAssignments[0].target),
    message: verdict,
    severity: tooSmall.length > 0 ? undefined : 'warning',
  };

  const smallest = judged.reduce((best, device) => (device.room < best.room ? device : best));
  const shrunk = advice.shrunkBytes && fitOn(smallest, advice.shrunkBytes());
  if (shrunk && shrunk.fits !== 'no') {
    const fix = guessedFix(`Add @shrink, which brings it to ${shrunk.percent} %`, addTag(analysis.script, '@shrink'));
    return [{ ...finding, message: `${verdict} With @shrink it takes ${shrunk.percent} %.`, fixes: [fix] }];
  }
  const costliest = costliestLines(advice);
  const listed = costliest.map(({ line, cost }) => `line ${line + 1} (${cost} bytes)`).join(', ');
  const related = costliest.map(({ line, cost }) => ({
    span: advice.lines.lineSpan(line),
    message: `This line takes ${cost} bytes.`,
  }));
  return [{ ...finding, message: `${verdict} These cost most: ${listed}.`, related }];
}

function costliestLines({ program, lines }: SizeAdvice): { line: number; cost: number }[] {
  const costs = new Uint32Array(lines.count);
  let lastSpan = undefined as Span | undefined;
  let line = 0;
  for (const { span, op } of program.code) {
    if (!span) continue;
    if (span !== lastSpan) {
      lastSpan = span;
      line = lines.lineAt(span.start);
    }
    costs[line] += sizeOfOp(op);
  }
  return Array.from({ length: COSTLIEST_LINES }, () => {
    const cost = costs.reduce((a, b) => Math.max(a, b));
    const costliest = costs.indexOf(cost);
    costs[costliest] = 0;
    return { line: costliest, cost };
  }).filter(({ cost }) => cost > 0);
}
