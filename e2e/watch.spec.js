import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { makePhotos } from '../test/media.js';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';

test('scans arrive quietly, join an open form, and come while the window is closed', async ({ launch, folder }) => {
  const [library, scans] = [join(folder, 'library'), join(folder, 'Scanner')];
  const photos = makePhotos(join(folder, 'prints'), 3);
  const scan = (at) => copyFileSync(photos[at], join(scans, `scan ${at}.jpg`));
  const patiently = { timeout: 30_000 };
  mkdirSync(scans);
  let { app, page } = await launch({ library });
  await expect(page.getByRole('searchbox').or(page.getByRole('combobox')).first()).toBeVisible();
  await chooseMenu(app, 'settings');
  await page.getByRole('tab', { name: 'Watched folder' }).click();
  await pick(app, library);
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await expect(page.getByRole('alert')).toContainText('part of the library');
  await pick(app, scans);
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await expect(page.getByText('Nothing new has arrived.')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  scan(0);
  await expect(page.getByText('1 new from Scanner')).toBeVisible(patiently);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Review', exact: true }).click();
  await expect(page.getByRole('heading', { name: 'Review 1 file' })).toBeVisible();
  scan(1);
  await expect(page.getByRole('heading', { name: 'Review 2 files' })).toBeVisible(patiently);
  await page.getByRole('button', { name: 'Later' }).click();
  await expect(page.getByText('2 new from Scanner')).toBeVisible();

  await app.close();
  scan(2);
  ({ app, page } = await launch({ library }));
  await expect(page.getByText('3 new from Scanner')).toBeVisible(patiently);
  await page.getByRole('button', { name: 'Review', exact: true }).click();
  await page.getByRole('button', { name: 'Add 3 items' }).click();
  await expect(page.getByRole('heading', { name: /3 items/ })).toBeAttached(patiently);
  await expect(page.getByText('new from Scanner')).toBeHidden();
});
