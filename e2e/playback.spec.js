import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formats, makeJoinedTape, makeTape } from '../test/tapes.js';
import { expect, expectAccessible, test } from './support/app.js';
import { command, row, tile } from './support/library.js';
import { expectFrame, recordFrames, watchFfmpeg } from './support/playback.js';

test.skip(process.platform === 'win32', 'ffmpeg is watched through a shell script');

const position = (page) => page.getByRole('slider', { name: 'Position' });
const frameNow = async (page) => Number(await position(page).inputValue());
const seek = (page, frame) => position(page).fill(String(frame));
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function openWith(launch, folder, paths) {
  const ffmpeg = watchFfmpeg(folder);
  const { app, page } = await launch({ library: join(folder, 'Archive'), env: ffmpeg.env });
  await expect(row(page, 'Everything')).toBeVisible();
  await command(page, 'import.run', { paths, mode: 'in-place' });
  const ids = (await command(page, 'items.list')).map(({ id }) => id);
  return { app, page, ffmpeg, ids };
}

/** Opens it in the viewer, sees it play, and stops it. */
async function view(page, name) {
  await tile(page, name).dblclick();
  await expect.poll(() => frameNow(page)).toBeGreaterThan(0);
  await page.keyboard.press('k');
}

test('every format plays, and seeks to the very frame', async ({ launch, folder }) => {
  const tapes = {
    dv: { format: 'dv', interlaced: 'bottom', seconds: 1.6 },
    vob: { format: 'vob', interlaced: 'top', rate: '30000/1001', aspect: '16/9' },
    mjpeg: { format: 'mjpeg', rate: 60 },
    huffyuv: { format: 'huffyuv', sound: false },
    ffv1: { format: 'ffv1' },
    hevc: { format: 'hevc' },
    h264: { format: 'h264' },
  };
  const paths = Object.entries(tapes).map(([name, options]) =>
    makeTape(join(folder, `${name}.${formats[options.format].extension}`), options),
  );
  paths.push(makeJoinedTape(join(folder, 'jumping.mpg'), [{ seconds: 1 }, { seconds: 1, clock: 500 }]));
  const { page, ffmpeg } = await openWith(launch, folder, paths);

  for (const name of [...Object.keys(tapes), 'jumping']) {
    await test.step(name, async () => {
      const before = ffmpeg.started().length;
      await view(page, name);
      await seek(page, 37);
      await expectFrame(page, folder, 37);
      await page.keyboard.press(',');
      await expectFrame(page, folder, 36);
      expect(ffmpeg.started().length > before, 'is converted').toBe(name !== 'h264');
      await page.keyboard.press('Escape');
    });
  }
});

test('a long tape is converted only around what is watched, and no ffmpeg outlives it @third0', async ({
  launch,
  folder,
}) => {
  const path = makeTape(join(folder, 'long.mpg'), { seconds: 120, size: '128x96', sampleRate: 16_000 });
  const { app, page, ffmpeg } = await openWith(launch, folder, [path]);
  const buffered = () =>
    page.locator('video').evaluate(({ buffered: all }) => all.length > 0 && [all.start(0), all.end(all.length - 1)]);
  await view(page, 'long');
  await seek(page, 20);
  await expectFrame(page, folder, 20);

  const stop = await recordFrames(app, page);
  await seek(page, 1503);
  await expectFrame(page, folder, 1503);
  expect(new Set([20, ...(await stop())])).toEqual(new Set([20, 1503]));

  // What lies behind is fetched while the user rests, so steps either way start nothing.
  await expect.poll(async () => (await buffered())[0]).toBeLessThan(59);
  await expect.poll(async () => (await buffered())[1]).toBeGreaterThan(70);
  const started = ffmpeg.started().length;
  for (const key of ',,,,,.') await page.keyboard.press(key);
  await expectFrame(page, folder, 1499);
  await seek(page, 1650);
  await expectFrame(page, folder, 1650);
  expect(ffmpeg.started()).toHaveLength(started);
  expect((await buffered())[1]).toBeLessThan(100);

  await position(page).evaluate((bar) => {
    for (let frame = 2900; frame >= 500; frame -= 100) {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(bar, frame);
      bar.dispatchEvent(new Event('input', { bubbles: true }));
    }
  });
  await expectFrame(page, folder, 500);
  expect(ffmpeg.started().length - started).toBeLessThanOrEqual(3);

  for (const key of 'jj') await page.keyboard.press(key);
  await expect(page.getByRole('group', { name: 'Playback' })).toContainText('2× back');
  await expect.poll(() => frameNow(page)).toBeLessThan(400);
  for (const key of 'lll') await page.keyboard.press(key);
  await expect.poll(() => frameNow(page)).toBeGreaterThan(600);
  await page.keyboard.press('k');
  await expectFrame(page, folder, await frameNow(page));

  // Watching on drops what is long past, and takes up a stream that was ended meanwhile.
  await expect.poll(async () => (await buffered())[1]).toBeGreaterThan(33);
  await expect.poll(ffmpeg.running).toHaveLength(1);
  process.kill(ffmpeg.running()[0], 'SIGKILL');
  for (let frame = 700; frame <= 1500; frame += 200) {
    await expect.poll(async () => (await buffered())[1]).toBeGreaterThan(frame / 25);
    await seek(page, frame);
  }
  await expect.poll(async () => (await buffered())[0]).toBeGreaterThan(25);
  await expectFrame(page, folder, 1500);
  await seek(page, 2999);
  await expectFrame(page, folder, 2999);

  const openLibrary = (name) =>
    page.evaluate((to) => window.homereel.shell('openLibrary', { folder: to }), join(folder, name));
  const leavings = {
    'closing the viewer': () => page.keyboard.press('Escape'),
    reloading: () => page.reload(),
    'opening another library': async () => {
      await openLibrary('Other');
      await expect.poll(ffmpeg.running).toEqual([]);
      await openLibrary('Archive');
      await page.reload();
    },
    quitting: () => app.close(),
  };
  await page.keyboard.press('Escape');
  for (const [name, leave] of Object.entries(leavings)) {
    await view(page, 'long');
    expect(ffmpeg.running(), name).toHaveLength(1);
    await leave();
    await expect.poll(ffmpeg.running, name).toEqual([]);
  }
});

test('a clip keeps within its ends, converted or from the copy, and follows adjustments @third2', async ({
  launch,
  folder,
}) => {
  const path = makeTape(join(folder, 'tape.mpg'), { seconds: 6, interlaced: 'top' });
  const { app, page, ffmpeg, ids } = await openWith(launch, folder, [path]);
  const [, clip] = await command(page, 'tapes.split', { id: ids[0], at: [2.12, 3.72] });
  await command(page, 'items.edit', { selection: { ids: [clip.id] }, title: 'Picnic' });
  const source = () => page.locator('video').getAttribute('src');

  async function expectEnds() {
    await seek(page, 0);
    await page.keyboard.press(',');
    await expectFrame(page, folder, 53);
    const stop = await recordFrames(app, page);
    await button(page, 'Play').click();
    await expect(position(page)).toHaveValue('39');
    await expect(button(page, 'Play')).toBeVisible();
    await page.keyboard.press('.');
    await expectFrame(page, folder, 92);
    const painted = await stop();
    expect(new Set(painted).size).toBeGreaterThan(2);
    expect(
      painted.filter((number) => number < 53 || number > 92),
      painted.join(),
    ).toEqual([]);
  }

  await view(page, 'Picnic');
  await expectEnds();
  await expectAccessible(page);
  expect(await source()).toMatch(/^blob:/);

  await seek(page, 7);
  await expectFrame(page, folder, 60);
  const stop = await recordFrames(app, page);
  ffmpeg.allowCopies();
  await expect.poll(source).toMatch(/^media:\/\/playable/);
  await expectFrame(page, folder, 60);
  expect(new Set([60, ...(await stop())])).toEqual(new Set([60]));
  await expectEnds();

  await command(page, 'tapes.adjust', { id: ids[0], aspect: '16:9' });
  const shape = () => page.locator('video').evaluate((video) => video.videoWidth / video.videoHeight);
  await expect.poll(shape).toBeCloseTo(16 / 9, 1);
  await expectFrame(page, folder, 92);
});

test('a file that the window cannot decode is converted, and one that is gone says so @third2', async ({
  launch,
  folder,
}) => {
  const paths = [makeTape(join(folder, 'a.mp4'), { format: 'h264' }), makeTape(join(folder, 'b.mpg'), { seconds: 30 })];
  const { app, page, ffmpeg } = await openWith(launch, folder, paths);
  await app.evaluate(({ session }) =>
    session.defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
      decide({ cancel: url.startsWith('media://playable') }),
    ),
  );
  await view(page, 'a');
  await seek(page, 31);
  await expectFrame(page, folder, 31);
  expect(ffmpeg.started()).not.toEqual([]);
  await page.keyboard.press('Escape');

  await view(page, 'b');
  await seek(page, 745);
  await expectFrame(page, folder, 745);
  renameSync(paths[1], `${paths[1]} unplugged`);
  await seek(page, 100);
  await expect(page.getByRole('alert')).toContainText('This video does not play here');
  await expectAccessible(page);
  await expect(button(page, 'Open in your video player')).toHaveCount(0);
  writeFileSync(paths[1], 'not a video');
  await button(page, 'Try again').click();
  await expect(button(page, 'Open in your video player')).toBeVisible();
  renameSync(`${paths[1]} unplugged`, paths[1]);
  await button(page, 'Try again').click();
  await expectFrame(page, folder, 100);
});

test('the computer is kept awake while scenes are found, and no longer @third1', async ({ launch, folder }) => {
  const { app, page, ids } = await openWith(launch, folder, [makeTape(join(folder, 'tape.mpg'))]);
  await app.evaluate(({ powerSaveBlocker }) => {
    globalThis.asked = [];
    powerSaveBlocker.start = (kind) => globalThis.asked.push(kind);
    powerSaveBlocker.stop = (id) => globalThis.asked.push(`stop ${id}`);
  });
  await command(page, 'tapes.queue', { ids });
  await expect.poll(() => app.evaluate(() => globalThis.asked)).toEqual(['prevent-app-suspension', 'stop 1']);
});
