import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { assertAdded, homereel, median, secondsToDisk } from './support/measure.js';
import { smallPhotos } from './support/media.js';

const items = 9_488;
const templates = ['by name/{folder}/{name}', '{folder}/{title}'];

function renameAll(moves) {
  for (const folder of new Set(moves.map(({ to }) => dirname(to)))) mkdirSync(folder, { recursive: true });
  for (const { from, to } of moves) for (const end of ['', '.xmp']) renameSync(from + end, to + end);
}

export default async function tidy({ rounds, scratch }) {
  const [source, library] = [join(scratch, 'scans'), join(scratch, 'library')];
  // A rename costs the same at any size.
  smallPhotos(source, items, { sidecars: true });
  assertAdded(await homereel(library, 'import', source, '--keep-folders'), items);
  const times = { renames: [], tidy: [] };
  for (let round = 0; round < rounds; round++) {
    const args = ['tidy', '--template', templates[round % 2]];
    const { moves } = JSON.parse((await homereel(library, ...args, '--dry-run')).stdout);
    times.renames.push(await secondsToDisk(() => renameAll(moves)));
    renameAll(moves.map(({ from, to }) => ({ from: to, to: from })));
    let printed;
    times.tidy.push(await secondsToDisk(async () => (printed = await homereel(library, ...args))));
    if (JSON.parse(printed.stdout).moves.length !== items) throw new Error('Tidying did not move every file.');
  }
  for (const [name, all] of Object.entries(times)) {
    const each = all.map((seconds) => seconds.toFixed(2)).join(' ');
    console.log(`  ${name.padEnd(7)} ${median(all).toFixed(2)} s, the median of ${each}`);
  }
  const ratio = median(times.tidy) / median(times.renames);
  return [{ target: `at most 10 times a loop of renames: ${ratio.toFixed(1)}`, met: ratio <= 10 }];
}
