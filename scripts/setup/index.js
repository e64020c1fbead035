// Set-up runs before any npm package is there, so nothing that it imports may import one at the top.
import { sandboxAdvice } from '../../bin/sandbox.js';
import { build } from '../bundles.js';
import { stop } from '../programs.js';
import { installElectron } from './electron.js';
import { toRun } from './needs.js';
import { installPackages } from './packages.js';
import { installSystemPackages } from './system.js';

/**
 * Installs what is missing and builds what has changed. Resolves with the Electron to run.
 * @param {object} options
 * @param {import('./needs.js').Need[]} [options.also] What is needed beyond running the app.
 * @param {boolean} [options.makeDo] Go on without what the app can start without.
 * @param {boolean} [options.window] A window will be opened.
 * @param {import('../bundles.js').Bundle[]} [options.bundles] All, unless named.
 */
export async function setUp({ also = [], makeDo, window, bundles }) {
  // Node gained this in 20.19 and 22.12, the oldest that our packages run on.
  if (!Reflect.get(process.features, 'require_module')) {
    stop(`Homereel needs Node.js 20.19, 22.12 or newer. This is ${process.version}.`);
  }
  installSystemPackages([...toRun, ...also], { makeDo });
  installPackages();
  const electron = installElectron();
  const advice = window && sandboxAdvice(electron.program);
  if (advice) stop(advice);
  await build(bundles);
  return electron;
}
