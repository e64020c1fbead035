import { execFileSync, spawnSync } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { tempFolder } from './media.js';

/** A real file system of its own until the test ends. Skips the test where mounting one is not allowed. */
export function smallDisk(skip, megabytes, at = tempFolder()) {
  const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', at]).status === 0;
  skip(!mounted, 'mounting a small disk is not allowed here');
  onTestFinished(() => execFileSync('umount', [at]));
  return at;
}
