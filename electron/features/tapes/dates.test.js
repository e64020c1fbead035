import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor } from '../../../test/cli.js';
import { openTestLibrary } from '../../../test/library.js';
import { aged, ffmpeg, setTags, tempFolder } from '../../../test/media.js';
import { makeStampedTape } from '../../../test/stamps.js';
import { addDrive, select } from '../../../test/stores.js';
import { distance, pixelsOf } from '../../../test/workers.js';

const tape = (...shots) => makeStampedTape(join(tempFolder(), 'Tape.mpg'), shots);

test('stamps are offered, asked about once, and accepted as steps that can be undone', async () => {
  const library = await openTestLibrary();
  await library.import([tape([' 4. 7.1992', '10:25'], ['0:12:07'], [' 9. 7.1992'], ['10. 7.1992'])]);
  const call = (name, input) => library.call(`tapes.${name}`, { id: 1, ...input });
  const dates = async () => (await call('get')).clips.map(({ item }) => item.date);
  const scenes = async (input) => (await call('scenes', { detail: 1, ...input })).map(({ date }) => date);
  const none = [null, null, null, null];

  await scenes({ stamps: false });
  expect((await call('findings')).stamps).toBeNull();
  const clips = (await call('split', { detail: 1 })).map(({ id }) => id);
  expect(await call('dates')).toMatchObject({ order: null, ambiguous: { dayFirst: '1992-07-04' } });
  expect(await scenes()).toEqual(none);
  expect(await call('acceptDates')).toEqual({ changed: 0 });
  await expect(call('acceptDates', { clips: [clips[0]] })).rejects.toThrow(/day or the month first/);
  await expect(call('acceptDates', { clips: [1] })).rejects.toThrow(/no date/);

  await call('dateOrder', { order: 'day-first' });
  const offered = ['1992-07-04', '1992-07-04/1992-07-09', '1992-07-09', '1992-07-10'];
  expect([await scenes(), await dates()]).toEqual([offered, none]);
  await call('acceptDates', { clips: [clips[0]] });
  expect(await library.call('tapes.list')).toMatchObject([{ offered: 3 }]);
  await library.edit(clips[3], { date: '1993' });
  expect(await call('acceptDates')).toEqual({ changed: 2 });
  expect(await dates()).toEqual([...offered.slice(0, 3), '1993']);

  await call('dateOrder', { order: 'month-first' });
  expect(await dates()).toEqual(['1992-04-07', '1992-04-07/1992-09-07', '1992-09-07', '1993']);
  await library.call('history.undo', {});
  await library.call('history.undo', {});
  expect(await dates()).toEqual([offered[0], null, null, '1993']);
  expect((await call('dates')).offers.map(({ state }) => state)).toEqual(['accepted', 'open', 'open', 'other']);
});

test('a joined tape keeps an answer that its videos agree on, and is read as one @third1', async () => {
  const library = await openTestLibrary();
  const files = [' 4. 7.1992', ' 9. 7.1992'].map((text, n) =>
    makeStampedTape(join(tempFolder(), `${n}.mpg`), [[text]]),
  );
  await library.import(files);
  const answer = (id, order) => library.call('tapes.dateOrder', { id, order });
  const joined = async () => (await library.call('reels.join', { ids: [1, 2] })).id;

  await answer(1, 'month-first');
  await answer(2, 'day-first');
  expect((await library.call('tapes.dates', { id: await joined() })).answered).toBe(false);
  await library.call('history.undo', {});
  await answer(1, null);
  expect(await library.call('tapes.scenes', { id: await joined() })).toMatchObject([
    { start: 0, date: '1992-07-04' },
    { start: 2.4, date: '1992-07-09' },
  ]);
});

test('a stamp is read and shown upright, however its file is turned, cropped or offloaded @third0', async () => {
  const turned = join(tempFolder(), 'turned.mp4');
  ffmpeg(['-i', tape(['JUL 4 1992']), '-vf', 'hflip,vflip', '-preset', 'ultrafast', turned]);
  setTags(turned, ['-Rotation=180']);
  const library = await openTestLibrary();
  await library.import([aged(turned)]);
  await library.call('tapes.adjust', { id: 1, rotation: 90, crop: { top: 0, right: 0, bottom: 0.25, left: 0 } });
  expect(await library.call('tapes.scenes', { id: 1 })).toMatchObject([{ date: '1992-07-04' }]);

  const [{ at }] = (await library.call('tapes.findings', { id: 1 })).stamps;
  async function crop() {
    const { path } = await library.call('media.locate', { kind: 'stamp', id: 1, at });
    const pixels = pixelsOf(path);
    rmSync(path);
    return pixels;
  }
  const fromOriginal = await crop();
  await addDrive(library);
  await library.call('transfers.offload', { ...select(1), store: 'Drive' });
  expect((await library.show(1)).availability).toBe('offloaded');
  const fromStandIn = await crop();
  expect(distance(fromStandIn, fromOriginal)).toBeLessThan(distance(fromStandIn.toReversed(), fromOriginal) / 3);
});

test('the command line reads and accepts them @third0', async () => {
  const cli = cliFor();
  await cli.json('import', tape(['JUL 4 1992'], ["'92 12 25", 'PM 3:05']));
  expect(await cli.json('tape', 'scenes', '1')).toEqual([
    { start: 0, end: 2.4, date: '1992-07-04', dateFrom: 'stamp' },
    { start: 2.4, end: 4.8, date: '1992-12-25', dateFrom: 'stamp' },
  ]);
  const [first] = await cli.json('tape', 'split', '1');
  const { offers } = await cli.json('tape', 'dates', '1', '--accept', String(first.id));
  expect(offers.map(({ state }) => state)).toEqual(['accepted', 'open']);
});
