import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filtersIn, keyText, toggleFilter, typedPart, valueText, withoutChoice } from './clauses.ts';
import { parseQuery } from './index.ts';

test.each([
  ['', 'kind:video', 'kind:video'],
  ['boat', 'kind:video', 'boat kind:video'],
  ['boat KIND:Video', 'kind:video', 'boat'],
  ['kind:video "big boat"', 'kind:clip', '(kind:video OR kind:clip) "big boat"'],
  ['(kind:video OR kind:clip) boat', 'kind:video', 'kind:clip boat'],
  ['kind:video OR kind:clip', 'kind:clip', 'kind:video'],
  ['sea OR lake', 'tag:boat', '(sea OR lake) tag:boat'],
  ['-tag:boat', 'tag:sea', '-tag:boat tag:sea'],
  ['(tag:a tag:b)', 'tag:c', '(tag:a tag:b) tag:c'],
])('ticking in “%s” the filter %s gives “%s”', (query, filter, expected) => {
  expect(toggleFilter(query, filter)).toBe(expected);
});

test('a key’s choice is left out when its options are counted', () => {
  expect(withoutChoice('boat (tag:a OR tag:b) -tag:c', 'tag')).toBe('boat -tag:c');
});

test('any key and value are written so that they read back, and tick on and off', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab1 "\\:().*-/=é家'.split('')), minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(text, text, (name, value) => {
      const filter = `${keyText('field', name)}=${valueText(value)}`;
      expect(parseQuery(filter)).toMatchObject({ key: `field.${name}`, value });
      const ticked = toggleFilter('boat', filter);
      expect([filtersIn(ticked)(filter), toggleFilter(ticked, filter)]).toEqual([true, 'boat']);
    }),
    { seed: 4, numRuns: 500 },
  );
});

test.each([
  ['boat eve', { from: 5, key: null, value: 'eve' }],
  ['(a OR -events:"Anna’s we', { from: 7, key: 'events', value: 'Anna’s we' }],
  ['tag:a ', { from: 6, key: null, value: '' }],
])('the part being typed in “%s”', (text, expected) => expect(typedPart(text)).toEqual(expected));
