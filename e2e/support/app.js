// Window tests import `test` and `expect` from here.
import { execFile } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { _electron, test as base, expect } from 'playwright/test';
import { findElectron, isRoot, root, windowEnvironment } from '../../bin/runtime.js';
import { withDisplay } from './display.js';

export { expect };

export const test = base.extend({
  /** Where there is no display, each worker has its own: windows on one would take the keyboard from each other. */
  display: [({}, use) => withDisplay(use), { scope: 'worker' }],

  /** An empty folder for this test's libraries and media. */
  async folder({}, use) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'homereel-e2e-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  /** The environment of this test's windows and commands, which share one preferences folder. */
  async environment({ folder, display }, use) {
    await use({ ...windowEnvironment(), ...display, HOMEREEL_CONFIG: join(folder, 'preferences') });
  },

  /**
   * `launch({ library?, env?, program? })` opens the window and gives `{ app, page }`. Launching again quits the
   * window that is open, as a user would. An uncaught error or a breach of the content policy fails the test.
   */
  async launch({ environment, pageErrors }, use, testInfo) {
    let open;
    await use(async ({ library, env, program } = {}) => {
      await open?.app.close();
      const app = await _electron.launch({
        executablePath: program ?? findElectron().program,
        args: [...(program ? [] : [root]), ...(library ? [`--library=${library}`] : [])],
        env: { ...environment, ...env },
        chromiumSandbox: !isRoot(),
        // Playwright would otherwise force the light theme.
        colorScheme: null,
      });
      app.context().on('weberror', (event) => pageErrors.push(event.error().stack));
      app.context().on('console', (message) => {
        if (message.text().includes('Content Security Policy')) pageErrors.push(message.text());
      });
      open = { app };
      open.page = await app.firstWindow();
      await open.page.waitForURL('app://homereel/');
      return open;
    });
    if (testInfo.status !== testInfo.expectedStatus && open?.page?.isClosed() === false) {
      await open.page.screenshot({ path: testInfo.outputPath('window.png'), timeout: 5_000 }).catch(() => {});
    }
    await open?.app.close();
  },

  /** A test that provokes errors takes them out of this list. */
  async pageErrors({}, use) {
    const errors = [];
    await use(errors);
    expect(errors, 'errors in the page').toEqual([]);
  },

  /** `cli(args)` runs the command line with `--json` and gives what it printed, a refusal included. */
  async cli({ environment }, use) {
    await use(
      (args) =>
        new Promise((resolve, reject) => {
          const command = [join(root, 'bin/homereel.js'), '--json', ...args.map(String)];
          execFile(process.execPath, command, { env: environment, maxBuffer: Infinity }, (_, stdout, stderr) => {
            try {
              resolve(JSON.parse(stdout));
            } catch {
              reject(new Error(`homereel ${args.join(' ')} printed no JSON:\n${stdout}${stderr}`));
            }
          });
        }),
    );
  },
});

/** Answers the next file dialog with these paths. None means Cancel. */
export async function pick(app, paths) {
  await app.evaluate(({ dialog }, filePaths) => {
    globalThis.picks ??= [];
    globalThis.picks.push(filePaths);
    dialog.showOpenDialog = async () => {
      const next = globalThis.picks.shift();
      if (!next) throw new Error('A file dialog opened that the test did not expect');
      return { canceled: next.length === 0, filePaths: next };
    };
  }, [paths].flat());
}

/** Drops files and folders as from a file manager, on an element or else on the middle of the window. */
export async function drop(page, paths, locator = page.locator('html')) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  const data = { items: [], files: [paths].flat(), dragOperationsMask: 1 };
  const devtools = await page.context().newCDPSession(page);
  // The page may show a drop zone on the first `dragOver`, which then needs one of its own.
  for (const type of ['dragEnter', 'dragOver', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: x + width / 2, y: y + height / 2, data });
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await devtools.detach();
}

/** Chooses a `MenuAction` from the native menu. */
export async function chooseMenu(app, action) {
  await app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), action);
}

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    // Contrast is wrong halfway through a fade.
    const ending = document.getAnimations().filter((each) => each.effect.getComputedTiming().endTime !== Infinity);
    await Promise.allSettled(ending.map((each) => each.finished));
    // Preloading fetches style sheets, which the content policy forbids.
    return (await globalThis.axe.run({ preload: false, resultTypes: ['violations'] })).violations;
  });
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`),
  );
  expect(found, 'accessibility violations').toEqual([]);
}
