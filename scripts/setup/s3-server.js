// Publishing is tested against SeaweedFS, a real S3 server, which only conda-forge packages.
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../bin/runtime.js';
import { onPath } from '../programs.js';
import { condaCanHelp, withConda } from './conda.js';

/** Gives the program, or '' where it cannot be had. The tests that need it then skip, and say so. */
export function installS3Server() {
  const program = join(cacheFolder(), 'weed');
  if (onPath('weed')) return 'weed';
  if (!existsSync(program) && condaCanHelp()) {
    console.error('Installing SeaweedFS from conda-forge…');
    withConda(['seaweedfs'], (conda) => renameSync(join(conda, 'bin/weed'), program));
  }
  return existsSync(program) ? program : '';
}
