import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { makePhotos, setTags } from '../test/media.js';
import { test as base, expect, expectAccessible } from './support/app.js';
import { edit } from './support/library.js';

const test = base.extend({
  /** The window on four photos in Family/Holidays, of which the first two are tagged and the first is dated. */
  async open({ launch, folder, cli }, use) {
    const library = join(folder, 'library');
    const photos = makePhotos(join(folder, 'source'), 4);
    setTags(photos[0], [
      '-XMP:Subject=boat',
      '-Make=Canon',
      '-Model=Canon F-1',
      '-DateTimeOriginal=1996:08:14 10:20:30',
    ]);
    setTags(photos[1], ['-XMP:Subject=boat', '-XMP:Description=From the ferry', '-XMP:Rating=2']);
    await cli(['--library', library, 'import', ...photos, '--folder', 'Family/Holidays']);
    const { page } = await launch({ library });
    const pane = page.getByRole('complementary', { name: 'Details' });
    await use({
      page,
      pane,
      field: (name) => pane.locator(`:is(input, textarea)[aria-label="${name}"]`),
      button: (name) => pane.getByRole('button', { name, exact: true }),
      click: (name, modifiers) => page.getByRole('option', { name }).click({ modifiers }),
      items: async () =>
        (await cli(['--library', library, 'list'])).toSorted((a, b) => a.originalName.localeCompare(b.originalName)),
    });
  },
});

async function enter(input, text) {
  await input.fill(text);
  await input.press('Enter');
}

test('a mixed selection changes only in what is touched', async ({ open }) => {
  const { page, pane, field, button, click, items } = open;
  await expect(pane).toContainText('Nothing is selected');
  const before = await items();
  await click('photo-001');
  await click('photo-004', ['Shift']);
  await expect(pane).toContainText('4 selected');
  await expect(field('Title')).toHaveAttribute('placeholder', 'Several');
  await expect(button('boat · 2 of 4')).toBeVisible();
  await expectAccessible(page);

  for (const name of ['Title', 'Description', 'Date']) {
    await field(name).fill('x');
    await enter(field(name), '');
  }
  await field('Title').fill('Taken back');
  await page.keyboard.press('Escape');
  await enter(field('Tags'), 'beach');
  await pane.getByRole('radio', { name: 'Public' }).click();
  await button('Add people').click();
  await page.keyboard.type('Smith, Ann\n');
  await enter(field('Albums'), 'Summers');
  await expect(button('Remove Summers')).toBeVisible();

  const after = await items();
  const untouched = ({ title, description, date, rating }) => ({ title, description, date, rating });
  expect(after.map(untouched)).toEqual(before.map(untouched));
  expect(after.map(({ terms }) => terms.tag.toSorted().join())).toEqual(['beach,boat', 'beach,boat', 'beach', 'beach']);
  for (const item of after) {
    expect(item).toMatchObject({ audience: 'public', albums: ['Summers'], terms: { person: ['Smith, Ann'] } });
  }

  await button('boat · 2 of 4').click();
  await expect(button('boat · 2 of 4')).toHaveCount(0);
  await button('Remove beach').click();
  await field('Date').fill('summer 92');
  await expect(pane).toContainText('Read as June to August 1992');
  await button('4 stars').click();
  await expect(button('4 stars')).toHaveAttribute('aria-pressed', 'true');
  for (const item of await items())
    expect(item).toMatchObject({ date: '1992-22', rating: 4, terms: { tag: ['boat'] } });
});

test('typing goes to the item it was typed for, and stays text', async ({ open, launch }) => {
  const { page, pane, field, click, items } = open;
  const markup = '<img src=x onerror=alert(1)>';
  await click('photo-002');
  await page.keyboard.press('F2');
  await expect(field('Title')).toBeFocused();
  await page.keyboard.type(markup);
  // An edit from elsewhere refreshes the inspector under the caret.
  await page.evaluate(() => homereel.call('items.edit', { selection: { where: '' }, audience: 'guests' }));
  await expect(pane.getByRole('radio', { name: 'Guests' })).toBeChecked();
  await expect(field('Title')).toHaveValue(markup);

  await click('photo-003');
  await expect(field('Title')).toHaveValue('photo-003');
  await expect(page.getByRole('option', { name: markup })).toBeVisible();
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  await field('Date').fill('03/04/1992');
  await click('photo-004');
  await expect(page.getByRole('alert')).toContainText('“03/04/1992” was not saved');
  await expect(field('Date')).toHaveValue('');
  await field('Description').fill('Typed as the window closed');
  await launch();

  expect((await items()).map(({ title, description, date }) => [title, description, date])).toEqual([
    ['photo-001', null, '1996-08-14T10:20:30'],
    [markup, 'From the ferry', null],
    ['photo-003', null, null],
    ['photo-004', 'Typed as the window closed', null],
  ]);
});

test('the folder checklist shows mixed states, and the home decides where the file is @third0', async ({ open }) => {
  const { pane, field, button, click, items } = open;
  const best = pane.getByRole('checkbox', { name: 'Best' });
  await click('photo-001');
  await enter(field('Add to a folder'), 'Best');
  await expect(best).toBeChecked();
  await click('photo-002', ['Shift']);
  await expect(best).toBeChecked({ indeterminate: true });
  await best.click();
  await expect(pane.getByRole('listitem').filter({ hasText: 'Best' })).not.toContainText('1 of 2');

  await button('Make Best the home folder').click();
  await expect(button('Make Holidays the home folder')).toBeVisible();
  await expect.poll(async () => (await items())[1].path).toMatch(/Originals.best.photo-002\.jpg$/);
  expect((await items()).map(({ terms }) => terms.folder.join())).toEqual([
    'Best,Family/Holidays',
    'Best,Family/Holidays',
    'Family/Holidays',
    'Family/Holidays',
  ]);

  await pane.getByRole('checkbox', { name: 'Holidays' }).uncheck();
  await expect.poll(async () => (await items())[0].terms.folder).toEqual(['Best']);
});

test('one item shows its fields, its camera and all its metadata, and when it is missing @third1', async ({ open }) => {
  const { page, pane, field, button, click, items } = open;
  await page.evaluate(() => homereel.call('items.edit', { selection: { where: '' }, set: { tape: 14 } }));
  await click('photo-001');
  await enter(field('tape'), '15');
  await button('Camera and file').click();
  await expect(pane).toContainText(/Size\s*160 × 120.*Camera\s*Canon F-1/);
  await pane.getByLabel('Search the file’s details').fill('datetimeorig');
  await expect(pane.locator('.metadata dt')).toHaveText(['DateTimeOriginal']);
  await expectAccessible(page);

  const [first, second] = await items();
  expect(first.fields).toEqual({ tape: 15 });
  rmSync(second.path);
  await click('photo-002');
  await expect(pane.getByRole('alert')).toContainText('The file is missing');
  await expect(button('Show in folder')).toBeDisabled();
});

test('of many tags on part of a selection, thirty show until more are asked for @third2', async ({ open }) => {
  const { page, pane, button, click, items } = open;
  const ids = (await items()).map(({ id }) => id);
  const tag = (path) => ({ taxonomy: 'tag', path });
  await edit(page, ids.slice(0, 1), { add: Array.from({ length: 40 }, (_, at) => tag(`tag ${at}`)) });
  await edit(page, ids, { add: [tag('zoo')] });
  await click('photo-001');
  await expect(pane.getByRole('group', { name: 'Tags' }).locator('.chip-remove')).toHaveCount(42);

  await page.keyboard.press('ControlOrMeta+a');
  await expect(button('12 more')).toBeVisible();
  await expect(button('Remove zoo')).toBeVisible();
  await button('12 more').click();
  await expect(pane.getByRole('group', { name: 'Tags' }).locator('.chip-remove')).toHaveCount(42);
});
