import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { aged } from '../test/media.js';
import { frameNumbers, makeTape, soundError } from '../test/numbered.js';
import { assertAdded, homereel } from './support/measure.js';
import { benchFolder } from './support/media.js';

const files = 300;
const rate = 30_000 / 1001;
const frameBytes = 120_000;
/** NTSC's frames fall on no round time, so an error at each join would add up. */
const lengths = Array.from({ length: files }, (_, at) => 3 + ((at * 5) % 7));
const frames = lengths.reduce((sum, length) => sum + length);

function captures() {
  const folder = join(benchFolder, `dv-run-${files}`);
  if (existsSync(folder)) return folder;
  const making = `${folder}.part`;
  mkdirSync(making, { recursive: true });
  const whole = join(making, 'whole.dv');
  const bytes = readFileSync(makeTape(whole, { format: 'dv', rate: '30000/1001', seconds: (frames + 2) / rate }));
  rmSync(whole);
  let first = 0;
  lengths.forEach((length, at) => {
    const path = join(making, `Summer at the lake, tape 7 - ${at + 1}.dv`);
    writeFileSync(path, bytes.subarray(first * frameBytes, (first += length) * frameBytes));
    aged(path);
  });
  renameSync(making, folder);
  return folder;
}

export default async function manyFiles({ scratch }) {
  const [source, library] = [captures(), join(scratch, 'library')];
  async function timed(name, ...args) {
    const start = performance.now();
    const printed = await homereel(library, ...args);
    console.log(`  ${name.padEnd(14)} ${((performance.now() - start) / 1000).toFixed(1)} s`);
    return printed;
  }
  const imported = await timed('import', 'import', source, '--as-tape');
  assertAdded(imported, files);
  const ids = new Set(JSON.parse(imported.stdout).added.map(({ id }) => String(id)));
  const [tape] = ids;
  const [first, end] = [frames - 200, frames - 7];
  const cuts = [first, end].map((frame) => (frame / rate).toFixed(3)).join();
  const [, clip] = JSON.parse((await timed('cut', 'tape', 'split', tape, '--at', cuts)).stdout);

  const targets = [{ target: `${files} files make one tape`, met: ids.size === 1 }];
  for (const [name, id, from, to, ...options] of [
    ['whole.avi', tape, 0, frames, '--lossless'],
    ['clip.mp4', String(clip.id), first, end],
  ]) {
    const path = join(scratch, name);
    await timed(`save ${name}`, 'tape', 'save', id, '--to', path, ...options);
    const numbers = frameNumbers(path);
    const right = numbers.filter((number, at) => number === from + at).length;
    const out = Math.round(soundError(path, from / rate) * 1000);
    targets.push(
      {
        target: `${name} has every frame in its place: ${right} of ${to - from}`,
        met: right === to - from && numbers.length === right,
      },
      { target: `its sound is within 40 ms: ${out} ms`, met: out <= 40 },
    );
  }
  return targets;
}
