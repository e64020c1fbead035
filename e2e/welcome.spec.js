import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';

const isLibrary = (folder) => existsSync(join(folder, '.homereel'));
const button = (page, name) => page.getByRole('button', { name });
const opened = (page) => expect(page.getByRole('complementary', { name: 'Details' })).toBeVisible();

test('the first run makes a library in the suggested folder with one key', async ({ launch, folder }) => {
  const home = join(folder, 'home');
  mkdirSync(home);
  const { app, page } = await launch();
  await app.evaluate((electron, path) => electron.app.setPath('pictures', path), home);
  await page.reload();

  await expect(page.getByText(join(home, 'Family archive'))).toBeVisible();
  await expect(button(page, 'Use this folder')).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await opened(page);
  expect(isLibrary(join(home, 'Family archive'))).toBe(true);
});

test('a synced folder gets a warning, and an occupied one a library inside it @third0', async ({ launch, folder }) => {
  const [synced, occupied] = [join(folder, 'Dropbox'), join(folder, 'Pictures')];
  for (const each of [synced, occupied]) mkdirSync(each);
  writeFileSync(join(occupied, 'letter.txt'), 'Dear all');
  const { app, page } = await launch();

  await pick(app, synced);
  await button(page, 'Choose another folder…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('is synced by Dropbox');
  await expectAccessible(page);

  await pick(app, occupied);
  await button(dialog, 'Choose another folder…').click();
  await expect(dialog).toContainText(join(occupied, 'Homereel'));
  await button(dialog, 'Make the library there').click();
  await opened(page);
  expect(readdirSync(synced)).toEqual([]);
  expect(readdirSync(occupied).toSorted()).toEqual(['Homereel', 'letter.txt']);

  await chooseMenu(app, 'open-library');
  await pick(app, synced);
  await button(page, 'Choose a folder…').click();
  await button(dialog, 'Use it anyway').click();
  await opened(page);
  expect(isLibrary(synced)).toBe(true);

  await chooseMenu(app, 'open-library');
  await button(page.getByRole('region', { name: 'Recent libraries' }), /^Homereel/).click();
  await opened(page);
  expect(await page.evaluate(async () => (await homereel.shell('state', {})).value.library.folder)).toBe(
    join(occupied, 'Homereel'),
  );
});

test('a library on an unplugged drive is waited for, and never replaced by an empty one', async ({
  launch,
  folder,
}) => {
  const [library, away] = [join(folder, 'drive'), join(folder, 'away')];
  const first = await launch({ library });
  await opened(first.page);
  await first.app.close();
  renameSync(library, away);

  const { page } = await launch();
  await expect(page.getByRole('alert')).toContainText('Your library can’t be found');
  expect((await page.getByRole('alert').textContent()).split(library), 'the folder is named once').toHaveLength(2);
  await expectAccessible(page);
  // An unplugged drive can leave its empty mount point behind.
  mkdirSync(library);
  await button(page, 'Try again').click();
  await expect(page.getByRole('alert')).toContainText('If it is on a drive, plug that in.');
  expect(readdirSync(library)).toEqual([]);

  renameSync(library, join(folder, 'mount point'));
  renameSync(away, library);
  await button(page, 'Try again').click();
  await opened(page);
});
