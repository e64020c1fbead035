import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flickrAlbum, flickrData, flickrDataZip, flickrPage, flickrPhoto, writeZip } from '../test/exports.js';
import { makePhotos } from '../test/media.js';
import { chooseMenu, drop, expect, expectAccessible, test } from './support/app.js';

test('the unopened zips of a Flickr export give back the account @third0', async ({ launch, folder, cli }) => {
  const library = join(folder, 'library');
  const [a, b, c] = makePhotos(join(folder, 'made'), 3).map((path) => readFileSync(path));
  const photos = [
    flickrPhoto(4718290563, {
      name: 'Picnic',
      description: 'Gran &amp; Tom',
      privacy: 'public',
      tags: [{ tag: 'Summer' }],
      geo: [{ latitude: '51454513', longitude: '-2587910' }],
      comments: [{ id: '42', date: '2010-06-21 08:15:00', user: '11223344@N05', comment: 'That hat!' }],
    }),
    flickrPhoto(4718290564, { name: 'Kites', privacy: 'friend & family' }),
    flickrPhoto(4718290565, { name: 'Lost' }),
  ];
  const album = flickrAlbum(7, 'Summer 2009', [4718290564, 4718290563], { cover_photo: flickrPage(4718290563) });
  const zips = [
    await writeZip(join(folder, flickrDataZip), flickrData(photos, [album])),
    await writeZip(join(folder, 'data-download-1.zip'), { 'picnic_4718290563_o.jpg': a, 'stray_4718290999_o.jpg': c }),
    await writeZip(join(folder, 'data-download-2.zip'), { '4718290564_9be03c71da_o.jpg': b }),
  ];

  const { app, page } = await launch({ library });
  await expect(page.getByRole('complementary', { name: 'Details' })).toBeVisible();
  await chooseMenu(app, 'move-in');
  await expect(page.getByRole('dialog')).toContainText('Request my Flickr data');
  await drop(page, zips);
  await expect(page.getByText('From Flickr, with 3 records and 1 album. 1 record has no photo')).toBeVisible();
  const row = page.getByRole('listitem', { name: 'picnic_4718290563_o.jpg' });
  await expect(row.getByLabel('Title', { exact: true })).toHaveValue('Picnic');
  await expect(row).toContainText('As on Flickr');
  await page.getByRole('button', { name: 'Add 3 items' }).click();

  const report = page.getByRole('dialog', { name: 'Added 3 items' });
  await expect(report).toContainText('3 records: 2 matched, 1 without a photo or video. 1 file without a record.');
  await expect(report).toContainText('Lost (photo_4718290565.json)');
  await expect(report).toContainText('stray_4718290999_o.jpg');
  await expect(report).toContainText('starts empty');
  await expectAccessible(page);
  await report.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByText('Summer 2009').first()).toBeVisible();

  const [picnic, kites] = await cli(['--library', library, 'list', 'album:"Summer 2009"']);
  expect(picnic).toMatchObject({
    description: 'Gran & Tom',
    date: '2009-08-15T13:42:07',
    audience: 'public',
    lat: 51.454513,
    terms: { tag: ['Summer'] },
  });
  expect(kites).toMatchObject({ title: 'Kites', audience: 'guests' });
  expect(await cli(['--library', library, 'album', 'list'])).toMatchObject([{ items: [kites.id, picnic.id] }]);
});
