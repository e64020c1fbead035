import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium, sizes } from '../e2e/support/browsers.js';
import { assertAdded, homereel, median } from './support/measure.js';
import { smallPhotos } from './support/media.js';

const items = 5_000;

export default async function gallery({ rounds, scratch }) {
  const [library, site] = [join(scratch, 'library'), join(scratch, 'site')];
  const source = smallPhotos(join(scratch, 'scans'), items);
  assertAdded(await homereel(library, 'import', source, '--album', 'All', '--audience', 'public'), items);
  await homereel(library, 'album', 'edit', 'All', '--audience', 'public');
  await homereel(library, 'export', '--to', site);

  const browser = await launchChromium();
  const times = { album: [], lightbox: [], search: [] };
  async function timed(name, work) {
    const start = performance.now();
    await work();
    times[name].push((performance.now() - start) / 1000);
  }
  for (let round = 0; round < rounds; round++) {
    const page = await browser.newPage(sizes.phone);
    const open = (path) => page.goto(pathToFileURL(join(site, path)).href);
    const shown = (selector) => page.waitForFunction((it) => document.querySelector(it)?.naturalWidth > 0, selector);
    await timed('album', () => open('pages/album-1.html').then(() => shown('.g-grid img')));
    await timed('lightbox', () => page.click('.g-grid [data-item]').then(() => shown('img.pswp__img')));
    await open('pages/search.html');
    await timed('search', () => page.fill('.g-search', 'scan 4999').then(() => shown('[data-results] img')));
    await page.close();
  }
  await browser.close();
  return Object.entries(times).map(([name, all]) => ({
    target: `${name} of ${items} items under 1 s: ${median(all).toFixed(2)} s`,
    met: median(all) < 1,
  }));
}
