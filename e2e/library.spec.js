import { expect, expectAccessible, test } from './support/app.js';
import { chooseFromMenu, command, details, edit, expectCount, expectSelected } from './support/library.js';
import { expectTiles, openWithPhotos, originals, resize, row, tile, tiles } from './support/library.js';

test('selection works as in a file manager @third1', async ({ launch, folder }) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 9);
  await edit(page, ids.slice(0, 2), { date: 'summer 1992' });
  await resize(app, page, 1100, 800);
  // Three to a row: p1 p2, then under the next heading p3 p4 p5, p6 p7 p8, and p9.
  await expect(page.getByText('Summer 1992', { exact: true })).toBeVisible();

  await tile(page, 'p2').click();
  await tile(page, 'p4').click({ modifiers: ['Shift'] });
  await tile(page, 'p3').click({ modifiers: ['ControlOrMeta'] });
  await expectSelected(page, ['p2', 'p4']);

  for (const [key, selected] of [
    ['Home', ['p1']],
    ['ArrowRight', ['p2']],
    ['ArrowDown', ['p4']],
    ['Shift+ArrowDown', ['p4', 'p5', 'p6', 'p7']],
    ['End', ['p9']],
    ['ControlOrMeta+ArrowUp', ['p9']],
    ['Control+Space', ['p6', 'p9']],
    ['Escape', []],
  ]) {
    await page.keyboard.press(key);
    await expectSelected(page, selected);
  }

  const [from, to] = [await tile(page, 'p2').boundingBox(), await tile(page, 'p7').boundingBox()];
  await page.mouse.move(from.x + from.width + 60, from.y + 20);
  await page.mouse.down();
  await page.mouse.move(to.x + 20, to.y + 20, { steps: 4 });
  await page.mouse.up();
  await expectSelected(page, ['p2', 'p4', 'p5', 'p7', 'p8']);

  await page.keyboard.press('4');
  await expect.poll(() => command(page, 'items.count', { query: 'rating>=4' })).toBe(5);
  await expect(tile(page, 'p7')).toHaveAccessibleDescription(/4 stars/);
  await expectAccessible(page);

  await tile(page, 'p9').click();
  await page.keyboard.press('F2');
  await expect(details(page).getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.keyboard.type('Number 5');
  await page.keyboard.press('Enter');
  await expect(tile(page, 'Number 5')).toHaveAccessibleDescription('photo, Undated, Private');

  await chooseFromMenu(page, tile(page, 'p8'), 'Change title');
  await expect(details(page).getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowLeft');
  await expectSelected(page, ['p7']);
});

test('search narrows the place, explains a bad query, and keeps its own undo @third2', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 4);
  await edit(page, [ids[0]], { title: 'Café by the sea', folder: 'Trips "92"' });
  await edit(page, [ids[1]], { title: 'Cafeteria' });
  const search = page.getByRole('combobox', { name: 'Search' });

  await row(page, 'Trips "92"').click();
  await expect(page.getByRole('search')).toContainText('Folder: Trips "92"');
  await search.pressSequentially('cafe OR p3');
  await expect(page.getByText('1 item found')).toBeVisible();
  await expectTiles(page, ['Café by the sea']);

  await search.fill('x) OR (p3');
  await expect(page.getByRole('search').getByRole('alert')).toContainText('never opened');
  await expectTiles(page, ['Café by the sea']);
  await expectAccessible(page);

  await search.fill('date:soon');
  await expect(page.getByRole('search').getByRole('alert')).toContainText('soon');
  await edit(page, [ids[2]], { folder: 'Trips "92"' });
  await expectTiles(page, ['Café by the sea', 'p3']);

  await search.fill('cafeteria');
  await expect(page.getByRole('heading', { name: 'Nothing in Trips "92" matches “cafeteria”' })).toBeVisible();
  await page.getByRole('button', { name: 'Search everything' }).click();
  await expectTiles(page, ['Cafeteria']);

  await search.press('End');
  await page.keyboard.type('zz');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(search).not.toHaveValue('cafeteriazz');
  expect((await command(page, 'history.next')).redo).toBeNull();
});

test('the list sorts by its columns, and the view is remembered @third0', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 3);
  await edit(page, [ids[1]], { rating: 5 });
  await edit(page, [ids[2]], { rating: 2 });
  const titles = (within) => within.locator('[role="gridcell"]:first-child');

  await page.getByRole('slider', { name: 'Picture size' }).press('End');
  await page.getByRole('separator', { name: 'Sidebar width' }).press('ArrowRight');
  await page.getByRole('button', { name: 'Hide details' }).click();
  await page.getByLabel('List', { exact: true }).click();
  await page.getByRole('columnheader', { name: 'Rating' }).click();
  await expect(titles(page)).toHaveText(['p2', 'p3', 'p1']);
  await page.getByRole('columnheader', { name: 'Title' }).click();
  await page.getByRole('columnheader', { name: 'Title' }).click();
  await expect(titles(page)).toHaveText(['p3', 'p2', 'p1']);
  await titles(page).first().click();
  await expectAccessible(page);

  const { page: again } = await launch();
  await expect(titles(again)).toHaveText(['p3', 'p2', 'p1']);
  await expect(again.getByRole('columnheader', { name: 'Title' })).toHaveAttribute('aria-sort', 'descending');
  await again.getByRole('radio', { name: 'Grid' }).click();
  await expect(again.getByRole('slider', { name: 'Picture size' })).toHaveValue('400');
  await expect(again.getByRole('separator', { name: 'Sidebar width' })).toHaveAttribute('aria-valuenow', '252');
  await expect(details(again)).toBeHidden();
});

test('the grid draws only what is near, and keeps its place @third2', async ({ launch, folder }) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 120);
  await resize(app, page, 1100, 700);
  await tile(page, 'p1').click();
  await page.keyboard.press('End');
  await expect(tile(page, 'p120')).toBeInViewport({ ratio: 1 });
  expect(await tiles(page).count()).toBeLessThan(40);

  await page.keyboard.press('Escape');
  await page.getByRole('listbox').evaluate((grid) => (grid.scrollTop = grid.scrollHeight / 2));
  await tile(page, 'p61').evaluate((cell) => cell.scrollIntoView());
  const measure = () =>
    page.getByRole('listbox').evaluate((grid, id) => {
      const { top, width } = grid.querySelector(`[data-item="${id}"]`)?.getBoundingClientRect() ?? {};
      return { top: Math.round(top - grid.getBoundingClientRect().top), width };
    }, ids[60]);
  const top = async () => (await measure()).top;
  await expect.poll(top).toBe(0);
  await page.evaluate(() => new Promise(requestAnimationFrame));

  await resize(app, page, 1400, 700);
  await expect.poll(top).toBe(0);
  await page.getByRole('slider', { name: 'Picture size' }).press('End');
  await expect.poll(async () => (await measure()).width).toBeGreaterThan(300);
  expect(await top()).toBe(0);
  await command(page, 'trash.put', { selection: { ids: ids.slice(0, 30) } });
  await expect(tile(page, 'p61')).toHaveAttribute('aria-posinset', '31');
  expect(await top()).toBe(0);
});

test('the trash gives things back, and asks with numbers before it is emptied', async ({ launch, folder }) => {
  const { page, library } = await openWithPhotos(launch, folder, 4);
  await tile(page, 'p1').click();
  await page.keyboard.press('Delete');
  await expectTiles(page, ['p2', 'p3', 'p4']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expectTiles(page, ['p1', 'p2', 'p3', 'p4']);

  await tile(page, 'p3').click();
  await tile(page, 'p1').click({ modifiers: ['Shift'] });
  await chooseFromMenu(page, tile(page, 'p2'), 'Move to trash');
  await expectCount(page, 'Trash', 3);
  await row(page, 'Trash').click();
  await tile(page, 'p2').click();
  await page.getByRole('button', { name: 'Put back' }).click();
  await expectTiles(page, ['p1', 'p3']);

  await page.getByRole('button', { name: 'Empty trash…' }).click();
  await expect(page.getByRole('dialog')).toContainText(/2 files \([\d.]+ kB\)/);
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect((await command(page, 'trash.size')).files).toBe(2);

  await page.getByRole('button', { name: 'Empty trash…' }).click();
  await page.getByRole('button', { name: 'Delete 2 items' }).click();
  await expect(page.getByRole('heading', { name: 'The trash is empty' })).toBeVisible();
  await expect.poll(() => originals(library).map((file) => file.split('/').at(-1))).toEqual(['p2.jpg', 'p4.jpg']);
});
