import { Flag } from '../../../server/src/emulator/flags';
import type { Frame } from '../../../server/src/emulator/frame';
import { button, html, setText } from '../shared/dom';
import { Face } from '../shared/face';
import { Latest } from '../shared/latest';
import { unpackRun, unpackWorkout, type RunData, type WorkoutData } from '../shared/run-data';
import { marksOf } from './chart-marks';
import { Charts } from './charts';
import { ManualControls } from './manual-controls';
import type { FromPage, ToPage } from './messages';
import { Overview } from './overview';
import { PinBar } from './pin-bar';
import { Player } from './player';
import { Toolbar } from './toolbar';
import { Values } from './values';

// At high speed a beep lasts less than a frame, so it is shown for this long.
const SIGNAL_MILLISECONDS = 300;

/** The panel's page: it lays the parts out, and keeps them at the same second. */
export class Page {
  private readonly face = new Face();
  private readonly values = new Values((name, value, isOwn) => this.pins.ask(name, value, isOwn));
  private readonly pins = new PinBar((message) => this.send(message));
  private readonly asBuilt = html('input', { id: 'as-built', type: 'checkbox' });
  private readonly asBuiltLabel = html(
    'label',
    { title: 'Run the stand-ins that a build would write' },
    this.asBuilt,
    'As built',
  );
  private readonly add = button('Add to SuuntoLink', () => this.send({ kind: 'add' }), { id: 'add' });
  private readonly whyNot = html('span', { class: 'unit' });
  private readonly overview = new Overview();
  private readonly player = new Player((t, playedFrom) => this.moved(t, playedFrom));
  private readonly charts = new Charts((t) => this.player.jump(t));
  private readonly manual = new ManualControls((action) => this.send({ kind: 'manual', action }));
  private readonly toolbar: Toolbar;
  private readonly banner = html('p', { id: 'banner', class: 'banner', role: 'alert', hidden: '' });
  private readonly progress = html('progress', { max: 1, hidden: '', 'aria-label': 'Reading the workout' });
  private readonly note = html('p', { id: 'note', class: 'note', role: 'status' });
  private readonly workoutNotes = html('ul', {
    id: 'workout-notes',
    class: 'notes',
    'aria-label': 'Notes on the workout',
  });
  private readonly replay: HTMLElement;
  private workout?: WorkoutData;
  private run?: RunData;
  private readonly frames = new Latest(() => this.send({ kind: 'inspect', t: this.player.t }));
  private readonly onKey = (event: KeyboardEvent): void => this.keyPressed(event);
  private signalsUntil = { beep: 0, light: 0 };

  constructor(
    private readonly root: HTMLElement,
    private readonly send: (message: FromPage) => void,
  ) {
    this.toolbar = new Toolbar(send, () => this.showMode());
    const actions = html(
      'div',
      { class: 'row' },
      button('Debug from this second', () => send({ kind: 'debugFrom', t: this.player.t }), { id: 'debug' }),
      button('Make a Test of This Second', () => send({ kind: 'makeTest', t: this.player.t }), { id: 'make-test' }),
      button('Export CSV…', () => send({ kind: 'exportCsv' }), { id: 'export' }),
      this.asBuiltLabel,
      this.add,
      this.whyNot,
    );
    this.replay = html(
      'section',
      { 'aria-label': 'Replay' },
      this.player.element,
      actions,
      this.workoutNotes,
      this.charts.element,
      this.overview.element,
    );
    const watch = html(
      'div',
      { class: 'watch' },
      this.face.element,
      html('div', { class: 'readings' }, this.values.element, this.note),
    );
    this.asBuilt.addEventListener('change', () => send({ kind: 'asBuilt', asBuilt: this.asBuilt.checked }));
    root.append(
      html(
        'main',
        {},
        this.toolbar.element,
        this.banner,
        this.progress,
        watch,
        this.pins.element,
        this.replay,
        this.manual.element,
      ),
    );
    document.addEventListener('keydown', this.onKey);
    this.manual.setActive(false);
    // Until the first run has come, a click on its controls would be lost.
    root.classList.add('no-run');
  }

  stop(): void {
    this.player.stop();
    this.charts.stop();
    this.manual.setActive(false);
    document.removeEventListener('keydown', this.onKey);
  }

  receive(message: ToPage): void {
    switch (message.kind) {
      case 'run':
        return this.showRun(message);
      case 'frame':
        if (message.frame && !this.toolbar.isManual) this.showFrame(message.frame);
        return void this.frames.answered();
      case 'manual':
        if (!message.view || !this.toolbar.isManual) return;
        this.manual.show(message.view);
        return this.showFrame(message.view.frame);
      case 'setup':
        this.asBuilt.checked = message.setup.asBuilt === true;
        return this.pins.show(message.setup);
      case 'debugger':
        this.toolbar.setManual(false);
        this.player.stop();
        this.player.place(message.frame.t);
        this.markSecond(message.frame.t);
        return this.showFrame(message.frame);
      case 'reading':
        this.showBanner(`Reading ${message.title}…`, 'info');
        this.progress.hidden = false;
        return message.share ? void (this.progress.value = message.share) : this.progress.removeAttribute('value');
      case 'running':
        return this.showBanner(`Running the app… ${Math.round(message.share * 100)} %`, 'info');
      case 'failure':
        return this.showBanner(message.message, 'error');
    }
  }

  private showRun({
    workout,
    run,
    scriptError,
    choice,
    fileName,
    goTo,
    units,
    fit,
  }: Extract<ToPage, { kind: 'run' }>): void {
    if (workout) {
      const isAnother = this.workout?.title !== workout.title;
      if (isAnother) this.player.place(0);
      if (isAnother && this.workout) this.toolbar.setManual(false);
      this.workout = unpackWorkout(workout);
      this.toolbar.showWorkout(choice, workout.title);
    }
    this.showBanner(
      scriptError && `${run ? 'Showing the last good run.' : 'The script has errors.'} ${scriptError}`,
      'warning',
    );
    this.root.classList.toggle('no-run', !run);
    this.workoutNotes.replaceChildren(...(run?.notes ?? this.workout?.notes ?? []).map((note) => html('li', {}, note)));
    if (!run || !this.workout) return this.player.stop();

    this.run = unpackRun(run, units);
    this.manual.sliders.units = units;
    this.add.disabled = !fit.canAdd;
    setText(this.whyNot, fit.canAdd || scriptError ? '' : fit.words);
    const marks = marksOf(this.workout, this.run);
    this.face.setTitle(run.name || fileName);
    this.player.setRun(
      this.workout.seconds,
      marks.beeps.map(([first]) => first),
    );
    this.asBuiltLabel.hidden = !run.hasStandIns;
    if (goTo !== undefined) {
      this.toolbar.setManual(false);
      this.player.stop();
      this.player.place(goTo);
    }
    void this.charts.show(this.workout, this.run, marks);
    this.overview.show(this.workout, this.run);
    this.showMode();
  }

  private showMode(): void {
    const { isManual } = this.toolbar;
    this.replay.hidden = this.pins.element.hidden = isManual;
    this.manual.setActive(isManual);
    if (!isManual) return this.moved(this.player.t);
    this.player.stop();
    this.send({ kind: 'manual', action: { kind: 'tick', seconds: 0 } });
  }

  private moved(t: number, playedFrom?: number): void {
    const passed =
      playedFrom === undefined
        ? 0
        : (this.run?.flags.subarray(playedFrom + 1, t + 1).reduce((all, flags) => all | flags, 0) ?? 0);
    for (const signal of ['beep', 'light'] as const) {
      if (passed & Flag[signal]) this.signalsUntil[signal] = performance.now() + SIGNAL_MILLISECONDS;
      else if (playedFrom === undefined) this.signalsUntil[signal] = 0;
    }
    this.markSecond(t);
    this.frames.ask();
  }

  private markSecond(t: number): void {
    this.charts.moveTo(t);
    this.overview.moveTo(t);
  }

  private showFrame(frame: Frame): void {
    const now = performance.now();
    this.face.show({
      ...frame,
      beep: frame.beep || now < this.signalsUntil.beep,
      light: frame.light || now < this.signalsUntil.light,
    });
    this.values.show(frame, this.toolbar.isManual ? [] : this.pins.names, !this.toolbar.isManual);
    setText(this.note, frame.note ?? '');
  }

  private showBanner(text: string | undefined, level: 'info' | 'warning' | 'error'): void {
    this.progress.hidden = true;
    this.banner.hidden = !text;
    this.banner.dataset.level = level;
    setText(this.banner, text ?? '');
  }

  private keyPressed(event: KeyboardEvent): void {
    const { key, target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const hasOwnUse = (target as Element).matches(
      key === ' '
        ? 'button, select, [type=checkbox], [type=text], textarea'
        : key === 'b'
          ? 'select, input[type=text], textarea'
          : 'input, select, textarea',
    );
    if (this.toolbar.isManual || hasOwnUse || ctrlKey || metaKey || altKey) return;
    const { player } = this;
    const step = shiftKey ? 60 : 1;
    if (key === ' ') player.toggle();
    else if (key === 'b') player.nextBeep();
    else if (key === 'ArrowLeft' || key === 'ArrowRight') player.jump(player.t + (key === 'ArrowLeft' ? -step : step));
    else return;
    event.preventDefault();
  }
}
