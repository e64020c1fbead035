import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scenesOf } from '../../../shared/scenes.ts';
import { ffmpeg, tempFolder } from '../../../test/media.js';
import { damage, joinFiles, makeTape, tapeFile } from '../../../test/tapes.js';
import { dueOf } from '../../../test/thirds.js';
import { aged, cutOff, usePool } from '../../../test/workers.js';

const { pool } = usePool();
const scan = (path, options) => pool.run('scan', { tape: tapeFile(path) }, options);
const inFolder = (name) => join(tempFolder(), name);
const round = (seconds) => Math.round(seconds * 100) / 100;
const spans = (stretches) => stretches.map(({ start, end }) => [round(start), round(end)]);

/** ffmpeg's own sources, one after another. */
function joined(name, sources, { seconds = 1, size = '160x120', args = [] } = {}) {
  const parts = sources.map((source, n) => {
    const sized = source.replace(/^[^,]*/, (first) => `${first}${first.includes('=') ? ':' : '='}s=${size}:r=25`);
    return `${sized},trim=duration=${seconds},setsar=1,format=yuv420p[p${n}];`;
  });
  const graph = `${parts.join('')}${sources.map((_, n) => `[p${n}]`).join('')}concat=n=${sources.length}`;
  const path = inFolder(name);
  ffmpeg(['-filter_complex', graph, ...args, path]);
  return aged(path);
}

const snow = "nullsrc,geq='random(1)*255':128:128";

describe('pictures', () => {
  test.each([
    ['test patterns', 'a.mp4', ['testsrc', 'smptebars', 'testsrc2', 'mandelbrot', 'rgbtestsrc', 'testsrc']],
    ['plain colours', 'a.mpg', ['red', 'green', 'red', 'yellow', 'white', 'gray'].map((name) => `color=${name}`)],
  ])('%s joined together are each a scene', async (_, name, sources) => {
    const findings = await scan(joined(name, sources));
    expect(spans(scenesOf(findings, 0.5))).toEqual(sources.map((_, n) => [n, n + 1]));
    expect(findings).toMatchObject({ blanks: [], faults: [] });
  });

  test.each([
    ['MPEG-2 at full size', 'a.ts', '720x576', ['-c:v', 'mpeg2video', '-q:v', '6', '-flags', '+ildct+ilme']],
    ['MJPEG', 'a.avi', '320x240', ['-c:v', 'mjpeg', '-q:v', '5']],
    ['a tiny H.264', 'a.mkv', '64x48', []],
  ])('black, blue and snow are blank in %s', async (_, name, size, args) => {
    const path = joined(name, ['color=black', 'testsrc2', 'color=0x1030c0', snow, 'smptebars'], { size, args });
    const { shots, blanks } = await scan(path);
    expect(blanks.map(({ kind }) => kind)).toEqual(['black', 'blue', 'snow']);
    expect(spans(blanks)).toEqual([
      [0, 1],
      [2, 3],
      [3, 4],
    ]);
    expect(spans(shots)).toEqual([
      [1, 2],
      [4, 5],
    ]);
  });

  test('progress is in seconds, and a cancelled scan stops', async () => {
    const path = joined('a.mpg', ['testsrc'], { seconds: 20, size: '64x48' });
    const told = [];
    await scan(path, { onProgress: (seconds) => told.push(seconds) });
    expect(told).toEqual(told.toSorted((a, b) => a - b));
    expect(told.at(-1)).toBeCloseTo(20, 0);
    const stop = new AbortController();
    await expect(scan(path, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow('cancelled');
  });
});

describe('a bad capture', () => {
  const three = () =>
    joined('a.avi', ['testsrc2', 'smptebars', 'mandelbrot'], { seconds: 2, args: ['-c:v', 'huffyuv'] });

  test('that is cut off is scanned as far as it goes, with a note', async () => {
    const { shots, faults } = await scan(cutOff(three(), 0.75));
    expect(shots.map(({ start }) => start)).toEqual([0, 2, 4]);
    expect(shots.at(-1).end).toBeLessThan(5.9);
    expect(faults.at(-1).start).toBeGreaterThan(4);
  });

  test('whose packets are whole but whose pictures are spoilt has a note too', async () => {
    const noise = ['-c:v', 'mpeg2video', '-bsf:v', 'noise=amount=if(between(n\\,250\\,260)\\,40\\,0)'];
    const { faults } = await scan(joined('a.mkv', ['testsrc2'], { seconds: 16, args: noise }));
    expect(faults).toEqual([expect.objectContaining({ note: 'The file is damaged here.' })]);
    expect(faults[0].start).toBeLessThanOrEqual(10.4);
    expect(faults[0].end).toBeGreaterThan(10);
  });

  test('is scanned beyond a damaged stretch, with a note', async () => {
    const path = joined('a.ts', ['testsrc2', 'smptebars'], { seconds: 4, args: ['-q:v', '3'] });
    const { shots, faults } = await scan(damage(path, 0.2, 0.4));
    expect(spans(shots).at(-1)).toEqual([4, 8]);
    expect(faults[0].start).toBeGreaterThan(0);
    expect(faults[0].end).toBeLessThan(4);
  });
});

describe('DV dates', () => {
  /** The same picture throughout, so that only the clock can tell where the cuts are. */
  function dv(date, target = 'pal-dv', seconds = 1.2) {
    const path = inFolder('part.dv');
    const sources = ['-f', 'lavfi', '-i', `smptebars=d=${seconds}`, '-f', 'lavfi', '-i', `sine=d=${seconds}`];
    ffmpeg([...sources, '-target', target, ...(date ? ['-metadata', `creation_time=${date}Z`] : []), path]);
    return path;
  }
  const dates = ['1998-07-19T14:35:52', '1998-07-19T18:00:00', '2003-01-02T03:04:05'];
  const raw = joinFiles(
    inFolder('tape.dv'),
    dates.map((date) => dv(date)),
  );

  test.each(dueOf(['dv', 'avi', 'mov']))(
    'a .%s is cut where its clock jumps, and grouped by day',
    async (extension) => {
      const path = extension === 'dv' ? raw : inFolder(`tape.${extension}`);
      if (path !== raw) ffmpeg(['-i', raw, '-c', 'copy', '-write_tmcd', '0', path]);
      const tape = tapeFile(aged(path));
      const times = [0, 1.16, 1.2, 2.4, 3.5];
      const said = [dates[0], '1998-07-19T14:35:53', dates[1], dates[2], '2003-01-02T03:04:06'];
      expect(await pool.run('recordedAt', { tape, times })).toEqual(said);

      const findings = await pool.run('scan', { tape });
      expect(findings.shots.map(({ start, date }) => [round(start), date])).toEqual(
        [0, 1.2, 2.4].map((at, n) => [at, dates[n]]),
      );
      expect(scenesOf(findings, 0.5).map(({ date }) => date)).toEqual([dates[0], dates[2]]);
      expect(await pool.run('recordedAt', { tape, times })).toEqual(said);
    },
  );

  test('a clock that was never set gives no date, on NTSC too', async () => {
    const parts = [dv(null, 'ntsc-dv', 1.001), dv(dates[0], 'ntsc-dv', 2.002), dv(null, 'ntsc-dv', 1.001)];
    const { shots } = await scan(joinFiles(inFolder('tape.dv'), parts));
    expect(shots.map(({ date }) => date)).toEqual([null, dates[0], null]);
  });

  test('a tape of another kind has none', async () => {
    const tape = tapeFile(makeTape(inFolder('a.mpg'), { seconds: 0.5 }));
    expect(await pool.run('recordedAt', { tape, times: [0, 0.2] })).toEqual([null, null]);
  });
});

describe('AVCHD dates', () => {
  /** A recording whose every group of pictures says the time, as `hhmm` and the seconds that have passed. */
  function recording(day, hhmm) {
    const bare = joined('a.h264', ['smptebars'], { seconds: 2, args: ['-g', '10', '-bf', '0'] });
    const [head, ...groups] = readFileSync(bare, 'latin1').split('\0\0\x01\x65');
    const dated = groups.map((group, n) => {
      const entries = `02182a20111219${day}${hhmm}0${1 + Math.floor(n * 0.4)}`;
      const sei = Buffer.from(`00000106051f17ee8c60f84d11d98cd60800200c9a664d44504d${entries}8000000165`, 'hex');
      return sei.toString('latin1') + group;
    });
    writeFileSync(bare, head + dated.join(''), 'latin1');
    const [timed, path] = [inFolder('part.mp4'), inFolder('part.mts')];
    ffmpeg(['-r', '25', '-i', bare, '-c', 'copy', timed]);
    ffmpeg(['-i', timed, '-c', 'copy', '-f', 'mpegts', '-mpegts_m2ts_mode', '1', path]);
    return path;
  }

  test('joined recordings are cut apart, and a party stays one event past midnight', async () => {
    const parts = [recording('24', '2330'), recording('25', '0015'), recording('31', '1200')];
    const tape = tapeFile(joinFiles(inFolder('00001.MTS'), parts));
    const dates = ['2011-12-24T23:30:01', '2011-12-25T00:15:01', '2011-12-31T12:00:01'];
    expect(await pool.run('recordedAt', { tape: tapeFile(aged(parts[0])), times: [0, 1.5] })).toEqual([
      dates[0],
      '2011-12-24T23:30:02',
    ]);
    await pool.run('survey', { tape, exact: true });
    expect(await pool.run('recordedAt', { tape, times: [0, 2, 4] })).toEqual(dates);
    const findings = await pool.run('scan', { tape });
    expect(scenesOf(findings, 1)).toEqual(dates.map((date, n) => ({ start: 2 * n, end: 2 * n + 2, date })));
    expect(spans(scenesOf(findings, 0.5))).toEqual([
      [0, 4],
      [4, 6],
    ]);
  });
});
