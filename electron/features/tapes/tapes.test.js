import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { ffmpeg, makePhoto, setTags, tempFolder } from '../../../test/media.js';
import { frameNumbers, joinFiles, makeTape } from '../../../test/tapes.js';
import { aged } from '../../../test/workers.js';

const until = (condition) => vi.waitUntil(condition, { timeout: 100_000 });
const at = (name) => join(tempFolder(), name);

/** Four seconds each of two scenes, then two of a VCR's blue, then four of a third scene. */
function threeScenes(name = 'Holiday.mpg', size = '160x120') {
  const scenes = ['testsrc2=d=4', 'rgbtestsrc=d=4', 'color=c=0x1020d0:d=2', 'smptebars=d=4'];
  const inputs = scenes.flatMap((scene) => ['-f', 'lavfi', '-i', `${scene}:s=${size}:r=25`]);
  const path = at(name);
  ffmpeg([...inputs, '-filter_complex', 'concat=n=4,format=yuv420p', '-c:v', 'mpeg2video', '-q:v', '4', path]);
  return aged(path);
}

async function libraryWith(...paths) {
  const library = await openTestLibrary();
  await library.import(paths, { changes: { folder: 'Tapes' } });
  return { library, tape: (id = 1) => library.call('tapes.get', { id }) };
}

const bounds = (items) => items.map(({ clip }) => [clip.start, clip.end]);

test('finding scenes again keeps edited clips, cuts made by hand and what was left out', async () => {
  const { library } = await libraryWith(threeScenes());
  const split = (detail) => library.call('tapes.split', { id: 1, detail });
  await library.call('clips.cut', { id: 1, at: 12 });
  const found = await split(1);
  expect(bounds(found)).toEqual([
    [0, 4],
    [4, 8],
    [10, 12],
    [12, 14],
  ]);
  expect(await split(1)).toEqual(found);

  await library.edit(found[1].id, { date: '1992' });
  await library.call('trash.put', { selection: { ids: [found[0].id] } });
  const again = await split(0);
  expect(bounds(again)).toEqual([
    [4, 8],
    [10, 12],
    [12, 14],
  ]);
  expect(again[0]).toMatchObject({ id: found[1].id, date: '1992' });
  expect(await library.call('tapes.list')).toMatchObject([{ clips: 3, uncut: 0, scenes: 'found' }]);
});

test('a DV tape’s clips get their recording dates, however they are cut', async () => {
  const shot = (time) =>
    makeTape(at('shot.dv'), { format: 'dv', seconds: 3, args: ['-metadata', `creation_time=${time}Z`] });
  const { library } = await libraryWith(
    joinFiles(at('dv.dv'), [shot('2003-07-19T14:35:52'), shot('2003-12-24T18:00:00')]),
  );
  const dates = async (how) => (await library.call('tapes.split', { id: 1, ...how })).map(({ date }) => date);
  expect(await dates({ at: [4] })).toEqual(['2003-07-19T14:35:52', '2003-12-24T18:00:01']);
  await library.call('history.undo');
  expect(await dates({})).toEqual(['2003-07-19T14:35:52', '2003-12-24T18:00:00']);
});

test('the queue outlasts a restart, and a tape that fails does not stop the rest', async () => {
  const { library, tape } = await libraryWith(threeScenes('a.mpg', '176x144'), threeScenes('b.mpg'));
  renameSync((await library.show(1)).path, at('unplugged.mpg'));
  await library.call('tapes.queue', { ids: [1, 2] });
  await library.reopen();
  expect((await tape(2)).scenes).toBe('queued');
  expect(await library.call('tapes.list')).toHaveLength(2);
  library.resume();
  await until(async () => (await tape(2)).scenes === 'found');
  expect((await tape(2)).clips.length).toBeGreaterThan(1);
  expect(await tape(1)).toMatchObject({
    scenes: 'unknown',
    clips: [],
    failure: expect.stringContaining('a.mpg is missing'),
  });
});

test('a tape is played from a stream until its copy is made, and again after an adjustment', async () => {
  const source = makeTape(at('a.mpg'));
  const { library } = await libraryWith(source);
  const way = async () => (await library.call('tapes.playback', { id: 1 })).way;
  const playable = async () => (await library.call('media.locate', { kind: 'playable', id: 1 })).path;
  expect(await way()).toBe('stream');
  library.resume();
  await until(async () => (await way()) === 'file');
  expect(frameNumbers(await playable())).toEqual(Array.from({ length: 50 }, (_, frame) => frame));

  await library.call('tapes.adjust', { id: 1, rotation: 90 });
  expect(await way()).toBe('stream');
  await until(async () => (await way()) === 'file');
  const copies = readdirSync(dirname(await playable())).filter((name) => name.startsWith('playable'));
  expect(copies).toEqual(['playable-r90.mp4']);
  const { width, height, path, sha256 } = await library.show(1);
  expect([width, height]).toEqual([120, 160]);
  expect(createHash('sha256').update(readFileSync(path)).digest('hex')).toBe(sha256);
});

test('a frame becomes a private photo with its clip’s date, folder and tags', async () => {
  const { library } = await libraryWith(makeTape(at('a.mpg')));
  const { id } = await library.call('clips.cut', { id: 1, at: 1 });
  await library.edit(id, {
    title: 'Picnic',
    date: 'summer 92',
    audience: 'public',
    add: [{ taxonomy: 'tag', path: 'lake' }],
  });
  const photo = await library.show((await library.call('tapes.saveFrame', { id: 1, at: 1.2 })).id);
  expect(photo).toMatchObject({
    kind: 'photo',
    date: '1992-22',
    audience: 'private',
    terms: { folder: ['Tapes'], tag: ['lake'] },
  });
  expect(frameNumbers(photo.path)).toEqual([30]);
});

test('clips are saved under their date and title, beside any file of that name', async () => {
  const { library } = await libraryWith(makeTape(at('a.mpg')));
  const ids = (await library.call('tapes.split', { id: 1, at: [1] })).map(({ id }) => id);
  await library.edit(ids, { title: 'Picnic', date: '14 July 1992' });
  const folder = tempFolder();
  writeFileSync(join(folder, '1992-07-14-picnic.mp4'), 'mine');
  const { saved, failed } = await library.call('tapes.saveAll', { ids, folder });
  expect(failed).toEqual([]);
  expect(saved.map(({ file }) => [file, frameNumbers(file)[0]])).toEqual([
    [join(folder, '1992-07-14-picnic-2.mp4'), 0],
    [join(folder, '1992-07-14-picnic-3.mp4'), 25],
  ]);
  expect(readFileSync(join(folder, '1992-07-14-picnic.mp4'), 'utf8')).toBe('mine');
});

test('chapters become clips under their titles, unless those are only numbers', async () => {
  const list = at('chapters.txt');
  const chapter = (start, title) => `[CHAPTER]\nTIMEBASE=1/1\nSTART=${start}\nEND=${start + 1}\ntitle=${title}\n`;
  writeFileSync(list, `;FFMETADATA1\n${chapter(0, 'Church')}${chapter(1, 'Chapter 02')}`);
  const [plain, wedding] = [makeTape(at('a.mkv'), { format: 'ffv1' }), at('Wedding.mkv')];
  ffmpeg(['-i', plain, '-i', list, '-c', 'copy', wedding]);
  const { library } = await libraryWith(aged(wedding), plain);
  const clips = await library.call('tapes.split', { id: 1, at: 'chapters' });
  expect(clips.map(({ title, clip }) => [title, clip.start])).toEqual([
    ['Church', 0],
    ['Wedding, clip 2', 1],
  ]);
  await expect(library.call('tapes.split', { id: 2, at: 'chapters' })).rejects.toThrow('a.mkv has no chapters.');
});

test('scenes are dated by a camcorder’s companion file, as their clips are', async () => {
  const video = threeScenes('MVI_1.MPG');
  const still = makePhoto(at('still.jpg'));
  setTags(still, ['-DateTimeOriginal=2003:07:19 14:35:52']);
  renameSync(still, join(dirname(video), 'MVI_1.THM'));
  const { library } = await libraryWith(video);
  const dates = async (command) => (await library.call(command, { id: 1, detail: 1 })).map(({ date }) => date);
  const expected = ['2003-07-19T14:35:52', '2003-07-19T14:35:56', '2003-07-19T14:36:02'];
  expect([await dates('tapes.scenes'), await dates('tapes.split')]).toEqual([expected, expected]);
});
