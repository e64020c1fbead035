// What a user does in the window, each timed. All times are in milliseconds.
import { setTimeout as sleep } from 'node:timers/promises';
import { command } from '../../e2e/support/library.js';
import { terms, words } from './family.js';
import { framesDuring, timeKey, whenFull } from './window.js';

const queries = {
  words: ['family beach', 'grandma garden', words[500], 'img', 'jpg 1234'],
  folder: [`folder:${terms.folder[0]}`, `folder:${terms.folder[900]}`],
  tag: ['tag:family', `tag:${words[700]} tag:lake`],
  date: ['date:1992', 'date:2010..2024', 'date:none'],
  field: ['field.box>100', 'field.format:slide', 'field.notes:harbour'],
  metadata: ['file.Make:canon', 'file.ISO>=400', 'file.Model:apple'],
};

const searchBox = (page) => page.getByRole('combobox', { name: 'Search' });
const answered = () => document.querySelector('h1[aria-busy="false"]') !== null;
const countShown = async (page) =>
  Number(
    /([\d,]+) items?$/.exec(await page.evaluate(() => document.querySelector('h1').textContent))[1].replaceAll(',', ''),
  );

/**
 * Types each query a key at a time. By kind of query, the time from each key to its count and cells. `between` is
 * called after each query.
 */
export async function search(page, between) {
  const all = await countShown(page);
  const times = { 'words that match most': [] };
  await searchBox(page).focus();
  for (const [kind, texts] of Object.entries(queries)) {
    times[kind] = [];
    for (const text of texts) {
      for (const [at, key] of text.split('').entries()) {
        const time = await timeKey(page, key, answered);
        const isWords = !/[:<>=]/.test(text.slice(0, at + 1));
        times[!isWords ? kind : (await countShown(page)) > all / 2 ? 'words that match most' : 'words'].push(time);
        await sleep(200);
      }
      await searchBox(page).fill('');
      await page.evaluate(whenFull);
      await sleep(300);
      await between();
    }
  }
  await page.keyboard.press('Escape');
  return times;
}

/** In the page: five seconds at 1,500 px a second, as a brisk wheel gives. */
function turnWheel() {
  const items = document.querySelector('#items');
  const end = performance.now() + 5_000;
  return new Promise((resolve) => {
    (function turn() {
      items.scrollTop += 25;
      requestAnimationFrame(performance.now() < end ? turn : resolve);
    })();
  });
}

export async function scroll(page) {
  const still = await framesDuring(page, () => sleep(2_000));
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Year' }).boundingBox();
  await page.mouse.click(x + 2, y + height / 2);
  await sleep(1_000);
  const wheel = await framesDuring(page, () => page.evaluate(turnWheel));
  await page.mouse.move(x + width / 2, y + 1);
  await page.mouse.down();
  const scrubber = await framesDuring(page, () => page.mouse.move(x + width / 2, y + height, { steps: 150 }));
  await page.mouse.up();
  await page.evaluate(whenFull);
  const reachesLast = await page.evaluate(() => {
    const last = [...document.querySelectorAll('.tile')].at(-1);
    return last.ariaPosInSet === last.ariaSetSize && last.getBoundingClientRect().bottom <= innerHeight;
  });
  return { still, wheel, scrubber, reachesLast };
}

/** Looks at a screenful in each of twenty places. */
export async function browse(page) {
  const { x, y, height } = await page.getByRole('slider', { name: 'Year' }).boundingBox();
  for (let place = 20; place > 0; place--) {
    await page.mouse.click(x + 2, y + (height * (place - 0.5)) / 20);
    await sleep(100);
    await page.evaluate(whenFull);
  }
}

/** Steps through twenty photos of 12 megapixels, looking at each for a moment. */
export async function view(page) {
  await searchBox(page).fill('kind:photo');
  await page.waitForFunction(answered);
  const ids = await page.evaluate(() => [...document.querySelectorAll('.tile')].map(({ dataset }) => dataset.item));
  await page.locator(`#item-${ids[0]}`).dblclick();
  const shown = (id) => document.querySelector(`.viewer-slide[data-id="${id}"]:not([inert]) img[data-ready]`) !== null;
  const times = [];
  for (const id of ids.slice(1, 21)) {
    await sleep(800);
    times.push(await timeKey(page, 'ArrowRight', shown, id));
  }
  await page.keyboard.press('Escape');
  await searchBox(page).fill('');
  return times;
}

/** Tags the first `count` items from the details pane, and undoes it. `between` is called before each. */
export async function tag(page, count, rounds, between) {
  await searchBox(page).fill(`id:1..${count}`);
  await page.waitForFunction(answered);
  await page.locator('#items').focus();
  await page.keyboard.press('ControlOrMeta+a');
  const toast = (words) =>
    [...document.querySelectorAll('.toast')].some(({ textContent }) => textContent.startsWith(words));
  const result = { tagging: [], undoing: [], frames: [] };
  async function step(times, key, words, expected) {
    await sleep(2_000);
    await between();
    await sleep(500);
    result.frames.push(
      ...(await framesDuring(page, async () => {
        times.push(await timeKey(page, key, toast, words));
        await sleep(1_500);
      })),
    );
    const tagged = await command(page, 'items.count', { query: 'tag:zzbench' });
    if (tagged !== expected) throw new Error(`${tagged} items have the tag, and not ${expected}.`);
  }
  for (let round = 0; round < rounds; round++) {
    await page.getByRole('combobox', { name: 'Tags' }).fill('zzbench');
    await step(result.tagging, 'Enter', 'Added', count);
    await page.locator('#items').focus();
    await step(result.undoing, 'ControlOrMeta+z', 'Undone', 0);
  }
  return result;
}
