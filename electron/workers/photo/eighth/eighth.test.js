import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { aged, ffmpeg, makePhoto, tempFolder, withSharp } from '../../../../test/media.js';
import { cutOff, distance, jpegSize, unlikeness, usePool } from '../../../../test/workers.js';
import { readEighth } from './index.ts';

const { look } = usePool();
const folder = tempFolder();
const at = (name) => join(folder, `${name}.jpg`);

/** The average of each block as libjpeg decodes it, or null if it has any complaint. */
const byLibjpeg = (paths) =>
  withSharp(
    (sharp, all) =>
      Promise.all(
        all.map(async (path) => {
          try {
            const image = sharp(path, { failOn: 'warning' });
            const { width, height, channels } = await image.metadata();
            const pixels = await image
              .extract({ left: 0, top: 0, width: width & ~7, height: height & ~7 })
              .toColourspace(channels === 1 ? 'b-w' : 'srgb')
              .raw()
              .toBuffer();
            const sums = new Float64Array((width >> 3) * (height >> 3) * channels);
            pixels.forEach((value, i) => {
              const [x, y] = [Math.floor(i / channels) % (width & ~7), Math.floor(i / channels / (width & ~7))];
              sums[((y >> 3) * (width >> 3) + (x >> 3)) * channels + (i % channels)] += value / 64;
            });
            return [...sums];
          } catch {
            return null;
          }
        }),
      ),
    paths,
  );

const brightness = (rgb) =>
  Array.from(
    { length: rgb.length / 3 },
    (_, i) => 0.299 * rgb[3 * i] + 0.587 * rgb[3 * i + 1] + 0.114 * rgb[3 * i + 2],
  );

const plain = {
  halved: { quality: 90, optimiseCoding: false },
  'full blocks': { quality: 100, chromaSubsampling: '4:4:4' },
  coarse: { quality: 20 },
  grey: { quality: 80 },
};

beforeAll(() => {
  withSharp(
    async (sharp, { to, kinds }) => {
      let state = 1;
      const grain = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 26;
      const raw = { width: 203, height: 133, channels: 3 };
      const pixels = Buffer.alloc(203 * 133 * 3).map((_, i) => {
        const [x, y] = [Math.floor(i / 3) % 203, Math.floor(i / 609)];
        return 20 + [x * 0.7, y, 150 - x * 0.4 - y * 0.4][i % 3] + grain();
      });
      for (const [name, options] of Object.entries(kinds)) {
        const image = sharp(pixels, { raw }).toColourspace(name === 'grey' ? 'b-w' : 'srgb');
        await image.jpeg(options).toFile(`${to}/${name}.jpg`);
      }
    },
    { to: folder, kinds: { ...plain, progressive: { progressive: true } } },
  );
  // With slices, ffmpeg writes restart markers.
  ffmpeg(['-i', at('halved'), '-threads', '3', '-slices', '3', '-q:v', '2', '-update', '1', at('restarts')]);
});

test('an eighth is the average of each block that libjpeg decodes', () => {
  const names = [...Object.keys(plain), 'restarts'];
  expect(readFileSync(at('restarts')).includes('ffd7', 0, 'hex')).toBe(true);
  byLibjpeg(names.map(at)).forEach((expected, i) => {
    const eighth = readEighth(readFileSync(at(names[i])));
    expect(eighth, names[i]).toMatchObject({ width: 25, height: 16 });
    if (eighth.channels === 3)
      expect(distance(brightness(eighth.pixels), brightness(expected)), names[i]).toBeLessThan(0.6);
    // Where colour is stored at half size, one block of it serves four pixels.
    const halved = ['halved', 'coarse', 'restarts'].includes(names[i]);
    expect(distance(eighth.pixels, expected), names[i]).toBeLessThan(halved ? 3.5 : 0.6);
  });
  expect(readEighth(readFileSync(at('progressive')))).toBeNull();
});

test('no damage that libjpeg reports is passed as whole', () => {
  const harm = fc.record({
    name: fc.constantFrom('halved', 'full blocks', 'restarts'),
    place: fc.integer({ min: 700, max: 9_000 }),
    lost: fc.constantFrom(0, 1, 1, 1, 500, 1e6),
    put: fc.uint8Array({ maxLength: 2 }),
  });
  const passed = fc.sample(harm, { seed: 9, numRuns: 600 }).flatMap(({ name, place, lost, put }, i) => {
    const whole = readFileSync(at(name));
    const harmed = Buffer.concat([whole.subarray(0, place), put, whole.subarray(place + lost)]);
    if (!readEighth(harmed)) return [];
    writeFileSync(at(i), harmed);
    return at(i);
  });
  expect(passed.length).toBeLessThan(300);
  expect(byLibjpeg(passed).filter((pixels) => pixels === null)).toEqual([]);
});

test('a large JPEG’s thumbnail is turned and coloured as libjpeg’s is, and a cut one is still noticed', async () => {
  withSharp(
    async (sharp, { from, to }) => {
      for (const orientation of [1, 2, 5, 6]) {
        for (const progressive of [false, true]) {
          const image = sharp(from).resize(3_640, 400, { fit: 'fill' }).withMetadata({ orientation });
          if (orientation === 6) image.withIccProfile('p3');
          await image.jpeg({ progressive }).toFile(`${to}/large ${orientation} ${progressive}.jpg`);
        }
      }
    },
    { from: makePhoto(at('squares'), { seed: 1 }), to: folder },
  );
  for (const orientation of [1, 2, 5, 6]) {
    const paths = [false, true].map((progressive) => aged(at(`large ${orientation} ${progressive}`)));
    expect(readEighth(readFileSync(paths[0]))).not.toBeNull();
    const [quick, usual] = await Promise.all(paths.map((path) => look(path)));
    expect(quick).toMatchObject({ picture: usual.picture, warnings: [] });
    expect(jpegSize(quick.thumbnail)).toEqual(jpegSize(usual.thumbnail));
    expect(unlikeness(quick.thumbnail, usual.thumbnail)).toBeLessThan(3);
  }
  expect((await look(cutOff(at('large 1 false'), 0.9))).warnings).toEqual([expect.stringContaining('cut off')]);
});
