export class CsvError extends Error {}

export function parse(
  text: string,
  options: { [option: string]: unknown; on_record(cells: string[], place: { lines: number }): null },
): unknown;
