import { expect, test } from 'vitest';
import { suggest, withUnsaved } from './suggest.ts';

const tags = (...values) => values.map((value) => ({ kind: 'tag', value }));
const offered = (known, typed, kinds = ['tag']) =>
  suggest(known, typed, kinds).map(({ isNew, kind, label }) => `${isNew ? 'new ' : ''}${kind} ${label}`);

test('what was typed leads, then names with a level that starts so, then names that hold it', () => {
  expect(offered(tags('lifeboat', 'Sea/Boats', 'boathouse', 'car'), 'boat')).toEqual([
    'new tag boat',
    'tag Sea / Boats',
    'tag boathouse',
    'tag lifeboat',
  ]);
});

test('a known name is not offered as new, however it is cased or spaced', () => {
  expect(offered(tags('Family/Holidays'), ' family / HOLIDAYS ')).toEqual(['tag Family / Holidays']);
});

test('a name is found without its accents, but is not the same name', () => {
  expect(offered(tags('Café'), 'cafe')).toEqual(['new tag cafe', 'tag Café']);
});

test('the second kind is offered last, and other kinds not at all', () => {
  const known = [...tags('travelling'), { kind: 'subset', value: 'Travel' }, { kind: 'folder', value: 'Travel' }];
  expect(offered(known, 'travel', ['tag', 'subset'])).toEqual(['new tag travel', 'tag travelling', 'subset Travel']);
});

test('a slash nests a term, but is part of an album’s name', () => {
  expect(suggest([], '1992 / 93', ['folder'])[0].value).toBe('1992/93');
  expect(suggest([], '1992 / 93', ['album'])[0].value).toBe('1992 / 93');
  expect(offered([], ' / ')).toEqual([]);
});

test('an unsaved name is offered once', () => {
  expect(withUnsaved(tags('Boat'), tags('boat', 'sea'))).toEqual(tags('sea', 'Boat'));
});
