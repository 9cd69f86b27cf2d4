import type { Starter } from '../../../server/src/app/starters';
import type { ResultOf } from '../../../server/src/service/protocol';
import { DEVICES } from '../../../server/src/watch/devices';
import type { UnitSystem } from '../../../server/src/watch/units';
import { button, html, section, select } from '../shared/dom';
import { latestOf } from '../shared/latest';
import { attempt, type MountPage, type MyApp, type Preferences } from '../shared/page-host';

const STARTERS: [Starter, string][] = [
  ['design', '+ Design an app'],
  ['plan', '+ Interval session'],
  ['code', '+ Write code'],
];

/** The side bar: the owner's watch and units, the ways to begin, and their apps. */
export const mountHome: MountPage = (root, host) => {
  const row = (label: string, work: () => unknown): HTMLButtonElement => button(label, () => attempt(host, work));
  const watch = select({ id: 'my-watch', 'aria-label': 'My watch' }, [
    ['', 'Choose your watch…'],
    ...DEVICES.map(({ id, name }): [string, string] => [id, name]),
  ]);
  const units = select({ id: 'my-units', 'aria-label': 'My units' }, [
    ['metric', 'Kilometres and metres'],
    ['imperial', 'Miles and feet'],
  ]);
  const apps = html('div', { id: 'my-apps' });
  watch.addEventListener('change', () => attempt(host, () => host.act('setPreferences', { watch: watch.value })));
  units.addEventListener('change', () =>
    attempt(host, () => host.act('setPreferences', { units: units.value as UnitSystem })),
  );
  root.append(
    html(
      'nav',
      { 'aria-label': 'Suunto apps' },
      section('My watch', watch, units),
      section(
        'New',
        ...STARTERS.map(([kind, label]) => row(label, () => host.act('newApp', kind))),
        row('Browse ready apps', () => host.act('browseApps')),
      ),
      section('My apps', apps),
      section(
        'Help',
        row('Getting it onto the watch', () => host.act('openManual', 'onto-a-watch.md')),
        row('When it goes wrong', () => host.act('openManual', 'when-it-goes-wrong.md')),
        row('Check my setup', () => host.act('checkSetup')),
        row('Manual', () => host.act('openManual', 'README.md')),
      ),
    ),
  );

  const load = async (): Promise<[Preferences, MyApp[], ResultOf<'appStates'>]> => {
    const [preferences, mine] = await Promise.all([host.act('preferences'), host.act('myApps')]);
    return [preferences, mine, mine.length > 0 ? await host.request('appStates', { apps: mine }) : []];
  };
  let shown = '';
  const show = ([preferences, mine, states]: Awaited<ReturnType<typeof load>>): void => {
    watch.value = preferences.watch;
    units.value = preferences.units;
    // Drawing the same list again would lose a click that is under way.
    const list = JSON.stringify([mine.map(({ id, isOpen }) => [id, isOpen]), states]);
    if (list === shown) return;
    shown = list;
    const rows = mine.map(({ id, isOpen }, index) => {
      const element = row('', () => host.act('openMyApp', id));
      element.append(html('span', {}, states[index].name), ' ', html('span', { class: 'unit' }, states[index].state));
      element.ariaCurrent = String(isOpen);
      return element;
    });
    apps.replaceChildren(
      ...(rows.length > 0 ? rows : [html('p', { class: 'unit' }, 'The apps that you make appear here.')]),
    );
  };
  const refresh = latestOf(load, show, (message) => apps.replaceChildren(html('p', { class: 'error' }, message)));
  host.on('filesChanged', refresh);
  host.on('settingsChanged', refresh);
  refresh();
};
