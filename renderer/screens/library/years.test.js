import { expect, test } from 'vitest';
import { dateAt, labelled, stopsOf } from './years.ts';

const sections = {
  dates: ['../1950', '198X', '1980', '1980-22', '1987~', '1992-07', '1992-12', null],
  counts: [1, 4, 2, 3, 1, 5, 5, 9],
};

test('a decade, an open start and the undated have stops of their own, and a season is in its year', () => {
  expect(stopsOf(sections).map(({ label, first, count, vague }) => [label, first, count, vague])).toEqual([
    ['Earlier', 0, 1, true],
    ['1980s', 1, 4, true],
    ['1980', 5, 5, false],
    ['1987', 10, 1, false],
    ['1992', 11, 10, false],
    ['Undated', 21, 9, true],
  ]);
  expect([6, 7, 20, 21].map((index) => dateAt(sections, index))).toEqual([
    '1980',
    'Summer 1980',
    'December 1992',
    'Undated',
  ]);
});

test('labels that would overlap give way to the ends and the decades', () => {
  const marks = stopsOf(sections).map((stop) => ({ ...stop, y: stop.first * 10 }));
  expect(labelled(marks, 20).map(({ label }) => label)).toEqual(['Earlier', '1980', '1992', 'Undated']);
});
