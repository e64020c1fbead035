import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, makePhotos, makeVideo, setTags, tempFolder } from '../../../test/media.js';

const names = (entries) => entries.map(({ file }) => basename(file));
const reasons = (entries) => Object.fromEntries(entries.map(({ file, reason }) => [basename(file), reason]));
const sidecar = (title) => `<x:xmpmeta xmlns:x="adobe:ns:meta/">
  <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title><rdf:Alt><rdf:li xml:lang="x-default">${title}</rdf:li></rdf:Alt></dc:title></rdf:Description></rdf:RDF></x:xmpmeta>`;

async function fresh() {
  const source = tempFolder();
  return { source, at: (name) => join(source, name), library: await openTestLibrary() };
}

test('each bad file gets its reason, and the rest of the batch goes on', async () => {
  const { source, at, library } = await fresh();
  makePhoto(at('good.jpg'));
  fs.renameSync(makePhoto(at('really.png')), at('mislabelled.jpg'));
  const whole = fs.readFileSync(makePhoto(at('cut.jpg'), { width: 1600, height: 1200 }));
  fs.writeFileSync(at('cut.jpg'), whole.subarray(0, whole.length * 0.7));
  fs.writeFileSync(at('empty.jpg'), '');
  fs.writeFileSync(at('letter.pdf'), '%PDF-1.4\n');
  fs.writeFileSync(at('alone.xmp'), sidecar('Alone'));
  for (const name of ['Thumbs.db', '.DS_Store', '._good.jpg']) fs.writeFileSync(at(name), 'clutter');
  fs.symlinkSync(source, at('loop'));
  fs.symlinkSync(at('itself.jpg'), at('itself.jpg'));
  execFileSync('mkfifo', [at('pipe.jpg')]);
  fs.writeFileSync(Buffer.from(`${at('caf')}\xe9.jpg`, 'latin1'), whole);

  const report = await library.import([source, at('gone.jpg')]);
  expect(names(report.added)).toEqual(['cut.jpg', 'good.jpg', 'mislabelled.jpg']);
  expect(names(report.warnings)).toEqual(['cut.jpg', 'mislabelled.jpg']);
  expect(names(report.skipped)).toEqual(['alone.xmp', 'letter.pdf', 'loop', 'pipe.jpg']);
  expect(reasons(report.failed)).toEqual({
    'caf\ufffd.jpg': expect.stringContaining('old character set'),
    'empty.jpg': expect.stringContaining('empty'),
    'itself.jpg': expect.stringContaining('loop'),
    'gone.jpg': expect.stringContaining('not there'),
  });
  expect(await library.files('Originals/unfiled')).toEqual(['cut.jpg', 'good.jpg', 'mislabelled.png']);
  expect(await library.files('.homereel/staging')).toEqual([]);
});

test('content is stored once, and a duplicate gains the folder, album and tags but never the audience', async () => {
  const { source, at, library } = await fresh();
  fs.copyFileSync(makePhoto(at('a.jpg')), at('b.jpg'));
  expect(await library.import(source, { changes: { folder: 'First' } })).toMatchObject({
    added: [{ file: at('a.jpg'), id: 1 }],
    duplicates: [{ file: at('b.jpg'), id: 1 }],
  });
  const changes = { folder: 'Second', album: 'Best', audience: 'public', add: [{ taxonomy: 'tag', path: 'again' }] };
  expect(await library.import(at('b.jpg'), { changes })).toMatchObject({ added: [], duplicates: [{ id: 1 }] });
  expect(await library.show(1)).toMatchObject({
    title: 'a',
    audience: 'private',
    albums: ['Best'],
    terms: { folder: ['First', 'Second'], tag: ['again'] },
  });
  expect(await library.files()).toEqual(['first/a.jpg']);
});

test('of two copies, the one with a sidecar is added', async () => {
  const { source, at, library } = await fresh();
  fs.copyFileSync(makePhoto(at('a.jpg')), at('b.jpg'));
  fs.writeFileSync(at('b.xmp'), sidecar('Picnic'));
  expect(names((await library.import(source)).duplicates)).toEqual(['a.jpg']);
  expect(await library.files('Originals/unfiled')).toEqual(['picnic.jpg', 'picnic.xmp']);
});

test('a sidecar that is picked along with its photo is not reported as skipped', async () => {
  const { at, library } = await fresh();
  makePhoto(at('a.jpg'));
  fs.writeFileSync(at('a.JPG.XMP'), sidecar('Picnic'));
  expect(await library.import([at('a.JPG.XMP'), at('a.jpg'), at('a.jpg')])).toMatchObject({
    skipped: [],
    duplicates: [],
  });
  expect(await library.titles()).toEqual(['Picnic']);
});

test('composed and decomposed names are two files on every disk, and both are found', async () => {
  const { source, at, library } = await fresh();
  for (const name of ['caf\u00e9.jpg', 'cafe\u0301.jpg']) makePhoto(at(name));
  await library.import(source);
  expect(await library.files('Originals/unfiled')).toEqual(['cafe-2.jpg', 'cafe.jpg']);
  expect(await library.titles('cafe')).toEqual(['café', 'café']);
});

test('a camcorder’s THM gives its video the date, and is kept with it', async () => {
  const { source, at, library } = await fresh();
  makeVideo(at('MVI_1.AVI'));
  setTags(makePhoto(at('still.jpg')), ['-DateTimeOriginal=2003:07:19 14:35:52']);
  fs.renameSync(at('still.jpg'), at('MVI_1.THM'));
  await library.import(source);
  expect(await library.call('items.list')).toMatchObject([{ kind: 'video', date: '2003-07-19T14:35:52' }]);
  expect(await library.files()).toEqual(['unfiled/2003/mvi-1.avi', 'unfiled/2003/mvi-1.thm']);
});

test('machine tags follow the rules, and an audience that is given beats the file’s', async () => {
  const { at, library } = await fresh();
  const keywords = [
    'family:subset=Travel',
    'x:audience=public',
    'geo:lat=51.5',
    'geo:lon=-2.5',
    'tape:no=7',
    'a:b=c',
    'boat',
  ];
  for (const name of ['a.jpg', 'b.jpg'])
    setTags(
      makePhoto(at(name)),
      keywords.map((word) => `-XMP-dc:Subject=${word}`),
    );
  const rules = await library.call('config.get', { key: 'import.rules' });
  await library.call('config.set', {
    key: 'import.rules',
    value: [...rules, { pattern: 'tape:no', to: 'field', key: 'tape_no' }],
  });
  await library.import(at('a.jpg'));
  await library.import(at('b.jpg'), { changes: { audience: 'private' } });
  const expected = {
    lat: 51.5,
    lon: -2.5,
    fields: { tape_no: 7 },
    terms: { subset: ['Travel'], tag: ['a:b=c', 'boat'] },
  };
  expect(await library.call('items.list')).toMatchObject([
    { ...expected, audience: 'public' },
    { ...expected, audience: 'private' },
  ]);
  const unknown = { key: 'import.rules', value: [{ pattern: 'a:b', to: 'taxonomy', key: 'colour' }] };
  await expect(library.call('config.set', unknown)).rejects.toThrow('no taxonomy called “colour”');
});

test('the source’s folders become folders, and a library inside the source is passed over', async () => {
  const pictures = join(tempFolder(), 'Pictures');
  makePhoto(join(pictures, 'Slides', 'Box 1', 'a.jpg'));
  const library = await openTestLibrary(join(pictures, 'Library'));
  await library.import(pictures, { keepFolders: true, changes: { folder: 'Attic' } });
  expect(await library.files()).toEqual(['attic/pictures/slides/box-1/a.jpg']);
  expect(await library.import(pictures)).toMatchObject({ added: [], duplicates: [{ id: 1 }], skipped: [] });
});

test('a move removes what it added, and never a duplicate, a failed file or a sidecar that is still needed', async () => {
  const { source, at, library } = await fresh();
  await library.import(makePhoto(at('known.jpg')));
  fs.copyFileSync(makePhoto(at('a.jpg')), at('twin.jpg'));
  makePhoto(at('b.jpg'));
  makePhoto(at('b.png'));
  for (const name of ['a.xmp', 'b.xmp']) fs.writeFileSync(at(name), sidecar(name));
  fs.writeFileSync(at('empty.jpg'), '');
  const bytes = fs.readFileSync(at('a.jpg'));
  const picked = ['a.jpg', 'b.jpg', 'twin.jpg', 'known.jpg', 'empty.jpg'].map(at);
  const { added } = await library.import(picked, { mode: 'move' });
  expect(filesIn(source)).toEqual(['b.png', 'b.xmp', 'empty.jpg', 'known.jpg', 'twin.jpg']);
  expect(fs.readFileSync((await library.show(added[0].id)).path)).toEqual(bytes);
});

test('moving the library’s own files into it removes nothing', async () => {
  const { at, library } = await fresh();
  await library.import(makePhoto(at('a.jpg')));
  const report = await library.import([library.folder, join(library.folder, '.homereel/previews')], { mode: 'move' });
  expect(report).toMatchObject({ added: [], duplicates: [{ id: 1 }] });
  expect(await library.files()).toEqual(['unfiled/a.jpg']);
});

test('importing again brings an undone import back, filed as asked this time', async () => {
  const { at, library } = await fresh();
  await library.import(makePhoto(at('a.jpg')), { mode: 'in-place', changes: { folder: 'Wrong', audience: 'public' } });
  await library.call('history.undo');
  expect((await library.import(at('a.jpg'), { changes: { folder: 'Right' } })).added).toEqual([
    { file: at('a.jpg'), id: 1 },
  ]);
  expect(await library.show(1)).toMatchObject({ audience: 'private', inPlace: false, terms: { folder: ['Right'] } });
  expect(await library.files()).toEqual(['right/a.jpg']);
});

test('importing again brings a trashed item back as the user left it', async () => {
  const { at, library } = await fresh();
  setTags(makePhoto(at('a.jpg')), ['-XMP-dc:Subject=x:audience=public', '-XMP-dc:Subject=boat']);
  await library.import(at('a.jpg'));
  await library.edit(1, {
    title: 'Mine',
    audience: 'private',
    date: '1987',
    remove: [{ taxonomy: 'tag', path: 'boat' }],
  });
  await library.call('library.settle');
  const before = await library.show(1);
  await library.call('trash.put', { selection: { ids: [1] } });
  await library.import(at('a.jpg'));
  expect(await library.show(1)).toEqual(before);
});

test('files left in place are never moved, are marked missing, and are found again by content', async () => {
  const { at, library } = await fresh();
  makePhoto(at('box/a.jpg'));
  makeVideo(at('box/a.mov'));
  fs.writeFileSync(at('box/a.xmp'), sidecar('Picnic'));
  await library.import(at('box'), { mode: 'in-place' });
  await library.edit([1, 2], { title: 'Renamed', folder: 'Sea', add: [{ taxonomy: 'tag', path: 'kept' }] });
  expect(await library.files()).toEqual([]);

  fs.renameSync(at('box'), at('crate'));
  expect((await library.call('items.list')).map(({ availability }) => availability)).toEqual(['missing', 'missing']);
  await library.import(at('crate'), { mode: 'in-place' });
  const found = (name) => ({
    path: at(name),
    availability: 'local',
    companions: [at('crate/a.xmp')],
    terms: { tag: ['kept'] },
  });
  expect(await library.call('items.list')).toMatchObject([found('crate/a.jpg'), found('crate/a.mov')]);
  expect(filesIn(at('crate'))).toEqual(['a.jpg', 'a.mov', 'a.xmp']);
});

test('a file that is missing from the library is put back by importing it again', async () => {
  const { at, library } = await fresh();
  await library.import(makePhoto(at('a.jpg')));
  const { path } = await library.show(1);
  fs.rmSync(path);
  expect(reasons((await library.import(at('a.jpg'))).warnings)).toEqual({
    'a.jpg': expect.stringContaining('has been put back'),
  });
  expect(fs.readFileSync(path)).toEqual(fs.readFileSync(at('a.jpg')));
});

test('a batch of many chunks is one step', async () => {
  const { source, library } = await fresh();
  makePhotos(source, 230);
  await library.import(source, { changes: { folder: 'Box', album: 'All' } });
  expect(await library.files()).toHaveLength(230);
  expect(await library.call('history.undo')).toEqual({ label: 'Added 230 items' });
  expect(await library.files()).toEqual([]);
  expect(await library.call('history.undo')).toEqual({ label: null });
});
