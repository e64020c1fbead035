import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { filesIn, makePhoto, makePhotos, makeVideo, setTags, tempFolder } from '../../../test/media.js';

const tag = (path) => ({ taxonomy: 'tag', path });

async function reviewing(make, options) {
  const source = tempFolder();
  const at = (name) => join(source, name);
  make(at, source);
  const library = await openTestLibrary(undefined, options);
  await library.call('import.start', { paths: [source] });
  return { source, at, library, edit: (rows, changes) => library.call('import.edit', { rows, changes }) };
}

test('nothing enters the library until it is confirmed, and a half-done review survives a restart', async () => {
  const { source, library, edit } = await reviewing((_, folder) => makePhotos(folder, 3));
  // Before any row is listed, so this is what later rows start from.
  await edit('all', { folder: 'Box', add: [tag('old'), tag('scan')] });
  await library.reopen();
  library.resume();
  const [first, second] = (await library.reviewed()).rows;
  await edit([first.id], { title: 'Picnic', date: 'summer 92', audience: 'public', remove: [tag('OLD')] });
  await edit([second.id], { keep: false });
  await library.call('import.options', { mode: 'move' });
  await library.reopen();

  expect(await library.titles()).toEqual([]);
  expect(await library.reviewed()).toMatchObject({ kept: 2, mode: 'move', counts: { new: 3 } });
  expect((await library.call('import.confirm')).added).toHaveLength(2);
  expect(await library.call('items.list')).toMatchObject([
    { title: 'Picnic', date: '1992-22', audience: 'public', terms: { folder: ['Box'], tag: ['scan'] } },
    { title: 'photo-003', date: null, audience: 'private', terms: { folder: ['Box'], tag: ['old', 'scan'] } },
  ]);
  expect(filesIn(source)).toEqual(['photo-002.jpg']);
  expect(await library.call('import.review')).toBeNull();
  expect(await library.files('.homereel/staging')).toEqual([]);
});

test('discarding leaves no trace, and no source is touched', async () => {
  const { source, library } = await reviewing((_, folder) => makePhotos(folder, 20));
  await vi.waitUntil(() => filesIn(join(library.folder, '.homereel/staging')).length > 0, {
    timeout: 60_000,
    interval: 5,
  });
  await library.call('import.discard');
  expect(await library.files('.homereel/staging')).toEqual([]);
  expect(await library.call('history.next')).toEqual({ undo: null, redo: null });
  expect(filesIn(source)).toHaveLength(20);
});

test('one click says that the dates are of the scan, or that an offered one is true', async () => {
  const { library, edit } = await reviewing((at) => {
    setTags(makePhoto(at('print.jpg')), ['-DateTimeOriginal=2021:05:01 10:00:00']);
    makeVideo(at('2024-03-02 19-04-11.mkv'));
  });
  const dates = async () => (await library.reviewed()).rows.map((row) => [row.date, row.offeredDate?.why]);
  expect(await dates()).toEqual([
    [null, 'captured'],
    ['2021-05-01T10:00:00', undefined],
  ]);
  await edit('all', { fileDates: 'taken' });
  expect(await dates()).toEqual([
    ['2024-03-02T19:04:11', undefined],
    ['2021-05-01T10:00:00', undefined],
  ]);
  await edit('all', { fileDates: 'digitised' });
  expect(await dates()).toEqual([
    [null, 'captured'],
    [null, 'scanned'],
  ]);
  await expect(edit('all', { date: '03/04/1992' })).rejects.toMatchObject({ code: 'ambiguous-date' });
  await library.call('import.confirm');
  expect(await library.show(2)).toMatchObject({ date: null, metadata: { DateTimeOriginal: '2021-05-01T10:00:00' } });
});

test('the count of rows that a tag made public follows edits and the rules', async () => {
  const { library, edit } = await reviewing((at) => {
    for (const name of ['a.jpg', 'b.jpg']) setTags(makePhoto(at(name)), ['-XMP-dc:Subject=x:audience=public']);
  });
  const { publicByTag, rows } = await library.reviewed();
  expect(publicByTag).toBe(2);
  await edit([rows[0].id], { audience: 'private' });
  expect((await library.reviewed()).publicByTag).toBe(1);
  await library.call('config.set', { key: 'import.rules', value: [] });
  expect(await library.reviewed()).toMatchObject({
    publicByTag: 0,
    rows: [{}, { terms: { tag: ['x:audience=public'] } }],
  });
});

test('what changed while the review waited is read again, and an ejected card is no loss', async () => {
  const { at, library } = await reviewing((_, folder) => makePhotos(folder, 3));
  const { rows } = await library.reviewed();
  const ejected = fs.readFileSync(at('photo-002.jpg'));
  makePhoto(at('photo-001.jpg'), { seed: 'retouched' });
  fs.rmSync(at('photo-002.jpg'));
  fs.truncateSync(join(library.folder, `.homereel/staging/${rows[2].id}.0`), 10);
  expect((await library.call('import.confirm')).failed).toEqual([]);
  const stored = (await library.call('items.list')).map(({ path }) => fs.readFileSync(path));
  expect(stored).toEqual([fs.readFileSync(at('photo-001.jpg')), ejected, fs.readFileSync(at('photo-003.jpg'))]);
});

test('a move keeps a source whose copy in the library has gone bad', async () => {
  const { at, library } = await reviewing((_, folder) => makePhotos(folder, 1));
  const [{ id, bytes }] = (await library.reviewed()).rows;
  fs.writeFileSync(join(library.folder, `.homereel/staging/${id}.0`), Buffer.alloc(bytes));
  await library.call('import.options', { mode: 'move' });
  expect((await library.call('import.confirm')).warnings).toEqual([
    { file: at('photo-001.jpg'), reason: expect.stringContaining('does not match') },
  ]);
  expect(fs.existsSync(at('photo-001.jpg'))).toBe(true);
});

test('the mode can change after the files were read', async () => {
  const { at, library } = await reviewing((path) => makePhoto(path('a.jpg')));
  await library.reviewed();
  await library.call('import.options', { mode: 'in-place' });
  await library.call('import.start', { paths: [makePhoto(at('b.jpg'))] });
  expect(await library.reviewed()).toMatchObject({ kept: 2, bytesNeeded: 0 });
  await library.call('import.options', { mode: 'copy' });
  await library.call('import.confirm');
  expect(await library.files('Originals/unfiled')).toEqual(['a.jpg', 'b.jpg']);
});

test('a failed file can be tried again', async () => {
  const { at, library } = await reviewing((path) => fs.writeFileSync(path('a.jpg'), ''));
  expect((await library.reviewed()).counts).toMatchObject({ new: 0, failed: 1 });
  makePhoto(at('a.jpg'));
  await library.call('import.retry');
  expect((await library.reviewed()).counts).toMatchObject({ new: 1, failed: 0 });
});

test('a large file is shown first and copied after, whole', async () => {
  const { at, library } = await reviewing((path) =>
    makeVideo(path('tape.avi'), { seconds: 5, args: ['-s', '720x576', '-r', '25', '-c:v', 'rawvideo'] }),
  );
  expect(fs.statSync(at('tape.avi')).size).toBeGreaterThan(64_000_000);
  await library.call('import.confirm');
  expect(fs.readFileSync((await library.show(1)).path).equals(fs.readFileSync(at('tape.avi')))).toBe(true);
});

/** A review of more than one chunk, which calls `interrupt` as the first is committed. */
async function interrupted(interrupt) {
  const committed = Promise.withResolvers();
  const { library } = await reviewing((_, folder) => makePhotos(folder, 210), {
    onEvent: ({ type }) => type === 'changed' && committed.resolve(),
  });
  const acted = committed.promise.then(() => interrupt(library));
  expect(await library.call('import.confirm')).toMatchObject({ cancelled: true, added: { length: 200 } });
  await acted;
  return library;
}

test('undo stops an import that is being added, and leaves the rest in the review', async () => {
  const library = await interrupted(({ call }) => call('history.undo'));
  expect(await library.call('library.overview')).toMatchObject({ counts: { everything: 0, trash: 200 } });
  expect(await library.reviewed()).toMatchObject({ kept: 10 });
});

test('adding carries on after a restart, as the same step', async () => {
  const library = await interrupted(({ reopen }) => reopen());
  library.resume();
  expect((await library.call('import.resumedReport')).added).toHaveLength(210);
  expect(await library.call('import.resumedReport')).toBeNull();
  expect(await library.call('import.review')).toBeNull();
  expect(await library.files()).toHaveLength(210);
  await library.call('history.undo');
  expect(await library.files()).toEqual([]);
});

test('“already here” says so when the library’s file is missing', async () => {
  const { at, library } = await reviewing((path) => makePhoto(path('a.jpg')));
  await library.call('import.confirm');
  fs.rmSync((await library.show(1)).path);
  await library.call('import.start', { paths: [at('a.jpg')] });
  expect((await library.reviewed('duplicate')).rows).toMatchObject([
    { warning: expect.stringContaining('put it back') },
  ]);
});
