// node bench/support/drops.js SCRATCH PHOTOS ROUNDS
// Drops a folder on a new library's window, each round, and prints the times as JSON. The last round adds them all.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright/test';
import { findElectron, isRoot, root, windowEnvironment } from '../../bin/runtime.js';
import { drop } from '../../e2e/support/app.js';

const [scratch, photos, rounds] = process.argv.slice(2);

/** In the page: seconds from the drop to the first frame with one thumbnail, and to the first with all those in view. */
function timeThumbnails() {
  globalThis.thumbnails = new Promise((resolve) => {
    const times = {};
    const watch = (dropped) => {
      const rows = [...document.querySelectorAll('.review .row-picture')].filter(
        (row) => row.getBoundingClientRect().top < innerHeight,
      );
      const shown = rows.filter((row) => row.querySelector('img')?.naturalWidth > 0).length;
      const seconds = (performance.now() - dropped) / 1000;
      if (shown > 0) times.first ??= seconds;
      if (shown > 4 && shown === rows.length) resolve({ ...times, screen: seconds, rows: shown });
      else requestAnimationFrame(() => watch(dropped));
    };
    addEventListener('drop', (event) => watch(event.timeStamp), { capture: true, once: true });
  });
}

/** In the main process: the longest that a timer of 5 ms has been late, since this was last called. */
function longestBlock() {
  const { monitorEventLoopDelay } = process.getBuiltinModule('node:perf_hooks');
  const longest = globalThis.delays ? globalThis.delays.max / 1e6 - 5 : 0;
  globalThis.delays?.disable();
  globalThis.delays = monitorEventLoopDelay({ resolution: 5 });
  globalThis.delays.enable();
  return longest;
}

const results = [];
for (let round = 1; round <= Number(rounds); round++) {
  const app = await _electron.launch({
    executablePath: findElectron().program,
    args: [root, `--library=${join(scratch, `Library ${round}`)}`],
    env: { ...windowEnvironment(), HOMEREEL_NODE: process.execPath },
    chromiumSandbox: !isRoot(),
  });
  try {
    const page = await app.firstWindow();
    await page.locator('.library-main').waitFor();
    await sleep(1_000);
    await app.evaluate(longestBlock);
    await sleep(1_000);
    await page.evaluate(timeThumbnails);
    const idle = await app.evaluate(longestBlock);
    await drop(page, photos);
    const times = await page.evaluate(() => globalThis.thumbnails);
    if (round === Number(rounds)) {
      await page.getByRole('button', { name: /^Add 2,000 items/ }).click();
      await page.getByRole('heading', { name: /, 2,000 items/ }).waitFor({ state: 'attached', timeout: 900_000 });
    }
    results.push({ ...times, idle, block: await app.evaluate(longestBlock) });
  } finally {
    await app.close();
  }
}
console.log(JSON.stringify(results));
