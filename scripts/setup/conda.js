import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../bin/runtime.js';
import { onPath, succeeds } from '../programs.js';

export const channel = ['--override-channels', '-c', 'conda-forge'];

export const condaCanHelp = () => process.platform === 'linux' && onPath('micromamba');

/**
 * Installs from conda-forge into a folder that is gone afterwards. `take` runs only if that worked. Its `work` is on
 * the cache's disk, so what is made there can be renamed into the cache whole.
 * @param {string[]} args
 * @param {(conda: string, work: string) => void} take
 */
export function withConda(args, take) {
  mkdirSync(cacheFolder(), { recursive: true });
  const work = mkdtempSync(join(cacheFolder(), 'unpacking-'));
  const conda = join(work, 'conda');
  try {
    if (succeeds('micromamba', ['create', '--quiet', '-y', ...channel, '-p', conda, ...args])) take(conda, work);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
