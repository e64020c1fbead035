// Makes captures, and finds and drives the parts of the tape screen.
import { join } from 'node:path';
import { ffmpeg } from '../../test/media.js';
import { makeTape } from '../../test/tapes.js';
import { aged } from '../../test/workers.js';
import { expect } from './app.js';
import { command } from './library.js';

/**
 * An interlaced MPEG-2 capture with its frames numbered: 5 s of one shot, 3 s of a VCR's blue, and 8 s more. With
 * `thirdShot`, the last 4 s show something else again.
 */
export function makeCapture(folder, name, { thirdShot = false } = {}) {
  const numbered = makeTape(join(folder, 'numbered.mkv'), { format: 'ffv1', seconds: 16, interlaced: 'top' });
  const picture = [
    `[0:v]hue=h=150:enable='gte(t,8)'[tinted]`,
    'testsrc2=s=160x90:r=25[other]',
    `[tinted][other]overlay=0:30:shortest=1:enable='gte(t,${thirdShot ? 12 : 99})'[shots]`,
    `[shots]drawbox=c=0x1020d0:t=fill:enable='gte(t,5)*lt(t,8)',setfield=tff`,
  ];
  const path = join(folder, name);
  const encoding = '-c:v mpeg2video -q:v 3 -g 12 -bf 2 -flags +ildct+ilme -c:a mp2 -f vob'.split(' ');
  ffmpeg(['-i', `file:${numbered}`, '-filter_complex', picture.join(';'), ...encoding, `file:${path}`]);
  return aged(path);
}

export const screen = (page) => page.getByRole('main', { name: 'Tape' });
export const side = (page) => page.getByRole('complementary', { name: 'Clips' });
export const clock = (page) => page.getByRole('timer', { name: 'Playhead' });

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Types each text and presses Tab between them, and Enter after the last. */
export async function fillIn(page, ...texts) {
  for (const [index, text] of texts.entries()) {
    await page.keyboard.type(text);
    await page.keyboard.press(index < texts.length - 1 ? 'Tab' : 'Enter');
  }
}

export const clipsOf = async (page, id) => (await command(page, 'tapes.get', { id })).clips;

/** Each clip as its first frame and the one after its last, once the list shows as many. */
export async function expectCuts(page, id, frames) {
  const cuts = async () =>
    (await clipsOf(page, id)).map(({ start, end }) => [start, end].map((at) => Math.round(at * 25)));
  await expect.poll(cuts).toEqual(frames);
  await expect(side(page).getByRole('option')).toHaveCount(frames.length);
}

/** The number on the frame that the player shows. */
export function frameOnShow(page) {
  return screen(page)
    .locator('video')
    .evaluate((video) => {
      const pen = new OffscreenCanvas(160, 120).getContext('2d');
      pen.drawImage(video, 0, 0, 160, 120);
      const lit = (bit) => pen.getImageData(bit * 10 + 5, 15, 1, 1).data[1] > 128;
      return Array.from({ length: 16 }, (_, bit) => (lit(bit) ? 2 ** bit : 0)).reduce((sum, part) => sum + part);
    });
}

/** Answers the dialog that asks where to save one file. */
export const pickSaveFile = (app, path) =>
  app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
