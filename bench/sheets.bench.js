import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertAdded, homereel, median, secondsToDisk } from './support/measure.js';
import { smallPhotos } from './support/media.js';

const sizes = [500, 2_000];

export default async function sheets({ rounds, scratch }) {
  const [source, library] = [join(scratch, 'scans'), join(scratch, 'library')];
  const most = Math.max(...sizes);
  smallPhotos(source, most);
  assertAdded(await homereel(library, 'import', source), most);
  const items = JSON.parse((await homereel(library, 'list')).stdout);
  const medians = [];
  for (const size of sizes) {
    const times = [];
    for (let round = 0; round < rounds; round++) {
      const file = join(scratch, 'sheet.csv');
      const rows = items
        .slice(0, size)
        .map(
          ({ id }, at) =>
            `${id};Take ${round} of ${size};${(at % 28) + 1}.${(at % 12) + 1}.${1980 + round};t${at % 50}`,
        );
      writeFileSync(file, ['id;description;date;tags', ...rows].join('\r\n'));
      let printed;
      times.push(await secondsToDisk(async () => (printed = await homereel(library, 'csv', 'import', file))));
      if (JSON.parse(printed.stdout).changed !== size) throw new Error('The import did not change every item.');
    }
    medians.push(median(times));
    console.log(`  ${size} rows in ${median(times).toFixed(2)} s`);
  }
  const ratio = medians[1] / medians[0];
  return [{ target: `four times the rows take at most five times as long: ${ratio.toFixed(1)}`, met: ratio <= 5 }];
}
