import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatTimecode } from './time.ts';

it('writes the clock and the frame within its second', () => {
  expect(formatTimecode(0, 25)).toBe('0:00:00.00');
  expect(formatTimecode(1867.48, 25)).toBe('0:31:07.12');
  expect(formatTimecode(7199.999, 25)).toBe('2:00:00.00');
  expect(formatTimecode(0.968, 30_000 / 1001)).toBe('0:00:00.29');
  expect(formatTimecode(1.001, 30_000 / 1001)).toBe('0:00:01.00');
});

it('gives each frame a later timecode than the one before, from times rounded to milliseconds', () => {
  const rates = fc.constantFrom(15, 24_000 / 1001, 25, 30_000 / 1001, 50, 60_000 / 1001);
  const ordered = fc.property(rates, fc.nat(400_000), (rate, frame) => {
    const [code, next] = [frame, frame + 1].map((each) => formatTimecode(Number((each / rate).toFixed(3)), rate));
    expect(code).toMatch(/^\d:[0-5]\d:[0-5]\d\.\d\d$/);
    expect(next > code).toBe(true);
  });
  fc.assert(ordered, { seed: 1, numRuns: 500 });
});
