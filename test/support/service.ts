import { MemoryHost, memoryUri } from '../../server/src/browser/memory-host';
import { Service } from '../../server/src/service/service';
import { readSettings } from '../../server/src/service/settings';
import { uninterrupted } from '../../server/src/text/stages';

export const CATALOG = memoryUri('index.json');

/** The service on files in memory, with an empty catalogue. */
export function serviceWith(section = {}) {
  const host = new MemoryHost();
  const service = new Service();
  const settings = readSettings({ catalog: CATALOG, ...section });
  host.write(CATALOG, '[]');
  const ask = (name, params = {}, text = '') =>
    service.run(name, params, { host, settings, text, pace: uninterrupted });
  return { host, ask };
}
