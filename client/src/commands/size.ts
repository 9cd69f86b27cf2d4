import { StatusBarAlignment, ThemeColor, ThemeIcon, window, type Disposable, type TextDocument } from 'vscode';
import type { LanguageServer } from '../language-server';
import { currentScript, isInView } from '../scripts';
import { registerScriptCommand } from './register';

const ICONS = { yes: 'pass', borderline: 'warning', no: 'error' };

export function registerSize(server: LanguageServer): Disposable[] {
  const item = window.createStatusBarItem('suuntoApp.size', StatusBarAlignment.Right, 101);
  item.name = 'Suunto app size';
  item.command = 'suuntoApp.showSize';
  item.tooltip = 'The compiled size, and an estimate of the memory it takes. Click for every device.';

  let lastTurn = 0;
  const update = async (): Promise<void> => {
    const turn = ++lastTurn;
    const script = await currentScript();
    if (!script || !isInView(script)) return item.hide();
    const size = await server.request('size', { uri: script.uri.toString() }).catch(() => null);
    if (turn !== lastTurn) return;
    item.text = `$(watch) ${size?.summary ?? 'No size'}`;
    item.backgroundColor = size?.report.devices.every(({ fits }) => fits === 'no')
      ? new ThemeColor('statusBarItem.errorBackground')
      : undefined;
    item.show();
  };
  void update();
  return [
    item,
    server.onDidSync(update),
    server.onSettingsApplied(update),
    window.onDidChangeActiveTextEditor(update),
    window.tabGroups.onDidChangeTabs(update),
    registerScriptCommand('showSize', (script) => showSize(server, script)),
  ];
}

async function showSize(server: LanguageServer, script: TextDocument): Promise<void> {
  const size = await server.request('size', { uri: script.uri.toString() });
  if (!size) throw new Error('The script has errors, so it has no size yet.');
  const { bytes, exact, devices } = size.report;
  const rows = devices.map(({ name, percent, fits, unsupported }, index) => ({
    label: name,
    description: `${percent} % · ${size.verdicts[index]}`,
    iconPath: new ThemeIcon(ICONS[fits === 'yes' && unsupported.length > 0 ? 'borderline' : fits]),
  }));
  await window.showQuickPick(rows, {
    title: [`${exact ? '' : 'About '}${bytes} bytes`, ...size.notes].join(' · '),
    placeHolder: 'The percentages are estimates, good to about 2 points',
    matchOnDescription: true,
  });
}
