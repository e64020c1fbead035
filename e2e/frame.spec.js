import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePhoto } from '../test/media.js';
import { chooseMenu, drop, expect, expectAccessible, pick, test } from './support/app.js';
import { command, expectCount, expectSelected, expectTiles, openWithPhotos, originals } from './support/library.js';
import { row, tile } from './support/library.js';

test('files are dropped on a folder or picked, and the review survives a restart @third2', async ({
  launch,
  folder,
}) => {
  const { app, page, library } = await openWithPhotos(launch, folder, 1);
  await command(page, 'terms.add', { taxonomy: 'folder', path: 'Slides' });
  const harbour = makePhoto(join(folder, 'harbour.jpg'));

  const devtools = await page.context().newCDPSession(page);
  const hover = { x: 600, y: 300, data: { items: [], files: [harbour], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver']) await devtools.send('Input.dispatchDragEvent', { type, ...hover });
  await expect(page.getByText('Drop to import')).toBeVisible();
  await devtools.send('Input.dispatchDragEvent', { type: 'dragCancel', ...hover });
  await page.mouse.move(610, 310);
  await expect(page.getByText('Drop to import')).toBeHidden();

  await drop(page, harbour, row(page, 'Slides'));
  await page.getByRole('button', { name: 'Add 1 item' }).click();
  await expectCount(page, 'Slides', 1);
  expect(originals(library)).toContain('slides/harbour.jpg');

  await pick(app, makePhoto(join(folder, 'pier.jpg')));
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Photos and videos…' }).click();
  await expect(page.getByRole('heading', { name: 'Review 1 file' })).toBeVisible();
  makePhoto(join(folder, 'more', 'boat.jpg'));
  await pick(app, join(folder, 'more'));
  await chooseMenu(app, 'import-folder');
  await expect(page.getByRole('heading', { name: 'Review 2 files' })).toBeVisible();
  // The library is out of sight, so its history is out of reach.
  await chooseMenu(app, 'undo');

  const { page: again } = await launch();
  await again.getByRole('button', { name: 'Add 2 items' }).click();
  await expectCount(again, 'Everything', 4);
  await expectCount(again, 'Trash', 0);
});

test('the keys reach the pictures once the report of an import is closed @third1', async ({ launch, folder }) => {
  const { page } = await openWithPhotos(launch, folder, 1);
  writeFileSync(join(folder, 'notes.txt'), 'From the attic');
  await drop(page, [makePhoto(join(folder, 'harbour.jpg')), join(folder, 'notes.txt')]);
  await page.getByRole('button', { name: 'Add 1 item' }).click();
  await expectCount(page, 'Everything', 2);
  await expect(page.getByRole('button', { name: 'Done' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('listbox', { name: 'Photos and videos' })).toBeFocused();
  await page.keyboard.press('End');
  await expectSelected(page, ['harbour']);
});

test('the menu reaches the library screen @third0', async ({ launch, folder }) => {
  const { app, page } = await openWithPhotos(launch, folder, 2);
  await chooseMenu(app, 'select-all');
  await expectSelected(page, ['p1', 'p2']);
  await page.keyboard.press('Delete');
  await expectCount(page, 'Trash', 2);
  await chooseMenu(app, 'undo');
  await expectCount(page, 'Trash', 0);
  await chooseMenu(app, 'redo');
  await expectCount(page, 'Trash', 2);
  await page.keyboard.press('ControlOrMeta+z');
  await expectTiles(page, ['p1', 'p2']);

  await chooseMenu(app, 'view-list');
  await expect(page.getByRole('grid')).toBeVisible();
  await chooseMenu(app, 'view-grid');
  await tile(page, 'p1').dblclick();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('main', { name: 'Viewer' })).toBeVisible();
  await chooseMenu(app, 'search');
  await expect(page.getByRole('combobox', { name: 'Search' })).toBeFocused();
  await chooseMenu(app, 'settings');
  await expect(page.getByRole('dialog', { name: 'Settings' })).toBeVisible();
});

test('nothing of one library shows in the next, and a missing one is not made anew', async ({ launch, folder }) => {
  const { app, page, library } = await openWithPhotos(launch, folder, 2);
  const other = join(folder, 'Other');
  mkdirSync(other);
  await row(page, 'Undated').click();
  await page.getByRole('combobox', { name: 'Search' }).fill('p1');
  await expectTiles(page, ['p1']);
  await tile(page, 'p1').click();

  await pick(app, other);
  await chooseMenu(app, 'open-library');
  await page.getByRole('button', { name: 'Choose a folder…' }).click();
  await expect(page.getByRole('button', { name: 'Library: Other' })).toBeVisible();
  await command(page, 'import.run', { paths: [makePhoto(join(folder, 'else.jpg'))] });
  await expectTiles(page, ['else']);
  await expectSelected(page, []);
  await expect(row(page, 'Everything')).toHaveAttribute('aria-selected', 'true');

  const switchBack = async () => {
    await page.getByRole('button', { name: 'Library: Other' }).click();
    await page.getByRole('menuitem', { name: 'Archive' }).click();
  };
  renameSync(library, `${library} unplugged`);
  await switchBack();
  await expect(page.getByRole('alert')).toContainText('plug that in');
  expect(existsSync(library)).toBe(false);
  renameSync(`${library} unplugged`, library);
  await switchBack();
  await expect(page.getByRole('button', { name: 'Library: Archive' })).toBeVisible();
  await expectTiles(page, ['p1', 'p2']);
});
