// node seeks.js LIBRARY COUNT
// Opens each video in the window, seeks COUNT times near its start and its end, and prints the seconds as JSON.
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright/test';
import { findElectron, isRoot, root, windowEnvironment } from '../../bin/runtime.js';
import { command, tile } from '../../e2e/support/library.js';

/** In the page: from moving the slider until the frame at that place is on the screen. */
function timeSeek(slider, { frame, frameRate }) {
  const video = document.querySelector('.player-picture video');
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const watch = () =>
      video.requestVideoFrameCallback((now, { mediaTime }) =>
        Math.abs(mediaTime * frameRate - frame) < 0.75 ? resolve((now - started) / 1000) : watch(),
      );
    watch();
    setTimeout(() => reject(new Error(`Frame ${frame} was never shown.`)), 20_000);
    // React ignores a value that is set on the element itself.
    Reflect.set(globalThis.HTMLInputElement.prototype, 'value', frame, slider);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  });
}

async function measure(page, { id, title }, count) {
  const playback = () => command(page, 'tapes.playback', { id });
  while (!(await playback()).survey.exact) await sleep(500);
  const { duration, frameRate } = (await playback()).survey;
  await tile(page, title).dblclick();
  await page.waitForFunction(() => document.querySelector('.player-picture video')?.currentTime > 0);
  await page.keyboard.press('k');
  const slider = page.getByRole('slider', { name: 'Position' });
  const times = { start: [], end: [] };
  for (let i = 0; i < count; i++) {
    const inward = 30 + i * 3.17;
    for (const [place, at] of Object.entries({ start: inward, end: duration - inward })) {
      // A user looks at each picture for a moment.
      await sleep(1000);
      times[place].push(await slider.evaluate(timeSeek, { frame: Math.round(at * frameRate), frameRate }));
    }
  }
  if ((await playback()).way !== 'stream') throw new Error(`${title} was converted before the seeks were over.`);
  await page.keyboard.press('Escape');
  return { name: title, ...times };
}

const [library, count] = process.argv.slice(2);
const app = await _electron.launch({
  executablePath: findElectron().program,
  args: [root, '--disable-gpu', `--library=${library}`],
  env: windowEnvironment(),
  chromiumSandbox: !isRoot(),
});
try {
  const page = await app.firstWindow();
  await page.getByRole('listbox', { name: 'Photos and videos' }).waitFor();
  const results = [];
  for (const item of await command(page, 'items.list')) results.push(await measure(page, item, Number(count)));
  console.log(JSON.stringify(results));
} finally {
  await app.close();
}
