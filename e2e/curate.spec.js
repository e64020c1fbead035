import { chooseMenu, expect, expectAccessible, test } from './support/app.js';
import { button, command, dialog, edit, expectSelected, openWithPhotos, row, tile } from './support/library.js';

const mode = (page) => page.getByRole('main', { name: 'One by one' });
const expectShowing = (page, title) => expect(mode(page).getByRole('heading', { level: 1 })).toHaveText(title);

/** Waits for nothing between keys. A list is of keys; a string is text. */
async function burst(page, ...parts) {
  for (const part of parts) {
    if (typeof part === 'string') await page.keyboard.type(part);
    else for (const key of part) await page.keyboard.press(key);
  }
}

const expectEach = (page, ids, read, values) =>
  expect.poll(async () => (await command(page, 'items.get', { ids })).map(read)).toEqual(values);

test('undated scans are dated, tagged and rated from the keyboard, however fast', async ({ launch, folder }) => {
  const { page, ids } = await openWithPhotos(launch, folder, 7);
  await command(page, 'stacks.pair', { selection: { ids: ids.slice(0, 2) } });
  await command(page, 'terms.add', { taxonomy: 'person', path: 'Anna', born: '1980-03-01' });
  await row(page, 'Undated').click();
  await expect(page.getByText('6 left to date')).toBeVisible();
  await button(page, 'Date them one by one').click();
  const back = page.getByRole('region', { name: 'The back of the print' });
  await expect(back.getByRole('img', { name: 'p2' })).toBeVisible();
  await expectAccessible(page);

  await burst(page, ['Alt+b'], 'summer 92\n', ['ArrowUp'], '1966\n', ['ControlOrMeta+z'], 'Anna aged 5\n', 'no idea\n');
  await expect(mode(page).getByRole('alert')).toContainText('no idea');
  await expectShowing(page, 'p5');
  const aged = '1985-03/1986-03';
  await expectEach(page, ids, ({ date }) => date, ['1992-22', '1992-22', '1992-22', aged, null, null, null]);
  await expectEach(page, ids.slice(0, 2), ({ edits }) => edits !== null, [false, true]);
  await expect(mode(page)).toContainText('3 left to date');
  await expect(mode(page)).toContainText('4 of 6');
  await expect(back).toBeHidden();

  await burst(page, ['Escape', 'Escape', 'Shift+Digit1'], 'Anna\n');
  await button(dialog(page, 'Favourites'), 'Done').click();
  await expect(page.getByRole('group', { name: 'Favourites' })).toContainText('Anna');
  await expectAccessible(page);
  await burst(page, ['Shift+Digit1'], 't', 'beach\n', ['Escape'], 'd', '1987\n', ['Escape'], 'cx');
  const rest = ids.slice(4);
  const known = { tag: ['beach'], person: ['Anna'] };
  await expectEach(page, rest, ({ date, terms, rating }) => [date, terms, rating], [
    ['1987', expect.objectContaining(known), null],
    ['1987', expect.objectContaining(known), null],
    [null, expect.not.objectContaining(known), -1],
  ]);
  await expect(mode(page)).toContainText('1 item here still has no date');
  await button(page, 'Go through those').click();
  await burst(page, '3/4/1975\n');
  await page.getByRole('button', { name: '3 Apr' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'They all have a date' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await row(page, 'Everything').click();
  await tile(page, 'p5').click();
  await tile(page, 'p6').click({ modifiers: ['Shift'] });
  // The second 4 changes nothing, so undoing it must not take back the first.
  await burst(page, 'o4', ['ArrowLeft'], '4', ['ControlOrMeta+z'], 'pu', ['ArrowRight', 'Alt+u'], '2');
  await burst(page, ['ControlOrMeta+z', 'ControlOrMeta+z', 'ControlOrMeta+Shift+z']);
  await expectShowing(page, 'p6');
  await burst(page, ['Shift+A', 'F2'], 'Picnic\n', 'n1', ['ArrowLeft'], 'a');
  await expectEach(
    page,
    rest.slice(0, 2),
    (item) => [item.title, item.rating, item.audience, item.terms.person ?? []],
    [
      ['p5', 4, 'private', []],
      ['Picnic', null, 'public', []],
    ],
  );
  await page.keyboard.press('Escape');
  await expectSelected(page, ['p5', 'Picnic']);
  await expect(page.getByRole('listbox')).toBeFocused();
});

test('keys that outrun the disk and the rows each reach their own item @third0', async ({ launch, folder }) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 24);
  await row(page, 'Undated').click();
  await button(page, 'Date them one by one').click();
  await expect(page.getByRole('textbox', { name: 'Date' })).toBeFocused();
  const years = ids.map((_, at) => String(1950 + at - (at % 2)));
  const keys = years.flatMap((year, at) => (at % 2 ? ['Up'] : [...year.split(''), 'Enter']));
  // Playwright would wait for each key to be handled.
  await app.evaluate(({ BrowserWindow }, all) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    for (const keyCode of all) {
      const types = keyCode.length === 1 ? ['keyDown', 'char', 'keyUp'] : ['keyDown', 'keyUp'];
      for (const type of types) webContents.sendInputEvent({ type, keyCode });
    }
  }, keys);
  await expectEach(page, ids, ({ date }) => date, years);
});

test('photos are compared with their zoom in step, and rejected there and in the grid @third1', async ({
  launch,
  folder,
}) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 4);
  await tile(page, 'p1').click();
  await tile(page, 'p3').click({ modifiers: ['Shift'] });
  await page.keyboard.press('c');
  const pictures = page.getByRole('main', { name: 'Compare' }).locator('img[data-ready]');
  await expect(pictures).toHaveCount(3);
  await expectAccessible(page);
  const looks = () => pictures.evaluateAll((all) => all.map(({ style }) => `${style.width} ${style.translate}`));
  const [whole] = await looks();
  await burst(page, '++++++');
  const [zoomed] = await looks();
  await burst(page, ['ArrowRight', 'Shift+ArrowUp']);
  const [panned, ...others] = await looks();
  expect(new Set([whole, zoomed, panned]).size).toBe(3);
  expect(others).toEqual([panned, panned]);

  await burst(page, 'x', ['ArrowRight'], '5', ['ArrowLeft', 'ArrowLeft'], '1', ['End', 'ControlOrMeta+z']);
  await expect(page.getByRole('group', { name: 'p1' })).toHaveAttribute('aria-current', 'true');
  await page.keyboard.press('Escape');
  await tile(page, 'p4').click();
  await page.keyboard.press('x');
  await expectEach(page, ids, ({ rating }) => rating, [null, -1, 5, -1]);

  // The order of a run stays, though this edit sorts the item to the front.
  await tile(page, 'p2').click();
  await chooseMenu(app, 'curate');
  await expectShowing(page, 'p2');
  await edit(page, [ids[2]], { date: '1950' });
  await expect(page.locator(`.viewer-slide[data-id="${ids[2]}"] img[data-ready]`)).toBeAttached();
  await page.keyboard.press('ArrowRight');
  await expectShowing(page, 'p3');
  await page.keyboard.press('Escape');
  await expectSelected(page, ['p3']);
});
