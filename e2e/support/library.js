// Finds and drives the parts of the library screen.
import { readdirSync, renameSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { makePhotos } from '../../test/media.js';
import { expect } from './app.js';

export const tiles = (page) => page.getByRole('listbox', { name: 'Photos and videos' }).getByRole('option');
export const tile = (page, name) => page.getByRole('option', { name, exact: true });
export const row = (page, name) => page.getByRole('treeitem', { name, exact: true });
export const details = (page) => page.getByRole('complementary', { name: 'Details' });

const names = (locator) => locator.evaluateAll((all) => all.map((each) => each.firstChild.textContent));

export const expectTiles = (page, titles) => expect.poll(() => names(tiles(page))).toEqual(titles);

export const expectSelected = (page, titles) =>
  expect.poll(() => names(tiles(page).and(page.locator('[aria-selected="true"]')))).toEqual(titles);

export const expectCount = (page, name, count) =>
  expect(row(page, name).locator('.tree-count')).toHaveText(String(count));

/** The folder tree from top to bottom, with two spaces for each level. */
export function expectFolders(page, outline) {
  const rows = page.getByRole('tree', { name: 'Folders' }).getByRole('treeitem');
  const indented = (all) =>
    all.map((each) => '  '.repeat(each.ariaLevel - 1) + each.querySelector('.tree-name')?.title);
  return expect.poll(() => rows.evaluateAll(indented)).toEqual([...outline, 'Unfiled']);
}

/** Runs a command as the window does, to set a scene or to read the catalogue. */
export async function command(page, name, input = {}) {
  const reply = await page.evaluate((args) => globalThis.homereel.call(...args), [name, input]);
  if (!reply.ok) throw new Error(reply.error.message);
  return reply.value;
}

/** Opens a library of undated photos, titled p1, p2 and on, whose ids follow that order. */
export async function openWithPhotos(launch, folder, count) {
  const library = join(folder, 'Archive');
  const paths = makePhotos(join(folder, 'source'), count).map((made, i) => {
    const path = join(folder, 'source', `p${i + 1}.jpg`);
    renameSync(made, path);
    return path;
  });
  const { app, page } = await launch({ library });
  await expect(row(page, 'Everything')).toBeVisible();
  await command(page, 'import.run', { paths });
  const ids = (await command(page, 'items.list')).map(({ id }) => id);
  await expect(tile(page, `p${Math.min(count, 4)}`)).toBeVisible();
  return { app, page, library, ids };
}

export const edit = (page, ids, changes) => command(page, 'items.edit', { selection: { ids }, ...changes });

/** Drags with the mouse. `down` is how far down the target it lands and `across` how far across, from 0 to 1. */
export async function drag(page, from, to, { down = 0.5, across = 0.5, holding } = {}) {
  await from.hover();
  await page.mouse.down();
  const { x, y, width, height } = await to.boundingBox();
  await page.mouse.move(x + width * across + 4, y + height * down, { steps: 3 });
  if (holding) await page.keyboard.down(holding);
  await page.mouse.move(x + width * across, y + height * down, { steps: 2 });
  await page.mouse.up();
  if (holding) await page.keyboard.up(holding);
}

export async function chooseFromMenu(page, target, name) {
  await target.click({ button: 'right' });
  await page.getByRole('menuitem', { name }).click();
}

export async function typeName(page, label, name) {
  await expect(page.getByRole('textbox', { name: label })).toBeFocused();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
}

/** The files under `Originals`, with forward slashes, sorted. */
export function originals(library) {
  const root = join(library, 'Originals');
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .sort();
}

export async function resize(app, page, width, height) {
  await app.evaluate(
    ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
    [width, height],
  );
  await page.waitForFunction((wanted) => globalThis.innerWidth === wanted, width);
}

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const dialog = (page, name) => page.getByRole('dialog', { name });

/** Opens a menu by its button, and picks from it. */
export async function choose(page, opener, name) {
  await opener.click();
  await page.getByRole('menu').getByText(name, { exact: true }).click();
}

export async function type(input, text) {
  await input.fill(text);
  await input.press('Enter');
}
