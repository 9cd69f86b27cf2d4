import { clockText } from '../../../server/src/watch/display';
import { button, html, setText } from '../shared/dom';

const SPEEDS = [1, 5, 10, 30, 60, 120, 300, 600];

/** The position in the workout, and the controls that move it. */
export class Player {
  t = 0;
  private last = 0;
  private beeps: number[] = [];
  /** The position with its fraction, and the clock's reading then. Set while playing. */
  private playing?: { position: number; clock: number };
  private readonly playButton = button('Play', () => this.toggle(), {
    id: 'play',
    class: 'primary',
    title: 'Play or pause (Space)',
  });
  private readonly beepButton = button('Next beep', () => this.nextBeep(), {
    id: 'next-beep',
    title: 'Jump to the next beep (B)',
  });
  private readonly speed = html(
    'select',
    { id: 'speed', 'aria-label': 'Playing speed' },
    ...SPEEDS.map((speed) => html('option', { value: speed }, `${speed}×`)),
  );
  private readonly slider = html('input', {
    id: 'time',
    type: 'range',
    min: 0,
    max: 0,
    value: 0,
    'aria-label': 'Time in the workout',
  });
  private readonly clock = html('span', { id: 'clock', class: 'clock' });
  readonly element = html(
    'div',
    { class: 'player' },
    html(
      'div',
      { class: 'row' },
      this.playButton,
      button('−1 s', () => this.jump(this.t - 1), {
        id: 'back',
        title: 'One second back (←)',
      }),
      button('+1 s', () => this.jump(this.t + 1), {
        id: 'forward',
        title: 'One second on (→)',
      }),
      this.speed,
      this.beepButton,
      this.clock,
    ),
    this.slider,
  );

  /** `onMove` gets the previous second too while playing, because a fast play passes over seconds. */
  constructor(private readonly onMove: (t: number, playedFrom?: number) => void) {
    this.speed.value = '10';
    this.slider.addEventListener('input', () => this.jump(this.slider.valueAsNumber));
  }

  setRun(seconds: number, beeps: number[]): void {
    this.last = seconds - 1;
    this.beeps = beeps;
    this.slider.max = String(this.last);
    this.beepButton.disabled = beeps.length === 0;
    this.place(this.t);
  }

  jump(t: number): void {
    this.place(t);
    if (this.playing) this.playing.position = this.t;
    this.onMove(this.t);
  }

  /** Moves without asking for the frame. */
  place(t: number): void {
    this.t = Math.min(Math.max(Math.floor(t), 0), this.last);
    this.slider.value = String(this.t);
    this.slider.setAttribute('aria-valuetext', clockText(this.t));
    setText(this.clock, `${clockText(this.t)} / ${clockText(this.last)}`);
  }

  toggle(): void {
    if (this.playing) return this.stop();
    if (this.t === this.last) this.jump(0);
    const playing = (this.playing = { position: this.t, clock: performance.now() });
    setText(this.playButton, 'Pause');
    const advance = (): void => {
      if (this.playing !== playing) return;
      const now = performance.now();
      // A hidden page gets no frames, and should not leap ahead when it returns.
      playing.position += (Math.min(now - playing.clock, 1000) / 1000) * Number(this.speed.value);
      playing.clock = now;
      const from = this.t;
      this.place(playing.position);
      if (this.t !== from) this.onMove(this.t, from);
      if (this.t === this.last) this.stop();
      else requestAnimationFrame(advance);
    };
    requestAnimationFrame(advance);
  }

  stop(): void {
    this.playing = undefined;
    setText(this.playButton, 'Play');
  }

  nextBeep(): void {
    if (this.beeps.length === 0) return;
    this.stop();
    this.jump(this.beeps.find((t) => t > this.t) ?? this.beeps[0]);
  }
}
