import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from '../bin/runtime.js';

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} name */
export function findOnPath(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find(existsSync);
}

/** @param {string} name */
export const onPath = (name) => findOnPath(name) !== undefined;

/**
 * Runs a step of set-up. It prints to standard error, since standard output belongs to the user's command.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export const succeeds = (program, args, options) =>
  spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options }).status === 0;

/**
 * What a program prints, or null if it fails.
 * @param {string} program
 * @param {string[]} args
 */
export function outputOf(program, args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', timeout: 300_000 });
  return status === 0 ? stdout + stderr : null;
}

/**
 * Runs a program in the checkout. If it fails, so do we.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(program, args, env) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
  if (error) stop(`Could not start ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
