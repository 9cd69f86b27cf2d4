const assert = require('node:assert/strict');
const {
  commands,
  ConfigurationTarget,
  debug,
  extensions,
  languages,
  Position,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} = require('vscode');

const everything = new Range(0, 0, 999, 0);

async function open(content) {
  const document = await workspace.openTextDocument({ language: 'suunto-app', content });
  await window.showTextDocument(document);
  return document;
}

/** Resolves with the first truthy answer, asking now and at each event. */
function when(event, answer) {
  return new Promise((resolve) => {
    const ask = (...details) => {
      const value = answer(...details);
      if (!value) return;
      listener.dispose();
      resolve(value);
    };
    const listener = event(ask);
    ask();
  });
}

const codesOf = ({ uri }) =>
  languages
    .getDiagnostics(uri)
    .map(({ code }) => code.value)
    .join();
const diagnosed = (document, codes) => when(languages.onDidChangeDiagnostics, () => codesOf(document) === codes);
const ask = (provider, { uri }, ...rest) => commands.executeCommand(`vscode.execute${provider}`, uri, ...rest);
const example = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);

describe('the extension', () => {
  before(() => extensions.getExtension('suunto-app-zone.suunto-app-zone').activate());
  // Not after each test: a new buffer would get the closed one's name, and at times the workbench gives it the old text.
  after(async () => {
    for (let left = window.tabGroups.all.flatMap(({ tabs }) => tabs).length; left > 0; left--)
      await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('registers every command that it declares', async () => {
    const declared = extensions.getExtension('suunto-app-zone.suunto-app-zone').packageJSON.contributes.commands;
    const known = await commands.getCommands();
    assert.deepEqual(
      declared.filter(({ command }) => !known.includes(command)),
      [],
    );
  });

  it('diagnoses an untitled buffer, and its quick fix clears the error', async () => {
    const document = await open('RESULT = SUUNTO_TEMPERATURE;');
    await diagnosed(document, 'unsupported-input');
    const [fix] = await ask('CodeActionProvider', document, everything, 'quickfix');
    await workspace.applyEdit(fix.edit);
    assert.equal(document.getText(), 'RESULT = SUUNTO_TEMP;');
    await diagnosed(document, '');
  });

  it('follows the device setting', async () => {
    const document = await open('RESULT = SUUNTO_SWIMMING_POOL_LENGTH;');
    const setDevices = (devices) =>
      workspace.getConfiguration('suuntoApp').update('devices', devices, ConfigurationTarget.Workspace);
    await setDevices(['traverse']);
    await diagnosed(document, 'unsupported-device');
    assert.match(languages.getDiagnostics(document.uri)[0].message, /missing on: Traverse\./);
    await setDevices(undefined);
    await diagnosed(document, '');
  });

  it('completes, hovers and shows signatures', async () => {
    const document = await open('RESULT = Suunto.pow(SUUNTO_PACE, 2);');
    const { items } = await ask('CompletionItemProvider', document, new Position(0, 27));
    assert.equal(items.find(({ label }) => label.label === 'SUUNTO_SPEED').label.detail.trim(), 'km/h');
    const [hover] = await ask('HoverProvider', document, new Position(0, 25));
    assert.match(hover.contents[0].value, /min\/km/);
    const help = await ask('SignatureHelpProvider', document, new Position(0, 33));
    assert.deepEqual([help.signatures[0].label, help.activeParameter], ['Suunto.pow(x, y)', 1]);
  });

  it('navigates, renames and outlines a saved file', async () => {
    const { document } = await window.showTextDocument(example('sprint-counter.app'));
    assert.equal(document.languageId, 'suunto-app');
    const use = document.positionAt(document.getText().lastIndexOf('sprints'));
    const [definition] = await ask('DefinitionProvider', document, use);
    assert.equal(definition.range.start.line, 2);
    assert.equal((await ask('ReferenceProvider', document, use)).length, 4);
    assert.equal((await ask('DocumentSymbolProvider', document))[0].name, 'limit');
    await workspace.applyEdit(await ask('DocumentRenameProvider', document, use, 'count'));
    assert.equal(document.getText().match(/\bcount\b/g).length, 4);
  });

  it('formats, and fixes all', async () => {
    const document = await open('if(SUUNTO_HR>150){RESULT=1}else{RESULT=SUUNTO_HR%2;} // note');
    await diagnosed(document, 'syntax,syntax,syntax');
    await commands.executeCommand('editor.action.fixAll');
    await diagnosed(document, '');
    await commands.executeCommand('editor.action.formatDocument');
    assert.equal(
      document.getText(),
      'if (SUUNTO_HR > 150) {\n  RESULT = 1;\n} else {\n  RESULT = Suunto.mod(SUUNTO_HR, 2);\n} /* note */\n',
    );
  });

  it('shows the size, units, semantic colours and bytecode', async () => {
    const document = await open('RESULT = SUUNTO_DISTANCE > 5;');
    assert.match((await ask('CodeLensProvider', document))[0].command.title, /^\d+ B · Ambit \d+ % · others \d+ %$/);
    assert.equal((await ask('InlayHintProvider', document, everything))[0].label, 'km');
    assert.equal((await commands.executeCommand('vscode.provideDocumentSemanticTokens', document.uri)).data.length, 10);
    await commands.executeCommand('suuntoApp.showBytecode');
    const listing = workspace.textDocuments.find(({ uri }) => uri.scheme === 'suunto-bytecode');
    assert.match(listing.getText(), /18 B {2}line 1/);
  });

  it('debugs an untitled buffer, and restarts with its new text', async () => {
    const document = await open('RESULT = SUUNTO_DURATION + 7;');
    const stopped = when(debug.onDidReceiveDebugSessionCustomEvent, (event) => event);
    await commands.executeCommand('suuntoApp.debugApp', document.uri);
    const { session } = await stopped;
    await session.customRequest('goToTime', { time: '1:00' });
    assert.equal((await session.customRequest('evaluate', { expression: 'RESULT' })).result, '66');
    const edit = new WorkspaceEdit();
    edit.replace(document.uri, everything, 'RESULT = 1234;');
    await workspace.applyEdit(edit);
    const restarted = when(debug.onDidReceiveDebugSessionCustomEvent, (event) => event);
    await commands.executeCommand('workbench.action.debug.restart');
    const again = (await restarted).session;
    await again.customRequest('goToTime', { time: '1:00' });
    assert.equal((await again.customRequest('evaluate', { expression: 'RESULT' })).result, '1234');
    await debug.stopDebugging();
  });
});
