// How soon the review shows pictures after 2,000 photos are dropped on the window, and how long the main process blocks.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withDisplay } from '../e2e/support/display.js';
import { median, run, secondsOf } from './support/measure.js';
import { filesIn, morePhotos } from './support/media.js';

export default async function review({ rounds, scratch }) {
  const photos = morePhotos(join(scratch, 'photos'), 2_000);
  await run('sync', []);
  const bare = await secondsOf(() =>
    run('vipsthumbnail', ['-s', '400', '-o', join(scratch, 'one.jpg'), filesIn(photos)[0]]),
  );
  const script = [fileURLToPath(new URL('support/drops.js', import.meta.url)), scratch, photos, String(rounds)];
  const { stdout } = await withDisplay((display) =>
    run(process.execPath, script, { env: { ...process.env, ...display } }),
  );

  const results = JSON.parse(stdout);
  const all = (name) => results.map((result) => result[name]);
  const figures = (name) =>
    `${median(all(name)).toFixed(2)} s, the median of ${all(name)
      .map((each) => each.toFixed(2))
      .join(' ')}`;
  const [block, idle] = ['block', 'idle'].map((name) => Math.max(...all(name)));
  console.log(`  vipsthumbnail, for one photo: ${bare.toFixed(2)} s`);
  console.log(`  the first thumbnail: ${figures('first')}`);
  console.log(`  all ${results[0].rows} in view: ${figures('screen')}`);
  console.log(`  the main process’s longest block: ${block.toFixed(0)} ms, and ${idle.toFixed(0)} ms when idle`);
  return [
    { target: 'first thumbnails in under 1 s', met: median(all('first')) < 1 },
    { target: 'no block of 50 ms, from the drop until all are added', met: block < 50 },
  ];
}
