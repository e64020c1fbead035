import { expect, test } from 'vitest';
import { readOffset } from './times.ts';

test.each([
  ['2.5', 2.5],
  [' + 2,5 s', 2.5],
  ['-1:15', -75],
  ['−1m15s', -75],
  ['-0', 0],
  ['1,000', null],
  ['--2', null],
  ['', null],
])('an offset of %j is %s seconds', (text, seconds) => {
  expect(readOffset(text)).toBe(seconds);
});
