import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { assertAdded, homereel, median, run, secondsToDisk } from './support/measure.js';
import { cameraPhotos, filesIn } from './support/media.js';
import { thumbsup } from './support/thumbsup.js';

/** Each core takes its share of the files, and starts the tool once for each size. */
function vipsthumbnail(photos, to) {
  const cores = availableParallelism();
  const env = { ...process.env, VIPS_CONCURRENCY: '1' };
  mkdirSync(to);
  return Promise.all(
    Array.from({ length: cores }, async (_, core) => {
      const share = photos.filter((_photo, i) => i % cores === core);
      for (const side of ['2560', '1280', '560'])
        await run('vipsthumbnail', ['-s', side, '-o', join(to, `%s-${side}.jpg[Q=84,strip]`), ...share], { env });
    }),
  );
}

function forgetConversions(library) {
  const previews = join(library, '.homereel/previews');
  const converted = readdirSync(previews, { recursive: true }).filter((path) => basename(path).startsWith('web-'));
  for (const path of converted) rmSync(join(previews, path));
}

export default async function exportSpeed({ rounds, scratch }) {
  const folder = cameraPhotos();
  const photos = filesIn(folder);
  const [library, to] = [join(scratch, 'library'), join(scratch, 'out')];
  assertAdded(await homereel(library, 'import', folder, '--album', 'All', '--audience', 'public'), photos.length);
  await homereel(library, 'album', 'edit', 'All', '--audience', 'public');
  async function exportAll() {
    const { items, written } = JSON.parse((await homereel(library, 'export', '--to', to)).stdout);
    if (items.length !== photos.length || written === 0) throw new Error('The export did not do its work.');
  }

  const times = { vipsthumbnail: [], export: [], again: [] };
  const contenders = [
    async () => times.vipsthumbnail.push(await secondsToDisk(() => vipsthumbnail(photos, to))),
    async (round) => {
      forgetConversions(library);
      times.export.push(await secondsToDisk(exportAll));
      await homereel(library, 'edit', '7', '--title', `Edited in round ${round}`);
      times.again.push(await secondsToDisk(exportAll));
    },
  ];
  for (let round = 0; round < rounds; round++) {
    for (const contender of round % 2 ? contenders : contenders.toReversed()) {
      await contender(round);
      rmSync(to, { recursive: true });
    }
  }
  for (const [name, all] of Object.entries(times)) {
    const each = all.map((seconds) => seconds.toFixed(2)).join(' ');
    console.log(`  ${name.padEnd(13)} ${median(all).toFixed(2)} s, the median of ${each}`);
  }

  const rival = await thumbsup();
  const sizes = ['--large-size', '1920', '--small-size', '960', '--thumb-size', '420', '--photo-quality', '84'];
  const seconds = await secondsToDisk(() => rival('--input', folder, '--output', to, ...sizes));
  if (filesIn(join(to, 'media/large')).length !== photos.length) throw new Error('thumbsup did not do its work.');
  console.log(`  thumbsup      ${seconds.toFixed(2)} s, once`);

  const ratio = median(times.export) / median(times.vipsthumbnail);
  const share = median(times.again) / median(times.export);
  return [
    { target: `at most 1.2 times vipsthumbnail: ${ratio.toFixed(2)}`, met: ratio <= 1.2 },
    { target: `at most 5% of that after one edit: ${(share * 100).toFixed(1)}%`, met: share <= 0.05 },
  ];
}
