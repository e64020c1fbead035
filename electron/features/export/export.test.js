import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import exifr from 'exifr';
import { expect, test } from 'vitest';
import yauzl from 'yauzl';
import { startCli } from '../../../test/cli.js';
import { libraryOf, openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, makePhotos, setTags, tempFolder, withSharp } from '../../../test/media.js';
import { expectNoDeadLinks, stampsIn } from '../../../test/sites.js';
import { frameNumbers, makeTape } from '../../../test/tapes.js';
import { createPool } from '#core/pool/index';

const mediaOf = (folder, id, end) =>
  filesIn(folder)
    .filter((path) => path.startsWith(`media/0/${id}-`) && path.endsWith(end))
    .map((path) => join(folder, path));
const probe = (path) =>
  JSON.parse(execFileSync('ffprobe', ['-v', 'error', '-show_format', '-show_streams', '-of', 'json', path]));
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);

async function publicAlbum(count) {
  const library = await libraryOf(count);
  const ids = range(1, count + 1);
  await library.edit(ids, { audience: 'public' });
  await library.call('albums.add', { name: 'Best', audience: 'public' });
  await library.call('albums.put', { name: 'Best', selection: { ids } });
  const to = join(tempFolder(), 'Stick');
  return { library, to, run: (options) => library.call('export.run', { to, ...options }) };
}

test('a picture goes upright, in sRGB and three sizes, and says only its title, caption and date', async () => {
  const photo = makePhoto(join(tempFolder(), 'a.jpg'), { width: 3000, height: 2250 });
  const thumbnail = `-ThumbnailImage<=${makePhoto(join(tempFolder(), 'b.jpg'), { width: 40, height: 30 })}`;
  setTags(photo, [
    '-Orientation#=6',
    '-Make=Canon',
    '-GPSLatitude=10',
    '-GPSLatitudeRef=S',
    '-GPSLongitude=30.5',
    '-GPSLongitudeRef=W',
    thumbnail,
  ]);
  const library = await openTestLibrary();
  await library.import(photo);
  await library.edit(1, { title: 'Bo & <Åse>', description: '家族 🎂', date: 'summer 92', audience: 'public' });
  const to = tempFolder();
  await library.call('export.run', { to });

  const headers = withSharp(
    (sharp, paths) => Promise.all(paths.map((path) => sharp(path).metadata())),
    mediaOf(to, 1, '.jpg'),
  );
  expect(headers.map(({ width, height, space }) => [width, height, space])).toEqual([
    [960, 1280, 'srgb'],
    [1920, 2560, 'srgb'],
    [420, 560, 'srgb'],
  ]);
  const read = () =>
    exifr.parse(readFileSync(mediaOf(to, 1, '-2560.jpg')[0]), {
      xmp: true,
      ifd1: true,
      iptc: true,
      icc: true,
      reviveValues: false,
    });
  const said = await read();
  expect(said).toMatchObject({
    ImageDescription: '家族 🎂',
    DateTimeOriginal: '1992:07:15 12:00:00',
    DateCreated: 1992,
  });
  const allowed =
    'ImageDescription YCbCrPositioning ExifVersion DateTimeOriginal CreateDate ComponentsConfiguration ColorSpace DateCreated title description';
  expect(Object.keys(said).toSorted()).toEqual(allowed.split(' ').toSorted());

  await library.call('export.run', { to, positions: true, originals: true });
  expect(await read()).toMatchObject({ latitude: -10, longitude: -30.5 });
  expect(readFileSync(mediaOf(to, 1, '-original.jpg')[0])).toEqual(readFileSync(photo));
});

test('a clip brings its own frames and date, and neither its tape nor where that was', async () => {
  const library = await openTestLibrary();
  await library.import(
    makeTape(join(tempFolder(), 'tape.mp4'), {
      format: 'h264',
      seconds: 7,
      args: ['-metadata', 'location=+10.0-030.0/'],
    }),
  );
  for (const at of [1, 6]) await library.call('clips.cut', { id: 1, at });
  await library.edit([1, 3], { audience: 'public', date: '14 July 1992', title: 'Picnic' });
  const to = tempFolder();
  expect(await library.call('export.run', { to, originals: true })).toMatchObject({ items: [3], failed: [] });

  const [video, ...others] = filesIn(to).filter((path) => path.startsWith('media') && !path.endsWith('.jpg'));
  expect(others).toEqual([]);
  expect(frameNumbers(join(to, video))).toEqual(range(25, 150));
  const { format, streams } = probe(join(to, video));
  expect(streams.map(({ codec_name }) => codec_name)).toEqual(['h264', 'aac']);
  expect(format.tags).toMatchObject({ title: 'Picnic', creation_time: expect.stringMatching(/^1992-07-14/) });
  expect(readFileSync(join(to, video), 'latin1')).not.toMatch(/loci|©xyz|030\.0/);

  // A video that is too large for a memory stick is cut at keyframes, with no frame lost or doubled.
  const pool = createPool();
  const mostBytes = Math.round(statSync(join(to, video)).size * 0.6);
  const whole = { path: join(to, video), bytes: Number(format.size), duration: 5, group: 2, sound: true };
  const caption = { title: 'Picnic', description: null, date: null, offset: null };
  const parts = await pool
    .run('captionVideo', { video: whole, stem: join(tempFolder(), 'long'), mostBytes, caption, position: null })
    .finally(() => pool.close());
  expect(parts.length).toBeGreaterThan(1);
  expect(parts.filter((part) => statSync(part).size >= mostBytes)).toEqual([]);
  expect(parts.flatMap((part) => frameNumbers(part))).toEqual(range(25, 150));
});

test('exporting again writes only what changed, removes what is no longer shared, and touches nothing else', async () => {
  const { library, to, run } = await publicAlbum(4);
  await run();
  writeFileSync(join(to, 'media/0/notes.txt'), 'mine');
  const [retouched] = mediaOf(to, 4, '.jpg');
  const before = stampsIn(to);
  expect(await run()).toMatchObject({ written: 0, removed: 0 });
  expect(stampsIn(to)).toEqual(before);

  appendFileSync(retouched, 'retouched');
  await library.edit(1, { title: 'New title', folder: 'Elsewhere' });
  await library.edit([3, 4], { audience: 'private' });
  await library.call('albums.rename', { name: 'Best', to: 'Finest' });
  const again = await run();
  expect(again).toMatchObject({
    items: [1, 2],
    withheld: [3, 4],
    warnings: [expect.stringContaining('has been changed')],
  });
  const after = stampsIn(to);
  const gone = [...before.keys()].filter((path) => !after.has(path));
  expect(gone.map((path) => path.replace(/-\w{10}-160/, ''))).toEqual([
    'media/0/1.jpg',
    'media/0/3.jpg',
    'pages/item-3.html',
    'pages/item-4.html',
  ]);
  for (const path of ['media/0/notes.txt', 'assets/gallery.js', mediaOf(to, 2, '.jpg')[0].slice(to.length + 1)])
    expect(after.get(path)).toBe(before.get(path));
  expect(readFileSync(retouched, 'latin1')).toMatch(/retouched$/);
  expect(readFileSync(join(to, 'pages/album-1.html'), 'utf8')).toContain('Finest');
  expectNoDeadLinks(to);
  expect((await library.call('audience.preview')).fresh).toEqual({ items: [], albums: [] });
  await library.call('audience.share', { items: [3] });
  expect((await library.call('audience.preview')).fresh).toEqual({ items: [3], albums: [] });
});

test('a place that is someone else’s is refused, whatever its list of files claims', async () => {
  const { library, to, run } = await publicAlbum(1);
  mkdirSync(to);
  writeFileSync(join(to, 'index.html'), 'mine');
  await expect(run()).rejects.toThrow('was not written by Homereel');
  writeFileSync(join(to, '../precious.txt'), 'mine');
  writeFileSync(
    join(to, '.homereel-export'),
    JSON.stringify({ version: 1, files: [['../precious.txt', [4]]], parcels: [] }),
  );
  await expect(run({ as: 'files' })).rejects.toMatchObject({ code: 'exists' });
  await expect(run({ to: join(to, '../precious.txt') })).rejects.toThrow('precious.txt');
  expect(filesIn(join(to, '..'))).toEqual(['Stick/.homereel-export', 'Stick/index.html', 'precious.txt']);
  for (const place of [join(library.folder, 'Originals/site'), join(library.folder, '..')])
    await expect(run({ to: place })).rejects.toThrow('apart from it');
});

test('a missing or damaged original is named, and the rest is exported', async () => {
  const { library, to, run } = await publicAlbum(3);
  const [missing, damaged] = await library.call('items.get', { ids: [1, 2] });
  rmSync(missing.path);
  rmSync(damaged.path);
  writeFileSync(damaged.path, 'no picture');
  const { items, failed } = await run();
  expect(items).toEqual([3]);
  expect(failed.toSorted((a, b) => a.id - b.id)).toMatchObject([
    { id: 1, reason: expect.stringContaining(`${missing.path} is missing`) },
    { id: 2, reason: expect.stringContaining('photo-002.jpg') },
  ]);
  expectNoDeadLinks(to);
});

test('plain files are numbered and dated, their size is told beforehand, and a zip replaces only Homereel’s own', async () => {
  const { library, to, run } = await publicAlbum(3);
  await library.edit(1, { date: '14 July 1992', title: 'CON' });
  await library.edit(2, { date: '1980s', title: 'Åse/Bo?' });
  await library.call('albums.move', { name: 'Best', selection: { ids: [3] }, before: 1 });
  const { bytes } = await run({ as: 'files' });
  expect(filesIn(to)).toEqual([
    '.homereel-export',
    '001_photo-003.jpg',
    '002_1992-07-14_con-1.jpg',
    '003_1980s_ase-bo.jpg',
  ]);
  expect(Math.abs((await library.call('export.size', { as: 'files' })).bytes - bytes)).toBeLessThan(3_000);

  const zip = join(tempFolder(), 'Best.zip');
  await run({ to: zip, as: 'files' });
  await run({ to: zip });
  const names = [];
  const opened = await new Promise((resolve) => yauzl.open(zip, (_, file) => resolve(file)));
  await new Promise((resolve) => opened.on('entry', ({ fileName }) => names.push(fileName)).on('end', resolve));
  expect(names).toEqual(expect.arrayContaining(['index.html', 'pages/item-1.html', 'assets/gallery.js']));
  appendFileSync(zip, 'mine now');
  await expect(run({ to: zip })).rejects.toThrow('Homereel did not make it');
  expect(existsSync(join(library.folder, '.homereel/outgoing'))).toBe(false);
});

test.each(['SIGINT', 'SIGKILL'])(
  'an export that is stopped by %s leaves the earlier site whole, and the next one finishes',
  async (signal) => {
    const { library, to, run } = await publicAlbum(2);
    await run();
    const before = filesIn(to);
    await library.import(makePhotos(tempFolder(), 10, { width: 2000, height: 1500 }), {
      changes: { audience: 'public', album: 'Best' },
    });
    await library.edit(1, { title: 'Changed' });
    await library.close();

    const { child, finished } = startCli(['--library', library.folder, 'export', '--to', to]);
    await expect
      .poll(() => existsSync(join(to, '.homereel-partial/media')), { interval: 5, timeout: 60_000 })
      .toBe(true);
    child.kill(signal);
    expect((await finished).code).not.toBe(0);
    expect(filesIn(to)).toEqual(expect.arrayContaining(before));
    expectNoDeadLinks(to);

    await expect.poll(() => library.reopen().then(() => true), { timeout: 60_000 }).toBe(true);
    expect((await run()).items).toHaveLength(12);
    expect(filesIn(to).filter((path) => path.includes('partial') || path.startsWith('media/0/1-'))).toHaveLength(1);
    expectNoDeadLinks(to);
  },
);
