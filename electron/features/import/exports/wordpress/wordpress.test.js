import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { variantOf, writeFolder, writeZip } from '../../../../../test/exports.js';
import { openTestLibrary } from '../../../../../test/library.js';
import { corpus, makePhoto, tempFolder } from '../../../../../test/media.js';
import { serialise, uploadsAddress, wxr, wxrComment, wxrItem, wxrTerm } from '../../../../../test/wordpress.js';
import { Source } from '../files.ts';
import { wordpress } from './index.ts';

const attachment = (id, path, values = {}) =>
  wxrItem({
    id,
    title: basename(path, '.jpg'),
    type: 'attachment',
    status: 'inherit',
    url: uploadsAddress + path,
    ...values,
  });
let tiny;
const tinyPhoto = () => (tiny ??= readFileSync(makePhoto(join(tempFolder(), 'a.jpg'), { width: 32, height: 24 })));
const img = (path, more = '') => `<img src="${uploadsAddress}${path}" ${more}>`;

const site = wxr([
  wxrTerm('category', 'trips', 'Trips &amp; days out'),
  wxrTerm('category', 'sea', 'Sea/Coast', 'trips', [['colour', serialise({ hue: 'blå' })]]),
  wxrTerm('media_folder', 'summer', 'Summer', 'family'),
  wxrTerm('media_folder', 'family', 'Family'),
  wxrTerm('event', 'a', 'A', 'b'),
  wxrTerm('event', 'b', 'B', 'a'),
  wxrItem({
    id: 1,
    title: 'Kites',
    content: `<h2>Wind</h2>${img('2021/07/kite-300x200.jpg', 'alt="Up"')}[gallery ids="12,11"]${img('2019/01/stray-10x10.jpg', 'class="wp-image-15"')}`,
    terms: [
      ['category', 'sea', 'Sea/Coast'],
      ['post_tag', 'wind', 'Wind'],
    ],
    meta: [
      ['_thumbnail_id', '11'],
      ['mood', 'glad'],
      ['mood', serialise([1, true])],
    ],
    comments: [
      wxrComment({ id: 6, parent: 5, text: 'It <b>was</b>', meta: [['likes', serialise({ n: 2 })]] }),
      wxrComment({ id: 5, text: 'Windy?' }),
      wxrComment({ id: 7, text: 'Pills', approved: 'spam' }),
    ],
  }),
  wxrItem({ id: 2, title: 'Locked', password: 'x', content: '[gallery]' }),
  wxrItem({ id: 3, title: 'Only words', content: 'Hello' }),
  '<item><title>Torn</title><link></item>',
  attachment(10, '2021/07/kite-scaled.jpg', {
    title: 'Kite',
    parent: 1,
    excerpt: 'Gran &amp; Tom',
    terms: [
      ['media_folder', 'summer', 'Summer'],
      ['event', 'a', 'A'],
    ],
    meta: [
      ['_wp_attached_file', '2021/07/kite-scaled.jpg'],
      [
        '_wp_attachment_metadata',
        serialise({ original_image: 'kite.jpg', image_meta: { created_timestamp: '1625140800' } }),
      ],
    ],
  }),
  attachment(11, '2021/07/caf%C3%A9-300x200.jpg', { title: 'Café' }),
  attachment(12, '2021/07/crop-e1625140800123.jpg', { title: 'Crop', parent: 1 }),
  attachment(13, '2020/01/kite.jpg', { title: 'Secret', parent: 2 }),
  attachment(14, '2021/07/kite-1.jpg', { title: 'Unused' }),
  attachment(15, '2021/07/gone.jpg'),
  attachment(16, '2021/07/binned.jpg', { status: 'trash' }),
]);

test('a site comes in with its originals, stories, trees, meta and threads, and only once', async () => {
  const photo = tinyPhoto();
  const names = `kite kite-scaled kite-300x200 kite-1 café-300x200 café-300x200-150x150 crop crop-e1625140800123 binned loose-10x10`;
  const paths = [
    ...names.split(' ').map((name) => `2021/07/${name}`),
    '2020/01/kite',
    '2019/01/stray',
    '2019/01/stray-10x10',
  ];
  const folder = writeFolder(tempFolder(), { 'site.xml': site });
  await writeZip(
    join(folder, 'uploads.zip'),
    Object.fromEntries(paths.map((path) => [`uploads/${path}.jpg`, variantOf(photo, path)])),
  );
  const library = await openTestLibrary();
  const report = await library.import(folder);
  expect(report.failed).toEqual([{ file: join(folder, 'site.xml'), reason: expect.stringContaining('“Torn”') }]);
  expect(report.exports).toMatchObject([{ kind: 'wordpress', records: 7, matched: 5 }]);
  expect(report.exports[0].withoutRecord.map((path) => basename(path)).toSorted()).toEqual([
    'crop.jpg',
    'loose-10x10.jpg',
    'stray.jpg',
  ]);
  expect(report.skipped.filter(({ reason }) => reason.includes('a copy'))).toHaveLength(4);

  const items = await library.call('items.list');
  const named = (name) => items.find(({ title, originalName }) => title === name || originalName === name);
  expect(items.map(({ originalName, audience }) => `${originalName} ${audience}`).toSorted()).toEqual([
    'café-300x200.jpg public',
    'crop-e1625140800123.jpg public',
    'crop.jpg private',
    'kite-1.jpg private',
    'kite.jpg private',
    'kite.jpg public',
    'loose-10x10.jpg private',
    'stray.jpg private',
  ]);
  const [kite, crop, cafe, stray] = ['Kite', 'crop-e1625140800123.jpg', 'Café', 'stray.jpg'].map(named);
  await library.call('library.settle');
  const shown = await library.show(kite.id);
  expect(readFileSync(shown.path)).toEqual(variantOf(photo, '2021/07/kite'));
  expect(shown).toMatchObject({
    description: 'Gran & Tom',
    date: '2021-07-01T12:00:00',
    terms: { folder: ['Family/Summer'], event: ['B/A'] },
  });
  expect(cafe.date).toBe('2021-07-02?');
  expect(crop.stack.members).toEqual([
    { id: crop.id, role: 'edited' },
    { id: named('crop.jpg').id, role: 'original' },
  ]);

  const albums = await library.call('albums.list');
  expect(albums.map(({ name, audience }) => `${name} ${audience}`)).toEqual(['Kites public', 'Locked private']);
  const album = await library.call('albums.show', { album: 'Kites' });
  const embed = ({ id }, caption = '') => `![${caption}](homereel://item/${id})`;
  expect(album).toMatchObject({
    items: [kite, crop, cafe, stray].map(({ id }) => id),
    cover: cafe.id,
    date: '2021-07-02',
    story: `## Wind\n\n${[embed(kite, 'Up'), embed(crop), embed(cafe), embed(stray)].join('\n')}`,
    terms: { category: ['Trips & days out/Sea\\/Coast'], tag: ['Wind'] },
    fields: { mood: ['glad', [1, true]] },
  });
  const comments = await library.call('comments.list', { on: 'album', id: album.id });
  expect(comments).toMatchObject([
    { text: 'Windy?', parent: null, author: 'A reader' },
    { text: 'It was', parent: comments[0].id, fields: { likes: { n: 2 } } },
  ]);
  const terms = await library.call('terms.table', { taxonomy: 'category' });
  expect(terms.at(-1)).toMatchObject({ slug: 'sea', fields: { colour: { hue: 'blå' } } });

  await library.edit(kite.id, { title: 'Mine' });
  await library.call('library.settle');
  const before = [await library.call('items.list'), await library.call('albums.list')];
  expect((await library.import(folder, { from: 'wordpress' })).added).toEqual([]);
  expect([await library.call('items.list'), await library.call('albums.list')]).toEqual(before);
});

test('a published post whose pictures are made private in the review is private too', async () => {
  const records = [
    wxrItem({ id: 1, title: 'Kites', content: '[gallery]' }),
    attachment(2, '2021/07/a.jpg', { parent: 1 }),
  ];
  const folder = writeFolder(tempFolder(), { 'site.xml': wxr(records), 'uploads/2021/07/a.jpg': tinyPhoto() });
  const library = await openTestLibrary();
  await library.call('import.start', { paths: [folder] });
  const { rows } = await library.reviewed();
  await library.call('import.edit', { rows: rows.map(({ id }) => id), changes: { audience: 'private' } });
  await library.call('import.confirm');
  expect(await library.call('albums.list')).toMatchObject([{ name: 'Kites', audience: 'private' }]);
});

const sample = corpus && join(corpus, '../samples/wordpress-theme-test-data.xml');

test.skipIf(!sample || !existsSync(sample))('WordPress’s own test site is read whole (needs ../shared)', async () => {
  const addresses = [...readFileSync(sample, 'utf8').matchAll(/<wp:attachment_url>https:\/\/[^/]+([^<]+)/g)];
  const uploads = addresses.map(([, path]) => new Source(join('uploads', path), [], 1));
  const { media, missing, broken, albums } = await wordpress.read(
    [new Source(sample, [], 1), ...uploads],
    new AbortController().signal,
  );
  expect([media.length, missing.length, broken]).toEqual([36, 1, []]);
  const gallery = albums.find(({ name }) => name === 'Post Format: Gallery (Tiled)');
  // It names six, one of which is not in the file.
  expect(gallery.items).toHaveLength(5);
  expect(albums.map(({ story }) => story).join('')).not.toMatch(
    /\[caption |wp:|files\.wordpress\.com\/2008\/06\/\S+jpg/,
  );
});
