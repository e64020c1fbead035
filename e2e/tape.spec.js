import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg, makePhoto } from '../test/media.js';
import { probeOf } from '../test/metadata.js';
import { frameNumbers, soundError } from '../test/tapes.js';
import { chooseMenu, expect, expectAccessible, pick, test } from './support/app.js';
import { command, edit, expectTiles, row, tile } from './support/library.js';
import {
  clipsOf,
  clock,
  expectCuts,
  fillIn,
  frameOnShow,
  makeCapture,
  pickSaveFile,
  press,
  screen,
  side,
} from './support/tape.js';

test('a capture is played, cut and named from the keyboard, and a clip saved for a phone', async ({
  launch,
  folder,
}) => {
  const capture = makeCapture(folder, 'Tape 14.mpg');
  const original = readFileSync(capture);
  const { app, page } = await launch({ library: join(folder, 'Archive') });
  await expect(row(page, 'Everything')).toBeVisible();
  for (const [name, date] of Object.entries({ Easter: '19 April 1992', Snow: '25 December 1992' })) {
    await command(page, 'import.run', { paths: [makePhoto(join(folder, `${name}.jpg`))], changes: { date } });
  }
  await pick(app, capture);
  await chooseMenu(app, 'import-files');
  await page.getByRole('button', { name: /^Add 1/ }).press('Enter');
  await tile(page, 'Tape 14').click();
  const [{ id, path }] = await command(page, 'items.list', { query: 'kind:video' });
  await press(page, 'Shift+F10');
  await page.getByRole('menuitem', { name: /Cut into clips/ }).press('Enter');
  await expect(screen(page)).toContainText(/0:16 · .*interlaced, 4:3/);
  await expectAccessible(page);

  await press(page, 'Alt+ArrowRight', 'ArrowRight');
  await expect(clock(page)).toHaveText('0:00:10.01');
  await expect.poll(() => frameOnShow(page)).toBe(251);
  await press(page, 'Space');
  await expect.poll(() => frameOnShow(page)).toBeGreaterThan(255);
  await press(page, 'k', 'Home', 'f');
  await expectCuts(page, id, [
    [0, 125],
    [200, 400],
  ]);
  await expect(side(page)).toContainText('3 s of blank tape left out');

  await press(page, 'ArrowDown', 'ArrowDown');
  await expect(clock(page)).toHaveText('0:00:08.00');
  await expect(page.getByRole('region', { name: 'Both sides of this cut' }).locator('figure img')).toHaveCount(3);
  await expectAccessible(page);
  // No waiting between keys: each must act on what the one before it left.
  await press(page, 'Shift+ArrowRight', 'Shift+ArrowRight', 's', 'Shift+ArrowRight', 'Shift+ArrowRight', 's', 'm');
  await press(page, 'ArrowUp', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'b', 'End', 'Shift+ArrowLeft', 's', 'x');
  await expectCuts(page, id, [
    [0, 125],
    [200, 253],
    [253, 374],
  ]);

  await press(page, 'Home', 'F2');
  await fillIn(page, 'Arriving', 'summer 1992');
  await fillIn(page, 'Mixed sweets', '14 July 1992');
  await fillIn(page, 'The boat trip', '3 Aug 1992');
  await expect(screen(page)).toBeFocused();
  await expect
    .poll(async () => (await clipsOf(page, id)).map(({ item }) => [item.title, item.date?.slice(0, 4), item.audience]))
    .toEqual(['Arriving', 'Mixed sweets', 'The boat trip'].map((title) => [title, '1992', 'private']));

  const saved = join(folder, 'boat.mp4');
  await pickSaveFile(app, saved);
  await press(page, 'ControlOrMeta+s');
  await expect(page.getByRole('radio', { name: /All 3 clips/ })).toBeFocused();
  await expectAccessible(page);
  await press(page, 'ArrowDown', 'Enter');
  await expect(page.getByRole('dialog', { name: 'Saved “The boat trip”' })).toContainText(saved);
  await press(page, 'Enter');
  // Each field becomes a frame.
  expect(frameNumbers(saved)).toEqual(Array.from({ length: 242 }, (_, field) => 253 + Math.floor(field / 2)));
  expect(soundError(saved, 253 / 25)).toBeLessThan(0.04);
  const { streams, format } = probeOf(saved);
  expect(streams).toMatchObject([{ codec_name: 'h264', pix_fmt: 'yuv420p' }, { codec_name: 'aac' }]);
  expect(format.tags.title).toBe('The boat trip');

  await expect(screen(page)).toBeFocused();
  await press(page, 'Escape', '/');
  await page.keyboard.type('date:1992\n');
  await expectTiles(page, ['Easter', 'Arriving', 'Mixed sweets', 'The boat trip', 'Snow']);
  expect(readFileSync(path).equals(original)).toBe(true);
});

test('tapes are labelled and queued, and their clips and picture put right with the mouse @third1', async ({
  launch,
  folder,
}) => {
  const capture = makeCapture(folder, 'Seaside.mpg', { thirdShot: true });
  const [chapters, chaptered] = [join(folder, 'chapters.txt'), join(folder, 'Wedding.mkv')];
  const chapter = (start, end) => `[CHAPTER]\nTIMEBASE=1/1\nSTART=${start}\nEND=${end}\n`;
  writeFileSync(chapters, `;FFMETADATA1\n${chapter(0, 2)}${chapter(2, 4)}`);
  ffmpeg(['-i', `file:${capture}`, '-i', `file:${chapters}`, '-an', '-t', '4', '-c:v', 'ffv1', `file:${chaptered}`]);
  const { app, page } = await launch({ library: join(folder, 'Archive') });
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const choose = (name) => page.getByRole('menu').getByText(name, { exact: true }).click();

  await row(page, 'Tapes').click();
  await expect(page.getByRole('heading', { name: 'No tapes yet' })).toBeVisible();
  await command(page, 'import.run', { paths: [capture, chaptered, makePhoto(join(folder, 'Spine.jpg'))] });
  const ids = (await command(page, 'items.list', { query: 'kind:video', sort: 'title' })).map((item) => item.id);
  const [id, weddingId] = ids;
  await edit(page, ids, { set: { format: 'VHS' } });
  const [seaside, wedding] = ['Seaside', 'Wedding'].map((name) => page.getByRole('article', { name }));

  await test.step('numbers, formats and labels', async () => {
    await seaside.getByRole('textbox', { name: 'Number' }).fill('14');
    await button('Format: VHS', seaside).click();
    await choose('Hi8');
    await button('Add its label', seaside).click();
    await expect(page.getByRole('option', { name: 'Spine' })).toBeVisible();
    await expectAccessible(page);
    await page.getByRole('option', { name: 'Spine' }).click();
    await expect(button('Label: Spine', seaside)).toBeVisible();
    expect((await command(page, 'items.show', { item: id })).fields).toMatchObject({ tape_no: 14, format: 'Hi8' });
    await button('Add its label', wedding).click();
    await pick(app, makePhoto(join(folder, 'Box.jpg')));
    await button('Choose a file…').click();
    await expect(button('Label: Box', wedding)).toBeVisible();
  });

  await test.step('chapters, and the queue', async () => {
    await button('Open', wedding).click();
    await button('Cut at them').click();
    await expectCuts(page, weddingId, [
      [0, 50],
      [50, 100],
    ]);
    await button('Back to the library').click();
    await expect(button('Open', wedding)).toBeFocused();
    await button('Find scenes in all 2').click();
    for (const tape of [seaside, wedding]) await expect(tape).toContainText(/clips? · all cut/);
    await expectAccessible(page);
    await button('Open', seaside).click();
  });

  await test.step('fewer and more cuts, around an edited clip', async () => {
    const slider = page.getByRole('slider', { name: 'Fewer or more cuts' });
    await slider.press('Home');
    await expectCuts(page, id, [
      [0, 125],
      [200, 400],
    ]);
    await side(page).getByRole('textbox', { name: 'Title' }).fill('On the pier');
    await screen(page).focus();
    await press(page, 'Shift+ArrowDown', 'Shift+ArrowDown');
    await expect(clock(page)).toHaveText('0:00:12.00');
    await expect(page.getByRole('region', { name: 'A new shot starts here' })).toBeVisible();

    await page.locator('.tape-slider-thumb').hover();
    await page.mouse.down();
    await button('Find scenes').hover();
    await expect(side(page).getByRole('option')).toHaveCount(3);
    expect(await clipsOf(page, id)).toHaveLength(2);
    await page.mouse.up();
    await expectCuts(page, id, [
      [0, 125],
      [200, 300],
      [300, 400],
    ]);
    await expect(side(page)).toContainText('The clip that you edited was kept as it is.');
  });

  await test.step('the filmstrip', async () => {
    const { x, y, width } = await page.locator('.strip').boundingBox();
    const moveTo = (seconds) => page.mouse.move(x + (width * seconds) / 16, y + 60, { steps: 3 });
    await moveTo(12);
    await page.mouse.down();
    await moveTo(13);
    await page.mouse.up();
    await expectCuts(page, id, [
      [0, 125],
      [200, 325],
      [325, 400],
    ]);
    await page.getByRole('button', { name: /^Put back: Blank tape/ }).click();
    await expectCuts(page, id, [
      [0, 125],
      [125, 200],
      [200, 325],
      [325, 400],
    ]);
    await press(page, 'ControlOrMeta+z');
    await expectCuts(page, id, [
      [0, 125],
      [200, 325],
      [325, 400],
    ]);
    await button('Zoom in').click();
    await press(page, 'Space');
    await expect(button('Pause')).toBeVisible();
    await press(page, 'k', 'End', '+');
    await expect(page.locator('.strip-piece')).toHaveCount(2);
    await press(page, '0', '?');
    await expect(page.getByRole('dialog', { name: 'Keys for cutting tapes' })).toBeVisible();
    await press(page, 'Escape');
  });

  await test.step('carrying on, the poster and a photo', async () => {
    await side(page)
      .getByRole('option', { name: /On the pier/ })
      .click();
    await press(page, 'F2', 'Tab');
    await page.keyboard.type('3/8/92\n');
    await side(page).getByRole('button', { name: '3 Aug 1992' }).click();
    await side(page).getByRole('combobox', { name: 'People' }).fill('Grandma');
    await press(page, 'Enter');
    await expect(button('Remove Grandma')).toBeVisible();
    await button('Carry on to the following clips').click();
    await choose('All of these, to the next clip only');
    await expect
      .poll(async () => (await clipsOf(page, id)).map(({ item }) => [item.date, item.terms.person?.[0]]))
      .toEqual([
        ['1992-08-03', 'Grandma'],
        ['1992-08-03', 'Grandma'],
        [null, undefined],
      ]);

    await screen(page).focus();
    await press(page, 'Shift+ArrowRight', 'p', 'Shift+P');
    const photos = () => command(page, 'items.list', { query: 'kind:photo person:Grandma date:1992' });
    await expect.poll(photos).toHaveLength(1);
    expect(frameNumbers((await photos())[0].path)).toEqual([25]);
    expect((await clipsOf(page, id))[0].poster).toBe(1);
  });

  await test.step('the picture', async () => {
    const shape = () =>
      screen(page)
        .locator('video')
        .evaluate((video) => video.videoWidth / video.videoHeight);
    await button('Picture settings').click();
    await page.getByText('Widescreen').click();
    await button('Turn right').click();
    await expect.poll(shape).toBeCloseTo(9 / 16, 1);
    await page.getByRole('slider', { name: 'Hide at the bottom' }).press('End');
    await expect.poll(shape).toBeCloseTo(9 / 12, 1);
    await expectAccessible(page);
    await button('Put the original picture back').click();
    await expect.poll(shape).toBeCloseTo(4 / 3, 1);
    await button('Done').click();
  });

  await test.step('saving all without loss, and never over a file', async () => {
    const out = join(folder, 'out');
    mkdirSync(out);
    await button('Save 3 clips').click();
    await page.getByText('Lossless').click();
    await pick(app, out);
    await button('Choose a folder…').click();
    await expect(page.getByRole('dialog', { name: 'Saved 3 videos' })).toContainText(/keyframe|starts|ends/);
    await expectAccessible(page);
    await button('Done').click();
    expect(readdirSync(out)).toContain('1992-08-03-on-the-pier.mpg');

    const earlier = join(out, 'Seaside.mp4');
    writeFileSync(earlier, 'saved earlier');
    await button('Save 3 clips').click();
    await page.getByText('The whole tape').click();
    await pickSaveFile(app, earlier);
    await button('Save…').click();
    await expect(page.getByRole('dialog', { name: /^Saved/ })).toContainText('Seaside-2.mp4');
    expect(readFileSync(earlier, 'utf8')).toBe('saved earlier');
  });
});
