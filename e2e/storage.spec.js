import * as fs from 'node:fs';
import { join } from 'node:path';
import { makePhoto } from '../test/media.js';
import { hashOf, rot } from '../test/stores.js';
import { makeTape } from '../test/tapes.js';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';
import {
  button,
  chooseFromMenu,
  command,
  details,
  dialog,
  edit,
  openWithPhotos,
  originals,
  row,
  tile,
} from './support/library.js';
import { expectCuts, frameOnShow, press, screen } from './support/tape.js';

const tab = (page, name) => page.getByRole('tab', { name }).click();

test('a template is previewed, applied and undone; a tape is offloaded, cut with its drive away, and brought back', async ({
  launch,
  folder,
}) => {
  const { app, page, library } = await openWithPhotos(launch, folder, 2);
  const capture = makeTape(join(folder, 'Tape.mpg'), { seconds: 3 });
  await command(page, 'import.run', { paths: [capture] });
  await edit(page, [1, 2], { folder: 'Trips', date: '1992' });
  const before = ['trips/p1.jpg', 'trips/p2.jpg', 'unfiled/tape.mpg'];

  await chooseMenu(app, 'settings');
  await tab(page, 'File names');
  const examples = page.getByRole('list', { name: 'Examples: Items in a folder' });
  await page.getByRole('textbox', { name: 'Items in a folder' }).fill('{folder}/{titel}');
  await expect(examples).toContainText('{titel} means nothing');
  await button(page, 'Discard').click();
  await tab(page, 'Stories');
  await tab(page, 'File names');
  await button(page, 'Insert into “Items in a folder”').click();
  await page.getByRole('menuitem', { name: 'Year' }).click();
  await expect(examples).toHaveText('Originals/trips/1992/p2.jpg');
  await button(page, 'Preview the moves…').click();
  await expect(page.getByRole('region', { name: 'Every move' })).toContainText('trips/1992/p1.jpg');
  await expectAccessible(page);
  expect(originals(library)).toEqual(before);
  await button(page, 'Move 2 files').click();
  await expect.poll(() => originals(library)).toEqual(['trips/1992/p1.jpg', 'trips/1992/p2.jpg', before[2]]);
  await button(page, 'Undo').click();
  await expect.poll(() => originals(library)).toEqual(before);

  const drive = join(folder, 'Blue drive');
  fs.mkdirSync(drive);
  await page.getByRole('button', { name: /^Storage:/ }).click();
  await expect(dialog(page, 'Storage')).toContainText('3 items have only one copy');
  await expectAccessible(page);
  await button(page, 'Offload Tape…').click();
  await pick(app, drive);
  await button(page, 'Choose the drive…').click();
  await button(page, 'Add the store').click();
  await button(page, 'Offload').click();
  await expect(dialog(page, 'Storage')).toContainText('1 original is offloaded');
  await tab(page, 'Backups');
  await button(page, 'Back up now').click();
  await expect(page.getByRole('listitem', { name: 'Blue drive' })).toContainText(
    'lacks nothing · the only copy of 1 · backed up',
  );
  rot(join(library, 'Originals', before[0]));
  await tab(page, 'Health');
  await button(page, 'Check now').click();
  await expect(dialog(page, 'Storage')).toContainText('2 originals are whole. 1 more is offloaded. 1 item was mended');
  await expectAccessible(page);
  await tab(page, 'Activity');
  await expect(page.getByRole('list', { name: 'Activity' })).toContainText('Undone: Tidied 2 files');
  await button(dialog(page, 'Storage'), 'Close').click();

  fs.renameSync(drive, `${drive} away`);
  await chooseFromMenu(page, tile(page, 'Tape'), /Cut into clips/);
  await expect(screen(page)).toContainText('0:03');
  await press(page, 'Shift+ArrowRight', 's');
  await expectCuts(page, 3, [
    [0, 25],
    [25, 75],
  ]);
  await expect.poll(() => frameOnShow(page)).toBe(25);
  await press(page, 'Space');
  await expect.poll(() => frameOnShow(page)).toBeGreaterThan(30);
  await press(page, 'Escape');
  await tile(page, 'Tape').click();
  await button(details(page), 'Bring the original back').click();
  await expect(page.getByRole('alert').filter({ hasText: 'Plug in the drive “Blue drive”' })).toBeVisible();
  await expect(button(page, '1 file waiting for a store')).toBeVisible();
  fs.renameSync(`${drive} away`, drive);
  await button(details(page), 'Bring the original back').click();
  await expect.poll(() => originals(library)).toEqual(before);
  expect(hashOf(join(library, 'Originals', before[2]))).toBe(hashOf(capture));

  await pick(app, makePhoto(join(folder, 'better.png')));
  await chooseFromMenu(page, tile(page, 'p2'), 'Replace with a better scan…');
  await expect.poll(() => originals(library)).toContain('trips/p2.png');
  await details(page).getByText('Camera and file').click();
  await button(page, 'Put back p2.jpg').click();
  await expect.poll(() => originals(library)).toEqual(before);
});

test('a new library asks how to name files; a damaged catalogue is offered its backup; a store restores; a link opens its item', async ({
  launch,
  folder,
}) => {
  const library = join(folder, 'Archive');
  let { app, page } = await launch({ library });
  await page.getByText('Keep their own names').click();
  await expect(page.getByRole('radio', { name: /Keep their own names/ })).toBeChecked();
  await command(page, 'import.run', {
    paths: [makePhoto(join(folder, 'IMG_0042.JPG'))],
    changes: { folder: 'Oslo', title: 'Fjord' },
  });
  expect(originals(library)).toEqual(['Oslo/IMG_0042.JPG']);
  await command(page, 'stores.add', { name: 'Drive', place: join(folder, 'drive') });
  await command(page, 'transfers.backUp', { store: 'Drive' });
  await app.close();

  fs.writeFileSync(join(library, '.homereel/catalogue.sqlite'), 'rotten '.repeat(999));
  ({ app, page } = await launch());
  await expect(page.getByRole('alert')).toContainText('The last good backup is from');
  await expectAccessible(page);
  await button(page, 'Go back to the backup').click();
  await expect(tile(page, 'Fjord')).toBeVisible();
  await expect.poll(async () => (await command(page, 'health.state')).report.intact).toBe(1);

  const restored = join(folder, 'Restored');
  fs.mkdirSync(restored);
  await chooseMenu(app, 'open-library');
  await button(page, 'Restore a library from a store…').click();
  for (const [opener, path] of [
    ['Choose the drive…', join(folder, 'drive')],
    ['Restore into…', restored],
  ]) {
    await pick(app, path);
    await button(page, opener).click();
    await expect(page.getByText(path, { exact: true })).toBeVisible();
  }
  await button(page, 'Restore').click();
  await expect(row(page, 'Everything')).toBeVisible();
  await expect.poll(() => originals(restored)).toEqual(['Oslo/IMG_0042.JPG']);
  await app.evaluate((electron) => electron.app.emit('second-instance', {}, ['homereel://item/1'], '', {}));
  await expect(page.getByRole('main', { name: 'Viewer' })).toContainText('Fjord');
});
