import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus, tempFolder } from '../../test/media.js';
import { dueOf } from '../../test/thirds.js';
import { cutOff, distance, jpegSize, pixelsOf, usePool } from '../../test/workers.js';

const { look } = usePool();
const manifest = corpus ? JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')) : [];
const looks = new Map();
const lookAt = (file) => looks.get(file) ?? looks.set(file, look(join(corpus, file), { to: null })).get(file);

describe.skipIf(!corpus)('real files (skipped where ../shared/corpus is absent)', () => {
  test.concurrent.each(dueOf(manifest.filter(({ decodes }) => decodes)))(
    '$file',
    async ({ file, kind, sha256, expect: right }) => {
      const { picture, content, warnings, thumbnail } = await lookAt(file);
      expect(warnings).toEqual([]);
      expect(content.sha256).toBe(sha256);
      expect(picture.kind).toBe(kind === 'video' ? 'video' : 'photo');
      expect(picture.extension).toBe(file.split('.').at(-1).toLowerCase());
      if (right.width) expect(picture.width).toBe(right.width);
      if (right.height) expect(picture.height).toBe(right.height);
      if (right.durationSeconds) expect(picture.duration).toBeCloseTo(right.durationSeconds, 2);

      const { width, height } = jpegSize(thumbnail);
      expect(Math.max(width, height)).toBeGreaterThanOrEqual(Math.min(400, Math.max(picture.width, picture.height)));
      expect(width / height).toBeCloseTo(picture.width / picture.height, 1);
    },
  );

  test.each([2, 3, 4, 5, 6, 7, 8])('orientation %i comes out upright', async (n) => {
    const pixels = async (of) => pixelsOf((await lookAt(`orientation/Landscape_${of}.jpg`)).thumbnail, 24, 16);
    expect(distance(await pixels(n), await pixels(1))).toBeLessThan(3);
  });

  test('a HEIC that only EXIF turns is a portrait', async () => {
    expect((await lookAt('heic/Issue 437 (dotnet).heic')).picture).toMatchObject({ width: 1848, height: 4000 });
  });

  test('a HEIC that has lost tiles has a warning', async () => {
    const path = join(tempFolder(), 'a.heic');
    writeFileSync(path, readFileSync(join(corpus, 'heic/IMG_2682.heic')));
    expect((await look(cutOff(path, 0.6))).warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test('a RAW file is as large as its preview, not its thumbnail', async () => {
    expect((await lookAt('raw/DSC8695.dng')).picture).toMatchObject({ width: 600, height: 400, native: false });
  });
});
