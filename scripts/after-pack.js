import { copyFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * On Linux sharp clashes with Electron's GLib, so the package carries the Node that built it, for the workers.
 * @param {import('electron-builder').AfterPackContext} context
 */
export default function afterPack({ electronPlatformName, appOutDir }) {
  if (electronPlatformName !== 'linux') return;
  if (process.platform !== 'linux') throw new Error('Build the Linux package on Linux: it takes this machine’s Node.');
  if (Reflect.get(process.config.variables, 'node_shared')) {
    console.error('This Node needs libnode, so the package will run only where that is. Use one from nodejs.org.');
  }
  copyFileSync(process.execPath, join(appOutDir, 'resources/node'));
}
