import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { assertAdded, homereel, peakMegabytes } from './support/measure.js';
import { cameraPhotos, morePhotos, tapeCapture } from './support/media.js';

/** Garbage is collected late, so a longer run peaks somewhat higher without keeping anything. */
const flat = 1.2;

/** Needs 14 GB of free disk. */
export default async function importMemory({ scratch }) {
  async function peak(label, path, count) {
    const library = join(scratch, 'library');
    const running = homereel(library, 'import', path);
    const [megabytes, result] = await Promise.all([peakMegabytes(running), running]);
    assertAdded(result, count);
    rmSync(library, { recursive: true });
    console.log(`  ${label.padEnd(16)} ${megabytes} MB at the peak, all processes together`);
    return megabytes;
  }

  const few = await peak('200 photos', cameraPhotos(), 200);
  const folder = morePhotos(join(scratch, 'photos'), 2_000);
  const many = await peak('2,000 photos', folder, 2_000);
  rmSync(folder, { recursive: true });
  const tape = join(scratch, 'tape.avi');
  const video = await peak(`a ${(tapeCapture(tape, 20) / 1e9).toFixed(1)} GB video`, tape, 1);
  return [
    {
      target: `flat from 200 to 2,000 photos: ${(many / few).toFixed(2)} times, of ${flat} allowed`,
      met: many <= few * flat,
    },
    { target: `a capture needs no more than photos: ${(video / few).toFixed(2)} times`, met: video <= few },
  ];
}
