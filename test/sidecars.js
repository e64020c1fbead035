// For tests of sidecars and of rebuilding.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { openTestLibrary } from './library.js';

/** What exiftool reads in each file, by `group:name`, and what its check of them finds. */
export function exiftoolReads(...paths) {
  const windows = process.platform === 'win32';
  const exiftool = createRequire(import.meta.url)(windows ? 'exiftool-vendored.exe' : 'exiftool-vendored.pl');
  const args = ['-json', '-G1', '-n', '-validate', '-warning', '-XMP:all', ...paths];
  return JSON.parse(windows ? execFileSync(exiftool, args) : execFileSync('perl', [exiftool, ...args]));
}

/** Deletes the catalogue, or `lost`, and opens the library by rebuilding it. Its `report` says how that went. */
export async function rebuilt(library, lost = '.homereel/catalogue.sqlite') {
  await library.close();
  rmSync(join(library.folder, lost), { recursive: true });
  const again = await openTestLibrary(library.folder, { rescue: { from: 'sidecars' } });
  return Object.assign(again, { report: await again.call('rebuild.finish') });
}
