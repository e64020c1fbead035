import { expect, test } from 'vitest';
import { isWithin, stepsFrom, visibleBranches } from './term-tree.ts';

const terms = [
  { id: 1, parent: null, path: 'Family' },
  { id: 2, parent: 1, path: 'Family/Birthdays' },
  { id: 3, parent: 1, path: 'Family/Holidays' },
  { id: 4, parent: 3, path: 'Family/Holidays/Seaside' },
  { id: 5, parent: null, path: 'Slides' },
];
const shown = (...unfolded) =>
  visibleBranches(terms, ({ id }) => unfolded.includes(id)).map((b) => [b.term.id, b.depth, b.hasChildren].join());

test('a branch shows only while all its parents are unfolded', () => {
  expect(shown(3)).toEqual(['1,0,true', '5,0,false']);
  expect(shown(1, 3)).toEqual(['1,0,true', '2,1,false', '3,1,true', '4,2,false', '5,0,false']);
});

test('a term is within itself and its ancestors only', () => {
  expect(terms.filter(({ id }) => isWithin(terms, terms[3], id)).map(({ id }) => id)).toEqual([1, 3, 4]);
});

test('the steps from a term are those of an outline', () => {
  expect(stepsFrom(terms, terms[2])).toEqual({
    up: { parent: 'Family', before: 'Family/Birthdays' },
    inward: { parent: 'Family/Birthdays' },
    outward: { parent: null, after: 'Family' },
  });
  expect(stepsFrom(terms, terms[0])).toEqual({ down: { parent: null, after: 'Slides' } });
});
