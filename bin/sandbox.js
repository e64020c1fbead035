import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRoot } from './runtime.js';

/**
 * Where users may not make namespaces, as on Ubuntu 24.04, Chromium's sandbox needs a helper that root owns. Gives
 * what to do about that, or null if the window can open.
 * @param {string} electron
 */
export function sandboxAdvice(electron) {
  if (process.platform !== 'linux' || isRoot()) return null;
  const helper = join(dirname(electron), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!stats || (stats.uid === 0 && stats.mode & 0o4000)) return null;
  // Only 1 is a refusal. Where unshare or true is not on PATH, Chromium will say.
  if (spawnSync('unshare', ['--user', '--map-root-user', 'true']).status !== 1) return null;
  if (process.env.APPIMAGE) {
    return 'This system does not let an AppImage start the window’s sandbox. Use Homereel’s deb or tar.gz instead.';
  }
  const quoted = `'${helper.replaceAll("'", String.raw`'\''`)}'`;
  return (
    'The window’s sandbox needs a permission that only an administrator can give. Run this, then try again:\n\n' +
    `  sudo chown root ${quoted} && sudo chmod 4755 ${quoted}\n`
  );
}
