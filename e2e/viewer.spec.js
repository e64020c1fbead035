import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { makePhoto, makeVideo } from '../test/media.js';
import { expect, expectAccessible, test } from './support/app.js';
import { command, details, edit, expectSelected, openWithPhotos, row, tile } from './support/library.js';

const viewer = (page) => page.getByRole('main', { name: 'Viewer' });
const expectShowing = (page, title) => expect(viewer(page).getByRole('heading', { level: 1 })).toHaveText(title);

test('a photo is zoomed and panned, and edits apply to the one on show', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 3);
  const paths = [makePhoto(join(folder, 'large.jpg'), { width: 3000, height: 2000 })];
  await command(page, 'import.run', { paths, changes: { date: '1987' } });
  await tile(page, 'large').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Enter');

  const picture = viewer(page).getByRole('img', { name: 'large' });
  const box = () => picture.boundingBox();
  await expect(picture).toHaveJSProperty('naturalWidth', 3000);
  await expect(picture).toBeInViewport({ ratio: 0.99 });
  await expectAccessible(page);
  const fit = await box();
  const [x, y] = [fit.x + fit.width / 2, fit.y + fit.height / 2];

  await page.mouse.dblclick(x, y);
  await expect.poll(async () => (await box()).width).toBe(3000);
  const before = await box();
  await page.mouse.down();
  await page.mouse.move(x + 100, y - 50, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => Math.round((await box()).x - before.x)).toBe(100);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await box()).width).toBeGreaterThan(3000);
  await page.keyboard.press('z');
  await expect.poll(box).toEqual(fit);

  await page.keyboard.press('ArrowRight');
  await expectShowing(page, 'p1');
  await expect(details(page).getByRole('textbox', { name: 'Title' })).toHaveValue('p1');
  await page.keyboard.press('3');
  await expect.poll(async () => (await command(page, 'items.find', { query: 'rating>=1' })).ids).toEqual([ids[0]]);
  await page.keyboard.press('Delete');
  await expectShowing(page, 'p2');
  await expect(viewer(page)).toContainText('2 of 3');
  await page.getByRole('button', { name: 'Back' }).click();

  await row(page, 'Undated').click();
  await expect(tile(page, 'large')).toBeHidden();
  await tile(page, 'p2').dblclick();
  await edit(page, [ids[1]], { date: '1990' });
  await expectShowing(page, 'p3');
  await page.keyboard.press('Escape');
  await expectSelected(page, ['p3']);
  await expect(page.getByRole('listbox')).toBeFocused();
});

test('a video plays and seeks, or says why not, and so does a missing file', async ({ launch, folder }) => {
  const { page } = await launch({ library: join(folder, 'Archive') });
  const paths = [
    makeVideo(join(folder, 'a.mp4'), { seconds: 30, args: ['-preset', 'ultrafast'] }),
    makeVideo(join(folder, 'b.mpg'), { args: ['-c:v', 'mpeg2video'] }),
    makePhoto(join(folder, 'c.jpg')),
  ];
  await expect(page.getByRole('heading', { name: 'Bring in your photos and videos' })).toBeVisible();
  await expectAccessible(page);
  await command(page, 'import.run', { paths, mode: 'in-place' });
  rmSync(paths[2]);
  await expect(tile(page, 'a')).toContainText('0:30');

  await tile(page, 'a').dblclick();
  const video = page.locator('video');
  const time = () => video.evaluate((player) => player.currentTime);
  await expect.poll(time).toBeGreaterThan(0);
  await page.keyboard.press('Space');
  await expect(video).toHaveJSProperty('paused', true);
  const paused = await time();
  await page.keyboard.press('Shift+ArrowRight');
  await expect(video).toHaveJSProperty('seeking', false);
  expect(await time()).toBeCloseTo(paused + 10, 1);

  await page.getByRole('button', { name: 'Next' }).click();
  await expect(page.getByRole('button', { name: 'Open in your video player' })).toBeVisible();
  await expect(viewer(page).locator('img:visible')).toHaveJSProperty('naturalWidth', 320);
  await expectAccessible(page);

  await page.keyboard.press('ArrowRight');
  await expect(viewer(page).getByRole('heading', { name: 'This file is missing' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(tile(page, 'c')).toContainText('Missing');
});
