// Reads the frame numbers of test/tapes.js off the real window, and watches the ffmpegs that it starts.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { frameNumbers } from '../../test/tapes.js';
import { expect } from './app.js';

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Puts a script before ffmpeg that notes each stream, and holds playable copies back until `allowCopies`. */
export function watchFfmpeg(folder) {
  const [programs, log, allowed] = ['programs', 'streams', 'copies-allowed'].map((name) => join(folder, name));
  mkdirSync(programs);
  const script = `#!/bin/sh
    case "$*" in
      *empty_moov*) echo $$ >> '${log}' ;;
      *libx264*) until [ -e '${allowed}' ] || [ ! -e '${programs}' ]; do sleep 0.3; done ;;
    esac
    exec ffmpeg "$@"`;
  writeFileSync(join(programs, 'ffmpeg'), script, { mode: 0o755 });
  const started = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').map(Number) : []);
  return {
    env: { HOMEREEL_FFMPEG: programs },
    started,
    running: () => started().filter(isRunning),
    allowCopies: () => writeFileSync(allowed, ''),
  };
}

/** Where the picture is, without the bars beside it. */
const pictureBox = (page) =>
  page.locator('video').evaluate((video) => {
    const { x, y, width, height } = video.getBoundingClientRect();
    const shape = video.videoWidth / video.videoHeight || 4 / 3;
    const wide = Math.min(width, height * shape);
    return { x: x + (width - wide) / 2, y: y + (height - wide / shape) / 2, width: wide, height: wide / shape };
  });

async function frameOnShow(page, folder) {
  const path = join(folder, 'seen.png');
  const { x, y, width, height } = await pictureBox(page);
  // A screenshot of a part would shift the page for a moment.
  await page.screenshot({ path });
  return frameNumbers(path, `crop=${width}:${height}:${x}:${y}`)[0];
}

/** The player has arrived, and this is the frame in the window. */
export async function expectFrame(page, folder, number) {
  await expect(page.locator('.player-picture')).toHaveAttribute('aria-busy', 'false');
  await expect.poll(() => frameOnShow(page, folder)).toBe(number);
}

/** Notes the number in every picture that the window paints, until what it returns is called. Black reads as 0. */
export async function recordFrames(app, page) {
  await app.evaluate(
    ({ BrowserWindow }, { x, y, width, height }) => {
      globalThis.painted = [];
      BrowserWindow.getAllWindows()[0].webContents.beginFrameSubscription((image) => {
        const row = { x: Math.round(x), y: Math.round(y + height / 8), width: Math.floor(width), height: 1 };
        const pixels = image.crop(row).toBitmap();
        let number = 0;
        for (let bit = 0; bit < 16; bit++) {
          if (pixels[4 * Math.floor(((bit + 0.5) * width) / 16) + 1] > 128) number += 2 ** bit;
        }
        globalThis.painted.push(number);
      });
    },
    await pictureBox(page),
  );
  return () =>
    app.evaluate(({ BrowserWindow }) => {
      BrowserWindow.getAllWindows()[0].webContents.endFrameSubscription();
      return globalThis.painted;
    });
}
