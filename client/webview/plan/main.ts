import type { PlanView } from '../../../server/src/features/plan-page';
import { AppHeading } from '../shared/app-heading';
import { card, html, link, select, setValue } from '../shared/dom';
import { latestOf } from '../shared/latest';
import { attempt, type MountPage } from '../shared/page-host';
import { ScriptEditor } from '../shared/script-editor';
import { PlanPlayer } from './plan-player';
import { PlanReading } from './plan-reading';

const EXAMPLE = '10 min warm up, 6 x 400m at 4:00/km with 90 s rest, 10 min cool down';
const ALERT_SECONDS = [10, 20, 30, 60];

export const mountPlan: MountPage = (root, host) => {
  const editor = new ScriptEditor(host);
  const heading = new AppHeading(host, editor, 'Plan');
  const session = html('textarea', {
    id: 'session',
    rows: 4,
    placeholder: EXAMPLE,
    spellcheck: 'false',
    'aria-label': 'Your session',
  });
  const player = new PlanPlayer(host, editor);
  const reading = new PlanReading((text) => write(text));
  const alerts = html('input', { id: 'alerts', type: 'checkbox' });
  const every = select(
    { 'aria-label': 'How often' },
    ALERT_SECONDS.map((seconds) => [seconds, `every ${seconds} s`]),
  );
  const rounds = html('input', { id: 'rounds', type: 'checkbox' });
  const options = html(
    'div',
    { class: 'row' },
    html('label', {}, alerts, 'Beep when I am off target,'),
    every,
    html('label', {}, rounds, 'Show the round as it starts'),
  );
  const changed = html(
    'p',
    { class: 'banner', hidden: '' },
    'The code was changed by hand, so it no longer follows the session.',
    link('Write it again, and drop those changes', () => write(session.value, true)),
  );
  const examples = link('Examples', () => attempt(host, () => host.act('openManual', 'interval-plans.md')));
  const advice = html(
    'p',
    { class: 'hint' },
    'Write it as you would in a training diary, or paste it from intervals.icu. ',
    examples,
  );
  const cards = [
    card('Your session', session, advice),
    changed,
    card('Read as', player.profile, reading.element),
    card('While you run', options),
  ];
  root.append(
    html(
      'main',
      { class: 'with-watch' },
      html('div', { class: 'cards' }, heading.element, ...cards),
      player.column.element,
    ),
  );
  every.value = '20';

  const write = (text: string, overwrite = false): void => {
    if (session.value !== text) session.value = text;
    attempt(host, () => editor.edit(() => host.request('planEdits', { text: session.value, overwrite })));
  };
  let withoutOptions = '';
  session.addEventListener('input', () => write(session.value));
  options.addEventListener('input', () => {
    const lines = [withoutOptions, alerts.checked && `Alert every ${every.value}s`, rounds.checked && 'Show rounds'];
    write(lines.filter(Boolean).join('\n'));
  });

  const show = (view: PlanView): void => {
    heading.show(view.name, view.total);
    setValue(session, view.text);
    withoutOptions = view.withoutOptions;
    alerts.checked = view.alertSeconds !== undefined;
    if (view.alertSeconds && !ALERT_SECONDS.includes(view.alertSeconds))
      every.options[ALERT_SECONDS.length] = new Option(`every ${view.alertSeconds} s`, String(view.alertSeconds));
    if (view.alertSeconds) every.value = String(view.alertSeconds);
    rounds.checked = view.showsRounds;
    changed.hidden = !view.isCodeChanged;
    reading.show(view);
    player.show(view);
  };
  const refresh = latestOf(
    () => host.request('planView', {}),
    show,
    (message) => reading.fail(message),
  );
  host.on('scriptChanged', refresh);
  host.on('settingsChanged', refresh);
  refresh();
  session.focus();
  return () => player.stop();
};
