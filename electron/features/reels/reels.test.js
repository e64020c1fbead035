import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { filesIn, tempFolder } from '../../../test/media.js';
import { range } from '../../../test/saving.js';
import { rebuilt } from '../../../test/sidecars.js';
import { addDrive, hashOf, select } from '../../../test/stores.js';
import { frameNumbers, makeTape, soundError } from '../../../test/tapes.js';

const bounds = async (library, id) =>
  (await library.call('tapes.get', { id })).clips.map(({ start, end }) => [start, end]);
const saved = async (library, id, name, lossless = false) =>
  (await library.call('tapes.save', { id, to: join(tempFolder(), name), lossless })).file;

test('a run of DV files is offered as one tape, which is exact and dated across its joins @third1', async () => {
  const folder = tempFolder();
  const shots = [
    ['Oslo 9.dv', '2003-07-19T14:35:52'],
    ['Oslo 10.dv', '2003-07-19T14:35:52'],
    ['Oslo 12.dv', '2003-12-24T18:00:00'],
  ].map(([name, time], at) => {
    const args = ['-metadata', `creation_time=${time}Z`];
    return makeTape(join(folder, name), { format: 'dv', seconds: 0.6, first: at * 15, args });
  });
  makeTape(join(folder, 'Oslo 13.dv'), { format: 'dv', rate: '30000/1001', seconds: 0.1 });
  const library = await openTestLibrary();
  await library.call('import.start', { paths: [folder] });
  expect((await library.reviewed()).kept).toBe(4);
  const [run, another] = await library.call('import.runs');
  expect([run, another]).toMatchObject([{ first: 'Oslo 9.dv', last: 'Oslo 13.dv', joined: false }, undefined]);
  expect(run.notes).toEqual([
    'Number 11 is missing between Oslo 10.dv and Oslo 12.dv.',
    expect.stringMatching(/^The format changes at Oslo 13.dv, from DV, 720 × 576, 25 .* to DV, 720 × 480, 29.97 /),
  ]);
  await library.call('import.join', { rows: run.rows });
  await library.call('import.edit', { rows: [run.rows[0]], changes: { folder: 'Tapes', audience: 'public' } });
  expect((await library.reviewed()).rows).toMatchObject([{ title: 'Oslo', madeOf: '2 tapes of 4 files' }]);

  const { added, warnings } = await library.call('import.confirm');
  expect(added.map(({ id }) => id)).toEqual([1, 1, 1, 4]);
  expect(warnings.map(({ reason }) => reason)).toEqual(run.notes);
  const tape = await library.show(1);
  expect(tape).toMatchObject({ title: 'Oslo', audience: 'public', duration: 1.8, bytes: 45 * 144_000 });
  expect([tape.sha256, hashOf(tape.path)]).toEqual([hashOf(shots[0]), hashOf(shots[0])]);
  expect(await library.files()).toEqual([
    'tapes/oslo-13.dv',
    ...['001-oslo-9', '002-oslo-10', '003-oslo-12'].map((name) => `tapes/oslo/${name}.dv`),
  ]);

  expect(await library.call('tapes.scenes', { id: 1 })).toEqual([
    { start: 0, end: 1.2, date: '2003-07-19T14:35:52' },
    { start: 1.2, end: 1.8, date: '2003-12-24T18:00:00' },
  ]);
  const [, clip] = await library.call('tapes.split', { id: 1, at: [0.44, 1.72] });
  const lossless = await saved(library, clip.id, 'clip.avi', true);
  expect(frameNumbers(lossless)).toEqual(range(11, 43));
  expect(soundError(lossless, 0.44)).toBeLessThan(0.005);

  for (const _ of ['split', 'import']) await library.call('history.undo');
  expect([await library.titles(), await library.files()]).toEqual([[], []]);
});

test('joining and parting keep clips, files and audiences, through a store and the trash', async () => {
  const folder = tempFolder();
  const files = [{}, { sampleRate: 32_000 }, { sound: false }].map((options, at) =>
    makeTape(join(folder, `v${at + 1}.mpg`), { seconds: 1.2, first: at * 30, ...options }),
  );
  const odd = makeTape(join(folder, 'w.mpg'), { seconds: 0.4, size: '176x144' });
  let library = await openTestLibrary();
  await library.import([...files, odd]);
  await library.edit([1, 2, 3], { audience: 'public' });
  await library.edit(3, { title: 'Cake' });
  const [, clip] = await library.call('tapes.split', { id: 2, at: [0.4] });
  await library.edit(clip.id, { title: 'Song' });
  const state = async () => [await library.files(), await library.call('items.list')];
  const before = await state();

  await expect(library.call('reels.join', { ids: [1, 4] })).rejects.toThrow(/format changes at w.mpg.*176 × 144/);
  expect(await library.call('reels.join', { ids: [3, 1, 2] })).toEqual({ id: 1, notes: [] });
  expect(await bounds(library, 1)).toEqual([
    [1.2, 1.6],
    [1.6, 2.4],
    [2.4, 3.6],
  ]);
  expect(await library.show(3)).toMatchObject({ kind: 'clip', title: 'Cake', audience: 'public' });
  const whole = await saved(library, 1, 'tape.mp4');
  expect(frameNumbers(whole)).toEqual(range(0, 90));
  expect(soundError(whole)).toBeLessThan(0.03);
  await library.call('history.undo');
  expect(await state()).toEqual(before);
  await library.call('history.redo');

  await library.call('clips.trim', { id: clip.id - 1, start: 0.8 });
  const { ids } = await library.call('reels.part', { id: 1 });
  expect(await Promise.all(ids.map((id) => bounds(library, id)))).toEqual([
    [[0.8, 1.2]],
    [
      [0, 0.4],
      [0.4, 1.2],
    ],
    [],
  ]);
  // The tape was public, but its private clips kept it from being shared.
  expect(await library.call('items.get', { ids })).toMatchObject([
    { title: 'v1', audience: 'private', sha256: hashOf(files[0]), madeOf: null },
    { title: 'v2', audience: 'private', sha256: hashOf(files[1]) },
    { id: 3, kind: 'video', title: 'Cake', audience: 'public' },
  ]);
  expect(await library.files()).toEqual(before[0]);
  await library.call('history.undo');
  await library.call('library.settle');

  const parts = await library.call('reels.parts', { id: 1 });
  expect(parts.map(({ path }) => hashOf(path))).toEqual(files.map(hashOf));
  const drive = await addDrive(library);
  expect(await library.call('transfers.offload', { ...select(3), store: 'Drive' })).toMatchObject({ failed: [] });
  expect(parts.filter(({ path }) => existsSync(path))).toEqual([]);
  renameSync(drive, `${drive}-away`);
  expect(await library.show(1)).toMatchObject({ availability: 'offloaded', stores: ['Drive'] });
  expect(frameNumbers((await library.call('media.locate', { id: 1, kind: 'frame', at: 2.4 })).path)).toEqual([60]);
  renameSync(`${drive}-away`, drive);
  expect(frameNumbers(await saved(library, 1, 'tape.mpg', true))).toEqual(range(0, 90));
  expect(parts.map(({ path }) => hashOf(path))).toEqual(files.map(hashOf));

  await library.call('sidecars.write');
  const known = await library.call('items.list');
  library = await rebuilt(library, '.homereel');
  expect(await library.call('items.list')).toEqual(known);
  expect(await library.call('reels.parts', { id: 1 })).toEqual(parts);

  await library.call('trash.put', { ...select(1), withClips: true });
  await library.call('trash.empty');
  expect(await library.files()).toEqual(['', '.xmp'].map((ending) => before[0].at(-1) + ending));
  expect(filesIn(join(library.folder, '.homereel')).filter((path) => /^(trash|proxies)/.test(path))).toEqual([]);
});
