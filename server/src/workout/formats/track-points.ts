import { excerpt } from '../../syntax/problem';
import { InputError } from '../../text/input-error';
import { parseTimestamp, type Recording } from '../recording';
import { closeClockLeaps, dropWildTimes } from '../repairs';

const DAY = 86_400;

/** These formats have no timer events. The time between two stretches of track is a pause. */
export class TrackPoints {
  count = 0;
  private untimed = 0;
  private unreadable?: string;
  private last?: number;

  constructor(private readonly recording: Recording) {
    recording.utcShift = 0;
  }

  add(timestamp: string | undefined): number {
    const { time, zone } = parseTimestamp(timestamp);
    if (Number.isNaN(time)) {
      this.untimed++;
      this.unreadable ||= timestamp;
      return time;
    }
    this.recording.localShift ??= zone;
    this.recording.tick(time);
    if (this.last === undefined) this.recording.setTimer(time, true);
    // Points may be a little out of order. A leap back of days is a new clock.
    this.last = this.last !== undefined && this.last > time && this.last - time < DAY ? this.last : time;
    this.count++;
    return time;
  }

  breakTrack(): void {
    if (this.last !== undefined) this.recording.setTimer(this.last, false);
    this.last = undefined;
  }

  finish(): void {
    this.breakTrack();
    const example = this.unreadable && `"${excerpt(this.unreadable)}"`;
    if (example && this.count === 0)
      throw new InputError(`The time ${example} cannot be read. It must be written like 2020-02-01T10:00:00Z.`);
    if (this.untimed > 0)
      this.recording.note(
        `${this.untimed} track points have no time${example ? ` that can be read, such as ${example}` : ''}, and are left out.`,
      );
    closeClockLeaps(this.recording);
    dropWildTimes(this.recording);
  }
}
