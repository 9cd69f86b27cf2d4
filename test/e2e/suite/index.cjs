const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const Mocha = require('mocha');
const vscode = require('vscode');

exports.run = async () => {
  const report = ['In the extension host'];
  const mocha = new Mocha({ timeout: 60_000, reporter: Mocha.reporters.Base });
  mocha.addFile(join(__dirname, 'editor.test.cjs'));
  const stats = await new Promise((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats));
    runner.on('pass', (test) => report.push(`  ✔ ${test.title}`));
    runner.on('fail', (test, error) => report.push(`  ✘ ${test.title}\n${error.stack}`));
  });
  const totals = { ...stats, report: report.join('\n') };
  writeFileSync(join(vscode.workspace.workspaceFolders[0].uri.fsPath, 'totals.json'), JSON.stringify(totals));
  if (stats.failures > 0) throw new Error(totals.report);
};
