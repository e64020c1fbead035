import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replacer, titleMaker } from './titles.ts';

const full = { n: '07', title: 'Boat {n}!', date: '1992-07-14T15:02:11', folder: 'Seaside', name: 'IMG_1' };
const bare = { n: '7', title: 'Boat...', date: null, folder: '', name: '' };

test.each([
  ['{folder} – { N }', 'Seaside – 07', '7'],
  ['{title} ({date})', 'Boat {n}! (14 Jul 1992)', 'Boat...'],
  ['{title}{date}', 'Boat {n}!14 Jul 1992', 'Boat...'],
  ['{year}-{month}-{day} {n}', '1992-07-14 07', '7'],
  ['Box 3, {folder}, no. {n}', 'Box 3, Seaside, no. 07', 'Box 3, no. 7'],
  ['{{{n}}} $& {name}', '{07} $& IMG_1', '{7} $&'],
])('%s', (pattern, ...titles) => {
  expect([full, bare].map(titleMaker(pattern).titleOf)).toEqual(titles);
});

test('a pattern says what is wrong with it', () => {
  expect(() => titleMaker('{number}')).toThrow('{number} means nothing. There are {n}');
  expect(() => titleMaker('a {n')).toThrow('no partner');
});

test('replacing minds case only if asked, and never how an accent is encoded', () => {
  expect(replacer('CAFÉ', 'Bar', false)('cafe\u0301, Café')).toBe('Bar, Bar');
  expect(replacer('Café', 'Bar', true)('café, Café')).toBe('café, Bar');
  expect(replacer('cafe', 'Bar', false)('cafe\u0301')).toBe('cafe\u0301');
  expect(replacer('a', 'b'.repeat(600), false)('aa')).toBeNull();
});

test('what is typed stays text', () => {
  const text = (minLength) =>
    fc.string({ unit: fc.constantFrom(...'ab.*$&1\\()[]{}^|?+/-%_\'"'.split(''), '😀'), minLength });
  fc.assert(
    fc.property(text(1), text(0), text(0), (find, put, around) => {
      const title = around + find + around;
      expect(replacer(find, put, true)(title)).toBe(title.split(find).join(put));
      expect(titleMaker(title.replaceAll(/[{}]/g, '$&$&')).titleOf(full)).toBe(title);
    }),
    { seed: 1, numRuns: 1_000 },
  );
});
