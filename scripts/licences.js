import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../bin/runtime.js';
import { bundledPackages } from './bundles.js';

/** @typedef {{ name: string, version: string, identifier?: string, text?: string }} Licence */

/** Style sheets bring these in, so Vite does not list them. */
const fonts = ['node_modules/@fontsource-variable/inter'];

/** The packages that stay outside the bundles, with all that they bring for this system. */
function installedPackages() {
  /** @type {Record<string, { dev?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8')).packages;
  return Object.keys(locked).filter((path) => path && !locked[path]?.dev && existsSync(join(root, path)));
}

/**
 * @param {string} path
 * @returns {Licence}
 */
function licenceOf(path) {
  const read = (/** @type {string} */ file) => readFileSync(join(root, path, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  // libvips gives the licences of the libraries inside it in its README, and their versions beside that.
  const wanted = name.includes('libvips') ? /^(readme\.md|versions\.json)$/i : /^(licen[cs]e|copying|notice)\b/i;
  const files = readdirSync(join(root, path)).filter((file) => wanted.test(file));
  return { name, version, identifier: license, text: files.map(read).join('\n\n') };
}

/** Writes `dist/LICENCES.txt`. The bundles must have been built. */
export function writeLicences() {
  const licences = [...bundledPackages(), ...[...fonts, ...installedPackages()].map(licenceOf)];
  const entries = licences.map(({ name, version, identifier, text }) => {
    const title = `${name} ${version}${identifier ? ` (${identifier})` : ''}`;
    return `${title}\n\n${text || 'Its package names this licence, and holds no text of it.'}`;
  });
  const parts = [readFileSync(join(root, 'resources/credits.txt'), 'utf8').trim(), ...new Set(entries.sort())];
  writeFileSync(join(root, 'dist/LICENCES.txt'), `${parts.join(`\n\n${'-'.repeat(80)}\n`)}\n`);
}
