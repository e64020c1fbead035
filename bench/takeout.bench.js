import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { root } from '../bin/runtime.js';
import { exportFile, takeoutNames, takeoutRecord } from '../test/takeout.js';
import { median } from './support/measure.js';

const sizes = [5_000, 50_000];

// The product runs on Electron's Node, and a benchmark may run on Node 20.
Map.groupBy ??= (values, keyOf) => {
  const groups = new Map();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
};

/** All in one folder, which is the hardest case, with each record in another part than its photo. */
function exportOf(records) {
  const shapes = [
    (n) => `IMG_${n}.jpg`,
    (n) => `IMG_${n - 1}.jpg`,
    (n) => `PXL_20220314_${String(n).padStart(9, '0')}.jpg`,
    (n) => `${n} Screenshot of an application with a very long name.png`,
    (n) => `${n - 1} Screenshot of an application with a very long name.png`,
  ];
  const titles = Array.from({ length: records }, (_, n) => shapes[n % shapes.length](n));
  const at = (part, name) => `/takeout-1-00${part}.zip/Takeout/Google Photos/Photos from 2019/${name}`;
  return takeoutNames(titles).flatMap(({ title, media, sidecar }, n) => [
    exportFile(at(1, media)),
    exportFile(
      at(2, sidecar),
      takeoutRecord(title, { description: media, taken: new Date(1.5e12 + n * 6e5).toISOString() }),
    ),
    ...(n % 5 === 2 ? [exportFile(at(3, media.replace('.jpg', '-edited.jpg')))] : []),
  ]);
}

export default async function takeoutMatching({ rounds, scratch }) {
  const entry = join(root, 'electron/features/import/exports/takeout/index.ts');
  const output = { entryFileNames: 'takeout.mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: entry, outDir: scratch, emptyOutDir: false, rollupOptions: { output } },
  });
  const { takeout } = await import(pathToFileURL(join(scratch, output.entryFileNames)).href);
  const seconds = [];
  for (const size of sizes) {
    const files = exportOf(size);
    const times = [];
    for (let round = 0; round < Math.max(rounds, 3); round++) {
      const before = process.cpuUsage();
      const { media } = await takeout.read(files, new AbortController().signal);
      const { user, system } = process.cpuUsage(before);
      times.push((user + system) / 1e6);
      const right = media.filter(({ file, record }) => record.description === file.name.replace('-edited', ''));
      if (right.length !== size * 1.2)
        throw new Error(`Only ${right.length} files of ${size * 1.2} found their own record.`);
    }
    seconds.push(median(times));
    console.log(`  ${size} records: ${median(times).toFixed(2)} CPU-seconds`);
  }
  const ratio = seconds[1] / seconds[0];
  return [{ target: `ten times the records in at most 15 times the time: ${ratio.toFixed(1)}`, met: ratio <= 15 }];
}
