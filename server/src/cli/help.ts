import { DEVICES } from '../watch/devices';
import { SCENARIOS } from '../watch/scenario-names';

export const HELP = `appzone: check, size, emulate and build apps for Suunto Ambit and Traverse watches (unofficial)

Usage:
  appzone check [--device ID]... [--json] PATH...
  appzone size [--json] [--shrink] [--exact] [--set NAME=VALUE]... FILE
  appzone run [--workout FILE | --scenario NAME] [--set NAME=VALUE]... [--seconds N] [--as-built] [--json | --csv] FILE
  appzone format [--check | --write] [--indent N|tab] PATH...
  appzone build FILE -o OUT.bin|OUT.json [--shrink] [--exact] [--set NAME=VALUE]...
  appzone build FILE --add-to INDEX.json [--shrink] [--exact] [--set NAME=VALUE]...
  appzone build FILE --for-online-compiler
  appzone restore INDEX.json
  appzone decompile [--list | --app ID_OR_NAME] [--asm] FILE
  appzone decompile --list [--json] [--search WORDS] [--category NAME] [--activity NAME] [--device ID] FILE
  appzone decompile LINK
  appzone link [--address URL] FILE
  appzone test [--json] [--catalog INDEX.json] PATH...
  appzone plan [-o OUT.app] [--json] [--set NAME=VALUE]... [--device ID]... FILE
  appzone doctor [--json] [--catalog INDEX.json]
  appzone lsp --stdio
  appzone dap
  appzone --help | --version

A folder stands for its .app files, and - for standard input.
check, size, run, test, plan and build take --catalog INDEX.json, to know the variables that its apps use.
For INDEX.json, the word auto stands for SuuntoLink's own catalogue.
restore adds your apps again, after SuuntoLink has been updated.
build also takes a compiled app, whose settings --set changes.
Exit status: 0 done, 1 the app has errors, fails a test or needs formatting, 2 a wrong call or an unreadable file.

Scenarios:
${Object.entries(SCENARIOS)
  .map(([name, summary]) => `  ${name.padEnd(11)}${summary}`)
  .join('\n')}

Devices:
  ${DEVICES.map(({ id }) => id).join(', ')}
`;
