import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { listImage } from '../electron/workers/disc/image.ts';
import { findTitles, isEncrypted } from '../electron/workers/disc/titles.ts';
import { bytesIn } from '../shared/disc.ts';
import { makeDisc, makeImage, makeVob } from './discs.js';
import { openTestLibrary } from './library.js';
import { filesIn, tempFolder } from './media.js';
import { range } from './saving.js';
import { rebuilt } from './sidecars.js';
import { hashOf, select } from './stores.js';
import { frameNumbers } from './tapes.js';
import { aged } from './workers.js';

let folder, image;

beforeAll(() => {
  const [one, two, menu] = [0, 36, 900].map((first) => makeVob({ seconds: 1.44, first }));
  const titles = [[{ file: menu }], [{ file: one, chapters: [0, 0.8] }, { file: two }]];
  folder = makeDisc(join(tempFolder(), 'Wedding'), [titles], menu);
  image = makeImage(join(tempFolder(), 'Wedding.iso'), folder);
});

const filesOf = () =>
  Object.fromEntries(
    readdirSync(join(folder, 'VIDEO_TS')).map((name) => [name, readFileSync(join(folder, 'VIDEO_TS', name))]),
  );

function discOf(files) {
  const all = Object.entries(files).filter(([, bytes]) => bytes);
  return {
    files: new Map(all.map(([name, bytes], at) => [name, [at, 0, bytes.length]])),
    read: async ([file, from, to]) => all[file][1].subarray(from, to),
  };
}

const listed = (bytes) => listImage(async (from, length) => bytes.subarray(from, from + length), bytes.length);

function scrambled(vob) {
  const bytes = Buffer.from(vob);
  for (let at = 0; at < bytes.length; at += 2048) if (bytes[at + 17] === 0xe0) bytes[at + 20] |= 0x10;
  return bytes;
}

test('a damaged IFO gives way to its BUP, and then to the VOB files', async () => {
  const files = filesOf();
  const whole = await findTitles(discOf(files));
  expect(whole.titles.map(({ chapters }) => chapters.length)).toEqual([1, 3]);
  expect(whole.notes).toEqual([]);
  const vob = files['VTS_01_1.VOB'];
  const halves = { 'VTS_01_1.VOB': vob.subarray(0, 40 * 2048), 'VTS_01_2.VOB': vob.subarray(40 * 2048) };
  const sizes = ({ titles }) => titles.map(({ extents }) => bytesIn(extents));
  expect(sizes(await findTitles(discOf({ ...files, ...halves })))).toEqual(sizes(whole));

  const broken = files['VTS_01_0.IFO'].subarray(0, 3000);
  expect(await findTitles(discOf({ ...files, 'VTS_01_0.IFO': broken }))).toEqual({
    titles: whole.titles,
    notes: [expect.stringContaining('VTS_01_0.BUP, was used')],
  });
  const bare = await findTitles(discOf({ ...files, 'VTS_01_0.IFO': broken, 'VTS_01_0.BUP': broken }));
  expect([sizes(bare), bare.notes]).toEqual([
    [vob.length],
    [expect.stringContaining('VOB files come in as one video')],
  ]);
  const unlisted = await findTitles(discOf({ ...files, 'VIDEO_TS.IFO': null, 'VIDEO_TS.BUP': null }));
  expect(sizes(unlisted)).toEqual(sizes(whole));
  const short = await findTitles(discOf({ ...files, 'VTS_01_1.VOB': vob.subarray(0, -4096) }));
  expect(short.notes).toEqual([expect.stringContaining('VTS_01_1.VOB is cut off')]);
  expect(await isEncrypted(discOf(files), whole.titles[1])).toBe(false);
});

test('an image is read by ISO 9660, or else by UDF', async () => {
  const bytes = readFileSync(image);
  const contents = async () =>
    Object.fromEntries(
      (await listed(bytes)).map(({ name, from, bytes: length }) => [name, bytes.toString('hex', from, from + length)]),
    );
  const wanted = Object.fromEntries(Object.entries(filesOf()).map(([name, file]) => [name, file.toString('hex')]));
  expect(await contents()).toEqual(wanted);
  bytes.fill(0, 16 * 2048, 18 * 2048);
  expect(await contents()).toEqual(wanted);
});

/** Changes to the bytes that mean something, which are few among the zeros, and a cut. */
function spoilt(bytes, upTo = bytes.length) {
  const places = range(0, upTo).filter((at) => bytes[at] || bytes[at + 1] || bytes[at + 3]);
  const change = fc.tuple(fc.nat(places.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 255)));
  return fc
    .tuple(fc.array(change, { minLength: 1, maxLength: 40, size: 'max' }), fc.nat(bytes.length * 8))
    .map(([changes, end]) => {
      const copy = Buffer.from(bytes.subarray(0, end));
      for (const [at, value] of changes) copy[places[at]] = value;
      return copy;
    });
}

const fuzzing = { seed: Number(process.env.HOMEREEL_SEED ?? 8), numRuns: Number(process.env.HOMEREEL_FUZZ ?? 300) };

test('no IFO makes its reader fail, or point outside the titles’ VOB files', async () => {
  const files = filesOf();
  await fc.assert(
    fc.asyncProperty(spoilt(files['VTS_01_0.IFO']), spoilt(files['VIDEO_TS.IFO']), async (set, list) => {
      const disc = discOf({
        ...files,
        'VTS_01_0.IFO': set,
        'VTS_01_0.BUP': null,
        'VIDEO_TS.IFO': list,
        'VIDEO_TS.BUP': null,
      });
      const [vob, , size] = disc.files.get('VTS_01_1.VOB');
      const extents = (await findTitles(disc)).titles.flatMap((title) => title.extents);
      return (
        extents.length > 0 && extents.every(([file, from, to]) => file === vob && from >= 0 && from < to && to <= size)
      );
    }),
    fuzzing,
  );
});

test('no image makes its reader fail, or point outside it', async () => {
  const bytes = readFileSync(image);
  const lists = Math.min(...(await listed(bytes)).map(({ from }) => from));
  await fc.assert(
    fc.asyncProperty(spoilt(bytes.subarray(0, lists + 65_536), lists), fc.boolean(), async (bad, onlyUdf) => {
      if (onlyUdf) bad.subarray(16 * 2048, 18 * 2048).fill(0);
      return ((await listed(bad)) ?? []).every(
        ({ from, bytes: length }) => from >= 0 && length >= 0 && from + length <= bad.length,
      );
    }),
    fuzzing,
  );
});

test('a moved DVD comes in by its titles, and its files stay for as long as one title does', async () => {
  const source = join(tempFolder(), 'Wedding');
  cpSync(folder, source, { recursive: true, preserveTimestamps: true });
  writeFileSync(join(source, 'VIDEO_TS', 'notes.txt'), 'From the shop');
  const locked = join(tempFolder(), 'VIDEO_TS');
  cpSync(join(folder, 'VIDEO_TS'), locked, { recursive: true, preserveTimestamps: true });
  writeFileSync(join(locked, 'VTS_01_1.VOB'), scrambled(filesOf()['VTS_01_1.VOB']));
  aged(join(locked, 'VTS_01_1.VOB'));

  const library = await openTestLibrary();
  const { added, failed } = await library.import([source, locked], { mode: 'move', changes: { folder: 'Discs' } });
  expect(added).toEqual([1, 2].map((id) => ({ file: join(source, 'VIDEO_TS'), id })));
  expect(failed).toEqual([{ file: locked, reason: expect.stringContaining('encrypted') }]);
  expect([filesIn(source), filesIn(locked)]).toEqual([['VIDEO_TS/notes.txt'], Object.keys(filesOf())]);
  expect(await library.call('items.list')).toMatchObject([
    { title: 'Wedding, title 1', duration: expect.closeTo(1.44, 1) },
    { title: 'Wedding, title 2', duration: expect.closeTo(2.88, 1) },
  ]);

  await library.call('trash.put', select(1));
  await library.call('trash.empty');
  const kept = await library.files();
  expect(kept).toEqual(filesIn(folder).map((path) => `discs/wedding-title-2/${path}`));
  expect(kept.map((path) => hashOf(join(library.folder, 'Originals', path)))).toEqual(
    filesIn(folder).map((path) => hashOf(join(folder, path))),
  );
  const clips = await library.call('tapes.split', { id: 2, at: 'chapters' });
  expect(clips.map(({ clip }) => Math.round(clip.start * 25))).toEqual([0, 22, 36]);
});

test('an image’s titles play without its menus, and come back together', async () => {
  let library = await openTestLibrary();
  await library.import(image, { changes: { audience: 'public' } });
  await library.call('history.undo');
  expect((await library.import(image)).added.map(({ id }) => id)).toEqual([1, 2]);
  expect(await library.call('items.list')).toMatchObject(
    [1, 2].map(() => ({ audience: 'private', sha256: hashOf(image) })),
  );
  await library.call('sidecars.write');
  library = await rebuilt(library, '.homereel');
  const { file } = await library.call('tapes.save', { id: 2, to: join(tempFolder(), 'title.mpg'), lossless: true });
  expect(frameNumbers(file)).toEqual(range(0, 72));
});
