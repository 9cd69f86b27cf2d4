import { commands, Range, ViewColumn, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { fileNameOf } from '../../../server/src/text/file-names';
import type { ActionHandlers } from '../../webview/shared/page-host';
import { folderOnDisk } from '../places';
import { isInView, revealScript } from '../scripts';

/** What any page can do with its script. */
export function scriptActions(script: TextDocument): ActionHandlers {
  const { uri } = script;
  return {
    script: () => ({ fileName: fileNameOf(uri.path), version: script.version, folder: folderOnDisk(script) }),
    editScript(edits, version) {
      const changes = new WorkspaceEdit();
      for (const { range, newText } of edits) {
        const { start, end } = range;
        changes.replace(uri, new Range(start.line, start.character, end.line, end.character), newText);
      }
      return script.version === version && workspace.applyEdit(changes);
    },
    async appendToScript(text) {
      const editor = await revealScript(script);
      const { range, isEmptyOrWhitespace } = script.lineAt(script.lineCount - 1);
      await editor.edit((edit) => edit.insert(range.end, `${isEmptyOrWhitespace ? '' : '\n'}\n${text}\n`));
      editor.revealRange(script.lineAt(script.lineCount - 1).range);
    },
    async runCommand(command) {
      if (command !== 'openCode') await commands.executeCommand(`suuntoApp.${command}`, uri);
      else if (isInView(script) && script.isUntitled) await revealScript(script);
      else await window.showTextDocument(script, { viewColumn: ViewColumn.Beside });
    },
  };
}
