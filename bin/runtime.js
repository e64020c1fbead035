import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout, the installed npm package, or the packaged app's archive. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The Electron that set-up falls back on. Homereel uses no API newer than it. */
export const fallbackVersion = '41.1.0';

export function cacheFolder() {
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'homereel');
  if (process.platform === 'win32') return join(process.env.LOCALAPPDATA || homedir(), 'homereel', 'cache');
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'homereel');
}

export const fallbackFolder = () => join(cacheFolder(), `electron-${fallbackVersion}`);

function programName() {
  if (process.platform === 'darwin') return 'Electron.app/Contents/MacOS/Electron';
  return process.platform === 'win32' ? 'electron.exe' : 'electron';
}

/** The npm package's folder. Where npm installed Homereel, it is a peer, and lies beside it. */
export function electronPackage() {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Unlike importing `electron`, this never starts a download. */
export function findElectron() {
  const folders = [process.env.ELECTRON_OVERRIDE_DIST_PATH, fallbackFolder()];
  const fromNpm = electronPackage();
  // The installer writes path.txt last, so a download that was cut short is not taken for whole.
  if (fromNpm && existsSync(join(fromNpm, 'path.txt'))) folders.push(join(fromNpm, 'dist'));
  for (const folder of folders) {
    if (folder && existsSync(join(folder, programName()))) return { folder, program: join(folder, programName()) };
  }
  return null;
}

export const isRoot = () => process.getuid?.() === 0;

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium will not start as root with its sandbox. */
export const sandboxArguments = () => (isRoot() ? ['--no-sandbox'] : []);

export function windowEnvironment(inherited = process.env) {
  // Editors built on Electron leave this set in their terminals.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = inherited;
  if (process.platform !== 'linux') return env;
  // Unless the locale is installed and is UTF-8, Chromium leaves café.jpg out of a drop and says nothing.
  const { stdout, stderr } = spawnSync('locale', ['charmap'], { env, encoding: 'utf8' });
  return stdout === 'UTF-8\n' && !stderr ? env : { ...env, LC_ALL: 'C.UTF-8' };
}
