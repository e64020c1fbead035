import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { electronPackage, findElectron } from '../../bin/runtime.js';
import { stop } from '../programs.js';
import { installFromConda } from './conda-electron.js';
import { condaCanHelp } from './conda.js';

function download() {
  const folder = electronPackage();
  if (!folder) return console.error('The npm package “electron” is not installed beside Homereel.');
  console.error('Downloading Electron…');
  // A firewall may never answer. With nothing to fall back on, a slow line gets its time.
  const seconds = condaCanHelp() ? 90 : 1200;
  const { status, error, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], {
    encoding: 'utf8',
    timeout: seconds * 1000,
  });
  if (status === 0) return;
  const why = error ? `it did not finish in ${seconds} seconds` : (/^.*Error.*$/m.exec(stderr)?.[0] ?? stderr.trim());
  console.error(`Electron could not be downloaded: ${why}`);
  if (/EACCES|EPERM/.test(stderr)) console.error(`Run "homereel --version" once as whoever owns ${folder}`);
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
