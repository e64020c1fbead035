// Real browsers, for exported and published sites.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';
import { isRoot } from '../../bin/runtime.js';
import { freePorts, whenUp } from '../../test/servers.js';

export const sizes = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 780 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true },
};

export const findProgram = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

/** `plain.test` is this computer under a name that a browser does not trust, as a home network's is. */
export const launchChromium = () =>
  chromium.launch({
    ...(process.platform === 'linux'
      ? { executablePath: findProgram('chromium', 'chromium-browser') }
      : { channel: 'chrome' }),
    chromiumSandbox: !isRoot(),
    args: ['--host-resolver-rules=MAP plain.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });

/** WebKitGTK, which Playwright cannot drive. This has the few methods of a Playwright page that the tests share. */
export async function launchWebKit(env) {
  const [port] = await freePorts(1);
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], {
    env: { ...env, LIBGL_ALWAYS_SOFTWARE: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    stdio: 'ignore',
  });
  async function ask(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(60_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}. ${value.message}`);
    return value;
  }
  await whenUp(driver, () => ask('/status'));
  const session = `/session/${(await ask('/session', { capabilities: {} })).sessionId}`;
  return {
    goto: (url) => ask(`${session}/url`, { url }),
    evaluate: (work, input = null) =>
      ask(`${session}/execute/sync`, { script: `return (${work})(arguments[0])`, args: [input] }),
    async click(value) {
      const [element] = Object.values(await ask(`${session}/element`, { using: 'css selector', value }));
      await ask(`${session}/element/${element}/click`, {});
    },
    setViewportSize: (size) => ask(`${session}/window/rect`, size),
    close: () => ask(session, undefined, 'DELETE').finally(() => driver.kill()),
  };
}
