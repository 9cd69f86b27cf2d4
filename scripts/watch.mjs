import { watch } from 'node:fs';
import { join } from 'node:path';
import { buildAll } from './build.mjs';
import { root } from './project.mjs';

// An editor writes several times for one save.
const SETTLE_MILLISECONDS = 100;

/** A whole build takes about a second, so each change gets one. */
export async function watchAndBuild() {
  let building = Promise.resolve();
  let timer;
  const rebuild = () => {
    building = building.then(buildAll).then(
      () => console.log('Built.'),
      () => console.log('The build failed.'),
    );
  };
  for (const folder of ['server', 'client']) {
    watch(join(root, folder), { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(rebuild, SETTLE_MILLISECONDS);
    });
  }
  rebuild();
  await building;
}
