import { expect, it } from 'vitest';
import { nameFault, shortenedName } from '../../server/src/watch/app-name';

it.each([
  ['a'.repeat(28), undefined],
  ['a'.repeat(29), 'this one has 29'],
  ['Dénivelé cumulé à la montée', 'this one has 32'],
  ['Höhe', undefined],
  ['Пульс', 'may not show "П"'],
])('counts the name %s in bytes', (name, fault) => {
  expect(nameFault(name)).toEqual(fault && expect.stringContaining(fault));
});

it('cuts a name between letters', () => expect(shortenedName('ééé', 5)).toBe('éé'));
