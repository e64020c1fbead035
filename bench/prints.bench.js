import { join } from 'node:path';
import { corpus } from '../test/media.js';
import { errorOf } from '../test/scans.js';
import { generatedScans } from './prints/scans.js';
import { sources } from './scenes/sources.js';
import { homereel, median } from './support/measure.js';

/** Tune on seeds under 1,000, and never on these. */
const scoredSeeds = Array.from({ length: 80 }, (_, at) => 1001 + at);
const limits = { found: 0.98, edge: 0.01, angle: 0.3, seconds: 1 };

const json = async (...args) => JSON.parse((await homereel(...args)).stdout);

export default async function prints({ rounds, scratch }) {
  if (!corpus) {
    console.log('  Skipped: its prints show the real photos in ../shared/corpus, which is not here.');
    return [];
  }
  const library = join(scratch, 'library');
  async function imported(paths) {
    const { added } = await json(library, 'import', '--in-place', ...paths);
    return paths.map((path) => added.find(({ file }) => file === path).id);
  }
  const cornersOn = async (ids) => {
    const found = await json(library, 'scan', 'find', ...ids.map(String));
    return ids.map((id) => found.filter(({ of }) => of === id).map(({ corners }) => corners));
  };

  const scans = generatedScans(scoredSeeds, 150);
  const found = await cornersOn(await imported(scans.map(({ path }) => path)));
  const results = scans.flatMap((scan, at) =>
    scan.prints.map((print) => ({ scan, print, ...errorOf(print, found[at]) })),
  );
  const isRight = ({ edge, angle }) => edge <= limits.edge && angle <= limits.angle;
  const groups = {
    all: () => true,
    'white lid': ({ scan }) => scan.lid === 'white',
    'dark lid': ({ scan }) => scan.lid === 'dark',
    bordered: ({ print }) => print.border > 0,
    'bordered, on white': ({ scan, print }) => print.border > 0 && scan.lid === 'white',
    apart: ({ scan }) => scan.layout === 'apart',
    touching: ({ scan }) => scan.layout !== 'apart',
  };
  console.log(`  ${scans.length} generated scans. Right is every edge within 1% and the angle within 0.3°.`);
  for (const [name, holds] of Object.entries(groups)) {
    const group = results.filter(holds);
    const right = group.filter(isRight).length;
    console.log(`  ${name.padEnd(19)}${right} of ${group.length} right, ${((100 * right) / group.length).toFixed(1)}%`);
  }
  const extra = scans.reduce((sum, scan, at) => sum + Math.max(0, found[at].length - scan.prints.length), 0);
  const [edge, angle] = ['edge', 'angle'].map((key) => median(results.map((result) => result[key])));
  console.log(`  ${results.filter((each) => each.edge <= 0.1).length} within 10%; ${extra} too many`);
  console.log(`  median error: worst edge ${(edge * 100).toFixed(2)}%, angle ${angle.toFixed(3)}°`);

  const photos = await cornersOn(await imported(sources.pictures.map(({ file }) => join(corpus, file))));
  const cutUp = photos.filter((each) => each.length > 0).length;
  console.log(`  ${cutUp} of ${photos.length} ordinary photos taken for scans`);

  const secondsOf = async (...args) => {
    const start = performance.now();
    await homereel(library, ...args);
    return (performance.now() - start) / 1000;
  };
  const times = [];
  for (const format of ['jpg', 'tif']) {
    const [id] = await imported(generatedScans([1002], 600, format).map(({ path }) => path));
    const [whole, start] = [[], []];
    for (let round = 0; round < rounds; round++) {
      whole.push(await secondsOf('scan', 'find', String(id)));
      start.push(await secondsOf('scan', 'prints', String(id)));
    }
    times.push(median(whole) - median(start));
    console.log(
      `  600 dpi A4 ${format}: ${times.at(-1).toFixed(2)} s with a new worker, after ${median(start).toFixed(2)} s for the command line to start`,
    );
  }

  const [share, slowest] = [results.filter(isRight).length / results.length, Math.max(...times)];
  return [
    { target: `${(share * 100).toFixed(1)}% of prints right, of 98% wanted`, met: share >= limits.found },
    { target: `${slowest.toFixed(2)} s for a 600 dpi A4 scan, of 1 s allowed`, met: slowest < limits.seconds },
  ];
}
