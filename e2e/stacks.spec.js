import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { makePhotos } from '../test/media.js';
import { drop, expect, expectAccessible, test } from './support/app.js';
import {
  button,
  chooseFromMenu,
  command,
  details,
  expectCount,
  expectSelected,
  expectTiles,
  row,
  tile,
} from './support/library.js';

test('scans come in stacked, open out, and are paired, trashed and unstacked as one @third1', async ({
  launch,
  folder,
}) => {
  const scans = join(folder, 'scans');
  const names = ['x', 'x_a', 'x_b', 'y1', 'y2'];
  makePhotos(scans, names.length).forEach((made, at) => renameSync(made, join(scans, `${names[at]}.jpg`)));
  const { page } = await launch({ library: join(folder, 'library') });
  await drop(page, [scans]);
  await expect(page.getByText('Related files will make')).toContainText('1 stack');
  await expect(page.getByText(/^Back, stacked with/)).toBeVisible();
  await button(page, 'Add 5 items').click();
  await expectTiles(page, ['x a', 'y1', 'y2']);
  await expectCount(page, 'Everything', 3);

  await tile(page, 'x a').getByTitle('Open this stack of 3').click();
  await expectTiles(page, ['x a', 'x', 'x b', 'y1', 'y2']);
  await tile(page, 'x').click();
  await button(details(page), 'Put on top').click();
  await expectTiles(page, ['x', 'x a', 'x b', 'y1', 'y2']);
  await expectAccessible(page);
  await tile(page, 'x b').click();
  await page.keyboard.press('s');
  await expectTiles(page, ['x', 'y1', 'y2']);
  await expectSelected(page, ['x']);

  await page.keyboard.press('Delete');
  await expectCount(page, 'Trash', 3);
  await button(page, 'Undo').first().click();
  await expectTiles(page, ['x', 'y1', 'y2']);

  await tile(page, 'y1').click();
  await tile(page, 'y2').click({ modifiers: ['Shift'] });
  await button(details(page), 'Pair as fronts and backs').click();
  await expectTiles(page, ['x', 'y1']);
  await command(page, 'albums.put', { name: 'Box', selection: { where: 'y1' } });
  await row(page, 'Box').click();
  await button(page, 'Add…').click();
  // Neither the backs, nor what the album has already.
  await button(page, 'Choose all 1').click();
  await button(page, 'Cancel').click();
  await row(page, 'Everything').click();
  await expectTiles(page, ['x', 'y1']);
  await tile(page, 'y1').dblclick();
  const viewer = page.getByRole('main', { name: 'Viewer' });
  await button(viewer.getByRole('group', { name: 'In this stack' }), 'Back').click();
  await expect(viewer.getByRole('heading')).toHaveText('y2');
  await page.keyboard.press('Escape');
  await chooseFromMenu(page, tile(page, 'x'), 'Unstack');
  await expectCount(page, 'Everything', 4);
});
