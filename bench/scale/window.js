// The real window on a seeded library, and the clocks that run inside it.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright/test';
import { findElectron, isRoot, root, sandboxArguments, windowEnvironment } from '../../bin/runtime.js';

/** In the page: resolves with the time at which every cell in view shows its picture. */
export function whenFull() {
  const shown = (cell) => cell.querySelector('img')?.naturalWidth > 0;
  return new Promise((resolve) => {
    (function look() {
      const cells = [...document.querySelectorAll('.tile')].filter((cell) => {
        const { top, bottom } = cell.getBoundingClientRect();
        return bottom > 0 && top < innerHeight;
      });
      requestAnimationFrame(cells.length > 0 && cells.every(shown) ? () => resolve(Date.now()) : look);
    })();
  });
}

/**
 * From starting the program to a full first screen. Playwright holds a program back until it has attached, so this
 * speaks to the page itself.
 */
export async function secondsToLaunch(library, display) {
  const options = {
    env: { ...windowEnvironment(), ...display },
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  };
  const started = Date.now();
  const child = spawn(
    findElectron().program,
    [root, ...sandboxArguments(), '--remote-debugging-pipe', `--library=${library}`],
    options,
  );
  const replies = new EventEmitter();
  let [unread, id] = ['', 0];
  child.stdio[4].on('data', (bytes) => {
    const messages = (unread + bytes).split('\0');
    unread = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) replies.emit(String(message.id), message.result);
  });
  async function ask(method, params, sessionId) {
    child.stdio[3].write(`${JSON.stringify({ id: ++id, method, params, sessionId })}\0`);
    return (await once(replies, String(id), { signal: AbortSignal.timeout(60_000) }))[0];
  }
  try {
    for (;;) {
      await sleep(50);
      const page = (await ask('Target.getTargets')).targetInfos.find(({ url }) => url.startsWith('app:'));
      if (!page) continue;
      const { sessionId } = await ask('Target.attachToTarget', { targetId: page.targetId, flatten: true });
      const expression = `location.protocol === 'app:' && (${whenFull.toString()})()`;
      const full = (await ask('Runtime.evaluate', { expression, awaitPromise: true }, sessionId))?.result.value;
      if (full) return (full - started) / 1000;
    }
  } finally {
    child.kill();
    await once(child, 'exit');
  }
}

export async function openWindow(library, display) {
  const env = { ...windowEnvironment(), ...display };
  const app = await _electron.launch({
    executablePath: findElectron().program,
    args: [root, `--library=${library}`],
    env,
    chromiumSandbox: !isRoot(),
  });
  await app.evaluate(() => {
    let last = performance.now();
    globalThis.longestBlock = 0;
    setInterval(() => {
      globalThis.longestBlock = Math.max(globalThis.longestBlock, performance.now() - last - 5);
      last = performance.now();
    }, 5);
  });
  const page = await app.firstWindow();
  await page.waitForURL('app://homereel/', { waitUntil: 'commit' });
  await page.evaluate(whenFull);
  return { app, page };
}

/** The longest that the main process was held up since this was last asked, in milliseconds. */
export const longestBlock = (app) =>
  app.evaluate(() => {
    const longest = globalThis.longestBlock;
    globalThis.longestBlock = 0;
    return longest;
  });

/** The milliseconds between the page's frames during `work`. */
export async function framesDuring(page, work) {
  await page.evaluate(() => {
    const frames = (globalThis.frames_ = []);
    const note = (time) => globalThis.frames_ === frames && frames.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
  });
  await work();
  const times = await page.evaluate(() => {
    const frames = globalThis.frames_;
    globalThis.frames_ = null;
    return frames;
  });
  return times.slice(1).map((time, at) => time - times[at]);
}

/** Presses a key, and gives the milliseconds until a frame is drawn in which the page's `isDone(about)` holds. */
export async function timeKey(page, key, isDone, about) {
  await page.evaluate(`globalThis.timing = new Promise((resolve) =>
    addEventListener('keydown', function heard({ key, timeStamp }) {
      if (['Shift', 'Control', 'Meta'].includes(key)) return;
      removeEventListener('keydown', heard, true);
      const look = () => (${isDone})(${JSON.stringify(about)})
        ? scheduler.postTask(() => resolve(performance.now() - timeStamp), { priority: 'user-blocking' })
        : requestAnimationFrame(look);
      requestAnimationFrame(look);
    }, true)), null`);
  await page.keyboard.press(key);
  return page.evaluate(() => globalThis.timing);
}

/** The proportional set size of a process and all below it. Linux only. */
export function megabytesOf(pid) {
  const own = Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0) / 1024;
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
  );
  return children.reduce((sum, child) => sum + megabytesOf(child), own);
}
