import { isRoot } from '../../bin/runtime.js';
import { onPath, outputOf, stop, succeeds } from '../programs.js';

/** @import { Manager, Need } from './needs.js' */

/** @type {Record<Manager, string[]>} */
const installArguments = {
  'apt-get': ['install', '-y', '--no-install-recommends'],
  dnf: ['install', '-y'],
  pacman: ['-S', '--needed', '--noconfirm'],
  brew: ['install'],
  winget: ['install'],
};

/** @returns {Manager | undefined} */
function findManager() {
  if (process.platform === 'darwin') return 'brew';
  if (process.platform === 'win32') return 'winget';
  return /** @type {const} */ (['apt-get', 'dnf', 'pacman']).find(onPath);
}

/**
 * @param {Manager} manager
 * @param {Need[]} needs
 */
function packagesFor(manager, needs) {
  const names = needs.flatMap((need) => need.packages[manager]?.split(' ') ?? []);
  // Debian 13 and Ubuntu 24.04 renamed some libraries.
  const renamed = (/** @type {string} */ name) =>
    manager === 'apt-get' && outputOf('apt-cache', ['show', `${name}t64`]);
  return names.map((name) => (name.startsWith('lib') && renamed(name) ? `${name}t64` : name));
}

/**
 * @param {Manager} manager
 * @param {Need[]} needs
 */
function install(manager, needs) {
  console.error(`Installing ${namesOf(needs)}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  if (manager === 'apt-get') succeeds(manager, ['update', '-qq'], { env });
  return succeeds(manager, [...installArguments[manager], ...packagesFor(manager, needs)], { env });
}

/** @param {Need[]} needs */
const namesOf = (needs) => new Intl.ListFormat('en-GB').format(needs.map((need) => need.name));

/**
 * @param {Manager | undefined} manager
 * @param {Need[]} needs
 */
function advice(manager, needs) {
  const packages = manager ? packagesFor(manager, needs) : [];
  if (!manager || packages.length === 0) return `Homereel needs ${namesOf(needs)}. Install that, then try again.`;
  const sudo = process.platform === 'linux' && !isRoot() ? 'sudo ' : '';
  const update = manager === 'apt-get' ? `${sudo}apt-get update && ` : '';
  const command = [manager, ...installArguments[manager], ...packages].join(' ');
  return `Homereel needs ${namesOf(needs)}. Run this, then try again:\n\n  ${update}${sudo}${command}\n`;
}

/**
 * Installs what is missing, or prints the one command that would.
 * @param {Need[]} needs
 * @param {{ makeDo?: boolean }} options `makeDo` goes on without what the app can start without.
 */
export function installSystemPackages(needs, { makeDo }) {
  const missing = needs.filter((need) => !need.met());
  if (missing.length === 0) return;
  const manager = findManager();
  if (manager && process.platform === 'linux' && isRoot() && install(manager, missing)) return;
  if (!makeDo || missing.some((need) => !need.without)) stop(advice(manager, missing));
  console.error(advice(manager, missing));
  console.error(`Until then, ${missing.map((need) => need.without).join(', and ')}.`);
}
