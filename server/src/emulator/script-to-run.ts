import { checkText, type App, type CheckOptions, type Compiled } from '../app/app';
import type { Program } from '../bytecode/program';
import type { Athlete } from '../watch/athlete';
import type { Pins } from './pins';

export interface RunChoices {
  pins: Pins;
  athlete: Athlete;
  /** Run the stand-ins that a build would write, instead of the watch's own functions and variables. */
  asBuilt?: boolean;
}

/** Shrinking changes nothing that a run shows, and would lose the user's names and lines, so it is left out. */
export function checkForRun(text: string, options: CheckOptions, { pins, athlete }: RunChoices, earlier?: App): App {
  const pinned = [...pins.keys()];
  return checkText(text, { ...options, shrink: 'skip', defaults: pins, pinned, athlete }, earlier?.script);
}

export function programToRun({ build, program }: Compiled, { asBuilt }: RunChoices): Program {
  return asBuilt ? build.program : program;
}
