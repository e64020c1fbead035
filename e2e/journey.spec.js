import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePhotos, makeVideo, setTags } from '../test/media.js';
import { drop, expect, expectAccessible, pick, test } from './support/app.js';
import { chooseFromMenu, details, drag, expectCount, expectFolders, expectTiles } from './support/library.js';
import { originals, row, tile, typeName } from './support/library.js';

const numbered = (n) => `photo-${String(n).padStart(3, '0')}`;
const contents = (paths) => paths.map((path) => readFileSync(path, 'base64')).sort();

test('a new user imports, files, tags, undoes, plays, quits and finds it all again', async ({
  launch,
  folder,
  cli,
}) => {
  const library = join(folder, 'Family archive');
  const source = join(folder, 'Shoebox');
  mkdirSync(library);
  const photos = makePhotos(source, 44);
  setTags(photos[0], ['-XMP:Title=Grandma’s tree', '-EXIF:DateTimeOriginal=1992:12:24 18:30:05']);
  const video = makeVideo(join(source, 'tapes', 'Sports day.mp4'), { seconds: 4 });
  const sources = contents([...photos, video]);
  let { app, page } = await launch();

  await test.step('picks a library folder', async () => {
    await pick(app, library);
    await page.getByRole('button', { name: 'Choose another folder…' }).click();
    await expect(page.getByRole('heading', { name: 'Bring in your photos and videos' })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('drops a folder, reviews it and adds it', async () => {
    await drop(page, source);
    await expect(page.getByRole('heading', { name: 'Review 45 files' })).toBeVisible();
    expect(await cli(['--library', library, 'list', '--count'])).toBe(0);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Add 45 items' }).click();
    await expectCount(page, 'Everything', 45);
    await expect(page.getByText('December 1992', { exact: true })).toBeVisible();
    await expect(tile(page, 'Grandma’s tree').locator('img')).toHaveJSProperty('naturalWidth', 160);
    await expectAccessible(page);
  });

  await test.step('drags some into new folders', async () => {
    await page.getByRole('button', { name: 'New folder' }).click();
    await typeName(page, 'New folder', 'Family');
    await chooseFromMenu(page, row(page, 'Family'), 'New folder inside');
    await typeName(page, 'New folder', 'Christmas 1992');
    await drag(page, tile(page, 'Grandma’s tree'), row(page, 'Christmas 1992'));
    await expectCount(page, 'Christmas 1992', 1);

    await tile(page, numbered(2)).click();
    await tile(page, numbered(4)).click({ modifiers: ['Shift'] });
    await drag(page, tile(page, numbered(3)), row(page, 'Family'));
    await expectCount(page, 'Family', 4);
    await expectCount(page, 'Unfiled', 41);
  });

  const publicSlides = () => cli(['--library', library, 'list', 'tag:slides audience:public', '--count']);

  await test.step('tags forty at once and makes them public', async () => {
    await row(page, 'Unfiled').click();
    await page.keyboard.press('/');
    await page.keyboard.type('kind:photo');
    await expect(page.getByText('40 items found')).toBeVisible();
    await page.keyboard.press('Enter');
    await page.keyboard.press('ControlOrMeta+a');
    await expect(details(page).getByRole('heading', { name: '40 selected' })).toBeVisible();
    await details(page).getByRole('combobox', { name: 'Tags' }).fill('slides');
    await page.keyboard.press('Enter');
    await expectCount(page, 'Tags', 1);
    await details(page).getByText('Public', { exact: true }).click();
    await expect.poll(publicSlides).toBe(40);
    await expectAccessible(page);
  });

  await test.step('undoes and redoes that', async () => {
    await page.keyboard.press('ControlOrMeta+z');
    await expect(tile(page, numbered(5))).toHaveAccessibleDescription(/Private/);
    await page.keyboard.press('ControlOrMeta+z');
    await expect(row(page, 'Tags')).toBeHidden();
    expect(await cli(['--library', library, 'list', 'slides OR audience:public', '--count'])).toBe(0);
    await page.getByRole('button', { name: 'Redo' }).click();
    await expectCount(page, 'Tags', 1);
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await expect.poll(publicSlides).toBe(40);
  });

  await test.step('plays a video', async () => {
    await row(page, 'Videos').click();
    await expectTiles(page, ['Sports day']);
    await tile(page, 'Sports day').dblclick();
    await expect.poll(() => page.locator('video').evaluate((player) => player.currentTime)).toBeGreaterThan(0.3);
    await expect(page.locator('video')).toHaveJSProperty('videoWidth', 320);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  });

  await test.step('quits, reopens and finds it all there', async () => {
    ({ app, page } = await launch());
    await expectTiles(page, ['Sports day']);
    await expectCount(page, 'Everything', 45);
    await expectFolders(page, ['Family', '  Christmas 1992']);
    await row(page, 'Family').click();
    await expectTiles(page, ['Grandma’s tree', numbered(2), numbered(3), numbered(4)]);
    expect(await publicSlides()).toBe(40);
    await expectAccessible(page);
  });

  await test.step('has the originals in plain folders that mirror the tree', async () => {
    const files = originals(library);
    expect(files.filter((file) => !file.startsWith('unfiled/'))).toEqual([
      'family/christmas-1992/grandmas-tree.jpg',
      'family/photo-002.jpg',
      'family/photo-003.jpg',
      'family/photo-004.jpg',
    ]);
    expect(contents(files.map((file) => join(library, 'Originals', file)))).toEqual(sources);
    expect(contents([...photos, video])).toEqual(sources);
  });
});
