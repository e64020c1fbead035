import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { ffmpeg, tempFolder } from '../../test/media.js';
import { probe, range } from '../../test/saving.js';
import { frameNumbers, makeTape } from '../../test/tapes.js';
import { aged, cutOff } from '../../test/workers.js';

const source = tempFolder();
const original = cliFor();
const id = {};

/** Two shots, five seconds of a VCR's blue, and a third shot. */
function makeEvents(path) {
  const shots = ['testsrc2=', 'smptebars=', 'color=c=0x0000c0:', 'mandelbrot='].map(
    (picture, at) => `${picture}s=160x120:r=25,trim=end=5,format=yuv420p[s${at}]`,
  );
  const graph = `${shots.join(';')};[s0][s1][s2][s3]concat=n=4`;
  ffmpeg(['-filter_complex', graph, '-c:v', 'mpeg2video', '-q:v', '4', path]);
  return aged(path);
}

beforeAll(async () => {
  const files = {
    events: makeEvents(join(source, 'events.mpg')),
    counted: makeTape(join(source, 'counted.mpg'), { seconds: 6 }),
    broken: cutOff(makeTape(join(source, 'broken.avi'), { format: 'mjpeg', seconds: 8 }), 0.5),
  };
  const { added } = await original.json('import', source);
  for (const [name, path] of Object.entries(files)) id[name] = added.find(({ file }) => file === path).id;
});

function copy() {
  const cli = cliFor();
  cpSync(original.folder, cli.folder, { recursive: true });
  return cli;
}

const stretches = (list) => list.map((one) => one.clip ?? one).map(({ start, end }) => [start, end]);

test('scenes are found without the blank stretch, and several tapes are split in turn @third1', async () => {
  const { json, attempt } = copy();
  expect(await json('tape', 'scenes', id.events, '--shots')).toEqual([
    { start: 0, end: 5, date: null },
    { start: 5, end: expect.closeTo(10, 0), date: null },
    { start: expect.closeTo(15, 0), end: 20, date: null },
  ]);
  const events = stretches(await json('tape', 'scenes', id.events));
  expect([events[0][0], events.at(-1)]).toEqual([0, [expect.closeTo(15, 0), 20]]);

  const { code, value, stderr } = await attempt('tape', 'split', id.events, 999, id.broken);
  expect(stretches(value.filter(({ clip }) => clip.of === id.events))).toEqual(events);
  expect(value.at(-1)).toMatchObject({ kind: 'clip', clip: { of: id.broken }, bytes: 0, audience: 'private' });
  expect(stderr).toMatch(new RegExp(`^Tape 999 was not split\\. .*\nTape ${id.broken}, 0:0[34].*cut off`));
  expect(code).toBe(1);
});

test('a tape is split at typed times, and its clips are saved @third2', async () => {
  const { json, attempt, run } = copy();
  const clips = await json('tape', 'split', id.counted, '--at', '1.2,0:04');
  expect(stretches(clips)).toEqual([
    [0, 1.2],
    [1.2, 4],
    [4, 6],
  ]);
  const middle = clips[1].id;
  await json('edit', middle, '--title', 'Picnic', '--date', 'summer 92');
  const folder = tempFolder();
  const file = join(folder, 'a.mp4');
  expect(await json('tape', 'save', middle, '--to', file)).toEqual({
    id: middle,
    file,
    start: 1.2,
    end: 4,
    note: null,
  });
  expect(frameNumbers(file)).toEqual(range(30, 100));
  expect(probe(file).format.tags).toMatchObject({ title: 'Picnic', date: '1992' });

  const lossless = await run('tape', 'save', middle, '--to', join(folder, 'a.mkv'), '--lossless');
  expect(lossless.stdout).toBe(`Saved ${join(folder, 'a.mkv')}, from 0:01.44 to 0:03.76.\n`);
  expect(lossless).toMatchObject({ code: 0, stderr: expect.stringContaining('keyframes') });

  const { saved } = await json('tape', 'save', '--where', 'counted OR picnic', '--into', join(folder, 'all'));
  expect(readdirSync(join(folder, 'all'))).toContain('1992-22-picnic.mp4');
  const { chapters } = probe(saved.find((one) => one.id === id.counted).file);
  expect(chapters.map(({ start_time }) => Number(start_time))).toEqual([0, 1.2, 4]);
  expect(chapters[1].tags.title).toBe('Picnic');

  const refused = await attempt('trash', 'put', id.counted);
  expect(refused.value.error).toEqual({ code: 'has-clips', message: expect.stringContaining('--with-clips') });
  expect(await json('trash', 'put', id.counted, '--with-clips')).toEqual({ changed: 4 });
});

test('clips are corrected as on the tape screen @third0', async () => {
  const { json, run } = copy();
  const [first, second, third] = (await json('tape', 'split', id.counted, '--at', '2', '--at', '4')).map(
    (one) => one.id,
  );
  const made = await json('tape', 'cut', id.counted, '--at', '5');
  expect(await json('tape', 'join', second, third)).toEqual({ id: second });
  expect(await json('tape', 'trim', first, '--start', '1')).toEqual({ start: 1, end: 2 });
  const back = await json('tape', 'put-back', id.counted, '--at', '0.5');
  await json('tape', 'poster', second, '--at', '3');
  await json('edit', first, '--date', '1987', '--add', 'person=Gran', '--add', 'tag=beach');
  expect(await json('tape', 'carry', first, '--date', '--people', '--through', second)).toEqual({ changed: 1 });
  const adjusted = await run('tape', 'adjust', first, '--aspect', '16:9', '--rotation', '180', '--crop', '0,0,2.5%,0');
  expect(adjusted.stdout).toBe('It is shown at 16:9, turned by 180°, cropped by 0,0,2.5,0%.\n');

  const sound = await json('tape', 'sound', first, '--sync', '0:01=-80ms', '--sync', '3=0,25', '--channel', 'left');
  const sync = [1, 3].map((at, i) => ({ at, delay: [-0.08, 0.25][i] }));
  expect(sound).toEqual({ channel: 'left', sync, levelled: null, badSide: null });
  const { clips, adjustments } = await json('tape', 'show', id.counted);
  expect(adjustments).toMatchObject({ rotation: 180, crop: { top: 0, bottom: 0.025 } });
  expect(clips).toMatchObject([
    { start: 0, end: 1, item: { id: back.id } },
    { start: 1, end: 2 },
    { start: 2, end: 5, poster: 3, item: { date: '1987', terms: { person: ['Gran'], tag: [] } } },
    { start: 5, end: 6, item: { id: made.id, date: null } },
  ]);
  expect((await run('tape', 'clips', id.counted)).stdout).toMatch(new RegExp(`^${second} +0:02 to 0:05 +1987 `, 'm'));
  expect((await run('tape', 'list')).stdout).toMatch(/4 clips +0:00 uncut +counted\n$/i);

  const photo = await json('show', (await json('tape', 'frame', id.counted, '--at', '3.2')).id);
  expect([photo.kind, photo.date, existsSync(photo.path)]).toEqual(['photo', '1987', true]);
  expect(frameNumbers(photo.path, 'hflip,vflip')).toEqual([80]);
});
