import { join } from 'node:path';
import { makeVideo } from '../test/media.js';
import { chooseMenu, drop, expect, expectAccessible, test } from './support/app.js';
import {
  button,
  choose,
  command,
  details,
  dialog,
  edit,
  expectTiles,
  openWithPhotos,
  row,
  tile,
  type,
} from './support/library.js';

async function addField(page, label, kind, more = async () => {}) {
  const form = dialog(page, /^New field/);
  await form.getByLabel('Label').fill(label);
  await choose(page, form.getByRole('button', { name: /^Type/ }), kind);
  await more(form);
  await button(form, 'Add the field').click();
  await expect(form).toBeHidden();
}

test('a user adds a taxonomy and fields, fills them in, lists and finds by them, and restores @third1', async ({
  launch,
  folder,
}) => {
  const { app, page } = await openWithPhotos(launch, folder, 1);
  await chooseMenu(app, 'settings');
  const settings = dialog(page, 'Settings');
  await settings.getByRole('tab', { name: 'Taxonomies' }).click();
  await button(settings, 'Add a taxonomy').click();
  await type(dialog(page, 'New taxonomy').getByLabel('Name'), 'Events');
  await expect(settings.getByRole('table', { name: 'Terms of Events' })).toBeVisible();
  for (const [label, kind] of [
    ['Start', 'Date'],
    ['End', 'Date'],
    ['Icon', 'Text'],
  ]) {
    await button(settings, 'Add a field to its terms').click();
    await addField(page, label, kind);
  }
  for (const path of ['Weddings/Anna', 'Trips']) await type(settings.getByLabel('New term'), path);
  await button(settings, 'Quick Edit Anna').click();
  const quick = settings.getByRole('group', { name: 'Quick Edit' });
  await expect(quick.getByLabel('Slug')).toHaveValue('anna');
  await quick.getByLabel('Name').fill('Anna and Bo');
  await quick.getByLabel('Start').fill('14 june 87');
  await quick.getByLabel('Icon').fill('💍');
  await expectAccessible(page);
  await button(quick, 'Done').click();
  await button(settings, 'Start').click();
  await expect(settings.getByRole('row').nth(1)).toContainText(/Weddings \/ Anna and Bo.*anna-and-bo.*14 Jun 1987.*💍/);

  await settings.getByRole('tab', { name: 'Fields' }).click();
  const videosOnly = (form) => form.getByRole('checkbox', { name: 'Photos' }).uncheck();
  await button(settings, 'Add a field').click();
  await addField(page, 'Tape no.', 'Number', videosOnly);
  await button(settings, 'Add a field').click();
  await addField(page, 'Format', 'Choice', async (form) => {
    await videosOnly(form);
    await form.getByLabel('Choices').fill('VHS\nHi8');
    await expectAccessible(page);
  });
  await button(settings, 'Close').click();

  await drop(
    page,
    ['a', 'b', 'c'].map((name) => makeVideo(join(folder, `${name}.mp4`))),
  );
  const own = page.getByRole('group', { name: 'Your own fields for all' });
  await type(own.getByLabel('Tape no.'), 'nine');
  await expect(own.getByRole('alert')).toContainText('“nine” is not a number');
  await type(own.getByLabel('Tape no.'), '9');
  await type(own.getByRole('combobox', { name: 'Events' }), 'Weddings/Anna and Bo');
  await expect(page.getByText('Tape no. 9')).toHaveCount(3);
  await page.getByRole('button', { name: /^Add 3/ }).click();

  await tile(page, 'b').click();
  await tile(page, 'c').click({ modifiers: ['Shift'] });
  await expect(details(page)).toContainText('2 selected');
  await type(details(page).getByLabel('Tape no.'), '11');
  await choose(page, details(page).getByRole('button', { name: /^Format/ }), 'Hi8');
  await page.getByRole('radio', { name: 'List' }).click();
  await expect(page.getByRole('row', { name: /^c / })).toContainText(/11.*Hi8.*Anna and Bo/);

  const search = page.getByRole('combobox', { name: 'Search' });
  await search.fill('field.tape_no>10 events:wed');
  await page.getByRole('option', { name: /^Weddings 3/ }).click();
  await expect(search).toHaveValue('field.tape_no>10 events:Weddings ');
  await expect(page.getByText('2 items found')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('row', { name: /^b / }).click({ position: { x: 100, y: 20 } });
  await button(details(page), 'History').click();
  await details(page)
    .getByRole('button', { name: /^Restore the version after: Added 3 items/ })
    .click();
  await expect(page.getByText('1 item found')).toBeVisible();
  await page.getByRole('row', { name: /^c / }).getByRole('button', { name: 'Anna and Bo' }).click();
  await expect(page.getByRole('region', { name: 'About Anna and Bo' })).toContainText('14 Jun 1987');
});

test('the Filter panel writes queries, a search is saved, and history undoes back to a step @third2', async ({
  launch,
  folder,
}) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 4);
  const tags = (...paths) => ({ add: paths.map((path) => ({ taxonomy: 'tag', path })) });
  await edit(page, ids.slice(0, 2), tags('sea'));
  await edit(page, ids.slice(1, 3), { ...tags('家族旅行'), rating: 4 });
  await button(page, 'Filter').click();
  const filters = page.getByRole('region', { name: 'Filters' });
  await filters.getByRole('checkbox', { name: 'sea 2' }).click();
  await filters.getByRole('checkbox', { name: '家族旅行 2' }).click();
  await expectTiles(page, ['p1', 'p2', 'p3']);
  await filters.getByRole('checkbox', { name: '4 stars 2' }).click();
  await expect(page.getByRole('combobox', { name: 'Search' })).toHaveValue('(tag:sea OR tag:家族旅行) rating:4');
  await expectAccessible(page);
  await button(page, 'Save this search').click();
  await type(page.getByRole('textbox', { name: 'Name' }), 'Best');
  await expect(row(page, 'Best')).toHaveAttribute('aria-selected', 'true');
  await expectTiles(page, ['p2', 'p3']);

  await chooseMenu(app, 'history');
  await dialog(page, 'History').getByRole('listitem').filter({ hasText: 'Added sea' }).getByRole('button').click();
  await expect(page.getByRole('button', { name: 'Redo up to here' })).toHaveCount(3);
  await expectAccessible(page);
  await button(dialog(page, 'History'), 'Close').click();
  await expectTiles(page, ['p1', 'p2', 'p3', 'p4']);
  expect(await command(page, 'terms.list', { taxonomy: 'tag' })).toEqual([]);
});

test('a comment’s moment is sought by a click, and panels stay where they are put @third1', async ({
  launch,
  folder,
}) => {
  const { page, library } = await openWithPhotos(launch, folder, 1);
  const { added } = await command(page, 'import.run', {
    paths: [makeVideo(join(folder, 'film.mp4'), { seconds: 40 })],
  });
  await command(page, 'comments.add', { on: 'item', id: added[0].id, text: '<b>The cake</b>', at: 30 });
  await tile(page, 'film').click();
  await choose(page, button(details(page), 'Arrange the panel Comments'), 'Move to the main area');
  await choose(page, button(details(page), 'Arrange the panel Folders'), 'Hide');
  await choose(page, page.getByRole('main').getByRole('button', { name: /^More for the comment/ }), 'Reply');
  await type(page.getByRole('textbox', { name: 'Write a reply' }), 'Gran baked it');
  await expect(page.getByRole('list', { name: 'Comments' })).toContainText(/<b>The cake<\/b>.*Gran baked it/);
  await expectAccessible(page);
  await button(page, 'Go to 0:30').click();
  await page.waitForFunction(() => globalThis.document.querySelector('video')?.currentTime >= 30, null, {
    timeout: 20_000,
  });

  const again = (await launch({ library })).page;
  await tile(again, 'film').click();
  await expect(again.getByRole('main').getByRole('list', { name: 'Comments' })).toBeVisible();
  await choose(again, button(details(again), '1 hidden panel'), 'Show Folders');
  await expect(button(details(again), 'Folders')).toBeVisible();
});
