import { DocumentHighlightKind, type DocumentHighlight, type Range } from 'vscode-languageserver-types';
import type { App } from '../app/app';
import { isOutput } from '../watch/display';
import { occurrencesAt } from './occurrences';

export function definition(app: App, offset: number): Range | undefined {
  const { here, all = [] } = occurrencesAt(app, offset) ?? {};
  if (!here || here.role === 'call') return undefined;
  const firstAssignment = isOutput(here.text) ? all.find(({ role }) => role === 'write') : undefined;
  const target =
    app.ownVariables.get(here.text)?.definition ?? all.find(({ role }) => role === 'declaration') ?? firstAssignment;
  return target && app.lines.rangeOf(target);
}

export function references(app: App, offset: number, includeDeclaration: boolean): Range[] {
  const all = occurrencesAt(app, offset)?.all ?? [];
  return all.filter(({ role }) => includeDeclaration || role !== 'declaration').map((span) => app.lines.rangeOf(span));
}

export function highlights(app: App, offset: number): DocumentHighlight[] {
  return (occurrencesAt(app, offset)?.all ?? []).map((occurrence) => ({
    range: app.lines.rangeOf(occurrence),
    kind:
      occurrence.role === 'read' || occurrence.role === 'call'
        ? DocumentHighlightKind.Read
        : DocumentHighlightKind.Write,
  }));
}
