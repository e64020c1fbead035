// The seeded libraries, made once and kept outside the checkout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron, root } from '../../bin/runtime.js';
import { withSharp } from '../../test/media.js';
import { run } from '../support/measure.js';
import { benchFolder, drawnPhotos, filesIn } from '../support/media.js';

const here = (name) => join(root, 'bench/scale', name);

/** Runs a script of this folder where SQLite loads, and gives what it printed. */
export async function onElectronsNode(script, ...args) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return (await run(findElectron().program, [here(script), ...args.map(String)], { env })).stdout;
}

/** A file can have only so many links, and a window that showed one picture over and over would decode it once. */
function pictures() {
  const folder = join(benchFolder, 'scale-pictures');
  if (existsSync(folder)) return folder;
  const part = `${folder}.part`;
  rmSync(part, { recursive: true, force: true });
  const photos = filesIn(drawnPhotos(part, 24, [4000, 3000]));
  const stems = photos.map((photo, at) => (renameSync(photo, join(part, `${at}.jpg`)), join(part, String(at))));
  withSharp(async (sharp, all) => {
    for (const stem of all) await sharp(`${stem}.jpg`).resize(560).jpeg().toFile(`${stem}.thumbnail.jpg`);
  }, stems);
  renameSync(part, folder);
  return folder;
}

export async function seededLibrary(count) {
  const folder = join(benchFolder, `scale-${count}`);
  const sources = [here('family.js'), here('seed.js'), ...filesIn(join(root, 'electron/core/catalogue/schema'))];
  const stamp = createHash('sha256')
    .update(sources.map((path) => readFileSync(path, 'utf8')).join())
    .digest('hex');
  const stamped = `${folder}.stamp`;
  if (existsSync(stamped) && readFileSync(stamped, 'utf8') === stamp) return folder;
  console.error(`Making a library of ${count} items in ${folder}…`);
  rmSync(stamped, { force: true });
  mkdirSync(folder, { recursive: true });
  await onElectronsNode('seed.js', folder, count, pictures());
  writeFileSync(stamped, stamp);
  return folder;
}
