import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findElectron, root } from '../bin/runtime.js';
import {
  flickrAlbum,
  flickrData,
  flickrDataZip,
  flickrPhoto,
  variantOf,
  writeFolder,
  writeZip,
} from '../test/exports.js';
import { assertAdded, homereel, median, run, secondsToDisk } from './support/measure.js';
import { benchFolder, drawnPhotos, filesIn } from './support/media.js';

const photoCount = 2_000;
const recordCounts = [5_000, 50_000];
const firstId = 4_718_000_000;

const nameOf = (n) => (n % 3 ? `day-out_${firstId + n}_o.jpg` : `${firstId + n}_9be03c71da_o.jpg`);
const upTo = (count, from = 0) => Array.from({ length: count }, (_, n) => from + n);

const recordOf = (n) =>
  flickrPhoto(firstId + n, {
    name: `Day out ${n}`,
    description: 'Gran &amp; Tom at <a href="https://example.org/weir">the weir</a>',
    privacy: ['public', 'private', 'friend & family'][n % 3],
    geo: [{ latitude: '51454513', longitude: '-2587910', accuracy: '16' }],
    tags: [`tag ${n % 50}`, `year ${n % 12}`, 'family'].map((tag) => ({ tag })),
    comments: n % 4 ? [] : [{ id: String(n), date: '2010-06-21 08:15:00', user: '11223344@N05', comment: 'That hat!' }],
  });

/** One zip of records, with an album for each 50, and four of media. */
async function writeExport(folder, count, contentOf, options) {
  const albums = upTo(count / 50).map((n) => flickrAlbum(n, `Album ${n}`, upTo(50, firstId + n * 50)));
  await writeZip(join(folder, flickrDataZip), flickrData(upTo(count).map(recordOf), albums), options);
  for (const part of upTo(4)) {
    const files = Object.fromEntries(upTo(count / 4, (part * count) / 4).map((n) => [nameOf(n), contentOf(n)]));
    await writeZip(join(folder, `data-download-${part + 1}.zip`), files, options);
  }
}

export async function flickrExports(count = photoCount, counts = recordCounts) {
  const folder = join(benchFolder, `flickr-${count}`);
  if (existsSync(folder)) return folder;
  console.error(`Making Flickr exports in ${folder}…`);
  const part = `${folder}.part`;
  rmSync(part, { recursive: true, force: true });
  mkdirSync(part, { recursive: true });
  const photos = filesIn(drawnPhotos(join(part, 'drawn'), 10, [2048, 1536])).map((path) => readFileSync(path));
  const contentOf = (n) => variantOf(photos[n % photos.length], n);
  for (const n of upTo(count)) writeFolder(join(part, 'photos'), { [nameOf(n)]: contentOf(n) });
  await writeExport(join(part, 'zips'), count, contentOf);
  for (const records of counts)
    await writeExport(join(part, `records-${records}`), records, String, { compress: false });
  renameSync(part, folder);
  return folder;
}

/** From the drop until every file has its record and its row. */
async function secondsToMatch(library, zips, count) {
  const script = fileURLToPath(new URL('support/match-records.js', import.meta.url));
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', HOMEREEL_NODE: process.execPath };
  env.HOMEREEL_WORKER = join(root, 'dist/worker.js');
  const { stdout } = await run(findElectron().program, [script, library, zips], { env });
  const { seconds, cpu, records, withoutMedia } = JSON.parse(stdout);
  if (records !== count || withoutMedia > 0)
    throw new Error(`${records - withoutMedia} of ${count} records were matched.`);
  console.log(`  matching ${count} records: ${seconds.toFixed(2)} s, and ${cpu.toFixed(2)} s of CPU time`);
  return seconds;
}

export default async function flickr({ rounds, scratch }) {
  const made = await flickrExports();
  const to = join(scratch, 'out');
  const times = { photos: [], zips: [] };
  // Both start in the disk cache. Each goes first in turn, and two rounds are as many as there is time for.
  for (const path of [...filesIn(join(made, 'photos')), ...filesIn(join(made, 'zips'))]) readFileSync(path);
  for (let round = 0; round < Math.min(rounds, 2); round++) {
    for (const name of round % 2 ? ['zips', 'photos'] : ['photos', 'zips']) {
      times[name].push(
        await secondsToDisk(async () => assertAdded(await homereel(to, 'import', join(made, name)), photoCount)),
      );
      rmSync(to, { recursive: true });
    }
  }
  console.log(`  ${photoCount} JPEGs of 3 megapixels`);
  for (const [name, all] of Object.entries(times)) {
    console.log(
      `  ${name === 'zips' ? 'five zips' : 'a folder '} ${median(all).toFixed(1)} s: ${all.map((each) => each.toFixed(1)).join(' ')}`,
    );
  }
  const ratio = median(times.zips) / median(times.photos);

  const each = [];
  for (const count of recordCounts) {
    each.push((await secondsToMatch(join(scratch, `${count}`), join(made, `records-${count}`), count)) / count);
  }
  const growth = each[1] / each[0];
  return [
    { target: `zips in at most 1.2 times a folder’s time: ${ratio.toFixed(2)}`, met: ratio <= 1.2 },
    {
      target: `ten times the records, at most 1.25 times the time for each: ${growth.toFixed(2)}`,
      met: growth <= 1.25,
    },
  ];
}
