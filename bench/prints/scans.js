import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { corpus } from '../../test/media.js';
import { drawScans, planScan } from '../../test/scans.js';
import { sources } from '../scenes/sources.js';
import { benchFolder } from '../support/media.js';

const folder = join(benchFolder, 'scans-1');

/** Plans, each with the `path` of its scan, which is drawn once and kept. The prints show real photos. */
export function generatedScans(seeds, dpi, extension = 'jpg') {
  const pictures = sources.pictures.map(({ file }) => join(corpus, file));
  const scans = seeds.map((seed) => ({
    ...planScan(seed, pictures),
    dpi,
    path: join(folder, `${seed}-${dpi}.${extension}`),
  }));
  mkdirSync(folder, { recursive: true });
  const lacking = scans.filter(({ path }) => !existsSync(path));
  const part = ({ path }) => `${path}.part.${extension}`;
  if (lacking.length > 0) drawScans(lacking.map((scan) => ({ ...scan, path: part(scan) })));
  for (const scan of lacking) renameSync(part(scan), scan.path);
  return scans;
}
