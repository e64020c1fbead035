import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, sep } from 'node:path';
import { hasDisplay, root, sandboxArguments, windowEnvironment } from '../bin/runtime.js';
import { allBundles, build } from './bundles.js';
import { stop } from './programs.js';
import { setUp } from './setup/index.js';

if (!hasDisplay()) stop('There is no display to open the window on.');

const bundles = allBundles.filter((name) => name !== 'renderer');
const electron = await setUp({ makeDo: true, window: true, bundles });

const { createServer } = await import('vite');
const server = await createServer({ configFile: join(root, 'vite.config.js') });
await server.listen();

function openWindow() {
  const child = spawn(electron.program, [...sandboxArguments(), root, ...process.argv.slice(2)], {
    cwd: process.env.INIT_CWD,
    stdio: 'inherit',
    env: { ...windowEnvironment(), HOMEREEL_NODE: process.execPath, HOMEREEL_DEV_URL: server.resolvedUrls?.local[0] },
  });
  return child.on('exit', (code) => child.killed || process.exit(code));
}

let app = openWindow();
process.on('exit', () => app.kill());
process.on('SIGINT', () => process.exit());

async function restartIfChanged() {
  if ((await build(bundles)).length === 0) return;
  app.kill();
  await once(app, 'exit');
  app = openWindow();
}

const mainSide = ['electron', 'shared'].map((folder) => join(root, folder));
let restarts = Promise.resolve();
server.watcher.add(mainSide).on('all', (_, file) => {
  if (!mainSide.some((folder) => file.startsWith(folder + sep))) return;
  // A source that does not build leaves the window as it is, until the next save.
  restarts = restarts.then(restartIfChanged).catch((error) => console.error(String(error)));
});
