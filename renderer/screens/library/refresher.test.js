import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { refresher } from './refresher.ts';

function slowSource() {
  const waiting = [];
  const seen = [];
  const load = () => new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  const note = (value) => seen.push(value);
  const settle = (how, value) => {
    waiting.shift()[how](value);
    return setImmediate();
  };
  return { ...refresher(load, note, note), waiting, seen, settle };
}

test('a burst of changes costs one more load', async () => {
  const source = slowSource();
  for (let i = 0; i < 50; i++) source.refresh();
  await source.settle('resolve', 'first');
  await source.settle('resolve', 'second');
  expect(source.seen).toEqual(['first', 'second']);
  expect(source.waiting).toEqual([]);
});

test.each(['resolve', 'reject'])('an old question’s outcome is dropped (%s)', async (how) => {
  const source = slowSource();
  source.restart();
  source.restart();
  await source.settle(how, 'old');
  await source.settle(how, 'new');
  expect(source.seen).toEqual(['new']);
});
