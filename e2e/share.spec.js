import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serveFolder } from '../test/servers.js';
import { makeTape } from '../test/tapes.js';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';
import { launchChromium, launchWebKit, sizes } from './support/browsers.js';
import {
  button,
  choose,
  chooseFromMenu,
  command,
  details,
  dialog,
  drag,
  edit,
  expectTiles,
  openWithPhotos,
  row,
  tile,
  type,
  typeName,
} from './support/library.js';

const markup = `</script><img src=x onerror="document.title='ran'"> 'Tom' & "Co"`;

/** Opens the album and its clip, which starts 2 s into the tape, and plays and seeks it. It runs in either browser. */
async function visit(page, url) {
  const often = { intervals: [100] };
  const sees = (work) => expect.poll(() => page.evaluate(work), often);
  const video = () => {
    const { currentTime = 0, paused, seeking, readyState, duration } = globalThis.document.querySelector('video') ?? {};
    return {
      at: currentTime,
      playing: !paused && !seeking && readyState >= 3,
      duration: Math.round(duration),
    };
  };
  await page.goto(url);
  await sees(() => globalThis.document.querySelector('.g-card img')?.naturalWidth).toBeGreaterThan(0);
  await page.click('.g-card');
  await sees(() => globalThis.document.querySelector('.g-story')?.textContent).toContain(markup);
  // Pictures load as they come into view.
  const loaded = () => {
    const images = [...globalThis.document.images];
    images.find(({ naturalWidth }) => naturalWidth === 0)?.parentElement.scrollIntoView();
    return images.map(({ naturalWidth }) => naturalWidth > 0);
  };
  await sees(loaded).toEqual([true, true, true, true]);
  await sees(() => globalThis.document.documentElement.scrollWidth <= globalThis.innerWidth).toBe(true);
  await page.click('.g-grid a:has(.g-length)');
  await expect.poll(async () => (await page.evaluate(video)).at, often).toBeGreaterThan(0.2);
  for (const to of [34, 9]) {
    await page.evaluate((seconds) => void (globalThis.document.querySelector('video').currentTime = seconds), to);
    await expect
      .poll(
        async () => [await page.evaluate(video)].some(({ at, playing }) => playing && at > to + 0.2 && at < to + 6),
        often,
      )
      .toBe(true);
  }
  expect((await page.evaluate(video)).duration).toBe(42);
  await sees(() => globalThis.document.title).toContain('Summer');
}

test('an album with a story goes to a group, as a folder and as a link, and plays in Chromium and WebKit', async ({
  launch,
  folder,
  environment,
  pageErrors,
}) => {
  const { app, page, ids } = await openWithPhotos(launch, folder, 3);
  const { added } = await command(page, 'import.run', { paths: [makeTape(join(folder, 'tape.mpg'), { seconds: 44 })] });
  const clip = await command(page, 'clips.cut', { id: added[0].id, at: 2 });
  await edit(page, [clip.id], { title: 'The race' });
  await edit(page, [ids[0]], {
    title: markup,
    description: markup,
    add: [{ taxonomy: 'tag', path: markup.replace('/', '\\/') }],
  });

  await chooseMenu(app, 'settings');
  await page.getByRole('tab', { name: 'Guests' }).click();
  for (const [kind, name] of [
    ['group', 'Family'],
    ['guest', 'Ann'],
  ]) {
    await button(page, `Add a ${kind}`).click();
    await expect(dialog(page, `New ${kind}`).getByLabel('Name')).toBeFocused();
    await type(dialog(page, `New ${kind}`).getByLabel('Name'), name);
    await expect(page.getByRole('group', { name })).toBeVisible();
  }
  await page.getByRole('checkbox', { name: 'Family' }).check();
  await expectAccessible(page);
  await button(page, 'Close').click();
  await command(page, 'guests.add', { name: 'Bo' });

  await button(page, 'New album').click();
  await typeName(page, 'New album', 'Summer');
  await row(page, 'Summer').click();
  await button(page, 'Add…').click();
  for (const name of [markup, 'p2', 'p3', 'The race']) await button(dialog(page, 'Add to Summer'), name).click();
  await button(page, 'Add to the album').click();
  await button(page, 'Write a story').click();
  await page.getByRole('textbox', { name: 'Story' }).fill(`We were **all** there. ${markup}`);
  await button(page, 'Insert photos or videos…').click();
  await button(dialog(page, 'Insert into the story'), 'p2').click();
  await button(page, 'Insert').click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByRole('img', { name: 'p2' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Done').click();
  await details(page).getByRole('radio', { name: 'Guests' }).click();
  await choose(page, details(page).getByRole('button', { name: /^Give to a guest/ }), 'Family');
  await expect(page.getByRole('alert')).toContainText('4 items here are not shared with Family');
  await button(page, 'Share them too').click();
  await expect(page.getByRole('alert')).toBeHidden();
  await edit(page, [ids[2]], { audience: 'private' });

  await button(page, 'Hand over…').click();
  await expect(dialog(page, 'Share')).toContainText(
    /Family gets 3 items, and 1 album.*1 item: It is private.*About [\d.]+ [kM]B/,
  );
  await expectAccessible(page);
  const stick = join(folder, 'stick');
  mkdirSync(stick);
  await pick(app, stick);
  await button(page, 'Export…').click();
  await expect(dialog(page, 'Share')).toContainText('The copy is ready', { timeout: 60_000 });
  await page.getByRole('radio', { name: 'Publish on the web' }).click();
  const step = await command(page, 'history.next');
  await button(page, 'Set up a bucket…').click();
  await button(page, 'Check and keep').click();
  await expect(dialog(page, 'Set up a bucket')).toContainText('The endpoint cannot be used');
  expect(await command(page, 'history.next')).toEqual(step);
  await button(page, 'Cancel').click();
  const host = await serveFolder(join(folder, 'site'));
  await type(page.getByRole('textbox', { name: 'Its web address' }), host.url);
  await pick(app, folder);
  await choose(page, page.getByRole('button', { name: /^Publish to/ }), 'A folder…');
  await button(page, 'Publish').click();
  await expect(page.getByRole('img', { name: 'QR code for Ann' })).toBeVisible();
  await type(page.getByRole('textbox', { name: 'Its web address' }), '');
  await expect(button(page, 'Copy the link')).toBeDisabled();
  await type(page.getByRole('textbox', { name: 'Its web address' }), host.url);
  await expect(button(page, 'Copy the link')).toBeEnabled();
  const link = await page.getByRole('group', { name: 'The link for Ann' }).locator('code').textContent();
  await expectAccessible(page);
  const { links } = await command(page, 'publish.state');
  await button(page, 'View as Ann').click();
  await page.locator('.g-card').click();
  await expect(page.locator('.g-grid .g-tile')).toHaveCount(3);
  await expectAccessible(page);
  await app.close();

  const copy = pathToFileURL(join(stick, 'summer-for-family/index.html')).href;
  const browser = await launchChromium();
  for (const size of Object.values(sizes)) {
    const visitor = await browser.newPage(size);
    visitor.on('pageerror', (error) => pageErrors.push(error.stack));
    visitor.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && pageErrors.push(message.text()),
    );
    for (const url of [copy, link]) {
      await visit(visitor, url);
      await visitor.keyboard.press('ArrowLeft');
      await expect(visitor.locator('.g-caption')).toContainText('p2');
      await expect(visitor.locator('video')).toHaveCount(0);
      if (url === link) {
        const [saved] = await Promise.all([visitor.waitForEvent('download'), button(visitor, 'Save').click()]);
        expect([saved.suggestedFilename(), readFileSync(await saved.path()).includes('>p2<')]).toEqual([
          'p2.jpg',
          true,
        ]);
      }
      await visitor.goBack();
      await expect(visitor.locator('.pswp')).toHaveCount(0);
      await expectAccessible(visitor);
      await visitor.getByRole('link', { name: 'Search' }).click();
      await visitor.getByRole('searchbox').fill('ONERROR tom');
      await expect(visitor.getByRole('img', { name: markup })).toBeVisible();
    }
    await visitor.close();
  }

  const stranger = await browser.newPage();
  const wrongWays = [
    [`${host.url}guest.html`, 'missing its key'],
    [link.replace('127.0.0.1', 'plain.test'), 'needs a secure address'],
    [`${host.url}guest.html#${'a'.repeat(43)}`, 'does not open anything'],
    [host.url + links.Bo, 'Nothing is shared here'],
    [`${host.url}index.html`, 'Nothing is shared here'],
  ];
  for (const [url, words] of wrongWays) {
    await stranger.goto(url);
    await expect(stranger.locator('body')).toContainText(words);
  }
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(copy);
  await plain.getByRole('link', { name: /^Summer/ }).click();
  await plain.getByRole('link', { name: /^The race/ }).click();
  await expect(plain.locator('video[src$=".mp4"]')).toBeVisible();
  await browser.close();

  if (process.platform === 'linux') {
    const webkit = await launchWebKit(environment);
    try {
      for (const [url, { viewport }] of [
        [copy, sizes.desktop],
        [link, sizes.phone],
      ]) {
        await webkit.setViewportSize(viewport);
        await visit(webkit, url);
      }
    } finally {
      await webkit.close();
    }
  }
  await host.stop();
});

test('an album is ordered by dragging and by keys, and deleting it offers to trash what nothing else uses', async ({
  launch,
  folder,
}) => {
  const { page, ids } = await openWithPhotos(launch, folder, 4);
  await command(page, 'albums.put', { name: 'Trip', selection: { ids: ids.slice(0, 3) } });
  await command(page, 'albums.put', { name: 'Other', selection: { ids: [ids[0]] } });
  await row(page, 'Trip').click();
  await expectTiles(page, ['p1', 'p2', 'p3']);
  await drag(page, tile(page, 'p3'), tile(page, 'p1'), { across: 0.2 });
  await expectTiles(page, ['p3', 'p1', 'p2']);
  await tile(page, 'p1').click();
  await page.keyboard.press('Alt+ArrowRight');
  await expectTiles(page, ['p3', 'p2', 'p1']);

  await chooseFromMenu(page, row(page, 'Trip'), 'Delete album');
  await page.getByRole('checkbox', { name: /the 2 items that no other album/ }).check();
  await button(page, 'Delete the album').click();
  await expectTiles(page, ['p1', 'p4']);
});
