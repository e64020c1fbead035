import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { drawTwins, twinKinds } from '../test/look-alikes.js';
import { corpus } from '../test/media.js';
import { randomOf } from '../test/scans.js';
import { sources } from './scenes/sources.js';
import { startWorker } from './similar/worker.js';
import { homereel, secondsOf } from './support/measure.js';

/** Tune on seeds under this. */
const firstSeed = 1_001;
const hashLength = 63;

const photos = [
  ...sources.pictures.map(({ file }) => file),
  ...`camera/Olympus C860L.jpg|camera/Pentax Optio S4i.jpg|gps/big_ben.jpg|gps/newyear_sydney.jpg|gps/thompson-springs.jpg
    keywords/BonTonARTSTORplusIPTC.jpg|keywords/FujiFilm FinePixS1Pro (5).jpg|keywords/Issue 600 (1).jpg|keywords/picasa.jpg
    keywords/portrait-orientation-6.jpg|other/cmyk-sample.jpg|other/img_1771_no_exif.jpg|scan/issue-exifr-47.jpeg`.split(
    /\||\n */,
  ),
];

const json = async (...args) => JSON.parse((await homereel(...args)).stdout);
const share = (part, all) => `${part} of ${all}, ${((100 * part) / all).toFixed(1)}%`;

/** Imports them, and gives each plan its `group`. One that is a file twice over is left out. */
async function grouped(library, plans) {
  const { added } = await json(library, 'import', '--in-place', ...plans.map(({ path }) => path));
  let groups;
  const seconds = await secondsOf(async () => (groups = await json(library, 'similar')));
  const found = added.map(({ file, id }) => ({
    ...plans.find(({ path }) => path === file),
    group: groups.find((ids) => ids.includes(id)),
  }));
  return { found, seconds };
}

async function accuracy(scratch, plans) {
  const { found, seconds } = await grouped(join(scratch, 'all'), plans);
  const withOriginal = ({ source, group }) =>
    group && group === found.find((other) => other.source === source && other.kind === 'original').group;
  console.log(`  ${found.length} files in ${seconds.toFixed(1)} s. In their original's group:`);
  const recalls = [...twinKinds, 'retaken'].map((kind) => {
    const all = found.filter((plan) => plan.kind === kind && plan.source.startsWith(corpus));
    const hits = all.filter(withOriginal).length;
    console.log(`  ${kind.padEnd(14)}${share(hits, all.length)}${kind === 'retaken' ? ' (should be none)' : ''}`);
    return hits / all.length;
  });
  const groups = [...new Set(found.flatMap(({ group }) => (group ? [group] : [])))];
  const isMixed = (group) => new Set(found.filter((plan) => plan.group === group).map(({ source }) => source)).size > 1;
  const mixed = groups.filter(isMixed).length;
  console.log(`  ${mixed} of ${groups.length} groups hold two different pictures`);

  const scans = plans.filter(({ kind, round }) => round === 0 && ['rescanned', 'bordered'].includes(kind));
  const paired = (await grouped(join(scratch, 'scans'), scans)).found.filter(({ group }) => group).length;
  console.log(`  a rescan with a bordered one, and no original: ${share(paired / 2, scans.length / 2)}`);
  const least = Math.min(...recalls.slice(0, -1));
  return [
    { target: `${(100 * least).toFixed(1)}% found of the hardest kind, of 85% wanted`, met: least >= 0.85 },
    { target: `${mixed} false groups`, met: mixed === 0 },
  ];
}

/** Each is a blend of three real ones, so that the bytes vary together as they do in photos. One in fifty is of one heap. */
function strangers(count, real) {
  const { one, between } = randomOf(firstSeed);
  return Array.from({ length: count }, (_, at) => {
    const parts = at % 50 === 0 ? [real[0]] : [one(real), one(real), one(real)];
    const weights = parts.map(() => (at % 50 === 0 ? 1 : one([-1, 1]) * between(0.7, 1)));
    const bytes = new Int8Array(parts[0].length);
    for (let start = 0; start < bytes.length; start += hashLength) {
      const blend = new Float32Array(hashLength);
      for (let n = 0; n < hashLength; n++) blend[n] = between(-6, 6);
      parts.forEach((part, which) => {
        for (let n = 0; n < hashLength; n++) blend[n] += weights[which] * part[(start + n) % part.length];
      });
      const scale = 24 / Math.sqrt(blend.reduce((sum, each) => sum + each * each, 0) / hashLength);
      for (let n = 0; n < hashLength; n++)
        bytes[start + n] = Math.max(-127, Math.min(127, Math.round(blend[n] * scale)));
    }
    return Buffer.from(bytes.buffer).toString('base64');
  });
}

async function speed(plans, pieces) {
  const worker = startWorker();
  const hashesOf = async (some) =>
    (await worker.run('hashPictures', { paths: some.map(({ path }) => path) })).map(({ hashes }) => hashes);
  try {
    const real = (await hashesOf(pieces)).filter(Boolean).map((text) => new Int8Array(Buffer.from(text, 'base64')));
    const planted = plans.filter(({ kind, round }) => kind === 'original' || (round === 0 && twinKinds.includes(kind)));
    let own;
    const hashing = await worker.secondsOf(async () => (own = await hashesOf(planted)));
    console.log(
      `  ${((1000 * hashing) / own.length).toFixed(1)} ms of processor time to hash a picture of up to 720 px`,
    );
    const times = [];
    for (const size of [5_000, 50_000, 500_000]) {
      const hashes = [...strangers(size - own.length, real), ...own];
      const start = size - own.length;
      let rows;
      times.push(await worker.secondsOf(async () => (rows = await worker.run('nearHashes', { hashes, first: 0 }))));
      const near = new Map(rows.map(([place, ...others]) => [place - start, others]));
      const twins = planted.flatMap(({ kind, source }, at) =>
        kind === 'original' ? [] : (near.get(at)?.some((other) => planted[other - start]?.source === source) ?? false),
      );
      console.log(
        `  ${String(size).padStart(6)} hashes in ${times.at(-1).toFixed(2)} s of processor time; ${rows.length} left to compare; ` +
          `planted twins near their own picture: ${share(twins.filter(Boolean).length, twins.length)}`,
      );
    }
    const growth = times[2] / times[1];
    return [
      {
        target: `ten times the hashes take ${growth.toFixed(0)} times as long, where all pairs would take 100`,
        met: growth < 25,
      },
    ];
  } finally {
    worker.stop();
  }
}

export default async function similar({ scratch }) {
  if (!corpus) {
    console.log('  Skipped: it changes the real photos in ../shared/corpus, which is not here.');
    return [];
  }
  mkdirSync(join(scratch, 'media'));
  let made = 0;
  const plan = (source, kind, round = 0) => ({
    source,
    kind,
    round,
    seed: firstSeed + made,
    path: join(scratch, 'media', `${10_000 + made++}.jpg`),
  });
  const files = photos.map((file) => join(corpus, file));
  const many = (count, make) => Array.from({ length: count }, (_, at) => make(at)).flat();
  const plans = [
    ...files.map((file) => plan(file, 'original')),
    ...many(2, (round) => files.flatMap((file) => [...twinKinds, 'retaken'].map((kind) => plan(file, kind, round)))),
    ...many(40, (at) => plan(`back ${firstSeed + at}`, 'original')),
    ...many(20, (at) => plan(`${at % 2 ? 'blank' : 'black'} ${at}`, 'faded')),
  ];
  const pieces = many(8, () => files.map((file) => plan(file, 'piece')));
  drawTwins([...plans, ...pieces]);
  console.log(`  ${files.length} real photos, each changed twice in each way; 40 written backs and 20 blanks.`);
  return [
    ...(await accuracy(scratch, plans)),
    ...(await speed(
      plans.filter(({ source }) => files.includes(source)),
      pieces,
    )),
  ];
}
