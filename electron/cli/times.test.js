import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTime } from '../../shared/words.ts';
import { time, times } from './times.ts';

test.each([
  ['75', 75],
  ['0', 0],
  ['.5', 0.5],
  [' 1:15 ', 75],
  ['90:00', 5_400],
  ['1:02:03.5', 3_723.5],
  ['00:00:07.040', 7.04],
  ['75s', 75],
  ['1m15s', 75],
  ['1 h 2 min', 3_720],
])('%j is %d seconds', (text, seconds) => expect(time(text)).toBe(seconds));

test.each(['', '-5', '1:75', '1:60:00', '1:', ':15', '1:02:03:12', '1e3', '0x10', '75,5', '1.5:00', '1h30', 'end'])(
  '%j is no time',
  (text) => expect(() => time(text)).toThrow('is not a time'),
);

test('a list may have spaces and a last comma, but no hole', () => {
  expect(times('10, 1:15,', [3])).toEqual([3, 10, 75]);
  for (const text of ['', ',', '10,,20']) expect(() => times(text)).toThrow('is not a time');
});

test('a time that is shown reads back the same', () => {
  expect([0, 10, 59.9996, 3_723.5].map(formatTime)).toEqual(['0:00', '0:10', '1:00', '1:02:03.5']);
  const seconds = fc.nat(100_000_000).map((thousandths) => thousandths / 1_000);
  fc.assert(
    fc.property(seconds, (at) => time(formatTime(at)) === at),
    { seed: 1 },
  );
});
