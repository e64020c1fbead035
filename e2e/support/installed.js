// Uses an installed Homereel as its user would: through its own `homereel`, and nothing of the checkout's.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright/test';
import { filesIn, makePhoto } from '../../test/media.js';
import { makeTape } from '../../test/tapes.js';
import { expect } from './app.js';
import { expectTiles, tile } from './library.js';
import { expectFrame } from './playback.js';

export const run = (program, args, options) => promisify(execFile)(program, args, { maxBuffer: Infinity, ...options });

/** Two photos, and a tape that Chromium cannot play without ffmpeg. */
export function makeMedia(folder) {
  const media = join(folder, 'media');
  mkdirSync(media);
  for (const name of ['Harbour', 'Picnic']) makePhoto(join(media, `${name}.jpg`), { width: 640, height: 480 });
  makeTape(join(media, 'Wedding.mpg'), { format: 'vob', interlaced: 'top' });
}

/**
 * A package's fuses shut out Playwright's launcher for Electron, so the window is driven as a browser's is.
 * Gives what Linux says of the page's process.
 */
async function withWindow(homereel, options, use) {
  const child = spawn(homereel, ['--remote-debugging-port=0'], { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  try {
    await expect.poll(() => log).toMatch(/DevTools listening on \S+\n/);
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)[0]);
    const [context] = browser.contexts();
    await expect.poll(() => context.pages()).toHaveLength(1);
    await use(context.pages()[0]);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    return readFileSync(`/proc/${processInfo.find(({ type }) => type === 'renderer').id}/status`, 'utf8');
  } finally {
    child.kill();
    await ended;
  }
}

/** Imports what `makeMedia` left in `options.cwd`, shows it, follows a link and exports an album. */
export async function expectItWorks(homereel, options) {
  const json = async (...args) => JSON.parse((await run(homereel, ['--json', ...args], options)).stdout);

  const importing = ['import', 'media', '--album', 'Summer', '--audience', 'public'];
  const { added, failed } = await json('--library', 'library', ...importing);
  expect({ added: added.length, failed }).toEqual({ added: 3, failed: [] });
  const idOf = (name) => added.find(({ file }) => basename(file) === name).id;

  const rendererStatus = await withWindow(homereel, options, async (page) => {
    await expectTiles(page, expect.arrayContaining(['Harbour', 'Picnic', 'Wedding']));
    for (const title of ['Harbour', 'Picnic', 'Wedding']) {
      const thumbnail = tile(page, title).locator('img').first();
      await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
    }

    // A second Homereel hands its link to the first, and ends.
    await run(homereel, [`homereel://item/${idOf('Wedding.mpg')}`], options);
    const position = page.getByRole('slider', { name: 'Position' });
    await expect.poll(async () => Number(await position.inputValue())).toBeGreaterThan(0);
    await page.keyboard.press('k');
    await position.fill('37');
    await expectFrame(page, options.cwd, 37);
  });

  await json('album', 'edit', 'Summer', '--audience', 'public');
  const { items } = await json('export', 'Summer', '--to', 'site');
  expect(new Set(items)).toEqual(new Set(added.map(({ id }) => id)));
  const site = join(options.cwd, 'site');
  expect(readFileSync(join(site, 'index.html'), 'utf8')).toContain('Summer');
  expect(filesIn(site).filter((file) => file.endsWith('.mp4'))).toHaveLength(1);
  return { json, rendererStatus };
}
