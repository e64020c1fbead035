import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editTables } from '#core/catalogue/schema/index';
import { flickrData, flickrPhoto, variantOf, writeFolder } from '../../../test/exports.js';
import { openTestLibrary, withCatalogue } from '../../../test/library.js';
import { filesIn, makePhotos, makeVideo, tempFolder } from '../../../test/media.js';
import { bag, written, xmp } from '../../../test/metadata.js';
import { rebuilt } from '../../../test/sidecars.js';
import { addDrive } from '../../../test/stores.js';
import { aged } from '../../../test/workers.js';
import { carriedFacts, uncarried } from './tables.ts';

/** Every table is carried, or stands here with the reason why it is not. */
const leftOut = {
  'history does not come back': ['step', 'change', 'activity', 'tidied', 'handed'],
  'no key is ever written': ['link', 'secret', 'fact'],
  'of one computer': ['watched_folder', 'arrival'],
  'work in hand': [
    'move',
    'removal',
    'moved_source',
    'transfer',
    'import',
    'import_source',
    'import_row',
    'import_metadata',
    'import_record',
    'import_export',
  ],
  'worked out again': [
    'checked',
    'likeness',
    'touched',
    'held',
    'sidecar',
    'sidecar_due',
    'sidecar_withheld',
    'sidecar_write',
    'item_words',
    'term_words',
    'item_source',
  ],
  'carried by name, and compared through items.show': ['label', 'file_value'],
};

const awkward = 'a <b> & "c" ]]> --> \u0085\u2028\uffff\r\n\t😀 <!ENTITY x> \\u0041  end';

/** Puts a row into every table that is carried. */
async function fill(library) {
  const { call } = library;
  const [card, shelf] = [tempFolder(), tempFolder()];
  const photos = makePhotos(card, 7).map(aged);
  written(`${photos[0]}.xmp`, xmp(`<xmp:Label>Red</xmp:Label>${bag('dc:subject', 'boat')}`));
  written(photos[1].replace('.jpg', '.xmp'), xmp('<xmp:Rating>2</xmp:Rating>'));
  for (const name of filesIn(card)) aged(join(card, name));
  await library.import(photos.slice(0, 5));
  fs.renameSync(photos[5], join(shelf, 'Left.jpg'));
  await library.import(join(shelf, 'Left.jpg'), { mode: 'in-place' });
  await library.import(aged(makeVideo(join(card, 'tape.mp4'), { seconds: 3 })));
  const [tape, all] = [7, { ids: [1, 2, 3, 4, 5, 6, 7] }];

  await call('guests.add', { name: 'Anna', groups: ['Family'], set: { phone: '12' } });
  await call('guests.add', { name: 'Bo', seesEverything: true });
  await call('taxonomies.add', { name: 'Events', tree: true });
  await call('taxonomies.edit', { taxonomy: 'tag', name: 'Keywords' });
  await call('fields.add', { key: 'label', definition: { type: 'item' } });
  await call('terms.add', { taxonomy: 'place', path: 'Unused/Oslo', description: awkward, set: { icon: '⛵' } });
  await library.edit(1, {
    title: 'Grandma’s tree',
    description: awkward,
    date: '1992-12-24T18:30:05+01:00',
    rating: 4,
  });
  await library.edit([1, 2], { folder: 'Family/Christmas', add: [{ taxonomy: 'events', path: 'Weddings/A\\/B' }] });
  await library.edit(2, { date: 'summer 1987', guests: ['Family'], set: { label: 1, _hidden: { a: [1.5, null] } } });
  await library.edit([3, 6, tape], { audience: 'public', add: [{ taxonomy: 'person', path: 'Åsa' }] });
  await call('terms.edit', { taxonomy: 'person', path: 'Åsa', born: '1980-03' });
  await call('versions.replace', { id: 3, file: photos[6] });
  await call('config.set', { key: 'owner.name', value: 'Me' });

  const clips = (await call('tapes.split', { id: tape, at: [1, 2] })).map(({ id }) => id);
  await call('tapes.scenes', { id: tape });
  await library.edit(clips, { audience: 'public', set: { take: 2 } });
  await call('clips.poster', { id: clips[0], at: 0.5 });
  await call('tapes.adjust', { id: tape, aspect: '16:9' });
  await call('sound.edit', { id: tape, channel: 'left' });
  await call('trash.put', { selection: { ids: [clips[2]] } });

  const story = `Look: ![](homereel://item/2) ${awkward}`;
  const add = [{ taxonomy: 'tag', path: 'winter' }];
  const album = await call('albums.add', { name: 'Best', guests: ['Anna'], story, add, set: { mood: 'calm' } });
  await call('albums.put', { name: 'Best', selection: all });
  await call('albums.put', { name: 'Best', selection: { ids: [clips[1]] } });
  await call('albums.move', { name: 'Best', selection: { ids: [4] }, before: 1 });
  await call('albums.edit', { album: 'Best', cover: 2 });
  await call('publish.unlist', { album: 'Best', on: true });
  await call('albums.add', { name: 'Smart', query: 'person:Åsa' });
  await call('searches.add', { name: 'Mine', query: 'album:Best' });
  const first = await call('comments.add', { on: 'item', id: clips[0], text: awkward, at: 0.2, set: { likes: 3 } });
  await call('comments.add', {
    on: 'item',
    id: clips[0],
    text: 'Yes',
    parent: first.id,
    author: 'Anna',
    exported: true,
  });
  await call('comments.add', { on: 'album', id: album.id, text: 'Lovely', set: { likes: 1 } });
  await call('stacks.add', { selection: { ids: [2, 4] } });
  await call('similar.different', { ids: [1, 3, 4] });

  await call('photos.edit', { selection: { ids: [1, 3] }, turn: 90, straighten: 1.25 });
  const picture = { 'pier_5000000001_o.jpg': variantOf(fs.readFileSync(photos[0]), 'pier') };
  await library.import(writeFolder(tempFolder(), { ...picture, ...flickrData([flickrPhoto(5_000_000_001)]) }));

  const half = (x) => ({
    corners: [
      [x, 0.1],
      [x + 0.4, 0.1],
      [x + 0.4, 0.9],
      [x, 0.9],
    ],
  });
  const { prints } = await call('scans.split', { scans: [{ id: 3, prints: [half(0), half(0.5)] }] });
  await library.edit(prints[0].id, { title: 'Print', audience: 'public' });
  await call('photos.edit', { selection: { ids: [prints[0].id] }, turn: 180 });
  await call('trash.put', { selection: { ids: [prints[1].id] } });

  const parts = ['a', 'b'].map((name) => aged(makeVideo(join(card, `${name}.mp4`), { seconds: 0.4 })));
  const ids = (await library.import(parts)).added.map(({ id }) => id);
  await library.edit(ids[0], { rating: 5, title: 'Morning' });
  await library.edit(ids[1], { rating: 1, title: 'Evening' });
  // Its sidecar is younger than the join and its new tape, and has to outlast their undoing.
  await call('reels.join', { ids, asGiven: true });
  await call('sidecars.write');
  await call('history.undo');
  expect(await call('sidecars.write')).toMatchObject({ failed: [] });
  expect((await library.show(ids[0])).companions).toEqual([expect.stringMatching(/morning\.mp4\.xmp$/)]);
  await call('reels.join', { ids, asGiven: true });

  await addDrive(library);
  await call('transfers.offload', { selection: { ids: [5] }, store: 'Drive' });
}

/** A sidecar's own rows are made anew, with other ids. */
const dump = (folder) =>
  withCatalogue(folder, (db) => {
    const sidecars = new Set(db.prepare("SELECT id FROM file WHERE extension LIKE '%.xmp'").pluck().all());
    const rowsOf = (table) =>
      db
        .prepare(`SELECT * FROM ${table}`)
        .all()
        .map((row) => {
          const isSidecar = sidecars.has(table === 'file' ? row.id : row.file);
          const dropped = [
            ...(uncarried[table] ?? []),
            ...(isSidecar ? ['id', 'file', 'position', 'wanted_number'] : []),
          ];
          return JSON.stringify(Object.entries(row).filter(([column]) => !dropped.includes(column)));
        })
        .toSorted();
    expect(db.pragma('foreign_key_check')).toEqual([]);
    return Object.fromEntries([...editTables, ...carriedFacts].map((table) => [table, rowsOf(table)]));
  });

async function seenBy({ call, show }) {
  const items = await call('items.list');
  return {
    items: await Promise.all(items.map(({ id }) => show(id))),
    albums: await call('albums.list'),
    found: await call('items.list', { query: 'grandma OR weddings' }),
    shared: await Promise.all([null, 'Anna', 'Bo'].map((viewer) => call('audience.site', { viewer }))),
  };
}

test('a rebuild gives the same library, table for table, less its history and its links', async () => {
  const library = await openTestLibrary();
  const { folder } = library;
  await fill(library);
  const site = join(tempFolder(), 'site');
  const { links, unlisted } = await library.call('publish.run', { to: site });
  expect(await library.call('sidecars.write')).toMatchObject({ failed: [], replaced: [] });
  const [rows, seen, files] = [dump(folder), await seenBy(library), await library.files()];

  const tables = withCatalogue(folder, (db) => db.pragma('main.table_list'))
    .filter(({ type, name }) => type !== 'shadow' && !name.startsWith('sqlite_'))
    .map(({ name }) => name);
  const unaccounted = tables.filter((name) => !(name in rows) && !Object.values(leftOut).flat().includes(name));
  expect(unaccounted, 'Add it to editTables, to carriedFacts or to leftOut').toEqual([]);
  const empty = Object.keys(rows).filter((table) => rows[table].length === 0);
  expect(empty, 'Give it a row in fill()').toEqual([]);

  const keys = withCatalogue(folder, (db) =>
    db
      .prepare(
        "SELECT key FROM link UNION SELECT key FROM secret UNION SELECT json ->> '$' FROM fact WHERE name = 'publishing.key'",
      )
      .pluck()
      .all(),
  );
  const told = filesIn(folder)
    .filter((path) => /\.(xmp|json)$/.test(path))
    .map((path) => fs.readFileSync(join(folder, path), 'utf8'))
    .join();
  expect(keys.length).toBeGreaterThan(3);
  expect(keys.filter((key) => told.includes(key))).toEqual([]);

  const again = await rebuilt(library);
  expect(again.report).toMatchObject({ added: [], madePrivate: [], withheld: [], missing: [], lost: [], problems: [] });
  expect(dump(folder)).toEqual(rows);
  expect(await seenBy(again)).toEqual(seen);
  expect(await again.files()).toEqual(files);
  expect(await again.call('history.next')).toMatchObject({ undo: null });
  expect(await again.call('health.verify', { stores: true })).toMatchObject({ problems: [], stray: [], badCopies: [] });
  expect(await again.call('sidecars.write')).toMatchObject({ written: 0, unchanged: 9 });
  expect(await again.call('transfers.fetch', { selection: { ids: [5] } })).toMatchObject({ changed: 1 });

  expect(await again.call('publish.state')).toMatchObject({ links: {}, unlisted: {} });
  fs.rmSync(site, { recursive: true });
  const anew = await again.call('publish.run', { to: site });
  expect([anew.links.Anna, anew.unlisted.Best]).toEqual([expect.any(String), expect.any(String)]);
  expect([anew.links.Anna, anew.unlisted.Best].filter((link) => link === links.Anna || link === unlisted.Best)).toEqual(
    [],
  );
});
