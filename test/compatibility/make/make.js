// `npm run compatibility` makes this version's library, and records what the command line says of it.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonOn } from '../runner.js';
import { idOf, record } from './record.js';
import { root } from '../../../bin/runtime.js';
import { version } from '../../../package.json';
import { withCatalogue } from '../../library.js';
import { filesIn, tempFolder } from '../../media.js';
import { copyOf, mountPoint, releasesFolder, remount } from '../releases.js';
import { spellings } from '../spellings.js';
import { contentOf } from './content.js';
import { fill } from './fill.js';
import { makeMedia } from './media.js';
import { scripts } from './script.js';

const folder = join(releasesFolder, version);

const leftOut = [
  // What has been imported.
  /^(card|parts|Wedding|flickr)\/|^spare\/(gone|better)/,
  // Copies of the catalogue, each as large as all the media.
  /\/(backups|Catalogue)\//,
  // Caches, which are made again when they are needed.
  /\/(previews|lists)\//,
  // The app's own script, style and fonts.
  /^site\/.*\.(js|css|woff2)$/,
  /\/(lock|preferences\.json)$/,
];

function store(drive) {
  remount(drive, drive, mountPoint);
  // Free pages would keep the old paths.
  withCatalogue(join(drive, 'library'), (db) => db.exec('VACUUM'));
  const own = [basename(dirname(drive)), 'homereel-test-', root, `${homedir()}/`];
  for (const name of filesIn(drive).filter((path) => !leftOut.some((pattern) => pattern.test(path)))) {
    const bytes = readFileSync(join(drive, name));
    const named = own.filter((path) => bytes.includes(path));
    expect.soft(named, `${name} names this computer`).toEqual([]);
    // No path in the repository has a space.
    cpSync(join(drive, name), join(folder, 'drive', encodeURI(name)));
  }
}

/** An entry on each line, so that a diff names the command. */
const lines = (value) =>
  Array.isArray(value) ? `[\n${value.map((each) => JSON.stringify(each)).join(',\n')}\n]` : JSON.stringify(value);
const byKey = (parts) =>
  `{\n${Object.entries(parts)
    .map(([key, value]) => `"${key}": ${lines(value)}`)
    .join(',\n')}\n}`;
const save = (name, text) => writeFileSync(join(folder, `${name}.json`), `${text}\n`);

test(`the library and the answers of ${version}`, async () => {
  const never = 'What a release left is never made again. Raise the version in package.json.';
  expect(existsSync(folder), never).toBe(false);
  expect(process.platform, 'It is stored with the paths of Linux and macOS').not.toBe('win32');

  const drive = join(tempFolder(), 'drive');
  mkdirSync(drive);
  makeMedia(drive);
  await fill(drive);
  store(drive);

  save('content', byKey(await contentOf(version)));
  const copy = copyOf(version);
  const [{ version: earlierVersion }] = await jsonOn(copy, 'version', 'list', idOf(copy, 'portrait'));
  const runs = {};
  for (const [name, text] of Object.entries(scripts({ earlierVersion })))
    runs[name] = await record(copyOf(version), text);
  save('script', byKey(runs));
  save('spellings', lines(spellings()));
});
