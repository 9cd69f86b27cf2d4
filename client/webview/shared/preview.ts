import { Flag } from '../../../server/src/emulator/flags';
import type { Preview } from '../../../server/src/service/library-data';
import { displayText } from '../../../server/src/watch/display';
import type { FaceState } from './face';
import { bytesOf, floatsOf } from './run-data';

/** A run that has been unpacked, to be shown at any second. */
export class PreviewRun {
  readonly results: Float32Array;
  private readonly flags: Uint8Array;

  constructor(private readonly preview: Preview) {
    this.results = floatsOf(preview.results);
    this.flags = bytesOf(preview.flags);
  }

  textOf(value: number): string {
    return displayText(value, this.preview.format);
  }

  faceAt(t: number): FaceState {
    const { prefix, postfix } = this.preview.labels.findLast((label) => label.t <= t)!;
    const beep = (this.flags[t] & Flag.beep) !== 0;
    const light = (this.flags[t] & Flag.light) !== 0;
    return { prefix, postfix, beep, light, text: this.textOf(this.results[t]), duration: t, lap: 0, paused: false };
  }
}
