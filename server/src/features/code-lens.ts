import type { CodeLens } from 'vscode-languageserver';
import type { App } from '../app/app';
import { sizeSummary } from '../compiler/size';

/** Marks a lens whose title is worth reading in an editor that cannot run its command. */
export const TELLS = 'tells';

export function codeLenses({ compiled, script }: App, uri: string): CodeLens[] {
  if (script.refused) return [];
  const start = { line: 0, character: 0 };
  const lens = (title: string, command: string): CodeLens => ({
    range: { start, end: start },
    command: { title, command, arguments: [uri] },
  });
  return [
    {
      ...lens(compiled ? sizeSummary(compiled.size) : 'No size while there are errors', 'suuntoApp.showSize'),
      data: TELLS,
    },
    lens('Run in Emulator', 'suuntoApp.runInEmulator'),
  ];
}
