import { mkdirSync, rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { assertAdded, homereel, median, run, secondsToDisk } from './support/measure.js';
import { cameraPhotos, filesIn } from './support/media.js';

/** The least that an import must do. Each core takes its share of the files, and starts each tool once. */
function floor(photos, to) {
  const cores = availableParallelism();
  mkdirSync(to);
  return Promise.all(
    Array.from({ length: cores }, async (_, core) => {
      const share = photos.filter((_photo, i) => i % cores === core);
      await run('cp', [...share, to]);
      await run('openssl', ['sha256', ...share]);
      const env = { ...process.env, VIPS_CONCURRENCY: '1' };
      await run('vipsthumbnail', ['-s', '400', '-o', join(to, 'small-%s.jpg'), ...share], { env });
    }),
  );
}

export default async function importSpeed({ rounds, scratch }) {
  const folder = cameraPhotos();
  const photos = filesIn(folder);
  const to = join(scratch, 'out');
  const contenders = {
    floor: () => floor(photos, to),
    import: async () => assertAdded(await homereel(to, 'import', folder), photos.length),
  };
  const times = { floor: [], import: [] };
  // Round 0 only warms the disk cache. Each goes first in turn.
  for (let round = 0; round <= rounds; round++) {
    for (const name of round % 2 ? ['floor', 'import'] : ['import', 'floor']) {
      const seconds = await secondsToDisk(contenders[name]);
      if (round > 0) times[name].push(seconds);
      rmSync(to, { recursive: true });
    }
  }

  const megabytes = photos.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
  console.log(`  ${photos.length} JPEGs of 12 megapixels, ${(megabytes / photos.length).toFixed(1)} MB each`);
  for (const [name, all] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(6)} ${median(all).toFixed(2)} s, the median of ${all.map((each) => each.toFixed(2)).join(' ')}`,
    );
  }
  const ratio = median(times.import) / median(times.floor);
  return [{ target: `at most 0.85 times the floor: ${ratio.toFixed(2)}`, met: ratio <= 0.85 }];
}
