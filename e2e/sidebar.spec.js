import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible, test } from './support/app.js';
import { chooseFromMenu, command, drag, edit, expectCount, expectFolders, expectTiles } from './support/library.js';
import { openWithPhotos, originals, row, tile, typeName } from './support/library.js';

const filed = (library) => originals(library).filter((file) => !file.startsWith('unfiled/'));

test('folders are ordered, nested, renamed and deleted, and the files follow', async ({ launch, folder }) => {
  const { page, library, ids } = await openWithPhotos(launch, folder, 3);
  for (const [i, name] of ['Aunts', 'Boats', 'Cars'].entries()) await edit(page, [ids[i]], { folder: name });
  await expectFolders(page, ['Aunts', 'Boats', 'Cars']);

  await drag(page, row(page, 'Cars'), row(page, 'Aunts'), { down: 0.1 });
  await expectFolders(page, ['Cars', 'Aunts', 'Boats']);
  await drag(page, row(page, 'Boats'), row(page, 'Cars'));
  await expectFolders(page, ['Cars', '  Boats', 'Aunts']);
  await expectCount(page, 'Cars', 2);
  await expect.poll(() => filed(library)).toEqual(['aunts/p1.jpg', 'cars/boats/p2.jpg', 'cars/p3.jpg']);
  await drag(page, row(page, 'Cars'), row(page, 'Boats'));

  await row(page, 'Boats').click();
  for (const [key, outline] of [
    ['Alt+ArrowLeft', ['Cars', 'Boats', 'Aunts']],
    ['Alt+ArrowDown', ['Cars', 'Aunts', 'Boats']],
    ['Alt+ArrowRight', ['Cars', 'Aunts', '  Boats']],
  ]) {
    await page.keyboard.press(key);
    await expectFolders(page, outline);
  }

  await page.keyboard.press('F2');
  await typeName(page, 'Name of the folder', 'Sail/steam');
  await expect(page.getByRole('search')).toContainText('Folder: Sail/steam');
  await expectTiles(page, ['p2']);
  await expect.poll(() => filed(library)).toContain('aunts/sail-steam/p2.jpg');
  await expectAccessible(page);

  await page.keyboard.press('Delete');
  await expectFolders(page, ['Cars', 'Aunts']);
  await expectTiles(page, ['p1', 'p2', 'p3']);
  await page.keyboard.press('Delete');
  await page.keyboard.press('ControlOrMeta+z');
  await expectFolders(page, ['Cars', 'Aunts', '  Sail/steam']);

  await row(page, 'Cars').click();
  await expectTiles(page, ['p3']);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await expect(page.getByRole('heading', { name: 'This folder is empty' })).toBeVisible();
  await expectCount(page, 'Trash', 1);
});

test('items are dragged onto folders, albums, tags and the trash', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 3);
  await edit(page, [ids[2]], { folder: 'Home', add: [{ taxonomy: 'tag', path: 'beach' }] });
  await command(page, 'terms.add', { taxonomy: 'folder', path: 'Away' });
  const first = async () => (await command(page, 'items.get', { ids: [ids[0]] }))[0];
  const folders = async () => (await first()).terms.folder;

  await drag(page, tile(page, 'p1'), row(page, 'Away'));
  await expect.poll(folders).toEqual(['Away']);
  await drag(page, tile(page, 'p1'), row(page, 'Home'));
  await expect.poll(folders).toEqual(['Home']);
  await drag(page, tile(page, 'p1'), row(page, 'Away'), { holding: 'Alt' });
  await expect.poll(folders).toEqual(['Home', 'Away']);
  await drag(page, tile(page, 'p1'), row(page, 'Unfiled'));
  await expect.poll(folders).toEqual([]);

  await expect(row(page, 'beach')).toBeHidden();
  await row(page, 'Tags').click();
  await drag(page, tile(page, 'p1'), row(page, 'beach'));
  await expectCount(page, 'beach', 2);

  await page.getByRole('button', { name: 'New album' }).click();
  await typeName(page, 'New album', 'For Gran');
  await drag(page, tile(page, 'p1'), row(page, 'For Gran'));
  await expectCount(page, 'For Gran', 1);
  await drag(page, tile(page, 'p2'), row(page, 'Trash'));
  await expectTiles(page, ['p1', 'p3']);
});

test('the menus do what dragging does @third0', async ({ launch, folder }) => {
  const { page, library } = await openWithPhotos(launch, folder, 2);
  await tile(page, 'p1').click();
  await page.keyboard.press('Shift+F10');
  await expect(page.getByRole('menu')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('menuitem', { name: 'Move to folder…' }).press('Enter');
  await expect(page.getByRole('combobox', { name: 'Folder', exact: true })).toBeFocused();
  await page.keyboard.type('Trips/Oslo');
  await expect(page.getByRole('option', { name: /^New folder/ })).toBeVisible();
  // A trial fails if the suggestions cover the button.
  await page.getByRole('button', { name: 'Move', exact: true }).click({ trial: true });
  await page.keyboard.press('Enter');
  await expect.poll(() => filed(library)).toEqual(['trips/oslo/p1.jpg']);

  await expect(page.getByRole('listbox', { name: 'Photos and videos' })).toBeFocused();
  await page.keyboard.press('ControlOrMeta+a');
  await chooseFromMenu(page, tile(page, 'p2'), 'Add to album…');
  await page.getByRole('combobox', { name: 'Album', exact: true }).fill('Best');
  await page.keyboard.press('Enter');
  await row(page, 'Best').click();
  await chooseFromMenu(page, row(page, 'Best'), 'Rename');
  await typeName(page, 'Name of the album', 'Very best');
  await expectCount(page, 'Very best', 2);
  await chooseFromMenu(page, tile(page, 'p1'), 'Take out of this album');
  await expectTiles(page, ['p2']);
  await chooseFromMenu(page, row(page, 'Very best'), 'Delete album');
  await page.getByRole('button', { name: 'Delete the album' }).click();
  await expectTiles(page, ['p1', 'p2']);

  await row(page, 'Trips').click();
  await expectTiles(page, ['p1']);
  await chooseFromMenu(page, tile(page, 'p1'), 'Take out of this folder');
  await expectCount(page, 'Unfiled', 2);
});

test('thousands of tags are browsed without drawing them all @third0', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 2);
  const add = Array.from({ length: 2_000 }, (_, i) => ({ taxonomy: 'tag', path: `tag ${i}` }));
  await edit(page, [ids[1]], { add: [...add, { taxonomy: 'tag', path: 'Zürich' }] });
  await row(page, 'Tags').click();
  await expect(row(page, 'tag 0')).toBeVisible();
  await page.keyboard.type('zu');
  await expect(row(page, 'Zürich')).toBeInViewport();
  await page.keyboard.press('Enter');
  await expectTiles(page, ['p2']);
  expect(await page.getByRole('treeitem').count()).toBeLessThan(200);
});

test('a file that cannot be moved gets a quiet notice', async ({ launch, folder }) => {
  const { page, library, ids } = await openWithPhotos(launch, folder, 1);
  const obstacle = join(library, 'Originals', 'trips');
  writeFileSync(obstacle, 'not a folder');
  await edit(page, ids, { folder: 'Trips' });
  await page.getByRole('button', { name: '1 file waiting to move' }).click();
  await expect(page.getByRole('dialog')).toContainText('p1.jpg');
  rmSync(obstacle);
  await page.getByRole('button', { name: 'Try now' }).click();
  await expect(page.getByText('1 file waiting to move')).toHaveCount(0);
  expect(filed(library)).toEqual(['trips/p1.jpg']);
});
