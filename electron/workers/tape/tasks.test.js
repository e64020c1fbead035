import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { adjustedSize } from '#shared/tape';
import { corpus, ffmpeg, makePhoto, makeVideo, tempFolder } from '../../../test/media.js';
import { frameNumbers, joinFiles, makeTape, soundError, streamTo, tapeFile } from '../../../test/tapes.js';
import { dueOf } from '../../../test/thirds.js';
import { aged, cutOff, jpegSize, pixelsOf, unlikeness, usePool } from '../../../test/workers.js';

const { pool, look } = usePool();
const at = (name) => join(tempFolder(), name);
const survey = (tape, exact = false) => pool.run('survey', { tape, exact });

async function frame(tape, time, size = 'full') {
  const to = at('frame.jpg');
  expect(await pool.run('frame', { tape, at: time, size, to })).toEqual(jpegSize(to));
  return to;
}

const streamed = async (tape, time) => streamTo(at('stream.mp4'), await pool.run('stream', { tape, at: time }));

async function copied(tape, options) {
  const to = join(tape.folder, 'copy.mp4');
  await pool.run('playableCopy', { tape, to }, options);
  return to;
}

function stillOf(video) {
  const still = at('still.jpg');
  ffmpeg(['-i', video, '-frames:v', '1', '-q:v', '2', still]);
  return still;
}

describe.concurrent('a tape too large to read through at once', () => {
  const fat = ['-q:v', '0', '-b:v', '18M', '-minrate', '18M', '-maxrate', '18M', '-bufsize', '2M'];

  test('plays from a provisional timeline, and then keeps its exact one, even when it is moved @third2', async () => {
    const parts = [0, 100].map((first) => makeTape(at('part.mpg'), { seconds: 4, first, args: fat }));
    const tape = tapeFile(joinFiles(at('a.mpg'), parts));
    const quick = await survey(tape);
    expect(quick.exact).toBe(false);
    expect(Math.abs(quick.duration - 8)).toBeLessThan(1);
    const shown = frameNumbers(await streamed(tape, 3));
    expect(Math.abs(shown[0] - 75)).toBeLessThan(15);
    expect(shown.at(-1)).toBeGreaterThan(180);

    const progress = [];
    const exact = await pool.run('survey', { tape, exact: true }, { onProgress: (seconds) => progress.push(seconds) });
    expect(exact).toMatchObject({ exact: true, duration: 8 });
    expect(progress.at(-1)).toBeGreaterThan(7);
    const moved = { ...tape, path: at('moved.mpg') };
    renameSync(tape.path, moved.path);
    expect(await survey(moved)).toEqual(exact);
    expect(frameNumbers(await frame(moved, 6.04))).toEqual([151]);
  });

  test.each([
    ['AVI', ['-seekable', '0']],
    ['Matroska', ['-f', 'matroska']],
  ])('gives the same frames before and after it is read through, as %s that is cut off', async (_, container) => {
    const args = ['-c:v', 'rawvideo', '-pix_fmt', 'yuv420p', ...container];
    const tape = tapeFile(cutOff(makeTape(at('a'), { format: 'huffyuv', seconds: 4, size: '512x384', args }), 0.8));
    for (const exact of [false, true]) {
      const found = await survey(tape, exact);
      expect(found.exact).toBe(exact);
      expect(Math.abs(found.duration - 3.2)).toBeLessThan(0.15);
      expect(frameNumbers(await frame(tape, 2.6, 'strip'))).toEqual([65]);
    }
  });

  test('is frame-exact from the first where it is DV', async () => {
    const second = makeTape(at('part.dv'), { format: 'dv', seconds: 1, interlaced: 'bottom', aspect: '16/9' });
    const tape = tapeFile(joinFiles(at('a.dv'), Array(5).fill(second)));
    expect(await survey(tape)).toMatchObject({ exact: false, duration: 5, standard: 'PAL', fieldOrder: 'bottom' });
    const picture = await frame(tape, 4.28);
    expect([frameNumbers(picture), jpegSize(picture)]).toEqual([[7], { width: 1024, height: 576 }]);
    expect(jpegSize(await frame(tape, 99, 'strip'))).toEqual({ width: 284, height: 160 });
  });
});

test.concurrent('chapters come from the file, on the timeline', async () => {
  const [list, path] = [at('chapters.txt'), at('a.mkv')];
  const chapter = (start, end, more) => `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${start}\nEND=${end}\n${more}`;
  writeFileSync(list, `;FFMETADATA1\n${chapter(0, 1200, 'title=Jul på Røros\n')}${chapter(1200, 9000, '')}`);
  ffmpeg(['-i', makeTape(at('a.mkv'), { format: 'ffv1' }), '-i', list, '-c', 'copy', '-output_ts_offset', '50', path]);
  expect((await survey(tapeFile(path))).chapters).toEqual([
    { start: 0, end: expect.closeTo(1.2), title: 'Jul på Røros' },
    { start: expect.closeTo(1.2), end: 2, title: null },
  ]);
});

describe.concurrent('the picture', () => {
  test.each([
    ['top', 'bff'],
    ['bottom', 'prog'],
    ['progressive', 'tff'],
  ])('is %s by its frames, whatever the header says', async (order, said) => {
    const path = at('a.mkv');
    const interlaced = order === 'progressive' ? undefined : order;
    const made = makeTape(at('a.mkv'), { format: 'ffv1', seconds: 1, interlaced, sound: false });
    ffmpeg(['-i', made, '-vf', `setfield=${said}`, '-c:v', 'ffv1', path]);
    expect((await survey(tapeFile(path))).fieldOrder).toBe(order);
  });

  test('shows no combing, unless the user calls it progressive @third1', async () => {
    const path = makeTape(at('a.mpg'), { seconds: 1, interlaced: 'top' });
    async function combing(adjustments) {
      const [pixels, row] = [pixelsOf(await frame(tapeFile(path, adjustments), 0.5)), 160 * 3];
      return pixels.filter((value, i) => (value - pixels[i - row]) * (value - pixels[i + row]) > 900).length;
    }
    expect(await combing({})).toBeLessThan((await combing({ fieldOrder: 'progressive' })) / 10);
  });

  test('is turned as the file says and then adjusted, alike in a frame, a stream and the copy @third0', async () => {
    const [still, path, right] = [
      makePhoto(at('a.png'), { seed: 1, width: 160, height: 120 }),
      at('a.mp4'),
      at('b.png'),
    ];
    ffmpeg(['-loop', '1', '-t', '0.4', '-i', still, '-vf', 'setsar=3/2', '-pix_fmt', 'yuv420p', path]);
    const file = readFileSync(path);
    [0, 1, -1, 0].forEach((value, i) =>
      file.writeInt32BE(value * 65_536, file.indexOf('tkhd') + 44 + [0, 4, 12, 16][i]),
    );
    writeFileSync(path, file);
    ffmpeg(['-i', still, '-vf', 'transpose=clock,crop=iw*0.9:ih*0.75:iw*0.1:0,transpose=cclock', right]);

    const crop = { top: 0, right: 0, bottom: 0.25, left: 0.1 };
    const tape = tapeFile(aged(path), { aspect: '4:3', rotation: 270, crop, fieldOrder: 'top' });
    const size = adjustedSize((await look(path)).picture, tape.adjustments);
    for (const shown of [await frame(tape, 0.2), stillOf(await streamed(tape, 0)), stillOf(await copied(tape))]) {
      expect(jpegSize(shown)).toEqual(size);
      expect(unlikeness(shown, right)).toBeLessThan(8);
    }
  });

  test('is scaled down for a stream where it is large @third2', async () => {
    const tape = tapeFile(makeTape(at('a.mts'), { format: 'avchd', seconds: 0.2, size: '1440x1080', aspect: '16/9' }));
    expect(jpegSize(stillOf(await streamed(tape, 0)))).toEqual({ width: 1280, height: 720 });
    expect(jpegSize(await frame(tape, 0.1, 'strip'))).toEqual({ width: 284, height: 160 });
  });
});

describe('the playable copy', () => {
  test.skipIf(process.platform === 'win32')(
    'leaves no ffmpeg when stopped, carries on from there, and leaves no parts @third1',
    async () => {
      const tape = tapeFile(makeTape(at('a.mpg'), { seconds: 8, rate: '30000/1001' }));
      const parts = join(tape.folder, 'parts');
      const stop = new AbortController();
      const onProgress = (seconds) => seconds > 4.5 && stop.abort();
      await expect(copied(tape, { signal: stop.signal, onProgress })).rejects.toMatchObject({ code: 'cancelled' });
      expect(execFileSync('ps', ['-A', '-ww', '-o', 'args']).toString()).not.toContain(tape.folder);
      expect(existsSync(join(tape.folder, 'copy.mp4'))).toBe(false);
      expect(readdirSync(parts).filter((name) => !name.endsWith('.mp4'))).toEqual([]);

      // As a kill would leave it.
      writeFileSync(join(parts, '.half.part'), 'half');
      const progress = [];
      const copy = await copied(tape, { onProgress: (seconds) => progress.push(seconds) });
      expect(progress[0]).toBeGreaterThan(3.5);
      expect(frameNumbers(copy)).toEqual(Array.from({ length: 240 }, (_, n) => n));
      expect(soundError(copy)).toBeLessThan(0.02);
      expect(existsSync(parts)).toBe(false);
    },
  );

  test.skipIf(!existsSync('/proc/self/autogroup'))(
    'gives way to the window only while it is being made @third2',
    async () => {
      const tape = tapeFile(makeTape(at('a.mpg'), { seconds: 5 }));
      const seen = new Map();
      const sessionOf = (worker) => readFileSync(`/proc/${worker}/autogroup`, 'utf8').trim();
      function watch() {
        const lines = execFileSync('ps', ['-A', '-ww', '-o', 'ppid=,ni=,args=']).toString().split('\n');
        const [worker, nice] =
          lines
            .find((line) => line.includes(tape.folder))
            ?.trim()
            .split(/ +/) ?? [];
        if (nice === '19') seen.set(worker, sessionOf(worker));
      }
      const watching = setInterval(watch, 50);
      await copied(tape).finally(() => clearInterval(watching));
      expect([...seen.values()]).toEqual([expect.stringMatching(/nice 10$/)]);
      expect([...seen.keys()].map(sessionOf)).toEqual([expect.stringMatching(/nice 0$/)]);
    },
  );

  test('has no click where its parts meet @third0', async () => {
    const copy = await copied(tapeFile(makeVideo(at('a.mkv'), { seconds: 5, args: ['-c:v', 'ffv1', '-c:a', 'flac'] })));
    // With its tone filtered out, nothing is left.
    const rest = ffmpeg([
      '-i',
      copy,
      '-af',
      'highpass=4000,highpass=4000,atrim=0.2:4.8',
      '-ac',
      '1',
      '-f',
      's16le',
      '-',
    ]);
    let loudest = 0;
    for (let i = 0; i < rest.length; i += 2) loudest = Math.max(loudest, Math.abs(rest.readInt16LE(i)));
    expect(rest.length).toBeGreaterThan(400_000);
    expect(loudest).toBeLessThan(100);
  });
});

test('a file that is no video is refused', async () => {
  const path = at('a.avi');
  writeFileSync(path, 'Not a video. '.repeat(100));
  await expect(survey(tapeFile(path))).rejects.toMatchObject({ code: 'unreadable' });
});

describe.skipIf(!corpus).concurrent('real cameras (needs ../shared/corpus)', () => {
  const videos = corpus ? readdirSync(join(corpus, 'video')) : [];
  test.each(dueOf(videos))('%s has the size and length that the import found, and a last frame', async (name) => {
    const tape = tapeFile(join(corpus, 'video', name));
    const [{ picture }, { duration, frameRate }] = await Promise.all([look(tape.path), survey(tape, true)]);
    expect(Math.abs(duration - picture.duration)).toBeLessThan(0.5);
    expect(jpegSize(await frame(tape, duration - 1 / frameRate))).toEqual({
      width: picture.width,
      height: picture.height,
    });
  });
});
