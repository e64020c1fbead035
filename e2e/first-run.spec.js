import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePhotos, makeVideo } from '../test/media.js';
import { chooseMenu, drop, expect, expectAccessible, pick, test } from './support/app.js';
import { command, expectCount, openWithPhotos, row, tiles } from './support/library.js';

const button = (within, name) => within.getByRole('button', { name });
const dialog = (page, name) => page.getByRole('dialog', { name });

test('a newcomer is led from an empty window to a shared album', async ({ launch, folder }) => {
  const [library, stick] = [join(folder, 'Ours'), join(folder, 'stick')];
  for (const each of [library, stick]) mkdirSync(each);
  const { app, page } = await launch();
  await pick(app, library);
  await button(page, 'Choose another folder…').click();

  await expect(button(page, /^A Flickr export/)).toBeVisible();
  await expectAccessible(page);
  await pick(app, makePhotos(join(folder, 'scans'), 3));
  await expect(button(page, /^Photos and videos/)).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(button(page, 'Add 3 items')).toBeEnabled();
  await page.getByRole('textbox', { name: 'Title' }).first().fill('Still being typed');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(tiles(page).first()).toHaveAccessibleName('Still being typed');

  await button(page, 'Make an album…').click();
  await page.keyboard.type('Seaside');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  const pictures = dialog(page, 'Add to Seaside').getByRole('group', { name: 'Photos and videos' }).getByRole('button');
  await expect(pictures).toHaveCount(3);
  // The pictures are one Tab stop, between Choose all and Cancel.
  for (const key of ['Tab', 'Tab', 'Space', 'ArrowRight', 'Space', 'Tab', 'Tab']) await page.keyboard.press(key);
  await expect(button(page, 'Add to the album')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(tiles(page)).toHaveCount(2);
  await expectAccessible(page);

  await button(page, 'Share Seaside…').click();
  await expect(page.getByLabel('A person or a group')).toBeFocused();
  await expect(button(page, 'Export…')).toBeDisabled();
  await expect(dialog(page, 'Share')).toContainText('2 items: Each is private.');
  await expectAccessible(page);
  await page.keyboard.type('Grandma');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Grandma gets 2 items, and 1 album' })).toBeVisible();
  await expect(page.getByText('Shared 2 items and 1 album with Grandma')).toBeVisible();
  await pick(app, stick);
  await expect(button(page, 'Export…')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(dialog(page, 'Share')).toContainText('The copy is ready');
  expect(readFileSync(join(stick, 'seaside-for-grandma', 'index.html'), 'utf8')).toContain('Seaside');
  // Nothing became public, and the photo that was left out stays private.
  expect((await command(page, 'items.list')).map(({ audience }) => audience)).toEqual(['guests', 'guests', 'private']);
  await expect(button(page, 'Show it')).toBeFocused();

  const zip = page.getByRole('checkbox', { name: 'As one zip file' });
  await zip.press('Space');
  await button(page, 'View as Grandma').press('Enter');
  await expect(page.locator('.g-live')).toBeFocused();
  await page.keyboard.press('Escape');
  await button(dialog(page, 'Share'), 'Guests…').press('Enter');
  await page.getByRole('tab', { name: 'General' }).press('Enter');
  await page.keyboard.press('Escape');
  await expect(button(page, 'For: Grandma')).toBeVisible();
  await expect(zip).toBeChecked();
  await button(page, 'Close').focus();
  await page.keyboard.press('Escape');
  await expect(dialog(page, 'Share')).toBeHidden();
  await expect(page.getByRole('listbox', { name: 'Photos and videos' })).toBeFocused();
  await expect(page.getByRole('region', { name: /Last step/ })).toBeHidden();
  await button(page, 'Share').first().click();
  await expect(zip).not.toBeChecked();
  await page.keyboard.press('Escape');

  await button(page, 'Filter').focus();
  const panes = [
    page.getByRole('textbox', { name: 'Title' }),
    page.getByRole('tree', { name: 'Albums' }),
    page.getByRole('listbox', { name: 'Photos and videos' }),
  ];
  for (const pane of panes) {
    await page.keyboard.press('F6');
    await expect(pane).toBeFocused();
  }

  await button(page, 'Filter').focus();
  await expect(page.locator('.tooltip', { hasText: 'Filter' })).toBeVisible();
  await expectAccessible(page);
});

test('beginning with a tape goes on to its scenes @third1', async ({ launch, folder }) => {
  const { app, page } = await launch({ library: join(folder, 'Ours') });
  await pick(app, makeVideo(join(folder, 'tape.mp4'), { seconds: 3 }));
  await button(page, /^A tape/).click();
  await button(page, 'Add 1 item').click();
  await expect(page.getByRole('heading', { name: '1 clip' })).toBeVisible();
});

test('the sample is marked, takes none of the user’s files, and leads back @third2', async ({ launch, folder }) => {
  const { app, page, library } = await openWithPhotos(launch, folder, 1);
  await chooseMenu(app, 'sample');
  await expect(dialog(page, 'Opening the sample library')).toContainText(/Drawing|Filing|Filming|Finding/);
  await expectAccessible(page);
  await expect(page.getByRole('region', { name: 'This is the sample library' })).toBeVisible({ timeout: 90_000 });
  await expectCount(page, 'Tapes', 1);
  await expectAccessible(page);

  await drop(page, join(folder, 'source'));
  await expect(page.getByText('Your photos belong in a library of your own.')).toBeVisible();
  expect(await command(page, 'import.review')).toBeNull();
  await button(page, 'Dismiss').click();
  await chooseMenu(app, 'settings');
  await page.getByRole('tab', { name: 'Watched folder' }).click();
  await pick(app, join(folder, 'source'));
  await button(page, 'Choose a folder…').click();
  await expect(page.getByText('Your photos belong in a library of your own.')).toBeVisible();
  expect(await command(page, 'watch.progress')).toBeNull();
  await page.keyboard.press('Escape');
  await button(page, 'Back to Archive').click();
  await expectCount(page, 'Everything', 1);

  await chooseMenu(app, 'sample');
  await expect(row(page, 'Summer by the sea')).toBeVisible();
  await chooseMenu(app, `recent:${library}`);
  await expect(button(page, 'Library: Archive')).toBeVisible();
});

test('an unexpected error is logged without its secrets, and can be copied @third0', async ({
  launch,
  folder,
  pageErrors,
}) => {
  const { app, page } = await launch({ library: join(folder, 'Ours') });
  await expect(row(page, 'Everything')).toBeVisible();
  await chooseMenu(app, 'error-log');
  await expect(dialog(page, 'Error log')).toContainText('Nothing has gone wrong so far.');
  await page.keyboard.press('Escape');

  await app.evaluate(() => void Promise.reject(new Error('Lost in the shell')));
  await page.evaluate(() => void Promise.reject(new Error('Lost in the page, with password=hunter2')));
  await expect.poll(() => pageErrors.length).toBe(1);
  pageErrors.length = 0;
  await button(page.getByRole('alert'), 'Copy the error log').click();
  await expect(button(page, 'Copied')).toBeVisible();
  const copied = await app.evaluate(({ clipboard }) => clipboard.readText());
  expect(copied).toMatch(/window, .*\nError: Lost in the page[^]*main process, .*\nError: Lost in the shell/);
  expect(copied).not.toContain('hunter2');

  await chooseMenu(app, 'error-log');
  await expect(page.getByRole('log')).toContainText('Lost in the shell');
  await expectAccessible(page);
});
