import { expect, expectAccessible, test } from './support/app.js';
import { edit, openWithPhotos, resize, tile } from './support/library.js';

test('the year scrubber leads to a year by click, drag and keys @third1', async ({ launch, folder }) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 64);
  await resize(app, page, 1024, 640);
  for (const [at, date] of ['1968', '1970s', '1992'].entries()) {
    await edit(page, ids.slice(at * 16, at * 16 + 16), { date });
  }
  const scrubber = page.getByRole('slider', { name: 'Year' });
  const expectAt = async (words, title) => {
    await expect(scrubber).toHaveAttribute('aria-valuetext', words);
    await expect(tile(page, title)).toBeInViewport();
  };
  await expect(scrubber.locator('.year-mark')).toHaveText(['1968', '1970s', '1992', 'Undated']);
  await expectAccessible(page);
  const topOf = async (title) => (await tile(page, title).boundingBox()).y;
  expect(await topOf('p3'), 'three columns fit beside it').toBe(await topOf('p1'));
  await tile(page, 'p5').click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Move to trash' })).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');

  await scrubber.locator('.year-mark', { hasText: '1992' }).click();
  await expectAt('1992', 'p33');

  const { x, y, width, height } = await scrubber.boundingBox();
  await page.mouse.move(x + width / 2, y + 40);
  await page.mouse.down();
  await page.mouse.move(x - 100, y + height - 1, { steps: 5 });
  await page.mouse.up();
  await expectAt('Undated', 'p64');

  await scrubber.press('Home');
  await expectAt('1968', 'p1');
  await scrubber.press('ArrowDown');
  await expectAt('1970s', 'p17');
  await scrubber.press('End');
  await expectAt('Undated', 'p64');
});
