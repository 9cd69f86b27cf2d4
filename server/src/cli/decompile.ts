import { didYouMean, nearestName } from '../analysis/suggestions';
import { isLink, scriptOfLink } from '../app/links';
import { decode } from '../bytecode/decode';
import { Inexpressible } from '../decompiler/lift-expression';
import { listBinary } from '../decompiler/listing';
import { readBytes } from '../node/read';
import { aboutFile } from '../service/files';
import { AppIndex, devicesOf, type AppQuery } from '../suuntolink/search';
import { binaryOf, readApps, sourceOf, type StoredApp } from '../suuntolink/stored-apps';
import { decodeText, utf8Of } from '../text/encoding';
import { InputError } from '../text/input-error';
import { ACTIVITIES, findActivity } from '../watch/activities';
import { CATEGORIES, findCategory } from '../watch/categories';
import {
  atMostOne,
  complain,
  deviceNamed,
  Exit,
  jsonText,
  parseCall,
  print,
  printable,
  wrongCall,
  type ExitStatus,
} from './call';
import { chooseApp } from './choose-app';

export function decompile(args: string[]): ExitStatus {
  const {
    values,
    positionals: [file],
  } = parseCall(
    args,
    {
      list: { type: 'boolean' },
      app: { type: 'string' },
      asm: { type: 'boolean' },
      json: { type: 'boolean' },
      search: { type: 'string' },
      category: { type: 'string' },
      activity: { type: 'string' },
      device: { type: 'string' },
    },
    'one',
  );
  atMostOne(values, 'list', 'app');
  const query = queryOf(values);
  if (!values.list && (query || values.json))
    throw wrongCall('--json, --search, --category, --activity and --device go with --list.');
  const bytes = isLink(file) ? utf8Of(file) : readBytes(file);
  if (isLink(decodeText(bytes.subarray(0, 4096)).text)) {
    // A carriage return is no control code to fear, and the script must come back as it was.
    print(scriptOfLink(decodeText(bytes).text).split('\r\n').map(printable).join('\r\n'));
    return Exit.done;
  }
  const apps = aboutFile(file, () => readApps(bytes));
  if (values.list) {
    const found = query ? new AppIndex(apps).search(query) : apps;
    print(values.json ? jsonText(found.map(jsonRow)) : listApps(found));
    return Exit.done;
  }
  const app = chooseApp(apps, file, values.app);
  try {
    const { source, warning } = aboutFile(file, () =>
      values.asm ? { source: listBinary(decode(binaryOf(app))), warning: undefined } : sourceOf(app),
    );
    print(printable(source));
    if (warning) complain(`appzone: ${warning}`);
    return Exit.done;
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error;
    complain(`appzone: ${error.message} --asm lists the instructions.`);
    return Exit.appHasErrors;
  }
}

export function listApps(apps: StoredApp[]): string {
  return printable(apps.map(listRow).join(''));
}

function listRow({ ruleId, name }: StoredApp): string {
  return `${String(ruleId ?? '-').padStart(9)}  ${name.replace(/\s+/g, ' ') || '(no name)'}\n`;
}

function jsonRow(app: StoredApp): object {
  const { ruleId = null, name, description = '', category, activity, userCount = 0 } = app;
  const named = (id: number | undefined, known: string | undefined): string | null => known ?? id?.toString() ?? null;
  return {
    ruleId,
    name,
    description,
    category: named(category, CATEGORIES[category!]),
    activity: named(activity, ACTIVITIES.get(activity!)),
    userCount,
    devices: devicesOf(app).map(({ id }) => id),
  };
}

function queryOf({
  search,
  category,
  activity,
  device,
}: Partial<Record<'search' | 'category' | 'activity' | 'device', string>>): AppQuery | undefined {
  if ((search ?? category ?? activity ?? device) === undefined) return undefined;
  const idOf = (
    kind: string,
    name: string | undefined,
    find: (name: string) => number | undefined,
    names: string[],
  ): number | undefined => {
    if (name === undefined || find(name) !== undefined) return name === undefined ? undefined : find(name);
    throw new InputError(
      `There is no ${kind} ${name}.${didYouMean(nearestName(name, names)) || ` They are: ${names.join(', ')}.`}`,
    );
  };
  return {
    words: search,
    category: idOf('category', category, findCategory, CATEGORIES),
    activity: idOf('activity', activity, findActivity, [...ACTIVITIES.values()]),
    device: device && deviceNamed(device).id,
  };
}
