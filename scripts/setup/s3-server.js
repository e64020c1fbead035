// Publishing is tested against SeaweedFS, a real S3 server, which only conda-forge packages.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../bin/runtime.js';
import { onPath, succeeds } from '../programs.js';
import { channel, condaCanHelp } from './conda-electron.js';

/** Gives the program, or '' where it cannot be had. The tests that need it then skip, and say so. */
export function installS3Server() {
  const program = join(cacheFolder(), 'weed');
  if (onPath('weed')) return 'weed';
  if (!existsSync(program) && condaCanHelp()) {
    console.error('Installing SeaweedFS from conda-forge…');
    mkdirSync(cacheFolder(), { recursive: true });
    const work = mkdtempSync(join(cacheFolder(), 'unpacking-'));
    const conda = join(work, 'conda');
    if (succeeds('micromamba', ['create', '--quiet', '-y', ...channel, '-p', conda, 'seaweedfs'])) {
      renameSync(join(conda, 'bin/weed'), program);
    }
    rmSync(work, { recursive: true, force: true });
  }
  return existsSync(program) ? program : '';
}
