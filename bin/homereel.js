#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { windowArguments } from './arguments.js';
import { handOver } from './child.js';
import { findElectron, hasDisplay, root, sandboxArguments, windowEnvironment } from './runtime.js';
import { sandboxAdvice } from './sandbox.js';

const args = process.argv.slice(2);
const forWindow = windowArguments(args);
// A packaged app's launcher runs this file on the app's own Electron.
const packaged = root.includes('app.asar');

/**
 * @param {string} message
 * @returns {never}
 */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** An npm install runs no script, so Electron is fetched on first use. */
async function npmElectron() {
  if (!existsSync(join(root, 'dist', forWindow ? 'main.js' : 'cli.js'))) {
    stop(`Homereel is not set up yet. Run "npm run setup" in ${root}`);
  }
  return (findElectron() ?? (await import('../scripts/setup/electron.js')).installElectron()).program;
}

if (forWindow && !hasDisplay()) {
  const command = process.env.npm_lifecycle_event === 'start' ? 'npm start --' : 'homereel';
  stop(`There is no display to open the window on. The command line needs none:\n\n  ${command} --help\n`);
} else if (forWindow) {
  const electron = packaged ? process.execPath : await npmElectron();
  const advice = sandboxAdvice(electron);
  if (advice) stop(advice);
  handOver(electron, [...sandboxArguments(), ...(packaged ? [] : [root]), ...forWindow], {
    env: { ...windowEnvironment(), ...(!packaged && { HOMEREEL_NODE: process.execPath }) },
  });
} else if (packaged) {
  await import('./command.js');
} else {
  handOver(await npmElectron(), [join(root, 'bin/command.js'), ...args], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', HOMEREEL_NODE: process.execPath },
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
}
