import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePhoto, makeVideo } from '../test/media.js';
import { frameNumbers, makeTape } from '../test/tapes.js';
import { chooseMenu, expect, expectAccessible, test } from './support/app.js';
import {
  command,
  details,
  drag,
  edit,
  expectCount,
  expectSelected,
  openWithPhotos,
  row,
  tile,
  tiles,
} from './support/library.js';

const viewer = (page) => page.getByRole('main', { name: 'Viewer' });
const expectShowing = (page, title) => expect(viewer(page).getByRole('heading', { level: 1 })).toHaveText(title);

test('a photo is zoomed and panned, and edits apply to the one on show @third2', async ({ launch, folder }) => {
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
  await expect
    .poll(async () => (await command(page, 'items.list', { query: 'rating>=1' })).map(({ id }) => id))
    .toEqual([ids[0]]);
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

test('a video plays and seeks, and a missing file says so @third0', async ({ launch, folder }) => {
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
  const position = page.getByRole('slider', { name: 'Position' });
  const paused = Number(await position.inputValue());
  await page.keyboard.press('Shift+ArrowRight');
  await expect(position).toHaveValue(String(paused + 250));
  await expect.poll(time).toBeCloseTo(paused / 25 + 10, 1);
  await expectAccessible(page);

  await page.keyboard.press('f');
  await page.getByRole('button', { name: 'Leave full screen' }).click();
  await expect(page.getByRole('button', { name: 'Full screen', exact: true })).toBeVisible();
  await page.keyboard.press('m');
  await page.getByRole('button', { name: 'Next' }).click();
  await expectShowing(page, 'b');
  await expect.poll(time).toBeGreaterThan(0);
  await expect(video).toHaveJSProperty('volume', 0);
  await page.getByRole('button', { name: 'Turn the sound on' }).click();
  await expect(video).toHaveJSProperty('volume', 1);

  await page.keyboard.press('ArrowRight');
  await expect(viewer(page).getByRole('heading', { name: 'This file is missing' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(tile(page, 'c')).toContainText('Missing');
});

test('clips are scrubbed, lead back to their tape, and are asked about before it goes', async ({ launch, folder }) => {
  const { app, page } = await launch({ library: join(folder, 'Archive') });
  await expect(row(page, 'Everything')).toBeVisible();
  const paths = [makeTape(join(folder, 'tape.mpg'), { seconds: 6 }), makePhoto(join(folder, 'photo.jpg'))];
  await command(page, 'import.run', { paths });
  const [{ id }] = await command(page, 'items.list', { query: 'kind:video' });
  const [, clip] = await command(page, 'tapes.split', { id, at: [2] });
  await edit(page, [clip.id], { title: 'Picnic' });
  await expectCount(page, 'Tapes', 1);
  await row(page, 'Videos').click();
  await expect(tiles(page)).toHaveCount(3);

  const picnic = tile(page, 'Picnic');
  await expect(picnic).toContainText('0:04');
  await expect(picnic.locator('.lucide-scissors')).toBeVisible();
  const box = await picnic.boundingBox();
  for (const [across, frame] of [
    [0.27, 75],
    [0.77, 125],
  ]) {
    await page.mouse.move(box.x + box.width * across, box.y + box.height / 2);
    await expect(picnic.locator('.scrub img:visible')).toHaveAttribute('src', new RegExp(`t=${frame / 25}$`));
    const image = picnic.locator('.scrub img:visible');
    const saved = await app.evaluate(
      async ({ net }, url) => Buffer.from(await (await net.fetch(url)).arrayBuffer()).toString('hex'),
      await image.getAttribute('src'),
    );
    writeFileSync(join(folder, 'frame.jpg'), saved, 'hex');
    expect(frameNumbers(join(folder, 'frame.jpg'))).toEqual([frame]);
  }

  await picnic.click();
  await expect(details(page).getByRole('button', { name: 'Save as a video file…' })).toBeVisible();
  await expectAccessible(page);
  await details(page).getByRole('button', { name: 'tape', exact: true }).click();
  await expect(picnic).toBeHidden();
  await chooseMenu(app, 'select-all');
  await chooseMenu(app, 'search');
  await expectSelected(page, ['Picnic']);

  const asked = page.getByRole('dialog', { name: 'Move the clips to the trash too?' });
  await tile(page, 'tape').click();
  await page.keyboard.press('Delete');
  await expect(asked).toContainText('2 clips');
  await expectAccessible(page);
  await asked.getByRole('button', { name: 'Keep them' }).click();
  await expect(asked).toBeHidden();
  await drag(page, tile(page, 'tape'), row(page, 'Trash'));
  await asked.getByRole('button', { name: 'Move all to the trash' }).click();
  await expectCount(page, 'Trash', 3);
});
