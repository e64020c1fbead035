import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cliFor } from '../../../test/cli.js';
import { libraryOf, openTestLibrary, withCatalogue } from '../../../test/library.js';
import { filesIn, makePhotos, setTags, tempFolder } from '../../../test/media.js';
import { bag, written, xmp } from '../../../test/metadata.js';
import { exiftoolReads, rebuilt } from '../../../test/sidecars.js';
import { addDrive } from '../../../test/stores.js';
import { aged } from '../../../test/workers.js';

let made;
/** Photos that are in no library yet. */
function freshPhotos() {
  made ??= makePhotos(tempFolder(), 3, { width: 64, height: 48 }).map((path) => fs.readFileSync(path));
  const folder = tempFolder();
  return made.map((bytes, n) => aged(written(join(folder, `${'abc'[n]}.jpg`), bytes)));
}

const sidecarOf = async (library, id) => (await library.call('library.settle'), `${(await library.show(id)).path}.xmp`);
const textOf = (path) => fs.readFileSync(path, 'utf8');
const whole = { problems: [], stray: [] };
const tag = (path) => ({ taxonomy: 'tag', path });

const region = (name, type) =>
  `<rdf:li rdf:parseType="Resource">${name && `<mwg-rs:Name>${name}</mwg-rs:Name>`}<mwg-rs:Type>${type}</mwg-rs:Type></rdf:li>`;
const faces = `<mwg-rs:Regions xmlns:mwg-rs="http://www.metadataworkinggroup.com/schemas/regions/" rdf:parseType="Resource">
  <mwg-rs:RegionList><rdf:Bag>${region('', 'Face')}${region('Rex', 'Pet')}${region('Åsa/B', 'Face')}</rdf:Bag></mwg-rs:RegionList>
  </mwg-rs:Regions>`;

test('exiftool reads ours, and all that other programs wrote stays', async () => {
  const library = await openTestLibrary();
  const [a, b, c] = freshPhotos();
  const theirs = xmp(`${faces}<xmp:Label>Red</xmp:Label><xmp:Rating>1</xmp:Rating>
    <dc:title><rdf:Alt><rdf:li xml:lang="x-default">Old</rdf:li><rdf:li xml:lang="de">Alt</rdf:li></rdf:Alt></dc:title>
    ${bag('dc:subject', 'boat', 'wrong')}${bag('lr:hierarchicalSubject', 'darktable|format|jpg')}`);
  aged(written(`${a}.xmp`, theirs));
  aged(written(b.replace('.jpg', '.xmp'), xmp('<xmp:Label>Blue</xmp:Label>')));
  aged(written(`${c}.xmp`, theirs.slice(0, 400)));
  aged(
    setTags(b, [
      '-XMP-MP:RegionPersonDisplayName=Bo',
      '-XMP-exif:GPSLatitude=-33.4518',
      '-XMP-exif:GPSLongitude=151.2',
    ]),
  );
  await library.import([a, b, c]);
  expect((await library.call('items.list')).map(({ terms }) => terms.person)).toEqual([['Åsa\\/B'], ['Bo'], []]);
  const edits = { title: 'Tree & <star>', description: 'Two\nlines', date: '1992-12-24T18:30:05+01:00', rating: 4 };
  await library.edit(1, { ...edits, add: [tag('Places/Oslo')], remove: [tag('wrong')] });
  await library.edit(2, { date: 'about 1987', rating: -1 });
  await addDrive(library);
  await library.call('transfers.backUp', { store: 'Drive' });

  const result = await library.call('sidecars.write');
  const paths = await Promise.all([1, 2, 3].map((id) => sidecarOf(library, id)));
  expect(result).toMatchObject({ written: 3, failed: [], replaced: [{ id: 3, file: paths[2] }] });
  const [first, second, third] = exiftoolReads(...paths);
  expect(first).toMatchObject({
    'XMP-dc:Title': 'Tree & <star>',
    'XMP-dc:Title-de': 'Alt',
    'XMP-dc:Description': 'Two\nlines',
    'XMP-photoshop:DateCreated': '1992:12:24 18:30:05+01:00',
    'XMP-exif:DateTimeOriginal': '1992:12:24 18:30:05+01:00',
    'XMP-xmp:Rating': 4,
    'XMP-xmp:Label': 'Red',
    'XMP-dc:Subject': ['boat', 'Oslo', 'Åsa/B'],
    'XMP-lr:HierarchicalSubject': ['darktable|format|jpg', 'boat', 'Places|Oslo', 'People|Åsa/B'],
    'XMP-digiKam:TagsList': ['boat', 'Places/Oslo', 'People/Åsa-B'],
    'XMP-iptcExt:PersonInImage': 'Åsa/B',
    'XMP-mwg-rs:RegionName': ['Rex', 'Åsa/B'],
    'XMP-homereel:Audience': 'private',
  });
  expect(second).toMatchObject({
    'XMP-photoshop:DateCreated': 1987,
    'XMP-homereel:Date': '1987~',
    'XMP-xmp:Rating': -1,
    'XMP-xmp:Label': 'Blue',
    'XMP-exif:GPSLatitude': expect.closeTo(-33.4518, 7),
    'XMP-exif:GPSLongitude': expect.closeTo(151.2, 7),
  });
  expect([first, second, third].map((read) => read['ExifTool:Warning'])).toEqual([undefined, undefined, undefined]);
  const earlier = join(library.folder, '.homereel/sidecars');
  expect(filesIn(earlier).map((path) => textOf(join(earlier, path)))).toEqual([theirs, theirs.slice(0, 400)]);

  // What another program changes later stays too, until the same thing is changed here.
  setTags(paths[0], ['-XMP-dc:Subject+=theirs', '-XMP-xmp:Rating=2', '-XMP-dc:Title=Theirs']);
  await library.edit(1, { description: null, rating: 5, remove: [tag('boat')] });
  expect(await library.call('sidecars.write')).toMatchObject({ written: 1, unchanged: 2 });
  const [later] = exiftoolReads(paths[0]);
  expect(later).toMatchObject({
    'XMP-dc:Title': 'Theirs',
    'XMP-xmp:Rating': 5,
    'XMP-dc:Subject': ['Oslo', 'Åsa/B', 'theirs'],
  });
  expect(later).not.toHaveProperty('XMP-dc:Description');
  expect(filesIn(earlier)).toHaveLength(3);
  expect(await library.call('transfers.backUp', { store: 'Drive' })).toMatchObject({ failed: [] });
  expect(await library.call('health.verify', { stores: true })).toMatchObject({ ...whole, badCopies: [] });

  setTags(paths[0], ['-XMP-xmp:Label=Green']);
  const again = await rebuilt(library);
  expect(await again.show(1)).toMatchObject({ title: 'Tree & <star>', rating: 5 });
  await again.call('trash.put', { selection: { ids: [1] } });
  await again.call('trash.empty');
  expect(filesIn(earlier)).toEqual([expect.stringMatching(/^3\//)]);
});

test('a sidecar follows its file through steps that are older than it, and is no step itself', async () => {
  const library = await libraryOf(2);
  await library.edit(2, { title: 'x' });
  await library.call('sidecars.write');
  await library.call('history.undo');
  expect(await library.files()).toEqual(
    ['1.jpg', '1.jpg.xmp', '2.jpg', '2.jpg.xmp'].map((end) => `unfiled/photo-00${end}`),
  );
  await library.call('history.redo');
  const [better, other] = freshPhotos();
  await library.edit(2, { title: 'y' });
  const [{ id }] = (await library.import(other)).added;
  await library.edit(id, { title: 'x' });
  await library.call('versions.replace', { id: 1, file: better });
  await library.call('sidecars.write');
  const files = await library.files();
  for (const action of ['undo', 'redo']) {
    for (let n = 0; n < 4; n++) {
      await library.call(`history.${action}`);
      await library.call('library.settle');
      for (const item of await library.call('items.list')) {
        expect(item.companions).toEqual([`${item.path}.xmp`]);
        expect(textOf(item.companions[0])).toContain(`<homereel:Id>${item.id}<`);
      }
    }
  }
  expect(await library.files()).toEqual(files);
  expect(await library.call('health.verify')).toMatchObject(whole);
});

test('once it is turned on, each edit and undo is written, in the window and on closing', async () => {
  const library = await libraryOf(2);
  await library.edit(1, { add: [tag('a/b')] });
  await library.reopen();
  expect(await library.files()).toHaveLength(2);
  await library.call('config.set', { key: 'sidecars.follow', value: true });
  await library.reopen();
  const [first, second] = [await sidecarOf(library, 1), await sidecarOf(library, 2)];
  const untouched = fs.statSync(second).mtimeMs;
  library.resume();
  await library.call('terms.rename', { taxonomy: 'tag', path: 'a', name: 'above' });
  await vi.waitUntil(() => textOf(first).includes('above|b'), { timeout: 30_000 });
  await library.call('history.undo');
  await library.reopen();
  expect(textOf(first)).not.toContain('above');
  expect(fs.statSync(second).mtimeMs).toBe(untouched);
  expect(await library.call('sidecars.state')).toMatchObject({ behind: false, failed: [] });
});

test('a move that was killed does not hold up a sidecar', async () => {
  const [photo] = makePhotos(tempFolder(), 1);
  fs.writeFileSync(`${photo}.xmp`, '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  aged(`${photo}.xmp`);
  const library = await openTestLibrary();
  await library.import([photo]);
  const sidecar = await sidecarOf(library, 1);
  await library.close();
  withCatalogue(library.folder, (db) =>
    db.prepare("INSERT INTO moved_source SELECT ?, file FROM item_file WHERE role = 'companion'").run(`${photo}.xmp`),
  );

  await cliFor(library.folder).json('sidecars', 'write');
  expect(textOf(sidecar)).toContain('urn:homereel');
  expect(textOf(`${photo}.xmp`)).toBe('<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
});

test('what was narrowed after the sidecars were written is not shared by a rebuild', async () => {
  const library = await libraryOf(6);
  const { call } = library;
  await call('guests.add', { name: 'Anna', groups: ['Family'] });
  await call('guests.add', { name: 'Bo', seesEverything: true });
  await library.edit([1, 2, 4, 5, 6], { audience: 'public' });
  await library.edit(3, { guests: ['Family'] });
  await call('albums.add', { name: 'Open', audience: 'public' });
  const comment = await call('comments.add', { on: 'item', id: 2, text: 'Hush', exported: true });
  await call('sidecars.write');
  const changed = await sidecarOf(library, 4);
  fs.writeFileSync(changed, textOf(changed).replace('"title":"photo-004"', '"title":"Changed"'));
  await library.edit(1, { audience: 'private' });
  await call('guests.edit', { name: 'Anna', leave: ['Family'] });
  await call('guests.remove', { name: 'Bo' });
  await call('albums.edit', { album: 'Open', audience: 'private' });
  await call('comments.edit', { id: comment.id, exported: false });
  await call('trash.put', { selection: { ids: [5] } });
  await call('photos.edit', { selection: { ids: [6] }, crop: { top: 0, right: 0.5, bottom: 0, left: 0 } });

  for (let times = 0, again = library; times < 2; times++) {
    again = await rebuilt(again);
    expect(again.report).toMatchObject({ madePrivate: [1, 4, 6], lost: [5], problems: [] });
    expect(filesIn(again.report.setAside)).toEqual(['trash/photo-005.jpg', 'trash/photo-005.jpg.xmp']);
    for (const viewer of [null, 'Anna', 'Bo']) {
      const site = await again.call('audience.site', { viewer });
      expect([site.items.map(({ id }) => id), site.albums]).toEqual([[2], []]);
      expect(JSON.stringify(site)).not.toContain('Hush');
    }
  }
});

test('files with no sidecar, a broken one or another library’s, and files that have moved or gone', async () => {
  const library = await libraryOf(6);
  await library.edit([1, 2, 3, 4, 5, 6], { audience: 'public', folder: 'Sea Side', rating: 3 });
  await library.call('versions.replace', { id: 5, file: freshPhotos()[1] });
  fs.mkdirSync(await sidecarOf(library, 6));
  expect(await library.call('sidecars.write')).toMatchObject({ written: 5, failed: [{ id: 6 }] });
  const [none, broken, moved, gone, copied] = await Promise.all([1, 2, 3, 4, 5].map((id) => sidecarOf(library, id)));
  const originals = join(library.folder, 'Originals');
  fs.rmSync(none);
  fs.truncateSync(broken, 900);
  fs.renameSync(moved.slice(0, -4), join(originals, 'renamed.jpg'));
  fs.rmSync(gone.slice(0, -4));
  fs.mkdirSync(join(originals, 'New'));
  aged(written(join(originals, 'New/guest.jpg'), fs.readFileSync(freshPhotos()[0])));
  written(join(originals, 'New/guest.jpg.xmp'), textOf(copied).replace(/(<homereel:Library>)[^<]*/, '$1another'));

  const again = await rebuilt(library, '.homereel');
  const { added } = again.report;
  expect(again.report).toMatchObject({
    items: 4,
    missing: [4],
    lost: [],
    versionsGone: [5],
    problems: [{ file: broken }],
  });
  expect(added).toEqual([1, 2, expect.toSatisfy((id) => id > 100_000)]);
  const rows = (await again.call('items.list')).map(({ id, audience, terms, availability }) =>
    [id, audience, terms.folder, availability].join(),
  );
  expect(rows).toEqual([
    '1,private,Sea Side,local',
    '2,private,Sea Side,local',
    '3,public,Sea Side,local',
    '4,public,Sea Side,missing',
    '5,public,Sea Side,local',
    '6,public,Sea Side,local',
    `${added[2]},private,New,local`,
  ]);
  expect(await again.titles('photo-001')).toEqual(['photo-001']);
  expect(await again.files()).toEqual(expect.arrayContaining(['renamed.jpg', 'renamed.jpg.xmp']));
  expect(await again.call('health.verify')).toMatchObject({ missing: [4], damaged: [], stray: [] });
});

test('the command line rebuilds even without the library’s file, and refuses while the catalogue is whole', async () => {
  const library = await libraryOf(2);
  await library.edit(1, { title: 'Kept', audience: 'public', add: [tag('a/b')] });
  await library.call('albums.put', { name: 'Best', selection: { ids: [2, 1] } });
  await library.close();
  const cli = cliFor(library.folder);
  expect(await cli.json('sidecars', 'write')).toMatchObject({ written: 2 });
  await expect(openTestLibrary(library.folder, { rescue: { from: 'sidecars' } })).rejects.toThrow(/catalogue is whole/);
  fs.rmSync(join(library.folder, '.homereel'), { recursive: true });
  await expect(openTestLibrary(library.folder)).rejects.toThrow(/catalogue is missing/);
  fs.rmSync(join(library.folder, 'homereel-library.json'));
  const { code, stdout, stderr } = await cli.run('rebuild');
  expect([code, stdout]).toEqual([0, expect.stringContaining('Rebuilt 2 items and 1 album')]);
  expect(stderr).toMatch(/history, its trash or its guests’ links/);
  await library.reopen();
  expect(await library.show(1)).toMatchObject({
    title: 'Kept',
    audience: 'private',
    terms: { tag: ['a/b'] },
    albums: ['Best'],
  });
});
