import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chooseMenu, drop, expect, expectAccessible, test } from './support/app.js';
import { command, expectTiles, openWithPhotos } from './support/library.js';

test('a dropped spreadsheet is mapped, previewed, imported and undone, and a view is exported @third1', async ({
  launch,
  folder,
}) => {
  const { app, page } = await openWithPhotos(launch, folder, 3);
  const log = join(folder, 'log.csv');
  const text =
    'Dad’s list\n\nNo.;Caption;Day;Audience;Box\np1;<b>Tree</b>;3.4.1992;public;7\np2;Beach;;;\np9;Lost;;;\n';
  writeFileSync(log, `\ufeff${text}`, 'utf16le');
  await drop(page, [log]);
  const dialog = page.getByRole('dialog', { name: 'Import log.csv' });
  const go = dialog.getByRole('button', { name: 'Import', exact: true });
  await expect(dialog).toContainText('No column says which photo');
  for (const [column, target] of Object.entries({
    'No.': 'File or tape name',
    Caption: 'Title',
    Day: 'Date',
    Box: 'A new field',
  })) {
    await dialog.getByRole('button', { name: `What “${column}” holds` }).click();
    await page.getByRole('menu').getByText(target, { exact: true }).click();
    await expect(dialog.getByRole('button', { name: `What “${column}” holds` })).toHaveText(target);
  }
  await expect(dialog).toContainText('Which date is “3.4.1992” in row 4?');
  await expect(go).toBeDisabled();
  await dialog.getByRole('button', { name: /3 April 1992/ }).click();
  await expect(dialog).toContainText('3 Apr 1992');
  await expect(dialog).toContainText('1 row shares its item more widely');
  await expect(dialog).toContainText('Row 6: Nothing in the library is called “p9”');
  await expectAccessible(page);
  await go.click();
  await expectTiles(page, ['<b>Tree</b>', 'Beach', 'p3']);
  expect(await command(page, 'items.show', { item: 1 })).toMatchObject({
    date: '1992-04-03',
    audience: 'public',
    fields: { box: '7' },
  });

  const out = join(folder, 'view.csv');
  await app.evaluate(({ dialog: system }, filePath) => void (system.showSaveDialog = async () => ({ filePath })), out);
  await chooseMenu(app, 'search');
  await page.keyboard.type('beach');
  await expectTiles(page, ['Beach']);
  await chooseMenu(app, 'export-sheet');
  await expect(page.getByText('Wrote 1 item to view.csv.')).toBeVisible();
  expect(readFileSync(out, 'utf8')).toContain('\r\n2,photo,p2.jpg,Beach,');

  await command(page, 'history.undo');
  expect((await command(page, 'items.list')).map(({ title }) => title)).toEqual(['p1', 'p2', 'p3']);
  expect(await command(page, 'fields.list', { on: 'item' })).toEqual([]);
});
