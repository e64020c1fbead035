import * as fs from 'node:fs';
import { join } from 'node:path';
import { chooseMenu, expect, expectAccessible, test } from './support/app.js';
import { button, command, dialog, edit, openWithPhotos, originals, tile } from './support/library.js';

test('sidecars are written on request and after each edit, and a lost catalogue is rebuilt from them', async ({
  launch,
  folder,
}) => {
  let { app, page, library } = await openWithPhotos(launch, folder, 2);
  await chooseMenu(app, 'settings');
  await page.getByRole('tab', { name: 'Sidecars' }).click();
  await expect(dialog(page, 'Settings')).toContainText('None has been written yet');
  await button(page, 'Write sidecars now').click();
  await expect(dialog(page, 'Settings')).toContainText('Nothing has changed since');
  expect(originals(library)).toContain('unfiled/p1.jpg.xmp');
  await page.getByText('Write them after each edit').click();
  await expect(page.getByRole('checkbox', { name: 'Write them after each edit' })).toBeChecked();
  await expectAccessible(page);
  await edit(page, [1], { title: 'Fjord' });
  await command(page, 'albums.put', { name: 'Norway', selection: { ids: [1] } });
  const sidecar = join(library, 'Originals/unfiled/fjord.jpg.xmp');
  await expect
    .poll(() => fs.existsSync(sidecar) && fs.readFileSync(sidecar, 'utf8'))
    .toEqual(expect.stringContaining('Norway'));
  await app.close();

  fs.rmSync(join(library, '.homereel/catalogue.sqlite'));
  ({ page } = await launch());
  await expect(page.getByRole('alert')).toContainText('catalogue has gone');
  await expect(button(page, 'Go back to the backup')).toBeVisible();
  await button(page, 'Rebuild from the files…').click();
  await expect(page.getByRole('dialog')).toContainText('history, its trash or its guests’ links');
  await button(page, 'Rebuild').click();
  await expect(dialog(page, 'The library has been rebuilt')).toContainText('Rebuilt 2 items and 1 album');
  await expectAccessible(page);
  await button(page, 'Done').click();
  await expect(tile(page, 'Fjord')).toBeVisible();
});
