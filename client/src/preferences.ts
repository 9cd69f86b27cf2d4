import { workspace } from 'vscode';
import { SETTINGS_SECTION } from '../../server/src/service/protocol';
import type { Preferences } from '../webview/shared/page-host';

export function preferences(): Preferences {
  const settings = workspace.getConfiguration(SETTINGS_SECTION);
  const devices = settings.get<string[]>('devices', []);
  return {
    watch: devices.length === 1 ? devices[0] : '',
    units: settings.get('units') === 'imperial' ? 'imperial' : 'metric',
  };
}
