import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from './item.ts';
import { cleanName, foldName, joinTermPath, showTermPath, splitTermPath } from './term-path.ts';

test.each([
  ['Family/Holidays', ['Family', 'Holidays']],
  [' /Family //\tHolidays / ', ['Family', 'Holidays']],
  [String.raw`Music/AC\/DC`, ['Music', 'AC/DC']],
  [String.raw`a\\/b`, ['a\\', 'b']],
  ['C:\\Photos\\', ['C:\\Photos\\']],
  ['Cafe\u0301', ['Café']],
  ['one\r\ntwo\u0000\u001b', ['one two']],
])('splits %j', (path, levels) => {
  expect(splitTermPath(path)).toEqual(levels);
});

test('refuses an empty path, and one past the limits', () => {
  expect(splitTermPath('x'.repeat(limits.name))).toHaveLength(1);
  expect(splitTermPath('x/'.repeat(limits.termDepth))).toHaveLength(limits.termDepth);
  for (const path of [
    '',
    ' / ',
    '\u0000',
    'x'.repeat(limits.name + 1),
    'x/'.repeat(limits.termDepth + 1),
    'x'.repeat(1e7),
  ]) {
    expect(() => splitTermPath(path)).toThrow(expect.objectContaining({ code: 'usage' }));
  }
});

test('shows a path without its escapes', () => {
  expect(showTermPath(String.raw`Music/AC\/DC`)).toBe('Music / AC/DC');
});

test('names are the same in any case and Unicode form, but accents count', () => {
  const same = (a, b) => foldName(a) === foldName(b);
  expect([same('Café', 'CAFE\u0301'), same('Straße', 'STRASSE'), same('ΟΔΟΣ', 'οδος')]).toEqual([true, true, true]);
  expect([same('Café', 'Cafe'), same('sır', 'sir')]).toEqual([false, false]);
});

const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...'\\/ aß'.split('')), fc.string({ unit: 'binary', maxLength: 1 })),
});

test('any levels survive being joined and split', () => {
  const levels = fc.array(text.map(cleanName).filter(Boolean), { minLength: 1 });
  fc.assert(
    fc.property(levels, (path) => void expect(splitTermPath(joinTermPath(path))).toEqual(path)),
    { seed: 1, numRuns: 1_000 },
  );
});

test('every form of a name folds alike', () => {
  fc.assert(
    fc.property(text, (name) => {
      for (const form of [name.normalize('NFD'), name.toLowerCase(), foldName(name)]) {
        expect(foldName(form)).toBe(foldName(name));
      }
    }),
    { seed: 2, numRuns: 1_000 },
  );
});
