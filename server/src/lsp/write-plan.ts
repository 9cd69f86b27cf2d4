import { type Connection, MessageType } from 'vscode-languageserver';
import { planState } from '../analysis/rules/plans';
import { toTextEdits } from '../features/code-actions';
import { canWritePlan, planEdit } from '../features/plan-actions';
import type { Workspace } from './workspace';

export async function writePlan(connection: Connection, workspace: Workspace, uri: string): Promise<void> {
  const asked = await workspace.app(uri);
  if (!asked || !canWritePlan(asked)) return;
  if (planState(asked.script).isCodeChanged) {
    const question =
      'The code or its own variables were changed by hand. Writing the app from the plan drops those changes.';
    const answer = await connection.window.showWarningMessage(
      question,
      { title: 'Write It Anyway' },
      { title: 'Keep My Changes' },
    );
    if (answer?.title !== 'Write It Anyway') return;
  }
  // The text may have changed while the question was open.
  const app = await workspace.app(uri);
  if (!app || !canWritePlan(app)) return;
  const { edit, notes } = planEdit(app);
  await connection.workspace.applyEdit({ changes: { [uri]: toTextEdits(app, [edit]) } });
  if (notes.length > 0)
    await connection.sendNotification('window/showMessage', {
      type: MessageType.Info,
      message: notes.join(' ').replaceAll('](', '] ('),
    });
}
