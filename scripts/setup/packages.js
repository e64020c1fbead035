import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../bin/runtime.js';
import { stop, succeeds } from '../programs.js';

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {});

function upToDate() {
  const installed = packagesIn(join(root, 'node_modules/.package-lock.json'));
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || optional || (installed[path]?.version === version && existsSync(join(root, path))),
  );
}

export function installPackages() {
  if (upToDate()) return;
  console.error('Installing npm packages…');
  // Every native package ships its binaries; npm would otherwise compile better-sqlite3 for nothing.
  const command = 'npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  // Through a shell, since npm is a batch file on Windows.
  if (!succeeds(command, [], { shell: true })) stop('The npm packages could not be installed. See above for why.');
}
