import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { vsixPath } from '../../../scripts/project.mjs';
import { userOfWorkbench } from './user.mjs';

/** code-server has Node, and runs an extension in the browser only if it has no other entry. */
function withoutDesktopEntry(folder) {
  const files = unzipSync(readFileSync(vsixPath));
  const manifest = {
    ...JSON.parse(strFromU8(files['extension/package.json'])),
    main: undefined,
    extensionKind: undefined,
  };
  const path = join(folder, 'web.vsix');
  writeFileSync(path, zipSync({ ...files, 'extension/package.json': strToU8(JSON.stringify(manifest)) }));
  return path;
}

describe("the extension in the workbench's web host", () => {
  const user = userOfWorkbench({ makePackage: withoutDesktopEntry });

  it('shows a diagnostic, runs the emulator, builds a file, and says what needs a desktop', async () => {
    user.write('wrong.app', 'RESULT = Suunto.sqr(4);');
    await user.open('wrong.app');
    await user.see('.squiggly-error');
    await user.open('interval-timer.app');
    await user.click('.codelens-decoration a', 'Run in Emulator');
    await user.seeOnWatch('Work 180 s');
    await user.command('Suunto App: Build App');
    await user.givePath('Build App', 'timer.bin');
    await user.until(() => user.read('timer.bin'));
    await user.command('Suunto App: Debug App');
    await user.see('.notification-toast', 'needs VS Code on a desktop');
  });
});
