import { isBinary } from '../bytecode/container';
import { STANDARD_INPUT } from '../node/read';
import { findApp, type StoredApp } from '../suuntolink/stored-apps';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';

export function holdsCompiledApps(file: string, bytes: Uint8Array): boolean {
  if (isBinary(bytes) || /\.(bin|json)$/i.test(file)) return true;
  return file === STANDARD_INPUT && /^\s*(\[\s*)?\{\s*"/.test(decodeText(bytes.subarray(0, 100)).text);
}

export function chooseApp(apps: StoredApp[], file: string, wanted: string | undefined): StoredApp {
  if (wanted !== undefined) return findApp(apps, wanted);
  if (apps.length === 1) return apps[0];
  throw new InputError(
    `${file} holds ${apps.length} apps. See them with appzone decompile --list, and choose one with --app.`,
  );
}
