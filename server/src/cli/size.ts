import { checkText } from '../app/app';
import { buildNotes, verdictOf } from '../compiler/size';
import { readText } from '../node/read';
import { BUILD_FLAGS, checkOptionsOf, requireSettable } from './build-options';
import { jsonText, parseCall, print, type ExitStatus } from './call';
import { complainOfErrors } from './report';

export function size(args: string[]): ExitStatus {
  const {
    values,
    positionals: [file],
  } = parseCall(args, { ...BUILD_FLAGS, json: { type: 'boolean' } }, 'one');
  const options = checkOptionsOf(values);
  const app = checkText(readText(file).text, options);
  if (app.compiled) requireSettable(app, options);
  const report = app.compiled?.size;
  if (report && values.json) {
    print(jsonText(report));
  } else if (report) {
    const bytes = report.exact
      ? `${report.bytes} bytes`
      : `About ${report.bytes} bytes (the vendor's code for these tails is not known)`;
    const rows = report.devices.map(
      (device) => `${device.name.padEnd(16)}${String(device.percent).padStart(4)} %  ${verdictOf(device, report)}`,
    );
    print(
      `${[bytes, ...buildNotes(report)].join('\n')}\n\n${rows.join('\n')}\n\nThe percentages are estimates, good to about 2 points.\n`,
    );
  }
  return complainOfErrors(app, file);
}
