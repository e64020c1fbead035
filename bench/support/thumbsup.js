import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron } from '../../bin/runtime.js';
import { run } from './measure.js';
import { benchFolder } from './media.js';

const folder = join(benchFolder, 'thumbsup');
const program = join(folder, 'node_modules/thumbsup/bin/thumbsup.js');

/** Installs it outside the checkout, with a SQLite that needs no compiler. Returns how to run it. */
export async function thumbsup() {
  if (!existsSync(program)) {
    console.error(`Installing thumbsup in ${folder}…`);
    mkdirSync(folder, { recursive: true });
    const packages = { dependencies: { thumbsup: '2.18.0' }, overrides: { 'better-sqlite3': '^13' } };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(packages));
    await run('npm', ['install', '--ignore-scripts'], { cwd: folder, shell: process.platform === 'win32' });
  }
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return (...args) => run(findElectron().program, [program, '--no-usage-stats', ...args], { env });
}
