import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ffmpeg, makePhoto, makeVideo, tempFolder } from '../../../test/media.js';
import { streamTo, tapeFile } from '../../../test/tapes.js';
import { dueOf } from '../../../test/thirds.js';
import { aged, distance, jpegSize, pixelsOf, unlikeness, usePool } from '../../../test/workers.js';

const { pool, look } = usePool();
const at = (name) => join(tempFolder(), name);
const h264 = ['-c:v', 'libx264', '-preset', 'ultrafast'];

function filmed(name, graph, args = h264) {
  const path = at(name);
  ffmpeg(['-f', 'lavfi', '-i', graph, '-pix_fmt', 'yuv420p', ...args, path]);
  return aged(path);
}

test.concurrent.each(
  dueOf([
    ['a.mp4', '', 'video/mp4', true],
    ['a.mov', '-c:a pcm_s16le', 'video/quicktime', true],
    ['a.mkv', '', 'video/x-matroska', true],
    ['a.webm', '-deadline realtime', 'video/webm', true],
    ['silent.mp4', '-an', 'video/mp4', true],
    ['ac3.mp4', '-c:a ac3', 'video/mp4', false],
    ['mpeg4.mp4', '-c:v mpeg4', 'video/mp4', false],
    ['hevc.mp4', '-c:v libx265 -preset ultrafast -x265-params log-level=none', 'video/mp4', false],
    ['h264.avi', '-c:v libx264 -bf 0 -c:a pcm_s16le', 'video/x-msvideo', false],
    ['a.MTS', '-c:v libx264', 'video/mp2t', false],
    ['a.dv', '-target pal-dv', 'video/dv', false],
    ['a.MOD', '-f dvd', 'video/mpeg', false],
    ['a.vob', '', 'video/mpeg', false],
    ['a.wmv', '', 'video/x-ms-asf', false],
    ['a.flv', '-ar 44100', 'video/x-flv', false],
    ['a.3gp', '-s 176x144 -an', 'video/3gpp', false],
    ['a.y4m', '', 'video/x-yuv4mpegpipe', false],
    ['a.mjpeg', '', 'video/x-motion-jpeg', false],
    ['a.h264', '', 'video/x-h264', false],
  ]),
)('%s %s', async (name, args, type, native) => {
  const { picture, warnings } = await look(makeVideo(at(name), { args: args.split(' ').filter(Boolean) }));
  const extension = name.split('.')[1].toLowerCase();
  expect(picture).toMatchObject({ kind: 'video', type, extension, native });
  expect(Math.abs(picture.duration - 1)).toBeLessThan(0.1);
  expect(warnings).toEqual([]);
});

test('a video of one frame has a poster', async () => {
  const { picture } = await look(filmed('a.mp4', 'testsrc=d=0.04:s=160x120'));
  expect(picture).toMatchObject({ width: 160, height: 120, duration: 0.04 });
});

test('non-square pixels are shown as 1024 × 576, thumbnails too', async () => {
  const { picture, thumbnail } = await look(filmed('a.mp4', 'testsrc=d=1:s=720x576,setdar=16/9'));
  expect(picture).toMatchObject({ width: 1024, height: 576 });
  expect(jpegSize(thumbnail)).toEqual({ width: 480, height: 270 });
});

test('the size is that of the frames, whatever the header claims', async () => {
  const path = filmed('a.avi', 'testsrc=d=1:s=160x120', ['-c:v', 'mjpeg', '-strict', '-1']);
  const file = readFileSync(path);
  for (const place of [file.indexOf('avih') + 40, file.indexOf('strf') + 12]) file.writeUInt32LE(640, place);
  writeFileSync(path, file);
  expect((await look(path)).picture).toMatchObject({ width: 160, height: 120 });
});

test.concurrent.each(['arib-std-b67', 'smpte2084'])(
  '%s is brought down to ordinary colours, still and moving',
  async (curve) => {
    const card = 'smptehdbars=d=0.4:s=320x180';
    const toHdr = `format=yuv444p10le,zscale=tin=bt709:pin=bt709:min=bt709:t=${curve}:p=bt2020:m=bt2020nc:npl=203,format=yuv444p10le`;
    const marks = ['-color_trc', curve, '-color_primaries', 'bt2020', '-colorspace', 'bt2020nc'];
    const hdr = filmed('hdr.mp4', `${card},${toHdr}`, [...h264, '-pix_fmt', 'yuv420p10le', ...marks]);
    const plain = filmed('plain.mp4', card, [...h264, '-colorspace', 'bt709']);
    const streamed = streamTo(at('stream.mp4'), await pool.run('stream', { tape: tapeFile(hdr), at: 0 }));
    expect((await look(hdr)).picture.native).toBe(false);
    const pale = unlikeness(hdr, plain);
    expect(unlikeness((await look(hdr)).thumbnail, (await look(plain)).thumbnail)).toBeLessThan(pale * 0.25);
    expect(unlikeness(await streamed, plain)).toBeLessThan(pale * 0.25);
  },
);

describe('upright', () => {
  const still = makePhoto(at('still.png'), { seed: 1, width: 160, height: 120 });
  const plain = at('plain.mp4');
  ffmpeg(['-loop', '1', '-t', '0.4', '-i', still, '-pix_fmt', 'yuv420p', plain]);

  test.concurrent.each([
    [[0, 1, -1, 0], 'transpose=clock'],
    [[0, -1, 1, 0], 'transpose=cclock'],
    [[-1, 0, 0, -1], 'hflip,vflip'],
    [[-1, 0, 0, 1], 'hflip'],
    [[1, 0, 0, -1], 'vflip'],
    [[0, 1, 1, 0], 'transpose=cclock_flip'],
    [[0, -1, -1, 0], 'transpose=clock_flip'],
  ])('matrix %j', async (matrix, filter) => {
    const [path, right] = [at('a.mp4'), at('right.png')];
    const file = readFileSync(plain);
    [0, 4, 12, 16].forEach((place, i) => file.writeInt32BE(matrix[i] * 65_536, file.indexOf('tkhd') + 44 + place));
    writeFileSync(path, file);
    ffmpeg(['-i', still, '-vf', filter, right]);
    const { picture, thumbnail } = await look(path);
    expect(picture.width).toBe(matrix[0] ? 160 : 120);
    expect(unlikeness(thumbnail, right)).toBeLessThan(6);
  });
});

describe('interlacing', () => {
  /** The share of values that stand out from the rows above and below, as the teeth of a comb do. */
  function combing(path, width = 720) {
    const pixels = pixelsOf(path);
    const row = width * 3;
    const isTooth = (value, i) => (value - pixels[i - row]) * (value - pixels[i + row]) > 60 * 60;
    return pixels.filter(isTooth).length / pixels.length;
  }

  async function poster(path) {
    const to = at('poster.jpg');
    await pool.run('preview', { path, to, size: 'picture' });
    return to;
  }

  test.concurrent.each([
    ['a.MTS', ['-flags', '+ildct+ilme', '-f', 'mpegts']],
    ['unmarked.mp4', ['-vf', 'setfield=prog']],
  ])('%s shows no combing', async (name, args) => {
    const path = filmed(name, 'testsrc2=d=1:s=720x576:r=50,interlace', [...h264, ...args]);
    expect(combing(await poster(path))).toBeLessThan(combing(path) / 5);
  });

  test('progressive frames are left alone, whatever the header says', async () => {
    const marked = (fields) => poster(filmed('a.mkv', `testsrc2=d=1:s=720x576,setfield=${fields}`, ['-c:v', 'ffv1']));
    expect(readFileSync(await marked('tff')).equals(readFileSync(await marked('prog')))).toBe(true);
  });
});

describe('the poster', () => {
  test.concurrent.each([
    ['black', 'color=black:d=4:s=160x120'],
    ['blue with a caption', 'color=blue:d=4:s=160x120,drawbox=10:10:40:12:white:fill'],
    ['snow', 'color=gray:d=4:s=160x120,noise=c0s=100:c0f=t+u'],
  ])('passes over a leader that is %s', async (_, leader) => {
    const bars = 'smptebars=d=6:s=160x120';
    const { thumbnail } = await look(filmed('a.mpg', `${leader}[a];${bars}[b];[a][b]concat`, ['-q:v', '3']));
    expect(unlikeness(thumbnail, filmed('bars.mp4', bars))).toBeLessThan(8);
  });

  test('of a video that is all black is black', async () => {
    const { thumbnail } = await look(filmed('a.mp4', 'color=black:d=2:s=160x120'));
    expect(distance(pixelsOf(thumbnail, 1, 1), [0, 0, 0])).toBeLessThan(3);
  });
});
