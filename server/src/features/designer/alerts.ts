import { removal } from '../../analysis/declaration-edits';
import type { App } from '../../app/app';
import { InputError } from '../../text/input-error';
import { lineEndOf } from '../../text/lines';
import { insert, replace, spanOf, textOf, type Edit, type Span } from '../../text/span';
import { floatText, minutesText, parseClock } from '../../watch/display';
import type { Alert, AlertView } from './designer-data';
import type { Formula } from './formula';
import { tileOf } from './tiles';
import { declared, numberTyped } from './variable-edits';

/** An alert in the script. It remembers its last signal in an own variable. */
export interface WrittenAlert extends Span, Alert {
  memory: string;
}

const SIGNALS: Record<Alert['signal'], string[]> = {
  beep: ['Suunto.alarmBeep();'],
  light: ['Suunto.light();'],
  both: ['Suunto.alarmBeep();', 'Suunto.light();'],
};
const TESTS = { '>': 'above', '<': 'below', '>=': 'multiple' } as const;

function codeOf({ value, test, limit, signal, everySeconds }: Alert, memory: string): string[] {
  const signals = SIGNALS[signal].map((call) => `    ${call}`);
  if (test === 'multiple') {
    return [
      `if (${value} >= ${memory} + ${limit} || ${value} < ${memory}) {`,
      `  if (${value} > ${memory} && SUUNTO_DURATION > 0) {`,
      ...signals,
      '  }',
      `  ${memory} = ${value} - Suunto.mod(${value}, ${limit});`,
      '}',
    ];
  }
  const condition = `if (${value} ${test === 'above' ? '>' : '<'} ${limit}) {`;
  if (everySeconds > 0)
    return [
      condition,
      `  if (SUUNTO_DURATION >= ${memory}) {`,
      ...signals,
      `    ${memory} = SUUNTO_DURATION + ${everySeconds};`,
      '  }',
      '}',
    ];
  return [
    condition,
    `  if (${memory} == 0) {`,
    ...signals,
    `    ${memory} = 1;`,
    '  }',
    '} else {',
    `  ${memory} = 0;`,
    '}',
  ];
}

/** Only code that we would write in just this way counts, so that nobody's own is ever written over. */
export function alertsAfter(app: App, offset: number): WrittenAlert[] {
  const bare = (code: string): string => code.replace(/\s/g, '');
  return app.script.statements.flatMap((node) => {
    if (node.kind !== 'if' || node.start < offset) return [];
    const code = textOf(app.script.text, node);
    const [, value, sign, limit] = /^if \(([^<>]{1,80}) (>=|<|>) (?:alert\d+ \+ )?(-?[\d.]+)/.exec(code) ?? [];
    const memory = /\balert\d+/.exec(code)?.[0];
    if (!memory || !value || tileOf(app, value)?.kind !== 'watch') return [];
    const signal = !code.includes('.light') ? 'beep' : code.includes('.alarmBeep') ? 'both' : 'light';
    const everySeconds = Number(/= SUUNTO_DURATION \+ (\d+)/.exec(code)?.[1] ?? 0);
    const alert: Alert = { value, test: TESTS[sign as keyof typeof TESTS], limit, signal, everySeconds };
    return bare(codeOf(alert, memory).join('')) === bare(code) ? { ...alert, ...spanOf(node), memory } : [];
  });
}

/** A time and a pace are read and typed as minutes and seconds. */
function secondsIn(app: App, { value }: Alert): number | undefined {
  const unit = tileOf(app, value)?.unit ?? '';
  return unit === 's' ? 1 : unit.startsWith('min/') ? 60 : undefined;
}

export function alertView(app: App, alert: WrittenAlert): AlertView {
  const { value, test, limit, signal, everySeconds } = alert;
  const { label, unit = '' } = tileOf(app, value)!;
  const seconds = secondsIn(app, alert);
  if (!seconds || Number(limit) < 0) return { value, test, limit, signal, everySeconds, label, unit };
  return {
    value,
    test,
    limit: minutesText(Number(limit) * seconds),
    signal,
    everySeconds,
    label,
    unit: unit === 's' ? 'min' : unit,
  };
}

/** Changes the alert at an index, adds one after the last, or removes one. */
export function alertEdits(app: App, { alerts, showing, end }: Formula, index: number, given: Alert | null): Edit[] {
  const { text } = app.script;
  const old = alerts.at(index);
  if (!given) {
    if (!old) throw new InputError('The script no longer has that alert.');
    const start = text.slice(0, old.start).trimEnd().length;
    const declarations = app.script.header ? (app.ownVariables.get(old.memory)?.declarations ?? []) : [];
    return [...declarations.map((declaration) => removal(text, declaration)), replace({ start, end: old.end }, '')];
  }
  if (tileOf(app, given.value)?.kind !== 'watch') throw new InputError('Choose a value for the alert.');
  const limit = limitOf(app, given);
  if (given.test === 'multiple' && limit <= 0) throw new InputError('Write a number above 0.');
  let number = 1;
  while (app.ownVariables.has(`alert${number}`)) number++;
  const memory = old?.memory ?? `alert${number}`;
  const lineEnd = lineEndOf(text);
  const code = codeOf({ ...given, limit: floatText(limit), everySeconds: Math.round(given.everySeconds) }, memory).join(
    lineEnd,
  );
  if (old) return [replace(old, code)];
  return [...declared(app, memory, 0), insert(alerts.at(-1)?.end ?? showing?.end ?? end, lineEnd + lineEnd + code)];
}

function limitOf(app: App, alert: Alert): number {
  const seconds = secondsIn(app, alert);
  const clock = alert.limit.includes(':') ? parseClock(alert.limit) : undefined;
  if (!seconds) return numberTyped(alert.limit);
  return (clock ?? numberTyped(alert.limit) * 60) / seconds;
}
