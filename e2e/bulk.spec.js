import { expect, expectAccessible, test } from './support/app.js';
import {
  button,
  chooseFromMenu,
  command,
  details,
  expectTiles,
  openWithPhotos,
  originals,
  tile,
} from './support/library.js';

test('undated scans are spread, shifted and numbered, each with a preview and an undo @third2', async ({
  launch,
  folder,
}) => {
  const { page, library } = await openWithPhotos(launch, folder, 4);
  const dialog = page.getByRole('dialog');
  const preview = dialog.getByRole('region', { name: 'Preview' });
  await tile(page, 'p1').click();
  await tile(page, 'p3').click({ modifiers: ['Shift'] });
  await button(details(page), 'Shift or spread…').click();
  await dialog.getByText('Spread', { exact: true }).click();
  await expect(dialog.getByLabel('From')).toBeFocused();
  await page.keyboard.type('summer 92');
  await expect(preview.getByRole('listitem')).toContainText(['About June', 'About July', 'About August']);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();

  await tile(page, 'p4').click({ modifiers: ['Shift'] });
  await chooseFromMenu(page, tile(page, 'p2'), 'Change dates…');
  await dialog.getByText('Shift', { exact: true }).click();
  await dialog.getByLabel('Move by').fill('-3h');
  await expect(preview).toContainText('3 left alone. The date is too vague');
  await expect(button(dialog, 'Change dates')).toBeDisabled();
  await dialog.getByLabel('Move by').fill('back 2 years');
  await expect(preview).toContainText('1 left alone. There is no date');
  await button(dialog, 'Change 3 dates').click();
  await expect(dialog).toBeHidden();
  await expect(page.getByText('June 1990', { exact: true })).toBeVisible();
  const dates = (await command(page, 'items.list')).map(({ date }) => date);
  expect(dates).toEqual(['1990-06~', '1990-07~', '1990-08~', null]);

  await button(details(page), 'Number or replace…').click();
  await dialog.getByLabel('New title').fill('Beach {year} ');
  await button(dialog, 'Counter').click();
  await expect(preview.getByRole('listitem').last()).toContainText('Beach 4');
  await page.keyboard.press('Enter');
  await expectTiles(page, ['Beach 1990 1', 'Beach 1990 2', 'Beach 1990 3', 'Beach 4']);
  await expect.poll(() => originals(library)).toContain('unfiled/1990/beach-1990-2.jpg');
  await button(page, 'Undo').first().click();
  await expectTiles(page, ['p1', 'p2', 'p3', 'p4']);
});
