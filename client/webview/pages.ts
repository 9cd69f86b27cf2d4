import 'uplot/dist/uPlot.min.css';
import './designer/designer.css';
import { mountDesigner } from './designer/main';
import './emulator/emulator.css';
import { mountEmulator } from './emulator/main';
import './home/home.css';
import { mountHome } from './home/main';
import './library/library.css';
import { mountLibrary } from './library/main';
import { mountPlan } from './plan/main';
import './plan/plan.css';
import { html } from './shared/dom';
import './shared/face.css';
import type { MountPage, PageHost } from './shared/page-host';
import './shared/page.css';
import './shared/with-watch.css';

export const PAGES = {
  designer: mountDesigner,
  emulator: mountEmulator,
  library: mountLibrary,
  plan: mountPlan,
  home: mountHome,
} satisfies Record<string, MountPage>;

export type PageName = keyof typeof PAGES;

/** It gives the function that takes the page away again. */
export function mountPage(name: PageName, parent: HTMLElement, host: PageHost): () => void {
  const root = html('div', { class: `${name}-page` });
  parent.append(root);
  const mount: MountPage = PAGES[name];
  const stop = mount(root, host);
  return () => {
    stop?.();
    root.remove();
  };
}
