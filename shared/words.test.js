import fc from 'fast-check';
import { expect, test } from 'vitest';
import { count, formatBytes, formatDuration, formatNumber, formatTimeLeft } from './words.ts';

test('counts', () => {
  expect([count(0, 'item'), count(1, 'item'), count(12_480, 'item'), count(2, 'copy', 'copies')]).toEqual([
    '0 items',
    '1 item',
    '12,480 items',
    '2 copies',
  ]);
});

test.each([
  [formatNumber, -1234567.1234, '-1,234,567.1234'],
  [formatBytes, 999, '999 bytes'],
  [formatBytes, 180_400, '180 kB'],
  [formatBytes, 999_900, '1 MB'],
  [formatBytes, 3_140_000, '3.1 MB'],
  [formatBytes, 60e9, '60 GB'],
  [formatBytes, 2.5e12, '2.5 TB'],
  [formatDuration, 58.2, '0:58'],
  [formatDuration, 3_599.7, '1:00:00'],
  [formatDuration, 7_092, '1:58:12'],
  [formatTimeLeft, 0, '1 s left'],
  [formatTimeLeft, 3.2, '4 s left'],
  [formatTimeLeft, 350, '6 min left'],
  [formatTimeLeft, 3_590, '1 h left'],
  [formatTimeLeft, 4_800, '1 h 20 min left'],
])('%o shows %d as %s', (format, value, text) => {
  expect(format(value)).toBe(text);
});

test('numbers are grouped as in English, and durations add up', () => {
  fc.assert(
    fc.property(fc.nat(), (n) => {
      expect(formatNumber(n)).toBe(n.toLocaleString('en'));
      const parts = formatDuration(n).split(':');
      expect(parts.reduce((sum, part) => sum * 60 + Number(part), 0)).toBe(n);
    }),
    { seed: 1 },
  );
});
