import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { writtenInLsof } from '#core/files/writers';
import { openTestLibrary } from '../../../test/library.js';
import { aged, filesIn, makePhoto, makePhotos, makeVideo, tempFolder } from '../../../test/media.js';

let photos, bitmap, stream, unclosed;
beforeAll(() => {
  const folder = tempFolder();
  photos = makePhotos(folder, 5).map((path) => fs.readFileSync(path));
  bitmap = fs.readFileSync(makePhoto(join(folder, 'a.bmp')));
  stream = fs.readFileSync(makeVideo(join(folder, 'a.mpg'), { seconds: 2 }));
  unclosed = fs.readFileSync(makeVideo(join(folder, 'a.mkv'), { args: ['-c:v', 'mpeg4', '-live', '1'] }));
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A library that watches a folder, with a clock that the test moves on. */
async function watching() {
  const library = await openTestLibrary();
  const scans = join(tempFolder(), 'Scans');
  fs.mkdirSync(scans);
  await library.call('watch.set', { folder: scans });
  const now = Date.now.bind(Date);
  let ahead = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => now() + ahead);
  const look = () => library.call('watch.progress', { look: true });
  await look();
  let written = 1e9;
  return {
    ...library,
    scans,
    write: (name, bytes, flag = 'w') => {
      const path = join(scans, name);
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, bytes, { flag });
      // An old time proves nothing, since a copy keeps its source's.
      fs.utimesSync(path, written, ++written);
      return path;
    },
    /** Looks now, and again that many seconds on. */
    after: async (seconds) => {
      await look();
      ahead += seconds * 1_000;
      const found = await look();
      return { ...found, reasons: Object.fromEntries(found.unfinished.map((at) => [basename(at.file), at.reason])) };
    },
    async open(tab) {
      await library.call('import.putAside', { aside: false });
      return library.reviewed(tab);
    },
  };
}

const namesIn = ({ rows }) => rows.map(({ name }) => name);

test('finished files wait out of sight, and what was discarded is not offered again under any name', async () => {
  const library = await watching();
  const { call, write, after, scans } = library;
  write('a.jpg', photos[0]);
  write('Box 1/b.jpg', photos[1]);
  for (const name of ['c.jpg.part', '~d.jpg', 'e.tmp.jpg', '.drafts/f.jpg', 'site/g.jpg']) write(name, photos[2]);
  write('site/.homereel-export', '');
  expect(await after(2)).toMatchObject({ inReview: 0, others: 1 });
  expect(await after(2)).toMatchObject({ inReview: 2, unfinished: [] });
  expect(await call('import.review')).toBeNull();
  expect(await call('watch.waiting')).toEqual({ new: 2, files: 2, from: 'Scans' });
  expect(await library.titles()).toEqual([]);

  const seen = await library.open();
  expect(namesIn(seen)).toEqual(['a.jpg', 'b.jpg']);
  fs.renameSync(join(scans, 'c.jpg.part'), join(scans, 'c.jpg'));
  await after(4);
  expect(namesIn(await library.reviewed())).toEqual(['a.jpg', 'b.jpg', 'c.jpg']);
  await call('import.discard', { newest: seen.newest });

  await library.reopen();
  fs.renameSync(join(scans, 'a.jpg'), join(scans, 'renamed.jpg'));
  write('Box 1/b.jpg', photos[1]);
  await after(4);
  expect(await after(0)).toMatchObject({ inReview: 1, leftOut: 2 });
  const again = await library.open();
  expect(namesIn(again)).toEqual(['c.jpg']);
  write('late.jpg', photos[3]);
  await after(4);
  await call('import.confirm', { newest: again.newest });
  expect(await library.titles()).toEqual(['c']);

  await call('watch.offerAgain');
  await after(4);
  expect(namesIn(await library.open())).toEqual(['late.jpg', 'b.jpg', 'renamed.jpg']);
});

test('what is open, cut short, unclosed or only room set aside is held back, and at last comes unticked', async () => {
  const library = await watching();
  const { write, after } = library;
  const handle = fs.openSync(write('open.jpg', photos[0]), 'a');
  const reading = fs.openSync(write('viewed.jpg', photos[4]), 'r');
  write('half.jpg', photos[1].subarray(0, -100));
  write('room.bmp', Buffer.from(bitmap).fill(0, bitmap.length / 2));
  write('unclosed.mkv', unclosed);
  write('empty.jpg', '');
  if (process.platform === 'win32') fs.closeSync(reading);
  expect((await after(300)).reasons).toEqual({
    'open.jpg': 'A program is still writing it.',
    'half.jpg': 'It stops before its end.',
    'room.bmp': 'It ends in a blank stretch.',
    'unclosed.mkv': 'It stops before its end.',
    'empty.jpg': 'It is empty.',
  });
  if (process.platform !== 'win32') fs.closeSync(reading);
  write('half.jpg', photos[1].subarray(-100), 'a');
  expect(Object.keys((await after(7_200)).reasons)).toEqual(['empty.jpg', 'open.jpg']);
  fs.closeSync(handle);
  await after(0);
  const { rows } = await library.open();
  expect(Object.fromEntries(rows.map(({ name, keep, warning }) => [name, [keep, warning]]))).toEqual({
    'viewed.jpg': [true, null],
    'half.jpg': [true, null],
    'open.jpg': [true, null],
    'room.bmp': [false, 'It may be unfinished. It ends in a blank stretch.'],
    'unclosed.mkv': [false, 'It may be unfinished. It stops before its end.'],
  });
});

test('a capture that goes on after a stall is never moved in part, and keeps what was typed', async () => {
  const library = await watching();
  const { call, write, after } = library;
  const third = 2_048 * Math.floor(stream.length / 2_048 / 3);
  const path = write('tape.mpg', stream.subarray(0, third));
  expect(await after(50)).toMatchObject({ inReview: 0 });
  expect(await after(20)).toMatchObject({ inReview: 1 });
  const [{ id }] = (await library.open()).rows;
  await call('import.edit', { rows: [id], changes: { title: 'Wedding' } });
  write('tape.mpg', stream.subarray(third, 2 * third), 'a');
  await after(1);
  expect((await library.reviewed()).rows).toEqual([]);

  const move = async () => {
    await call('import.options', { mode: 'move' });
    return call('import.confirm');
  };
  const heldBack = { added: [], skipped: [{ file: path, reason: expect.stringContaining('offered again') }] };
  await after(70);
  await library.reviewed();
  const handle = fs.openSync(path, 'a');
  expect(await move()).toMatchObject(heldBack);
  fs.closeSync(handle);

  await after(70);
  await library.open();
  write('tape.mpg', stream.subarray(2 * third), 'a');
  expect(await move()).toMatchObject(heldBack);

  await after(70);
  await library.open();
  await move();
  expect(fs.readFileSync((await library.show(1)).path).equals(stream)).toBe(true);
  expect(await library.titles()).toEqual(['Wedding']);
  expect(fs.existsSync(path)).toBe(false);
});

test('a scanner that uses a name again loses no scan, and a late sidecar joins its photo', async () => {
  const library = await watching();
  const { call, write, after, scans } = library;
  write('scan.jpg', photos[0]);
  await after(4);
  await library.open();
  write('scan.jpg', photos[1]);
  await after(4);
  await library.reviewed();
  write('scan.jpg.xmp', '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  await after(4);
  expect(await library.reviewed()).toMatchObject({
    replaced: 1,
    rows: [
      { companions: [], warning: expect.stringContaining('only copy') },
      { companions: ['scan.jpg.xmp'], warning: null },
    ],
  });
  await call('import.options', { mode: 'move' });
  expect(await call('import.confirm')).toMatchObject({ failed: [], warnings: [] });
  expect(filesIn(scans)).toEqual([]);

  write('scan.jpg', photos[2]);
  await after(4);
  const [{ id }] = (await library.open()).rows;
  await call('import.edit', { rows: [id], changes: { title: 'Third' } });
  fs.renameSync(join(scans, 'scan.jpg'), join(scans, 'aunt.jpg'));
  await after(4);
  expect(await library.reviewed()).toMatchObject({
    counts: { duplicate: 0 },
    rows: [{ name: 'aunt.jpg', title: 'Third' }],
  });
  await call('import.confirm');
  for (const at of [0, 1, 2]) expect(fs.readFileSync((await library.show(at + 1)).path)).toEqual(photos[at]);
});

test('two scans under one name are both kept where most of each is the bare lid', async () => {
  const library = await watching();
  const part = (share) => Math.floor(bitmap.length * share);
  const scans = [40, 90].map((grey) => Buffer.from(bitmap).fill(255, 54).fill(grey, part(0.1), part(0.2)));
  for (const scan of scans) {
    library.write('scan.bmp', scan);
    await library.after(4);
    await library.open();
  }
  await library.call('import.confirm');
  for (const at of [0, 1]) expect(fs.readFileSync((await library.show(at + 1)).path).equals(scans[at])).toBe(true);
});

test('a large scan with the name and size of an earlier one is kept when the scanner saves over it', async () => {
  const library = await watching();
  const [earlier, scan] = [40, 90].map((grey) => Buffer.concat([bitmap, Buffer.alloc(64_000_000, grey)]));
  const added = join(tempFolder(), 'scan.bmp');
  fs.writeFileSync(added, earlier);
  await library.import(aged(added), { mode: 'in-place' });
  for (const bytes of [scan, bitmap]) {
    library.write('scan.bmp', bytes);
    await library.after(4);
    await library.open();
  }
  expect((await library.call('import.confirm')).added).toHaveLength(2);
  expect(fs.readFileSync((await library.show(2)).path).equals(scan)).toBe(true);
});

test('an unplugged drive and another computer change nothing, and the library cannot be watched', async () => {
  const library = await watching();
  const { call, write, after, scans, folder } = library;
  write('discarded.jpg', photos[0]);
  await after(4);
  await library.open();
  await call('import.discard');
  write('waiting.jpg', photos[1]);
  await after(4);
  await library.open();
  fs.renameSync(scans, `${scans} away`);
  expect((await after(4)).problem).toContain('plug that in');
  await expect(call('watch.import')).rejects.toThrow(scans);
  fs.renameSync(`${scans} away`, scans);
  expect(await after(4)).toMatchObject({ problem: null, inReview: 1, leftOut: 1 });

  const link = join(tempFolder(), 'link');
  fs.symlinkSync(join(folder, '.homereel'), link, 'junction');
  for (const inside of [folder, link]) {
    await expect(call('watch.set', { folder: inside })).rejects.toThrow('part of the library');
  }
  vi.stubEnv('HOMEREEL_CONFIG', tempFolder());
  expect(await call('watch.show')).toBeNull();
  await call('watch.set', { folder: tempFolder() });
  await call('watch.stop');
  vi.unstubAllEnvs();
  expect(await call('watch.show')).toMatchObject({ folder: scans, inReview: 1 });
});

test('a move leaves a file that a program has open for writing', async () => {
  const library = await openTestLibrary();
  const path = join(tempFolder(), 'a.jpg');
  fs.writeFileSync(path, photos[0]);
  const handle = fs.openSync(path, 'a');
  const { warnings } = await library.import(path, { mode: 'move' });
  fs.closeSync(handle);
  expect(warnings).toEqual([{ file: path, reason: 'It was copied, but not removed. Another program has it open.' }]);
  expect(fs.existsSync(path)).toBe(true);
});

test('of what lsof lists, only files that are open for writing count', () => {
  const listed =
    'p1\nfcwd\na \nD0x1000004\ni2\nf3\naw\nD0x1000004\ni77\np2\nf4\nar\nD0x1000004\ni78\nf5\nau\nf6\nau\nD0x10\ni9\n';
  expect([...writtenInLsof(listed)]).toEqual(['16777220 77', '16 9']);
});
