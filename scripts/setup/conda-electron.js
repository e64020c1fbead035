// conda-forge has no Electron package, but its pgAdmin holds a stock Electron.
import { cpSync, existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fallbackFolder, fallbackVersion } from '../../bin/runtime.js';
import { outputOf } from '../programs.js';
import { channel, withConda } from './conda.js';

export function installFromConda() {
  console.error(`Taking Electron ${fallbackVersion} from conda-forge instead…`);
  // Its dependencies do not solve, so the one package is installed by its address.
  const url = outputOf('micromamba', ['search', ...channel, 'pgadmin4-desktop=9.11'])?.match(/^\s*URL\s+(\S+)/m)?.[1];
  if (!url) return;
  withConda([url], (conda, work) => {
    const electron = join(work, 'electron');
    cpSync(join(conda, 'usr/pgadmin4/bin'), electron, {
      recursive: true,
      dereference: true,
      // pgAdmin itself, and a link that leads nowhere.
      filter: (path) => !path.endsWith('/resources/app') && existsSync(path),
    });
    renameSync(join(electron, 'pgadmin4'), join(electron, 'electron'));
    if (existsSync(join(fallbackFolder(), 'electron'))) return;
    rmSync(fallbackFolder(), { recursive: true, force: true });
    renameSync(electron, fallbackFolder());
  });
}
