import { copyFileSync, cpSync, existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ffmpegFolder } from './ffmpeg.js';

/**
 * On Linux sharp clashes with Electron's GLib, so the package carries the Node that built it, for the workers.
 * @param {string} resources
 */
function addNode(resources) {
  if (Reflect.get(process.config.variables, 'node_shared')) {
    console.error('This Node needs libnode, so the package will run only where that is. Use one from nodejs.org.');
  }
  copyFileSync(process.execPath, join(resources, 'node'));
  const prefix = dirname(dirname(process.execPath));
  const licence = ['LICENSE', 'share/doc/node/LICENSE', 'share/doc/nodejs/copyright']
    .map((name) => join(prefix, name))
    .find(existsSync);
  if (licence) copyFileSync(licence, join(resources, 'LICENSE.node.txt'));
}

/** @param {import('electron-builder').AfterPackContext} context */
export default function afterPack({ electronPlatformName, appOutDir, packager, targets }) {
  if (electronPlatformName !== process.platform) {
    throw new Error('Build each package on its own system: it takes programs from the machine that builds it.');
  }
  const resources = packager.getResourcesDir(appOutDir);
  // Electron's own welcome page.
  rmSync(join(resources, 'default_app.asar'), { force: true });
  if (process.platform === 'linux') addNode(resources);
  if (process.platform === 'darwin') {
    // electron-builder leaves these out of a Mac's app.
    const electron = String(packager.config.electronDist);
    copyFileSync(join(electron, 'LICENSE'), join(resources, 'LICENSE.electron.txt'));
    copyFileSync(join(electron, 'LICENSES.chromium.html'), join(resources, 'LICENSES.chromium.html'));
  }
  const onlyDeb = targets.length === 1 && targets[0]?.name === 'deb';
  if (!onlyDeb) cpSync(ffmpegFolder(), join(resources, 'ffmpeg'), { recursive: true });
}
