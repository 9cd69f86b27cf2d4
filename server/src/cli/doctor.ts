import { findCatalog } from '../node/find-catalog';
import { nodeHost } from '../node/node-host';
import { checkSetup, reportText } from '../service/doctor';
import { pacerFor } from '../text/stages';
import { catalogNamed } from './build-options';
import { complain, Exit, jsonText, parseCall, print, type ExitStatus } from './call';

export async function doctor(args: string[]): Promise<ExitStatus> {
  const { values } = parseCall(args, { json: { type: 'boolean' }, catalog: { type: 'string' } }, 'none');
  const catalog = values.catalog && values.catalog !== 'auto' ? catalogNamed(values.catalog) : findCatalog();
  let tenthsShown = 0;
  const pace = pacerFor({
    pause: () => Promise.resolve(),
    isCancelled: () => false,
    onProgress(share) {
      if (share * 10 < tenthsShown) return;
      tenthsShown = Math.floor(share * 10) + 1;
      complain(`Reading the apps: ${Math.floor(share * 100)} %`);
    },
  });
  const report = await checkSetup(nodeHost, catalog, pace);
  print(values.json ? jsonText(report) : reportText(report));
  return report.catalog?.problem ? Exit.wrongCall : Exit.done;
}
