import type { Pacer } from '../text/stages';
import type { Host } from './host';
import type { Settings } from './settings';

/** What a request is answered with, besides its own parameters. */
export interface ServiceContext {
  host: Host;
  settings: Settings;
  /** The text of the script that the request names. */
  text: string;
  pace: Pacer;
  /** Gets the share of a workout's file that has been read. */
  onReading?: (share: number) => void;
}
