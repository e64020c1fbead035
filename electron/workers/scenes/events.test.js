import { expect, test } from 'vitest';
import { film, grain, lit, place } from '../../../test/footage.js';
import { dateAt, followClock } from './clock.ts';
import { eventStrengths } from './events.ts';
import { paletteOf } from './palette.ts';
import { emptyPicture, readPicture } from './picture.ts';

/** Shots of ten seconds, each a different view of its place. */
const takes = (list) =>
  list.map(({ seed, date = null }, n) => {
    const picture = emptyPicture();
    const spoil = (seen) => lit(seen, 1 + 0.2 * grain(0, 0, n));
    readPicture(film(place(seed), 1, { from: [100 * n, 0], spoil })[0], picture);
    return { start: 10 * n, end: 10 * n + 10, date, palette: paletteOf(picture) };
  });
const eventsOf = (list) => eventStrengths(takes(list)).flatMap((strength, n) => (strength >= 0.5 ? n : []));

test('three hundred shots give their dozen events, though an odd shot strays into each', () => {
  const list = Array.from({ length: 300 }, (_, n) => ({ seed: n % 25 === 12 ? 50 + n : Math.floor(n / 25) }));
  expect(eventsOf(list)).toEqual(Array.from({ length: 12 }, (_, n) => 25 * n));
});

test('a tape whose look keeps changing still gives few enough events to check', () => {
  const events = eventsOf(Array.from({ length: 300 }, (_, n) => ({ seed: Math.floor(n / 4) })));
  expect(events.length).toBeGreaterThan(8);
  expect(events.length).toBeLessThanOrEqual(16);
});

test('the recording day counts for more than likeness, unless the clock never stopped', () => {
  const dated = (...dates) => dates.map((date, n) => ({ date, seed: n < 2 ? n : 1 }));
  expect(eventsOf(dated('1998-07-19T10:00:00', '1998-07-19T15:00:00', '1998-07-20T09:00:00'))).toEqual([0, 2]);
  expect(eventsOf(dated('2009-01-05T10:00:00', '2009-01-05T10:00:10', '2009-01-05T10:00:20'))).toEqual([0, 1]);
});

test('a clock is followed through lost and garbled dates, and cut where it jumps', () => {
  const clock = followClock();
  const said = (seconds) => new Date(Date.UTC(1998, 6, 19, 12) + seconds * 1000).toISOString().slice(0, 19);
  const spoilt = { 0: null, 30: '2041-03-01T01:00:00', 60: null, 61: null, 62: '1998-07-19' };
  for (let frame = 0; frame < 250; frame++) {
    const jumped = frame >= 200 ? -60 : frame >= 100 ? 3 : 0;
    clock.read(frame / 25, frame in spoilt ? spoilt[frame] : said(frame / 25 + jumped));
  }
  const runs = clock.runs();
  expect(runs.slice(1).map(({ start }) => start)).toEqual([4, 8]);
  expect([0, 2.5, 4, 8].map((time) => dateAt(runs, time))).toEqual([0, 2, 7, -52].map(said));
});
