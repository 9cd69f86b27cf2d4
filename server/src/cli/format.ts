import { checkText } from '../app/app';
import { canFormat, format as formattingEdits } from '../features/format';
import { readText, STANDARD_INPUT } from '../node/read';
import { writeAtomically } from '../node/write';
import { encodeText } from '../text/encoding';
import { applyEdits } from '../text/span';
import { atMostOne, complain, Exit, forEachScript, parseCall, print, wrongCall } from './call';
import type { ExitStatus } from './call';
import { complainOfErrors } from './report';

export function format(args: string[]): ExitStatus {
  const { values, positionals } = parseCall(
    args,
    { check: { type: 'boolean' }, write: { type: 'boolean' }, indent: { type: 'string', default: '2' } },
    'many',
  );
  atMostOne(values, 'check', 'write');
  if (!/^([1-8]|tab)$/.test(values.indent)) throw wrongCall('--indent takes a number from 1 to 8, or tab.');
  if (values.write && positionals.includes(STANDARD_INPUT)) throw wrongCall('--write cannot rewrite standard input.');
  const indent = values.indent === 'tab' ? '\t' : ' '.repeat(Number(values.indent));

  return forEachScript(positionals, (file) => {
    const original = readText(file);
    const app = checkText(original.text);
    const edits = formattingEdits(app, indent);
    const formatted = encodeText({ ...original, text: applyEdits(original.text, edits) });
    // Even an unformattable text is printed, so that an editor that pipes a buffer through us cannot lose it.
    if (!values.check && !values.write) print(formatted);
    if (!canFormat(app)) {
      complainOfErrors(app, file);
      complain(`appzone: ${file} is left as it is.`);
      return Exit.appHasErrors;
    }
    if (edits.length === 0 || (!values.check && !values.write)) return Exit.done;
    if (values.write) writeAtomically(file, formatted);
    print(`${values.write ? 'Formatted' : 'Needs formatting:'} ${file}\n`);
    return values.check ? Exit.appHasErrors : Exit.done;
  });
}
