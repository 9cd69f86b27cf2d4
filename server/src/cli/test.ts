import { dirname } from 'node:path';
import { checkText } from '../app/app';
import { nodeHost } from '../node/node-host';
import { readText, STANDARD_INPUT } from '../node/read';
import { runTests } from '../service/tests';
import { counted } from '../text/words';
import { learnedFrom } from './build-options';
import { Exit, forEachScript, jsonText, parseCall, print, printable, type ExitStatus } from './call';
import { complainOfErrors } from './report';

export async function test(args: string[]): Promise<ExitStatus> {
  const { values, positionals } = parseCall(args, { json: { type: 'boolean' }, catalog: { type: 'string' } }, 'many');
  const options = { learned: learnedFrom(values.catalog) };
  const scripts: { file: string; text: string }[] = [];
  let status = forEachScript(positionals, (file) => {
    scripts.push({ file, text: readText(file).text });
    return Exit.done;
  });
  const reports = [];
  for (const { file, text } of scripts) {
    const app = checkText(text, { ...options, shrink: 'skip' });
    if (!app.compiled) status = Math.max(status, complainOfErrors(app, file)) as ExitStatus;
    const results = await runTests(nodeHost, app, { folder: file === STANDARD_INPUT ? '.' : dirname(file) });
    reports.push({
      file,
      tests: results.map(({ name, line, passed, message }) => ({ name, line: line + 1, passed, message })),
    });
    for (const { name, line, passed, message, failedLine = line } of values.json ? [] : results) {
      print(
        printable(
          passed
            ? `ok    ${file}: ${name}\n`
            : `FAIL  ${file}:${failedLine + 1}: ${name}\n${message!.replace(/^/gm, '      ')}\n`,
        ),
      );
    }
  }
  const all = reports.flatMap(({ tests }) => tests);
  const failed = all.filter(({ passed }) => !passed).length;
  print(
    values.json
      ? jsonText(reports)
      : `${counted(all.length, 'test')}: ${all.length - failed} passed, ${failed} failed.\n`,
  );
  return failed > 0 && status === Exit.done ? Exit.appHasErrors : status;
}
