import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron, isRoot, root } from '../../bin/runtime.js';
import { onPath, outputOf, stop } from '../programs.js';
import { condaCanHelp, installFromConda } from './conda-electron.js';

function download() {
  console.error('Downloading Electron…');
  // A firewall may never answer. With nothing to fall back on, a slow line gets its time.
  const seconds = condaCanHelp() ? 90 : 1200;
  const { status, error, stderr } = spawnSync(process.execPath, [join(root, 'node_modules/electron/install.js')], {
    encoding: 'utf8',
    timeout: seconds * 1000,
  });
  if (status === 0) return;
  const why = error ? `it did not finish in ${seconds} seconds` : (/^.*Error.*$/m.exec(stderr)?.[0] ?? stderr.trim());
  console.error(`Electron could not be downloaded: ${why}`);
}

export function installElectron() {
  if (!findElectron()) download();
  if (!findElectron() && condaCanHelp()) installFromConda();
  return (
    findElectron() ??
    stop(
      'Homereel needs Electron. Check the network and try again, or set ELECTRON_OVERRIDE_DIST_PATH to a folder ' +
        'that holds Electron 41 or newer.',
    )
  );
}

/**
 * Where users may not make namespaces, as on Ubuntu 24.04, Chromium's sandbox needs a helper that root owns.
 * @param {string} folder
 */
export function checkSandbox(folder) {
  const helper = join(folder, 'chrome-sandbox');
  if (process.platform !== 'linux' || isRoot() || !existsSync(helper) || !onPath('unshare')) return;
  const { uid, mode } = statSync(helper);
  if ((uid === 0 && mode & 0o4000) || outputOf('unshare', ['--user', '--map-root-user', 'true']) !== null) return;
  const quoted = `'${helper.replaceAll("'", String.raw`'\''`)}'`;
  stop(
    'The window’s sandbox needs a permission that only an administrator can give. Run this, then try again:\n\n' +
      `  sudo chown root ${quoted} && sudo chmod 4755 ${quoted}\n`,
  );
}
