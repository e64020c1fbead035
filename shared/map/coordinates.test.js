import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCoordinates, showPosition } from './coordinates.ts';

const seeded = { seed: 9, numRuns: 600 };

test.each([
  ['43.467, 11.885', 43.467, 11.885],
  ['43,467 11,885', 43.467, 11.885],
  ['43,467,11,885', 43.467, 11.885],
  ['(−33.86; 151.21)\n', -33.86, 151.21],
  ['48°51′30″N 2°17′42″E', 48.85833333, 2.295],
  ['48º51’30”n, 2º17’42’’w', 48.85833333, -2.295],
  ['N 48° 51.500 E 002° 17.700', 48.85833333, 2.295],
  [`48 deg 51' 30.00" South, 2 deg 17' 42.00" West`, -48.85833333, -2.295],
  ['2.295E 48.5N', 48.5, 2.295],
  ['Longitude: 2.3, Latitude: 48.5', 48.5, 2.3],
  ['-0°30′ -0°15′', -0.5, -0.25],
  ['+48.5-002.25', 48.5, -2.25],
  ['\u200e４８．５，２．２５', 48.5, 2.25],
  ['48, 2', 48, 2],
  ['geo:48.5,-2.25;u=35', 48.5, -2.25],
  ['https://maps.example/place/Tower/@48.1,2.1,17z/data=!3d48.5!4d2.25', 48.5, 2.25],
  ['https://maps.example/#map=17/48.5/-2.25', 48.5, -2.25],
])('%j is %d, %d', (text, lat, lon) => {
  expect(readCoordinates(text)).toEqual({ kind: 'position', position: { lat, lon } });
});

test.each([
  ['151.21, -33.86', /latitude is at most 90/],
  ['10, 181', /longitude is at most 180/],
  ['43,467', /cannot be read/],
  ['48.5N 2.3S', /cannot be read/],
  ['-48.5N 2.3E', /cannot be read/],
  ['48°61′N 2°17′E', /cannot be read/],
  ['48 51 2', /could be .* or /],
  ['48,5,2', /could be .* or /],
  ['1 '.repeat(61), /cannot be read/],
  ['https://maps.example/s/abc', /no coordinates/],
])('%j is refused', (text, why) => {
  expect(readCoordinates(text)).toEqual({ kind: 'wrong', why: expect.stringMatching(why) });
});

test.each(['Siena', 'Å', 'Paris 15', '29 Palms', 'West', '東京'])('%s may be a town', (text) => {
  expect(readCoordinates(text)).toEqual({ kind: 'words' });
});

test('a position is read back however it is written', () => {
  // In tenths of a second of arc.
  const angle = (most) => fc.integer({ min: -most * 36_000, max: most * 36_000 });
  const style = fc.record({
    parts: fc.constantFrom(1, 2, 3),
    marks: fc.constantFrom(['°', "'", '"'], ['° ', '′ ', '″'], ['º', '’', '”'], [' ', ' ', ''], [' deg ', "' ", "''"]),
    point: fc.constantFrom('.', ','),
    side: fc.constantFrom('sign', 'before', 'after'),
    gap: fc.constantFrom('', ' '),
    between: fc.constantFrom(', ', ' ', '; ', '\t', ' / ', ',\u00a0'),
    lonFirst: fc.boolean(),
    lower: fc.boolean(),
  });
  function write(tenths, letters, { parts, marks, point, side, gap }) {
    const size = Math.abs(tenths);
    const whole = Math.floor(size / 36_000);
    const numbers = [
      [(size / 36_000).toFixed(6)],
      [whole, ((size % 36_000) / 600).toFixed(4)],
      [whole, Math.floor((size % 36_000) / 600), ((size % 600) / 10).toFixed(1)],
    ][parts - 1];
    const body = numbers
      .map((part, at) => String(part).replace('.', point) + marks[at])
      .join('')
      .trim();
    const letter = letters[Number(tenths < 0)];
    return { sign: (tenths < 0 ? '-' : '') + body, before: letter + gap + body, after: body + gap + letter }[side];
  }
  fc.assert(
    fc.property(angle(90), angle(180), style, (lat, lon, how) => {
      const halves = [write(lat, 'NS', how), write(lon, 'EW', how)];
      const text = (how.lonFirst && how.side !== 'sign' ? halves.reverse() : halves).join(how.between);
      const { position } = readCoordinates(how.lower ? text.toLowerCase() : text);
      expect(position?.lat, text).toBeCloseTo(lat / 36_000, 5);
      expect(position.lon, text).toBeCloseTo(lon / 36_000, 5);
      expect(readCoordinates(showPosition(position)).position.lon).toBeCloseTo(position.lon, 4);
    }),
    seeded,
  );
});

test('any jumble is refused, or lies on the Earth', () => {
  const jumble = fc.string({ unit: fc.constantFrom(...'0123456789 .,-°\'"NSEW;'.split('')), maxLength: 16 });
  fc.assert(
    fc.property(jumble, (text) => {
      const { position = { lat: 0, lon: 0 } } = readCoordinates(text);
      return Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180;
    }),
    seeded,
  );
});
