import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawScans, fourPrints } from '../test/scans.js';
import { expect, expectAccessible, test } from './support/app.js';
import { chooseFromMenu, command, details, expectTiles, row, tile } from './support/library.js';

test('a scan is cut into prints from the keyboard, and one is cropped, restored and edited elsewhere @third0', async ({
  launch,
  folder,
}) => {
  const path = join(folder, 'Box.jpg');
  drawScans([{ ...fourPrints, path, dpi: 60 }]);
  const { app, page } = await launch({ library: join(folder, 'Archive') });
  await expect(row(page, 'Everything')).toBeVisible();
  await command(page, 'import.run', { paths: [path] });
  const found = await command(page, 'scans.find', { id: 1 });
  const item = (id) => command(page, 'items.show', { item: id });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await chooseFromMenu(page, tile(page, 'Box'), 'Cut into prints…');
  await expect(page.getByRole('button', { name: 'Make 4 photos' })).toBeEnabled();
  await press('r', 'n', '1', 'Shift+ArrowRight', 'n', 'Delete', 'ControlOrMeta+z');
  await expectAccessible(page);
  await press('Enter');
  await expectTiles(
    page,
    [1, 2, 3, 4].map((number) => `Box, print ${number}`),
  );
  expect((await item(2)).edits.rotation).toBe(90);
  const [moved, ...others] = (await item(3)).print.corners;
  expect(moved[0] - found[1][0][0]).toBeCloseTo(0.0094, 3);
  expect(others).toEqual(found[1].slice(1));

  await tile(page, 'Box, print 3').click();
  const { width } = await item(4);
  await press('e');
  await page.getByRole('button', { name: 'Crop and straighten' }).click();
  await page.getByRole('button', { name: 'Crop at the left' }).focus();
  await press(...Array(4).fill('Shift+ArrowRight'), 'Enter');
  await expect.poll(async () => (await item(4)).width / width).toBeCloseTo(0.8, 1);
  await page.getByRole('button', { name: 'Restore colour' }).click();
  await expect(page.getByRole('img', { name: 'Before' })).toHaveJSProperty('naturalWidth', (await item(4)).width);
  const [toast, tool] = [page.locator('.toast'), page.getByRole('button', { name: 'Restore colour' })];
  const [{ y, height }, below] = [await toast.boundingBox(), await tool.boundingBox()];
  expect(y + height, 'the toast leaves the tools free').toBeLessThan(below.y);
  await press('Escape');

  await app.evaluate(({ shell }) => void (shell.openPath = async (opened) => ((globalThis.opened = opened), '')));
  await chooseFromMenu(page, tile(page, 'Box, print 3'), 'Edit in another app');
  await expect.poll(() => app.evaluate(() => globalThis.opened)).toContain('box-print-3.jpg');
  appendFileSync(await app.evaluate(() => globalThis.opened), 'retouched');
  await details(page).getByRole('button', { name: 'Take it back' }).click();
  await expect.poll(() => item(4), { timeout: 20_000 }).toMatchObject({ edits: null, originalName: 'box-print-3.jpg' });

  await row(page, 'Scans').click();
  await expectTiles(page, ['Box']);
});
