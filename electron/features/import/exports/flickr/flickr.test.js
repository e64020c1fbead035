import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cliFor } from '../../../../../test/cli.js';
import {
  flickrAlbum,
  flickrData,
  flickrDataZip,
  flickrPage,
  flickrPhoto,
  variantOf,
  writeFolder,
  writeZip,
} from '../../../../../test/exports.js';
import { openTestLibrary } from '../../../../../test/library.js';
import { filesIn, makePhoto, makeVideo, setTags, tempFolder } from '../../../../../test/media.js';

const tags = (...all) => all.map((tag) => ({ tag, user: flickrPage(''), date_create: '2010-06-20 11:05:10' }));
const photos = [
  flickrPhoto(4718290563, {
    name: 'Picnic &amp; kites',
    description: 'Gran &amp; Tom <3.\n<b>Rain</b> at <a href="https://example.org/weir?a=1&amp;b=2">the weir</a>',
    privacy: 'public',
    count_faves: '3',
    rotation: 90,
    geo: [{ latitude: '51454513', longitude: '-2587910', accuracy: '16' }],
    tags: tags('Summer holiday', 'AC/DC', 'family:subset=Best', 'tape:label="Reel 2"'),
    notes: [{ text: 'The hat', x: '10', y: '20', w: '30', h: '40' }],
    comments: [
      { id: '42', date: '2010-06-21 08:15:00', user: '11223344@N05', comment: 'That <i>hat</i>!' },
      { id: '43', date: '2010-06-22 09:00:00', user: '55667788@N00', comment: 'Lovely' },
    ],
  }),
  flickrPhoto(12345678, {
    name: 'Picnic',
    privacy: 'friend & family',
    rotation: 90,
    geo: { latitude: '-33868800', longitude: '151209300', accuracy: '11' },
    license: null,
  }),
  flickrPhoto(4718290600, { name: '12345678', date_taken: '2010-06-20 11:03:55', tags: tags('x:audience=public') }),
  flickrPhoto(4718290777, { name: 'First steps', privacy: 'something new', date_taken: '0000-00-00 00:00:00' }),
  flickrPhoto(4718290888, { name: 'Lost', privacy: 'public' }),
];
const albums = [
  flickrAlbum(7, 'Summer &amp; sun', [4718290777, 0, 4718290563, 4718290888, 12345678], {
    cover_photo: flickrPage(12345678).slice(0, -1),
    description: `Our *best* week.\n${flickrPage(4718290563)}`,
  }),
  flickrAlbum(8, 'Summer &amp; sun', [4718290600]),
];
const data = flickrData(photos, albums, {
  'account_profile.json': { nsid: '99887766@N01', screen_name: 'examplefamily', profile_url: flickrPage('') },
  'contacts_part001.json': { contacts: { 'A neighbour': 'https://www.flickr.com/people/11223344@N05/' } },
  'photos_comments_part001.json': {
    comments: [
      { photo_id: '4718290563', comment: 'Thanks', comment_url: '#comment44', created: '2010-06-21 10:00:00' },
      { photo_id: '4718290563', comment: 'Lovely', comment_url: '#comment43', created: '2010-06-22 09:00:00' },
      { photo_id: '1', comment: 'On a stranger’s photo', created: '2010-06-21 10:00:00' },
    ],
  },
  'sets_comments_part001.json': [{ set_id: albums[0].id, comment: 'What a week', created: '2010-07-01 10:00:00' }],
  'sent_flickrmail_part001.json': {},
});

let jpeg, first, second, zips;
beforeAll(async () => {
  const made = tempFolder();
  const path = makePhoto(join(made, 'a.jpg'), { width: 64, height: 48 });
  jpeg = readFileSync(path);
  first = {
    'picnic-kites_4718290563_o.jpg': variantOf(jpeg, 1),
    '12345678_4718290600_o.jpg': variantOf(jpeg, 2),
    'stray_4718290999_o.jpg': variantOf(jpeg, 3),
  };
  second = {
    '12345678_9be03c71da_o.jpg': readFileSync(setTags(path, ['-Orientation#=6'])),
    'first-steps_4718290777.mov': readFileSync(makeVideo(join(made, 'a.mov'), { seconds: 0.2 })),
  };
  const folder = tempFolder();
  zips = [
    await writeZip(join(folder, flickrDataZip), data),
    await writeZip(join(folder, 'data-download-1.zip'), first, { forceZip64Format: true }),
    await writeZip(join(folder, 'data-download-2.zip'), second, { compress: false }),
  ];
});

const named = (files) => files.map((each) => basename(each.file ?? each));
async function itemsOf(library) {
  const items = await library.call('items.list', { query: '' });
  return Object.fromEntries(items.map((item) => [item.title, item]));
}
async function albumOf(library, album = 'Summer & sun') {
  const { items, ...rest } = await library.call('albums.show', { album });
  return { ...rest, titles: await Promise.all(items.map(async (id) => (await library.show(id)).title)) };
}
const everything = async (library) => [await itemsOf(library), await library.call('albums.list')];

test('unopened zips give back the whole account, once, and later edits stay', async () => {
  const library = await openTestLibrary();
  await library.call('stories.save', {
    album: (await library.call('albums.add', { name: 'Diary' })).id,
    story: `We went.\n\n[![Sun](https://farm5.staticflickr.com/4021/12345678_0a1b2c3d4e_z.jpg)](${flickrPage(12345678)})`,
    steps: { remote: false },
  });
  const before = zips.map((zip) => readFileSync(zip));
  const report = await library.import(zips, { mode: 'move' });
  expect(zips.map((zip) => readFileSync(zip))).toEqual(before);
  expect(report).toMatchObject({ failed: [], warnings: [], exports: [{ kind: 'flickr', records: 5, matched: 4 }] });
  expect(report.added).toHaveLength(5);
  expect(named(report.skipped)).toEqual(['sent_flickrmail_part001.json', 'photo_4718290888.json']);
  expect(named(report.exports[0].withoutRecord)).toEqual(['stray_4718290999_o.jpg']);
  expect(report.exports[0].notes.join()).toContain('friend & family');
  expect(await library.files('.homereel/staging')).toEqual([]);

  const items = await itemsOf(library);
  const picnic = items['Picnic & kites'];
  expect(picnic).toMatchObject({
    description: 'Gran & Tom <3.\nRain at the weir (https://example.org/weir?a=1&b=2)',
    date: '2009-08-15T13:42:07',
    audience: 'public',
    lat: 51.454513,
    lon: -2.58791,
    width: 48,
    height: 64,
    originalName: 'picnic-kites_4718290563_o.jpg',
    terms: { tag: ['AC\\/DC', 'Summer holiday', 'tape:label="Reel 2"'], subset: ['Best'] },
    fields: {
      flickr_url: flickrPage(4718290563),
      license: 'All Rights Reserved',
      flickr_views: 12,
      flickr_faves: 3,
      flickr_notes: ['The hat'],
    },
  });
  expect(readFileSync(picnic.path)).toEqual(first['picnic-kites_4718290563_o.jpg']);
  // Its file is turned already, so turning it again would make it 64 wide.
  expect(items.Picnic).toMatchObject({
    width: 48,
    lat: -33.8688,
    audience: 'guests',
    guests: ['Flickr friends and family'],
  });
  expect(await library.call('guests.list')).toMatchObject([{ isGroup: true, members: [] }]);
  expect(items['12345678']).toMatchObject({ date: '2010-06-20?', audience: 'private' });
  expect(items['First steps']).toMatchObject({ kind: 'video', date: null, audience: 'private' });
  expect(items['stray 4718290999 o'].audience).toBe('private');
  const comments = (id, on = 'item') => library.call('comments.list', { on, id });
  expect(await comments(picnic.id)).toMatchObject([
    { author: 'A neighbour', date: '2010-06-21T08:15:00', text: 'That hat!', exported: false },
    { author: 'examplefamily', text: 'Thanks' },
    { author: '55667788@N00', text: 'Lovely' },
  ]);
  const album = await albumOf(library);
  expect(album).toMatchObject({
    titles: ['First steps', 'Picnic & kites', 'Picnic'],
    cover: items.Picnic.id,
    audience: 'private',
    story: `Our \\*best\\* week.\n![](homereel://item/${picnic.id})`,
  });
  expect(await comments(album.id, 'album')).toMatchObject([{ text: 'What a week' }]);
  expect((await albumOf(library, 'Summer & sun (2)')).titles).toEqual(['12345678']);
  expect((await albumOf(library, 'Diary')).story).toBe(`We went.\n\n![Sun](homereel://item/${items.Picnic.id})`);

  // One step: undone it leaves nothing, and the same zips then give it all again.
  const whole = await itemsOf(library);
  await library.call('history.undo');
  expect(await library.titles()).toEqual([]);
  expect(await library.call('albums.list')).toHaveLength(1);
  await library.import(zips);
  expect(await itemsOf(library)).toEqual(whole);

  await library.call('stories.save', {
    album: 'Diary',
    story: 'See https://flic.kr/p/8bWtpi.',
    steps: { remote: false },
  });
  expect((await albumOf(library, 'Diary')).story).toBe(`See ![](homereel://item/${picnic.id}).`);

  await library.edit(picnic.id, {
    title: 'Mine',
    description: null,
    date: null,
    audience: 'private',
    remove: [{ taxonomy: 'tag', path: 'Summer holiday' }],
    unset: ['license'],
  });
  await library.call('photos.edit', { selection: { ids: [picnic.id] }, reset: true });
  await library.call('comments.delete', { id: (await comments(picnic.id))[0].id });
  await library.call('albums.take', { name: 'Summer & sun', selection: { ids: [items.Picnic.id] } });
  await library.call('albums.edit', { album: 'Summer & sun', name: 'Renamed', story: null });
  await library.call('albums.delete', { name: 'Summer & sun (2)' });
  await library.call('trash.put', { selection: { ids: [items['12345678'].id] } });
  await library.call('trash.empty');
  await library.call('trash.put', { selection: { ids: [items['First steps'].id] } });
  const edited = await everything(library);
  const again = await library.import(zips);
  expect(again).toMatchObject({ added: [], failed: [] });
  expect(again.skipped.filter(({ reason }) => reason.includes('You removed it'))).toHaveLength(2);
  expect(await everything(library)).toEqual(edited);
  expect(await comments(picnic.id)).toHaveLength(2);
  expect((await library.call('history.undo')).label).toBe('Moved 1 item to the trash');
});

test('a file that is here already gains what the export says, but no audience and nothing over an edit', async () => {
  const library = await openTestLibrary();
  const own = writeFolder(tempFolder(), {
    'a.jpg': first['picnic-kites_4718290563_o.jpg'],
    'b.jpg': second['12345678_9be03c71da_o.jpg'],
  });
  const [a, b] = (await library.import(own)).added.map(({ id }) => id);
  await library.edit(b, { title: 'Typed', date: '1999' });
  await library.call('albums.add', { name: 'Summer & sun', audience: 'public' });

  // Unpacked, a folder for each zip, and moved: the records stay behind.
  const folder = tempFolder();
  writeFolder(join(folder, 'data'), data);
  writeFolder(join(folder, 'data-download-1'), first);
  writeFolder(join(folder, 'data-download-2'), second);
  const report = await library.import(folder, { mode: 'move', from: 'flickr' });
  expect(report.duplicates.map(({ id }) => id)).toEqual([a, b]);
  expect(filesIn(folder).filter((path) => path.endsWith('.json'))).toHaveLength(Object.keys(data).length);
  expect(await library.show(a)).toMatchObject({
    title: 'Picnic & kites',
    date: '2009-08-15T13:42:07',
    lat: 51.454513,
    width: 48,
    audience: 'private',
    albums: ['Summer & sun (2)'],
    terms: { subset: ['Best'] },
    fields: { flickr_faves: 3 },
  });
  expect(await library.show(b)).toMatchObject({
    title: 'Typed',
    date: '1999',
    lat: -33.8688,
    audience: 'private',
    guests: [],
  });
  await expect(library.import(own, { from: 'flickr' })).rejects.toThrow('not an export from Flickr');
});

test('parts may come one at a time, over a restart, and one that comes late takes its place in albums', async () => {
  const library = await openTestLibrary();
  await library.call('import.start', { paths: [zips[2]] });
  expect(await library.reviewed()).toMatchObject({ exports: [{ records: 0 }], counts: { new: 2 } });
  await library.call('import.start', { paths: [zips[0]] });
  await library.reopen();
  library.resume();
  const review = await library.reviewed();
  expect(review).toMatchObject({ exports: [{ records: 5, withoutMedia: 3, albums: 2 }], zipped: true });
  expect(review.rows.map(({ title }) => title)).toEqual(['Picnic', 'First steps']);
  await library.call('import.options', { mode: 'in-place' });
  const report = await library.call('import.confirm');
  expect(report.failed).toEqual([{ file: zips[1], reason: 'This part of the export is missing.' }]);
  expect((await itemsOf(library)).Picnic).toMatchObject({ inPlace: false, availability: 'local' });

  const rest = await library.import([zips[0], zips[1]]);
  expect(rest).toMatchObject({ failed: [], exports: [{ matched: 2, earlier: 2 }] });
  const album = await albumOf(library);
  expect(album.titles).toEqual(['First steps', 'Picnic & kites', 'Picnic']);
  expect(album.story).toContain('homereel://item/');
});

test('damage costs only what it is in, and the command line names it', async () => {
  const folder = tempFolder();
  const record = (id) => flickrPhoto(id, { name: `Photo ${id}`, privacy: 'public' });
  await writeZip(
    join(folder, flickrDataZip),
    flickrData([1001, 1002, 1003, 1006].map(record), [], {
      'photo_1004.json': JSON.stringify(record(1004)).slice(0, 99),
      'photo_1005.json': { ...record(1005), description: 'x'.repeat(9e6) },
      'photo_1007.json': { ...record(1007), privacy: 'private' },
    }),
  );
  const media = await writeZip(
    join(folder, 'data-download-1.zip'),
    {
      'XX/XX/XX/a_1001_o.jpg': variantOf(jpeg, 'a'),
      'b_1002_o.jpg': variantOf(jpeg, 'sound'),
      'd_1004_o.jpg': variantOf(jpeg, 'd'),
      'twice_1006_o.jpg': variantOf(jpeg, 'twice'),
      'twice_1007_o.jpg': variantOf(jpeg, 'twice'),
    },
    { compress: false },
  );
  writeFileSync(media, readFileSync(media, 'latin1').replaceAll('XX/', '../').replace('sound', 'rotte'), 'latin1');
  const cut = await writeZip(join(folder, 'data-download-2.zip'), { 'c_1003_o.jpg': jpeg });
  writeFileSync(cut, readFileSync(cut).subarray(0, 200));
  await writeZip(join(folder, 'data-download-4.zip'), { 'bomb_1009_o.jpg': Buffer.alloc(33e6) });

  const home = tempFolder();
  const cli = cliFor(join(home, 'Library'));
  const { code, value } = await cli.attempt('import', '--from', 'flickr', folder);
  expect(code).toBe(1);
  expect(Object.fromEntries(value.failed.map(({ file, reason }) => [basename(file), reason]))).toEqual({
    'photo_1004.json': 'Its JSON is broken or cut short.',
    'photo_1005.json': 'It has 9 MB, and the limit is 8 MB.',
    'b_1002_o.jpg': expect.stringContaining('damaged inside its zip'),
    'data-download-2.zip': expect.stringContaining('not downloaded to its end'),
    'data-download-3.zip': 'This part of the export is missing.',
    'bomb_1009_o.jpg': expect.stringContaining('the limit is 200 times'),
  });
  expect(named(value.added)).toEqual(['a_1001_o.jpg', 'd_1004_o.jpg', 'twice_1006_o.jpg']);
  expect(value.exports[0].withoutMedia).toMatchObject([{ key: '1003', title: 'Photo 1003' }]);
  expect(readdirSync(home)).toEqual(['Library']);
  expect(readdirSync(cli.folder).toSorted()).toEqual(['.homereel', 'Originals']);
  rmSync(folder, { recursive: true });
  const library = await openTestLibrary(cli.folder);
  // A photo that was uploaded twice takes the narrower audience.
  expect(await library.titles('audience:public')).toEqual(['Photo 1001']);
});
