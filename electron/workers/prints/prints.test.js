import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus, tempFolder } from '../../../test/media.js';
import { drawScans, errorOf, planScan } from '../../../test/scans.js';
import { dueOf } from '../../../test/thirds.js';
import { usePool } from '../../../test/workers.js';

const { pool } = usePool();

/** These seeds give each way of lying on the glass, on each lid. */
const seeds = dueOf([1, 2, 3, 4, 6, 7, 8, 9]);

async function expectAllFound(pictures) {
  const folder = tempFolder();
  const scans = seeds.map((seed) => ({ ...planScan(seed, pictures), dpi: 100, path: join(folder, `${seed}.jpg`) }));
  drawScans(scans);
  for (const { path, prints, lid, layout } of scans) {
    const found = await pool.run('findPrints', { path, width: 827, height: 1169 });
    const wrong = prints.map((print) => errorOf(print, found)).filter(({ edge, angle }) => edge > 0.01 || angle > 0.3);
    expect({ lid, layout, count: found.length, wrong }).toEqual({ lid, layout, count: prints.length, wrong: [] });
  }
}

test('prints are found apart, touching and in the corner, on a white lid and a dark one', () =>
  expectAllFound([1, 2, 3, 4, 5, 6]));

describe.skipIf(!corpus)('real photos (skipped where ../shared/corpus is absent)', () => {
  const names = ['Kodak DC240', 'Minolta DiMAGE X', 'Nikon E950', 'Sanyo SR6', 'Sony DCR-PC110', 'canon_hdr_NO'];
  test('busy pictures do not hide their edges @third1', () =>
    expectAllFound(names.map((name) => join(corpus, 'camera', `${name}.jpg`))));
});
