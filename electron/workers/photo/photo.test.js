import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ffmpeg, makePhoto, setTags, tempFolder, withSharp } from '../../../test/media.js';
import { aged, cutOff, distance, jpegSize, pixelsOf, unlikeness, usePool } from '../../../test/workers.js';

const { pool, look } = usePool();
const at = (name) => join(tempFolder(), name);
const reference = makePhoto(at('reference.png'), { seed: 1 });

/** A little-endian TIFF. Each directory maps tags to numbers, given the offsets of the directories and of `data`. */
function tiff(directories, data) {
  const offsets = { directory: (i) => 8 + i * 256, data: 8 + directories.length * 256 };
  const head = Buffer.alloc(offsets.data);
  head.write('II*\0\x08', 'latin1');
  directories.forEach((tagsAt, i) => {
    const entries = Object.entries(tagsAt(offsets));
    let place = head.writeUInt16LE(entries.length, offsets.directory(i));
    for (const [tag, value] of entries) {
      place = head.writeUInt16LE(4, head.writeUInt16LE(Number(tag), place));
      place = head.writeUInt32LE(value, head.writeUInt32LE(1, place));
    }
  });
  return Buffer.concat([head, data]);
}

function saved(name, bytes) {
  const path = at(name);
  writeFileSync(path, bytes);
  return aged(path);
}

describe('formats', () => {
  test.concurrent.each([
    ['jpg', 'image/jpeg', true],
    ['png', 'image/png', true],
    ['tif', 'image/tiff', false],
    ['webp', 'image/webp', true],
    ['gif', 'image/gif', true],
    ['avif', 'image/avif', true],
    ['bmp', 'image/bmp', true],
  ])('%s', async (extension, type, native) => {
    const { picture, warnings, thumbnail } = await look(makePhoto(at(`a.${extension.toUpperCase()}`), { seed: 1 }));
    expect(picture).toEqual({ kind: 'photo', type, extension, width: 640, height: 480, duration: null, native });
    expect(warnings).toEqual([]);
    expect(jpegSize(thumbnail)).toEqual({ width: 480, height: 360 });
    expect(unlikeness(thumbnail, reference)).toBeLessThan(5);
    expect(readdirSync(dirname(thumbnail))).toEqual(['thumbnail.jpg']);
  });

  test('colours come out as sRGB, whatever the depth and profile', async () => {
    const folder = tempFolder();
    withSharp(async (sharp, to) => {
      const red = () => sharp({ create: { width: 64, height: 48, channels: 3, background: '#c83c32' } });
      const lossless = { compression: 'lzw' };
      await red().withIccProfile('p3').toFile(`${to}/p3.jpg`);
      await red().toColourspace('rgb16').tiff(lossless).toFile(`${to}/16-bit.tif`);
      await red().withIccProfile('p3').toColourspace('rgb16').tiff(lossless).toFile(`${to}/16-bit-p3.tif`);
      await red().withIccProfile('srgb').toColourspace('rgb16').toFile(`${to}/16-bit-srgb.png`);
      await red().withIccProfile('cmyk').toColourspace('cmyk').tiff(lossless).toFile(`${to}/cmyk.tif`);
      await red().withIccProfile('cmyk').toColourspace('cmyk').toFile(`${to}/cmyk.jpg`);
    }, folder);
    for (const name of readdirSync(folder)) {
      const { thumbnail, picture } = await look(join(folder, name));
      // Ink cannot quite make this red.
      const right = name.startsWith('cmyk') ? [195, 50, 41] : [200, 60, 50];
      expect.soft(distance(pixelsOf(thumbnail, 1, 1), right), name).toBeLessThan(4);
      if (name.startsWith('cmyk')) expect(picture.native).toBe(false);
    }
  });

  test.each(['png', 'webp', 'gif', 'tif'])('what is transparent in a %s is white', async (extension) => {
    const path = at(`a.${extension}`);
    withSharp((sharp, to) => {
      const clear = sharp({ create: { width: 64, height: 48, channels: 4, background: '#00000000' } });
      return (to.endsWith('tif') ? clear.tiff({ compression: 'lzw' }) : clear).toFile(to);
    }, path);
    expect(pixelsOf((await look(aged(path))).thumbnail, 1, 1)).toEqual(Buffer.from([255, 255, 255]));
  });

  test('a TIFF in Lab colour', async () => {
    const tags = ({ data }) => ({ 256: 1, 257: 1, 258: 8, 259: 1, 262: 8, 273: data, 277: 3, 278: 1, 279: 3 });
    const { thumbnail } = await look(saved('lab.tif', tiff([tags], Buffer.from([119, 54, 38]))));
    expect(distance(pixelsOf(thumbnail), [200, 60, 50])).toBeLessThan(5);
  });

  test('a TIFF of several pages is its first', async () => {
    const path = at('pages.tif');
    const pages = [reference, makePhoto(at('b.png'))];
    withSharp((sharp, [to, ...all]) => sharp(all, { join: { animated: true } }).toFile(to), [path, ...pages]);
    const { picture, thumbnail } = await look(path);
    expect(picture).toMatchObject({ width: 640, height: 480 });
    expect(unlikeness(thumbnail, reference)).toBeLessThan(5);
    expect((await look(cutOff(path, 0.75))).warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test('a picture under the wrong name gets its true extension and a warning', async () => {
    for (const name of ['a.jpg', 'a.mp4', 'a.txt']) {
      const { picture, warnings } = await look(saved(name, readFileSync(reference)));
      expect(picture).toMatchObject({ kind: 'photo', type: 'image/png', extension: 'png' });
      expect(warnings).toEqual([expect.stringContaining('PNG')]);
    }
    expect(await look(saved('scan', readFileSync(reference)))).toMatchObject({
      picture: { extension: 'png' },
      warnings: [],
    });
  });
});

describe('RAW', () => {
  const preview = makePhoto(at('preview.jpg'), { seed: 1 });
  function raw(orientation, jpeg = readFileSync(preview)) {
    const first = ({ directory }) => ({ 254: 1, 274: orientation, 330: directory(1) });
    return tiff([first, ({ data }) => ({ 254: 1, 259: 6, 262: 32803, 513: data, 514: jpeg.length })], jpeg);
  }

  test.concurrent.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'its preview is turned as orientation %i says',
    async (orientation) => {
      const turned = at('turned.jpg');
      copyFileSync(preview, turned);
      const right = await look(setTags(turned, [`-Orientation#=${orientation}`]));
      const { picture, thumbnail } = await look(saved('a.NEF', raw(orientation)));
      expect(picture).toMatchObject({ extension: 'nef', native: false, width: orientation < 5 ? 640 : 480 });
      expect(unlikeness(thumbnail, right.thumbnail)).toBeLessThan(3);
    },
  );

  test('it is known under another name', async () => {
    expect((await look(saved('a.tif', raw(1)))).picture).toMatchObject({ extension: 'raw', width: 640 });
  });

  test('with its sensor data cut off it has a warning', async () => {
    const jpeg = readFileSync(preview);
    const first = ({ data, directory }) => ({ 254: 1, 330: directory(1), 513: data, 514: jpeg.length });
    const sensor = ({ data }) => ({ 262: 32803, 273: data + jpeg.length, 279: 50_000 });
    const path = saved('a.nef', tiff([first, sensor], Buffer.concat([jpeg, Buffer.alloc(50_000)])));
    expect((await look(path)).warnings).toEqual([]);
    expect((await look(cutOff(path, 0.9))).warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test('without a preview it fails, and says why', async () => {
    await expect(look(saved('a.nef', raw(1, Buffer.alloc(0))))).rejects.toThrow('no preview');
  });
});

describe('size', () => {
  /** One bit a pixel, in a single strip. */
  function scan(width, height, data) {
    const tags = (offsets) => ({
      256: width,
      257: height,
      258: 1,
      259: 1,
      262: 1,
      273: offsets.data,
      278: height,
      279: (width / 8) * height,
    });
    return saved('scan.tif', tiff([tags], data));
  }

  test('a 17,000 × 17,000 TIFF gets its thumbnail @third2', async () => {
    const bytes = (17_000 * 17_000) / 8;
    const { picture, thumbnail } = await look(scan(17_000, 17_000, Buffer.alloc(bytes).fill(255, bytes / 2)));
    expect(picture).toMatchObject({ width: 17_000, height: 17_000 });
    expect(distance(pixelsOf(thumbnail, 1, 2), [0, 0, 0, 255, 255, 255])).toBeLessThan(3);
  });

  test('over 1,000 megapixels is refused from the header alone', async () => {
    await expect(look(scan(40_000, 25_001, Buffer.alloc(100)))).rejects.toThrow(/40000 × 25001.*1,000 megapixels/);
    const bitmap = readFileSync(makePhoto(at('a.bmp')));
    bitmap.writeInt32LE(2_000_000, 22);
    await expect(look(saved('a.bmp', bitmap))).rejects.toThrow('1,000 megapixels');
  });

  test('a picture too long to draw is not native, and its picture for the viewer can be drawn', async () => {
    const path = makePhoto(at('panorama.png'), { width: 20_000, height: 100 });
    expect((await look(path)).picture.native).toBe(false);
    const to = at('picture.jpg');
    expect(await pool.run('preview', { path, to, size: 'picture' })).toEqual({ width: 16_384, height: 82 });
    expect(jpegSize(to)).toEqual({ width: 16_384, height: 82 });
  });

  test.each([3601, 4000, 4321])('a thumbnail of a photo %i wide is at least 400', async (width) => {
    const { thumbnail } = await look(makePhoto(at('a.jpg'), { width, height: 2700 }));
    expect(jpegSize(thumbnail).width).toBeGreaterThanOrEqual(400);
  });
});

describe('damage', () => {
  function detailed(name) {
    const path = at(name);
    ffmpeg(['-f', 'lavfi', '-i', 'testsrc2=s=640x480,noise=alls=30', '-frames:v', '1', path]);
    return path;
  }

  test.concurrent.each(['jpg', 'png', 'gif', 'bmp'])('half a %s shows in part, with a warning', async (extension) => {
    const { picture, warnings } = await look(cutOff(detailed(`a.${extension}`), 0.5));
    expect(picture).toMatchObject({ width: 640, height: 480, native: false });
    expect(warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test.concurrent.each(['gif', 'apng'])(
    'an animated %s that has lost its last frames has a warning',
    async (extension) => {
      const path = at(`a.${extension}`);
      ffmpeg(['-f', 'lavfi', '-i', 'testsrc2=d=1:s=64x48', path]);
      expect((await look(aged(path))).warnings).toEqual([]);
      expect((await look(cutOff(path, 0.7))).warnings).toContainEqual(expect.stringContaining('cut off'));
    },
  );

  test('half a TIFF shows in part if its directory comes first', async () => {
    const tags = ({ data }) => ({ 256: 640, 257: 480, 258: 8, 259: 1, 262: 1, 273: data, 278: 480, 279: 640 * 480 });
    const { warnings } = await look(cutOff(saved('a.tif', tiff([tags], Buffer.alloc(640 * 480, 200))), 0.5));
    expect(warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test.concurrent.each(['jpg', 'png', 'gif', 'bmp', 'tif', 'webp', 'avif'])(
    'the start of a %s fails',
    async (extension) => {
      const start = readFileSync(makePhoto(at(`a.${extension}`))).subarray(0, 60);
      await expect(look(saved(`a.${extension}`, start))).rejects.toMatchObject({
        code: 'unreadable',
        message: expect.stringContaining('too damaged'),
      });
    },
  );

  test('stray bytes between a JPEG’s segments are no damage, and do not hide any', async () => {
    const jpeg = readFileSync(detailed('a.jpg'));
    const scanStart = jpeg.indexOf('ffda', 0, 'hex');
    const path = saved(
      'a.jpg',
      Buffer.concat([jpeg.subarray(0, scanStart), Buffer.from([1, 2, 3]), jpeg.subarray(scanStart)]),
    );
    expect((await look(path)).warnings).toEqual([]);
    expect((await look(cutOff(path, 0.5))).warnings).toContainEqual(expect.stringContaining('cut off'));
  });
});
