import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makePhoto, makePhotos, makeVideo, setTags } from '../test/media.js';
import { drop, expect, expectAccessible, test } from './support/app.js';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const field = (within, name) => within.locator('input, textarea').and(within.getByLabel(name, { exact: true }));
const rowOf = (page, name) => page.getByRole('listitem', { name, exact: true });
const inRow = (page, name, label) => rowOf(page, name).locator(`:is(input, textarea)[aria-label="${label}"]`);
const showTab = (page, name) => page.getByRole('radio', { name }).click();
const closed = (page) => expect(page.getByRole('heading', { name: /^(Review|Adding)/ })).toHaveCount(0);

async function enter(input, text) {
  await input.fill(text);
  await input.press('Enter');
}

async function review(page, paths) {
  await expect(page.getByRole('complementary', { name: 'Details' })).toBeVisible();
  await drop(page, paths);
  await expect(page.getByRole('heading', { name: /^Review [1-9]/ })).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
}

const itemsByName = async (cli, library) =>
  Object.fromEntries((await cli(['--library', library, 'list'])).map((item) => [item.originalName, item]));

test('rows and the bar set what the items become', async ({ launch, folder, cli }) => {
  const [library, source] = [join(folder, 'library'), join(folder, 'Box 1')];
  makePhotos(source, 5);
  const { page } = await launch({ library });
  await review(page, source);
  await expectAccessible(page);

  await enter(field(page, 'Folder for all'), 'Family / Scans');
  await page.getByLabel('Keep the folders they came in').check();
  await expect(rowOf(page, 'photo-001.jpg')).toContainText('Family / Scans / Box 1');
  await enter(field(page, 'Tags for all'), 'old, prints');

  await button(page, 'Select photo-002.jpg').click();
  await page.keyboard.press('Shift+ArrowDown');
  await button(page, 'Select photo-005.jpg').click({ modifiers: ['ControlOrMeta'] });
  await expect(page.getByText('For 3 selected')).toBeVisible();
  await enter(field(page, 'Album for the selected'), 'Summers');
  await field(page, 'Date for the selected').fill('summer 92');
  await expect(page.getByText('Read as June to August 1992')).toBeVisible();
  await page.getByRole('button', { name: 'Audience for the selected' }).click();
  await page.getByRole('menuitemradio', { name: 'Guests' }).click();
  await expect(inRow(page, 'photo-003.jpg', 'Date')).toHaveValue('Summer 1992');
  await expectAccessible(page);
  await button(page, 'Select none').click();

  await page.getByLabel('Keep photo-004.jpg').uncheck();
  await inRow(page, 'photo-001.jpg', 'Subsets and tags').fill('Slides');
  await page.getByRole('option', { name: 'New subset “Slides”' }).click();
  await button(rowOf(page, 'photo-001.jpg'), 'Remove old').click();
  const markup = '<img src=x onerror=alert(1)> & <b>Tom</b>';
  await enter(inRow(page, 'photo-002.jpg', 'Title'), markup);
  await enter(inRow(page, 'photo-002.jpg', 'Subsets and tags'), '<i>tag');
  await expect(rowOf(page, 'photo-002.jpg')).toContainText('<i>tag');
  await inRow(page, 'photo-001.jpg', 'Description').fill('Still being typed');
  await button(page, 'Add 4 items').click();
  await closed(page);

  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
  const items = await itemsByName(cli, library);
  expect(Object.keys(items).toSorted()).toEqual(['photo-001.jpg', 'photo-002.jpg', 'photo-003.jpg', 'photo-005.jpg']);
  expect(items['photo-001.jpg']).toMatchObject({
    description: 'Still being typed',
    date: null,
    audience: 'private',
    albums: [],
    terms: { folder: ['Family/Scans/Box 1'], tag: ['prints'], subset: ['Slides'] },
  });
  expect(items['photo-002.jpg'].title).toBe(markup);
  for (const name of ['photo-002.jpg', 'photo-003.jpg', 'photo-005.jpg']) {
    expect(items[name]).toMatchObject({ date: '1992-22', audience: 'guests', albums: ['Summers'] });
  }
});

test('typing survives scrolling and a restart, and an unclear date holds up adding @third2', async ({
  launch,
  folder,
  cli,
}) => {
  const [library, source] = [join(folder, 'library'), join(folder, 'source')];
  makePhotos(source, 40);
  let { page } = await launch({ library });
  await review(page, source);

  await inRow(page, 'photo-001.jpg', 'Title').fill('The first');
  await page.mouse.move(400, 400);
  await page.mouse.wheel(0, 10_000);
  await page.getByLabel('Keep photo-040.jpg').uncheck();
  await inRow(page, 'photo-039.jpg', 'Title').fill('Typed as the window closed');

  ({ page } = await launch());
  await expect(inRow(page, 'photo-001.jpg', 'Title')).toHaveValue('The first');
  await button(page, 'Cancel').click();
  await button(page.getByRole('dialog', { name: 'Discard this review?' }), 'Keep reviewing').click();

  await inRow(page, 'photo-002.jpg', 'Date').fill('03/04/1992');
  await button(page, 'Select photo-001.jpg').focus();
  await page.keyboard.press('End');
  await expect(button(page, 'Select photo-040.jpg')).toBeFocused();
  await expect(rowOf(page, 'photo-002.jpg')).toHaveCount(0);
  // This row is left out, so its date is nothing to wait for.
  await inRow(page, 'photo-040.jpg', 'Date').fill('some time ago');
  await button(page, 'Add 39 items').click();
  await expect(inRow(page, 'photo-002.jpg', 'Date')).toBeFocused();
  await expect(button(page, '4 Mar 1992')).toBeVisible();
  await button(page, '3 Apr 1992').click();
  await button(page, 'Add 39 items').click();
  await closed(page);

  const items = await itemsByName(cli, library);
  expect(items['photo-001.jpg'].title).toBe('The first');
  expect(items['photo-002.jpg']).toMatchObject({ title: 'photo-002', date: '1992-04-03' });
  expect(items['photo-039.jpg'].title).toBe('Typed as the window closed');
  expect(items['photo-040.jpg']).toBeUndefined();
});

test('duplicates, bad files and documents are shown, and a move leaves them be', async ({ launch, folder, cli }) => {
  const [library, source] = [join(folder, 'library'), join(folder, 'source')];
  const known = setTags(makePhoto(join(folder, 'known.jpg')), ['-XMP:Title=The harbour']);
  await cli(['--library', library, 'import', known]);
  makePhoto(join(source, 'new.jpg'));
  copyFileSync(known, join(source, 'again.jpg'));
  for (const name of ['empty.jpg', 'late.jpg']) writeFileSync(join(source, name), '');
  writeFileSync(join(source, 'letter.txt'), 'Dear all');
  const { page } = await launch({ library });
  await review(page, source);

  await enter(field(page, 'Album for all'), 'Boats');
  await showTab(page, 'Already here 1');
  await expect(rowOf(page, 'again.jpg')).toContainText('The harbour');
  await expect(rowOf(page, 'again.jpg')).toContainText('Boats');
  await expectAccessible(page);
  await showTab(page, 'Can’t be read 2');
  await expect(rowOf(page, 'late.jpg')).toContainText('is empty');
  await expectAccessible(page);
  makePhoto(join(source, 'late.jpg'));
  await button(page, 'Try again').click();
  await showTab(page, 'Skipped 1');
  await expect(rowOf(page, 'letter.txt')).toBeVisible();
  await expect(page.getByRole('radio', { name: 'Can’t be read 1' })).toBeVisible();

  await page.getByRole('button', { name: 'How to add the files' }).click();
  await page.getByRole('menuitemradio', { name: 'Move into the library' }).click();
  await button(page, 'Add 2 items').click();
  const outcome = page.getByRole('dialog', { name: 'Added 2 items' });
  await expect(outcome).toContainText(/1 file could not be added\s*empty\.jpg.*1 file was skipped\s*letter\.txt/);
  await expectAccessible(page);
  await button(outcome, 'Done').click();

  expect(readdirSync(source).toSorted()).toEqual(['again.jpg', 'empty.jpg', 'letter.txt']);
  expect((await itemsByName(cli, library))['known.jpg'].albums).toEqual(['Boats']);
});

test('the dates of scans and captures are offered, not taken @third1', async ({ launch, folder }) => {
  const source = join(folder, 'source');
  const capture = '2024-03-02 19-04-11.mkv';
  makeVideo(join(source, capture));
  setTags(makePhoto(join(source, 'print.jpg')), ['-Make=Canon', '-DateTimeOriginal=2020:05:06 07:08:09']);
  const { page } = await launch({ library: join(folder, 'library') });
  await review(page, source);
  const [tapeDate, printDate] = [inRow(page, capture, 'Date'), inRow(page, 'print.jpg', 'Date')];

  await expect(tapeDate).toHaveValue('');
  await button(rowOf(page, capture), 'Use this date').click();
  await expect(tapeDate).toHaveValue('2 Mar 2024, 19:04');

  await enter(field(page, 'Date for all'), '1980s');
  await expect(printDate).toHaveValue('1980s');
  await enter(field(page, 'Date for all'), '');
  await expect(printDate).toHaveValue('6 May 2020, 07:08');

  await page.getByLabel('The dates in these files are of the scan or capture').check();
  await expect(printDate).toHaveValue('');
  await expect(tapeDate).toHaveValue('');
  await expect(rowOf(page, 'print.jpg')).toContainText('Scanned 6 May 2020');

  await button(page, 'Cancel').click();
  await button(page, 'Discard').click();
  await review(page, source);
  await button(page, 'Cancel').click();
  await closed(page);
  expect(existsSync(join(source, 'print.jpg'))).toBe(true);
});

test('the rules can be edited from the form, which counts what tags make public @third2', async ({
  launch,
  folder,
  cli,
}) => {
  const [library, source] = [join(folder, 'library'), join(folder, 'source')];
  mkdirSync(source);
  setTags(makePhoto(join(source, 'a.jpg')), ['-XMP:Subject=my:audience=public', '-XMP:Subject=my:who=Grandma']);
  makePhoto(join(source, 'b.jpg'));
  const { page } = await launch({ library });
  await review(page, source);
  await expect(rowOf(page, 'a.jpg')).toContainText('my:who=Grandma');

  await button(page, 'Keyword rules').click();
  const settings = page.getByRole('dialog', { name: 'Settings' });
  const rules = settings.getByRole('listitem');
  const trial = settings.getByRole('status');
  await settings.getByLabel('Try a keyword').fill('my:who=Grandma');
  await expect(trial).toHaveText('Becomes the tag “my:who=Grandma”');
  await button(settings, 'Remove geo:lat').click();
  await expect(rules).toHaveCount(4);
  await button(settings, 'Back to the standard rules').click();
  await expect(rules).toHaveCount(5);
  await button(settings, 'Add a rule').click();
  await enter(settings.getByLabel('A keyword like'), 'who');
  await expect(settings.getByRole('alert')).toContainText('A pattern looks like');
  await settings.getByRole('button', { name: 'What it does' }).click();
  await page.getByRole('menuitemradio', { name: 'Gives a person' }).click();
  await expectAccessible(page);
  await enter(settings.getByLabel('A keyword like'), '*:who=*');
  await expect(trial).toHaveText('Becomes the person “Grandma”');
  await button(settings, 'Move *:who=* up').click();
  await expect(rules.nth(4)).toContainText('*:who=*');
  await button(settings, 'Close').click();
  await expect(button(rowOf(page, 'a.jpg'), 'Remove Grandma')).toBeVisible();

  await rowOf(page, 'b.jpg').getByRole('button', { name: 'Audience' }).click();
  await page.getByRole('menuitemradio', { name: 'Public' }).click();
  await expect(page.getByText('1 item public')).toBeVisible();
  await button(page, 'Make it private').click();
  await expect(page.getByText('1 item public')).toHaveCount(0);
  await button(page, 'Add 2 items').click();
  await closed(page);

  const items = await itemsByName(cli, library);
  expect(items['a.jpg']).toMatchObject({ audience: 'private', terms: { person: ['Grandma'], tag: [] } });
  expect(items['b.jpg'].audience).toBe('public');
});
