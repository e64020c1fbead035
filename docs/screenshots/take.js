// Takes the manual's screenshots from the sample library, in the real window: npm run screenshots
import { copyFileSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { drop, expect, test } from '../../e2e/support/app.js';
import { command, row, tile } from '../../e2e/support/library.js';

const mostBytes = 250_000;

async function prepare(app) {
  await app.evaluate(({ BrowserWindow, nativeTheme }) => {
    nativeTheme.themeSource = 'dark';
    BrowserWindow.getAllWindows()[0].setContentSize(1440, 900);
  });
}

async function take(page, name) {
  await page.mouse.move(0, 0);
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 90_000 });
  await page.waitForFunction(() => [...document.images].every((image) => image.complete));
  // Pictures fade in.
  await page.waitForTimeout(1_000);
  const file = fileURLToPath(new URL(`${name}.png`, import.meta.url));
  await sharp(await page.screenshot({ scale: 'css' }))
    .png({ palette: true, dither: 0.4, effort: 8 })
    .toFile(file);
  expect(statSync(file).size, `the size of ${name}.png`).toBeLessThan(mostBytes);
}

test('screenshots', async ({ launch, cli, folder }) => {
  const sample = await cli(['sample']);
  expect(sample.withoutTape).toBeNull();
  const { app, page } = await launch({ library: sample.folder });
  await prepare(app);
  await expect(row(page, 'Everything')).toBeVisible();
  const items = await command(page, 'items.list');

  await row(page, 'Holidays').click();
  await page.keyboard.press('ArrowRight');
  await row(page, 'Everything').click();
  await expect(tile(page, 'The first car')).toBeVisible();
  await page.locator('#items').evaluate((grid) => (grid.scrollTop = 172));
  await tile(page, 'The sandcastle').click();
  await take(page, 'library');

  await row(page, 'Summer by the sea').click();
  await page.getByRole('button', { name: 'Hand over…' }).click();
  await expect(page.getByRole('heading', { name: /^Family gets 7 items/ })).toBeVisible();
  await take(page, 'share');
  await page.keyboard.press('Escape');

  await row(page, 'Tapes').click();
  await page.locator('.tape-poster').click();
  await page.locator('.over-library').getByText('On the beach').last().click();
  await expect(page.locator('.player-picture')).toHaveAttribute('aria-busy', 'false');
  // The filmstrip's frames come one after another, until a while passes with none.
  let frames = -1;
  const settled = async () => frames === (frames = await page.locator('.tape-frame').count());
  await expect.poll(settled, { intervals: [4_000], timeout: 90_000 }).toBe(true);
  await take(page, 'tape');

  // The sample takes no imports, so its pictures go to a new library, as scans would.
  const scans = join(folder, 'Shoebox');
  mkdirSync(scans);
  const titles = [
    'The harbour',
    'Beach huts',
    'The lighthouse',
    'The new kite',
    'Five candles',
    'The lake',
    'The snowman',
    'The cottage',
  ];
  for (const title of titles)
    copyFileSync(items.find((item) => item.title === title).path, join(scans, `${title}.jpg`));
  const own = await launch({ library: join(folder, 'Family archive') });
  await prepare(own.app);
  await expect(own.page.getByRole('button', { name: /^A tape/ })).toBeVisible();
  await take(own.page, 'begin');

  await drop(own.page, scans);
  await expect.poll(async () => (await command(own.page, 'import.review'))?.stage).toBe('ready');
  const rows = await command(own.page, 'import.rows', {
    ids: await command(own.page, 'import.rowIds', { tab: 'new' }),
  });
  for (const { id, title } of rows) {
    const { date, terms } = items.find((item) => item.title === title);
    const add = terms.tag.map((path) => ({ taxonomy: 'tag', path }));
    await command(own.page, 'import.edit', { rows: [id], changes: { date, folder: terms.folder[0], add } });
  }
  await take(own.page, 'review');
});
