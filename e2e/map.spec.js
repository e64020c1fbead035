import { chooseMenu, expect, expectAccessible, test } from './support/app.js';
import {
  button,
  chooseFromMenu,
  command,
  details,
  drag,
  expectTiles,
  openWithPhotos,
  tile,
  type,
} from './support/library.js';

test('photos are put on the map, found there, and given their places @third2', async ({ launch, folder }) => {
  const { app, page, library, ids } = await openWithPhotos(launch, folder, 4);
  const map = page.getByRole('region', { name: 'Map' });
  const item = (index) => command(page, 'items.show', { item: ids[index] });
  const scripts = [];
  page.on('request', (request) => scripts.push(request.url()));
  expect(await page.evaluate(() => 'L' in globalThis)).toBe(false);

  await chooseMenu(app, 'view-map');
  await expect(map.getByRole('status')).toHaveText(/Drag pictures here/);
  expect(scripts.join()).toContain('map-view');
  await type(map.getByRole('combobox', { name: 'Go to a town' }), 'tromso');
  await expect(map.getByText('Tromsø')).toBeVisible();
  const drawn = () =>
    map.locator('canvas.leaflet-tile-loaded').evaluateAll((tiles) => {
      const rows = tiles.map((each) => each.getContext('2d').getImageData(0, 128, each.width, 1).data);
      const alphas = rows.flatMap((row) => [...row].filter((_, at) => at % 4 === 3));
      return { land: alphas.includes(255), sea: alphas.includes(0) };
    });
  await expect.poll(drawn).toEqual({ land: true, sea: true });

  // A drop a few pixels from the town's dot lands on it.
  await tile(page, 'p1').click();
  await tile(page, 'p2').click({ modifiers: ['Shift'] });
  await drag(page, tile(page, 'p1'), map, { down: 0.52 });
  await expect(page.getByText('Placed 2 items at Tromsø')).toBeVisible();
  expect(await item(1)).toMatchObject({ lat: 69.6489, lon: 18.95508 });
  await drag(page, tile(page, 'p3'), map, { across: 0.1, down: 0.5 });
  await expect.poll(async () => (await item(2)).lon).toBeGreaterThan(18);
  expect((await item(2)).lon).toBeLessThan(18.8);

  await map.getByRole('button', { name: '2 items near Tromsø' }).press('Enter');
  await expectTiles(page, ['p1', 'p2']);
  await expect(map.getByRole('status')).toHaveText('3 items on the map');
  await expectAccessible(page);
  await button(map, 'Show all').click();
  await button(map, 'Show the others').click();
  await expectTiles(page, ['p4']);

  await chooseFromMenu(page, tile(page, 'p4'), 'Set the position…');
  const where = page.getByRole('combobox', { name: 'Town or coordinates' });
  await type(where, '95, 10');
  await expect(page.getByText('A latitude is at most 90°')).toBeVisible();
  await where.fill('paris');
  await expect(page.getByRole('option', { name: 'Paris Texas, United States' })).toBeVisible();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await where.press(key);
  await expectTiles(page, []);

  await button(map, 'Show all').click();
  await tile(page, 'p2').click();
  await tile(page, 'p4').click({ modifiers: ['ControlOrMeta'] });
  // With so few it shows for a moment only, which polling would miss.
  await details(page).evaluate((pane) => {
    const note = () => (globalThis.sawProgress ||= pane.querySelector('[role="progressbar"]') !== null);
    new MutationObserver(note).observe(pane, { childList: true, subtree: true });
  });
  await details(page)
    .getByRole('button', { name: /Give each its place/ })
    .click();
  await page.waitForFunction(() => globalThis.sawProgress);
  await expect.poll(async () => (await item(3)).terms.place).toEqual(['United States/Paris']);
  expect((await item(1)).terms.place).toEqual(['Norway/Tromsø']);
  await button(details(page), 'Remove the position').click();
  await expect(map.getByRole('status')).toHaveText('2 items on the map');

  const again = await launch({ library });
  await expect(again.page.getByRole('region', { name: 'Map' }).getByRole('button', { name: /^p1 / })).toBeVisible();
});
