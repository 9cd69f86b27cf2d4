import type { Analysis } from '../analysis/analysis';
import { type Identifier, walk } from '../syntax/tree';
import { touches } from '../text/span';

export interface Occurrence extends Identifier {
  role: 'declaration' | 'write' | 'read' | 'call';
}

/** Every name in the script, in order. That includes the header, the comment's list and `@input` tags. */
export function occurrencesIn({ script, ownVariables, details }: Analysis): Occurrence[] {
  const found: Occurrence[] = [];
  const listed = script.listed.filter(({ name }) => ownVariables.has(name.text));
  for (const { name } of [...(script.header?.declarations ?? []), ...listed])
    found.push({ ...name, role: 'declaration' });
  for (const { name, value, valueSpan } of script.tags) {
    const [text] = /^\w*/.exec(value)!;
    if (name === 'input' && details.inputs.has(text))
      found.push({ start: valueSpan.start, end: valueSpan.start + text.length, text, role: 'declaration' });
  }
  const testLines = script.tests.flatMap(({ lines }) => lines);
  for (const line of testLines) if (line.kind === 'set') found.push({ ...line.name, role: 'write' });
  let target: unknown;
  walk(
    [...script.statements, ...testLines.flatMap((line) => ('expression' in line ? line.expression : []))],
    (node) => {
      if (node.kind === 'assignment') target = node.target;
      if (node.kind === 'name') found.push({ ...node.name, role: node === target ? 'write' : 'read' });
      if (node.kind === 'call') found.push({ ...node.name, role: 'call' });
    },
  );
  return found.sort((a, b) => a.start - b.start);
}

/** The name under the cursor, and every place where it stands for the same thing. */
export function occurrencesAt(analysis: Analysis, offset: number): { here: Occurrence; all: Occurrence[] } | undefined {
  const everything = occurrencesIn(analysis);
  const here = everything.find((occurrence) => touches(occurrence, offset));
  return (
    here && {
      here,
      all: everything.filter(({ text, role }) => text === here.text && (role === 'call') === (here.role === 'call')),
    }
  );
}
