import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ffmpeg, makeVideo, tempFolder } from '../../../test/media.js';
import { dueOf } from '../../../test/thirds.js';
import { aged, cutOff, usePool } from '../../../test/workers.js';
import { createContext } from '../context.ts';
import { openSource } from '../files/source.ts';
import { probeFile, toVideo } from './probe.ts';
import { lengthByLastCluster, lengthBySeeking, lengthByWindows } from './sample.ts';

const { look } = usePool();
const at = (name) => join(tempFolder(), name);

/** The length by decoding every frame, at 25 a second. */
const decodedSeconds = (path) =>
  ffmpeg(['-v', 'quiet', '-i', path, '-an', '-vsync', '0', '-s', '1x1', '-pix_fmt', 'gray', '-f', 'rawvideo', '-'])
    .length / 25;

function piped(name, from, format) {
  const path = at(name);
  writeFileSync(path, ffmpeg(['-i', from, '-c', 'copy', '-f', format, '-']));
  return aged(path);
}

describe('small files', () => {
  const args = ['-c:v', 'mpeg4', '-q:v', '2', '-c:a', 'mp2'];
  const source = makeVideo(at('source.avi'), { seconds: 6, args });

  test.concurrent.each(
    dueOf([
      ['a.mp4', '-movflags +faststart'],
      ['fragments.mp4', '-movflags empty_moov -frag_duration 1000000'],
      ['a.mkv', ''],
      ['a.avi', ''],
      ['a.mts', ''],
      ['a.mpg', ''],
      ['a.wmv', ''],
      ['a.dv', '-target pal-dv'],
    ]),
  )('%s cut off is as long as what is left, with a warning', async (name, options) => {
    const path = cutOff(makeVideo(at(name), { seconds: 6, args: options.split(' ').filter(Boolean) }), 0.613);
    const { picture, warnings } = await look(path);
    expect(Math.abs(picture.duration - decodedSeconds(path))).toBeLessThan(0.4);
    expect(warnings).toContainEqual(expect.stringContaining('cut off'));
  });

  test.concurrent.each(dueOf(['avi', 'matroska', 'asf']))(
    '%s written to a pipe has its length and no warning',
    async (format) => {
      const { picture, warnings } = await look(piped('capture', source, format));
      expect(Math.abs(picture.duration - 6)).toBeLessThan(0.15);
      expect(warnings).toEqual([]);
    },
  );

  test.concurrent.each(['mpg', 'mts'])('two %s recordings joined end to end are as long as both', async (extension) => {
    const path = makeVideo(at(`a.${extension}`), { seconds: 3 });
    appendFileSync(path, readFileSync(makeVideo(at(`b.${extension}`), { seconds: 2 })));
    const { picture, warnings } = await look(aged(path));
    expect(Math.abs(picture.duration - 5)).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
  });

  test.concurrent.each([500, 3_600_000])('a Matroska header that claims %i ms is not believed', async (claim) => {
    const path = piped('a.mkv', source, 'matroska');
    ffmpeg(['-i', source, '-c', 'copy', path]);
    const file = readFileSync(path);
    file.writeDoubleBE(claim, file.indexOf('448988', 0, 'hex') + 3);
    writeFileSync(path, file);
    expect(Math.abs((await look(aged(path))).picture.duration - 6)).toBeLessThan(0.15);
  });

  test('what an edit list trims away is not counted', async () => {
    const path = at('trimmed.mp4');
    ffmpeg(['-ss', '2', '-i', makeVideo(at('a.mp4'), { seconds: 4 }), '-c', 'copy', path]);
    expect((await look(path)).picture.duration).toBeCloseTo(2, 1);
  });
});

describe('large files, from samples', () => {
  const second = at('second.mov');
  const graph = 'testsrc2=d=1:s=320x240,noise=alls=60:allf=t';
  ffmpeg(['-f', 'lavfi', '-i', graph, '-c:v', 'mpeg2video', '-q:v', '2', '-g', '5', second]);

  function long(name, seconds = 60) {
    const path = at(name);
    ffmpeg([
      '-v',
      'fatal',
      '-stream_loop',
      String(seconds - 1),
      '-i',
      second,
      '-c',
      'copy',
      ...(name.endsWith('mov') ? ['-movflags', '+faststart'] : []),
      path,
    ]);
    return aged(path);
  }

  async function measured(path, measure) {
    const context = createContext(0);
    const source = await openSource(path);
    try {
      const { probe } = await probeFile(source, null, context);
      return await measure(await toVideo(source, probe, context), context);
    } finally {
      await source.handle.close();
    }
  }

  test('QuickTime, whole and cut off', async () => {
    const path = long('a.mov');
    const bySeeking = (video, context) => lengthBySeeking(video, 60, context);
    expect(await measured(path, bySeeking)).toBeCloseTo(60, 0);
    expect(await measured(cutOff(path, 0.7), bySeeking)).toBeCloseTo(42, 0);
  });

  test('Matroska, cut off and piped', async () => {
    const path = long('a.mkv');
    expect(await measured(piped('b.mkv', path, 'matroska'), lengthByLastCluster)).toBeCloseTo(60, 0);
    expect(await measured(cutOff(path, 0.7), lengthByLastCluster)).toBeCloseTo(42, 0);
  });

  test.each(['mts', 'vob'])('%s, exact by its clock and estimated where that starts again', async (extension) => {
    const path = long(`a.${extension}`);
    expect(await measured(path, lengthByWindows)).toEqual({ seconds: expect.closeTo(60, 1), exact: true });
    appendFileSync(path, readFileSync(long(`b.${extension}`, 20)));
    expect(await measured(path, lengthByWindows)).toEqual({ seconds: expect.closeTo(80, 0), exact: false });
  });

  test('AVI, piped', async () => {
    const { seconds } = await measured(piped('b.avi', long('a.avi'), 'avi'), lengthByWindows);
    expect(Math.abs(seconds - 60)).toBeLessThan(1);
  });

  test.each(dueOf(['a.mov', 'a.mkv', 'a.avi', 'a.mts']))('%s, cut off, through the worker', async (name) => {
    const path = cutOff(long(name, 80), 0.9001);
    expect(statSync(path).size).toBeGreaterThan(64 * 2 ** 20);
    const { picture, warnings } = await look(path);
    expect(picture.duration).toBeCloseTo(72, 0);
    expect(warnings).toContainEqual(expect.stringContaining('cut off'));
  });
});
