import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { ffmpeg, filesIn, tempFolder } from '../../../test/media.js';
import { loudnessOf, makeDriftingTape, sidesOf } from '../../../test/sound.js';
import { addDrive, hashOf, select } from '../../../test/stores.js';
import { beepsOf, makeTape, soundError, streamTo } from '../../../test/tapes.js';
import { aged, distance, jpegSize, pixelsOf } from '../../../test/workers.js';

const at = (name) => join(tempFolder(), name);

async function libraryWith(path) {
  const library = await openTestLibrary();
  await library.import(path);
  const save = (id, lossless = false) => library.call('tapes.save', { id, to: at('saved.mp4'), lossless });
  const stream = async (from) => streamTo(at('stream.mp4'), await library.call('media.stream', { id: 1, at: from }));
  const playback = () => library.call('tapes.playback', { id: 1 });
  async function playable() {
    await vi.waitUntil(async () => (await playback()).way === 'file', { timeout: 100_000, interval: 200 });
    return (await library.call('media.locate', { kind: 'playable', id: 1 })).path;
  }
  return { library, call: library.call, save, stream, playback, playable };
}

test('a drift and a dead side are mended alike wherever the tape is heard, and never twice @third1', async () => {
  const spoil = 'pan=stereo|c0=c0|c1=0*c1';
  const capture = makeDriftingTape(at('Drift.mp4'), { seconds: 8, late: 0.3, drift: 1 / 15, spoil });
  const { library, call, save, stream, playback } = await libraryWith(capture);
  function expectMended(path, start, beeps) {
    expect(soundError(path, start)).toBeLessThan(0.015);
    expect(beepsOf(path).length).toBeGreaterThanOrEqual(beeps);
    expect(Math.abs(sidesOf(path).reduce((left, right) => left - right))).toBeLessThan(0.5);
  }
  const before = await playback();
  const { revision } = await library.show(1);
  expect(before.way).toBe('file');
  const peaks = await call('sound.waveform', { id: 1, start: 0.61, length: 1 });
  expect(0.61 + peaks.findIndex((peak) => peak > 100) / 200).toBeCloseTo(0.3 + 0.5 * (16 / 15), 1.7);

  const points = [1.4, 5].map((time) => ({ at: time, delay: -0.3 - time / 15 }));
  await call('sound.edit', { id: 1, points });
  expect((await playback()).way).toBe('stream');
  expect((await playback()).revision).not.toBe(before.revision);
  expect((await library.show(1)).revision).toBe(revision);

  const [, clip] = await call('tapes.split', { id: 1, at: [3.2] });
  const saved = await save(clip.id);
  expect(saved.note).toBe('The right side of the sound is dead, so the left is now used for both.');
  expectMended(saved.file, 3.2, 8);
  expectMended(await stream(2.2), 2.2, 10);
  expect((await save(1, true)).note).toMatch('without your sync points or the left side on both');

  await library.edit(clip.id, { audience: 'public' });
  const site = at('site');
  await call('export.run', { to: site });
  expectMended(
    join(
      site,
      filesIn(site).find((name) => name.endsWith('.mp4')),
    ),
    3.2,
    8,
  );

  await addDrive(library);
  await call('transfers.offload', { ...select(1), store: 'Drive' });
  expect((await library.show(1)).availability).toBe('offloaded');
  expectMended((await save(clip.id)).file, 3.2, 8);
  await call('transfers.fetch', select(1));
  expect(hashOf((await library.show(1)).path)).toBe(hashOf(capture));
});

test('the playable copy has the mended sound, and keeps its picture when only that changes @third0', async () => {
  const capture = makeDriftingTape(at('Late.mp4'), { seconds: 2, late: 0.3, drift: 0 });
  const { library, call, playable } = await libraryWith(capture);
  const pictureOf = (path) => ffmpeg(['-i', path, '-map', '0:v', '-c', 'copy', '-f', 'md5', '-']).toString();
  await call('sound.edit', { id: 1, points: [{ at: 1, delay: -0.3 }] });
  library.resume();
  const first = await playable();
  const picture = pictureOf(first);
  expect(soundError(first)).toBeLessThan(0.015);

  await call('sound.edit', { id: 1, points: [{ at: 1, delay: 0.1 }] });
  const second = await playable();
  expect(soundError(second)).toBeCloseTo(0.4, 1.7);
  expect(pictureOf(second)).toBe(picture);
  await vi.waitUntil(() => !existsSync(first));
});

test('sound is put in step across the files of a joined tape, and stays so when they are parted @third1', async () => {
  const whole = makeDriftingTape(at('Whole.mov'), { seconds: 6, late: 0.2, drift: 1 / 15 });
  const files = [0, 3].map((start, i) => {
    const path = at(`tape-${i}.avi`);
    ffmpeg(['-i', whole, '-ss', String(start), '-t', '3', '-c:v', 'mjpeg', '-c:a', 'pcm_s16le', path]);
    return aged(path);
  });
  const { call, save } = await libraryWith(files);
  const { id } = await call('reels.join', { ids: [1, 2] });
  await call('sound.edit', { id, points: [1, 5].map((time) => ({ at: time, delay: -0.2 - time / 15 })) });
  const { file } = await save(id);
  expect(soundError(file)).toBeLessThan(0.015);
  expect(beepsOf(file).length).toBeGreaterThanOrEqual(10);
  const { ids } = await call('reels.part', { id });
  expect(soundError((await save(ids[1])).file, 3)).toBeLessThan(0.015);
});

test('a jump is mended, sound from off the tape is silence, and points that cannot hold are refused @third1', async () => {
  const capture = makeTape(at('Jump.mpg'), { seconds: 5, size: '64x48' });
  const { call, save, stream } = await libraryWith(capture);
  const edit = (changes) => call('sound.edit', { id: 1, ...changes });
  const sync = (...pairs) => edit({ remove: 'all', points: pairs.map(([time, delay]) => ({ at: time, delay })) });
  const heard = (path) => beepsOf(path).map((beep) => Math.round((beep.at - beep.says) * 20) / 20 + 0);

  await sync([0.6, 0], [1.8, -1], [2.8, -1], [4.2, -0.5]);
  expect(heard((await save(1)).file)).toEqual([0, 0, 0, -1, -1, -1, -1, -0.5]);
  await sync([0, -60]);
  expect(Math.max(...sidesOf(await stream(4)))).toBeLessThan(-80);

  await expect(sync([1, 0], [3, 2.5])).rejects.toThrow('would have to run backwards');
  await expect(sync([1, 0], [1.2, 0.1])).rejects.toThrow('Keep them a second apart');
  await expect(sync([60, 0])).rejects.toThrow('past the end of the tape');
  await expect(edit({ remove: [3] })).rejects.toThrow('no sync point at 0:03');
  expect((await call('sound.get', { id: 1 })).sync).toEqual([{ at: 0, delay: -60 }]);
});

test('levelled clips are equally loud, also after a cut moves, and a hum that was put back stays', async () => {
  const path = at('Uneven.mkv');
  const sound = [
    `anoisesrc=d=6:c=pink:r=48000:seed=1,volume='if(lt(t,3),0.9,0.1)':eval=frame[good]`,
    'sine=50:r=48000:d=6[hum]',
    '[hum][good]join=inputs=2:channel_layout=stereo:map=0.0-FL|1.0-FR',
  ];
  ffmpeg(['-filter_complex', `color=s=32x24:d=6;${sound.join(';')}`, '-c:v', 'ffv1', '-c:a', 'flac', path]);
  const { call, save, stream } = await libraryWith(aged(path));
  expect(await call('sound.check', { id: 1 })).toEqual({ side: 'left', fault: 'hum' });
  await call('history.undo');
  expect(await call('sound.check', { id: 1 })).toBe(null);
  await call('history.redo');

  const [loud, quiet] = await call('tapes.split', { id: 1, at: [1] });
  expect(await call('sound.level', { ...select(loud.id, quiet.id), level: true })).toEqual({ changed: 1, failed: [] });
  const gains = async () => (await call('sound.get', { id: 1 })).levelled.map(({ decibels }) => decibels);
  const atFirst = await gains();
  await call('clips.trim', { id: quiet.id, start: 3 });
  const whole = await stream(0);
  const levels = [
    loudnessOf((await save(quiet.id)).file),
    ...['end=2.9', 'start=3.1'].map((part) => loudnessOf(whole, `atrim=${part}`)),
  ];
  for (const level of levels) expect(Math.abs(level + 18)).toBeLessThan(1);
  await call('history.undo');
  expect(await gains()).toEqual(atFirst);

  await call('versions.replace', { id: 1, file: makeTape(at('Again.mpg'), { seconds: 6, size: '32x24' }) });
  expect(await call('sound.get', { id: 1 })).toEqual({ channel: 'both', sync: [], levelled: null });
});

test('a washed-out, noisy picture is mended alike in stills and in video @third2', async () => {
  const path = at('Pale.mkv');
  const ramp = `color=s=160x120:d=2,geq=lum='if(lt(X,40),42,if(lt(X,80),120,196))':cb=128:cr='if(between(X,20,39),150,128)',noise=c0s=7:allf=t`;
  ffmpeg(['-f', 'lavfi', '-i', ramp, '-c:v', 'ffv1', path]);
  const { call, save } = await libraryWith(aged(path));
  const still = async (kind) => (await call('media.locate', { kind, id: 1, at: 1 })).path;
  const tones = (picture) => {
    const pixels = pixelsOf(picture, 8, 1);
    // The dark band, the red and the green of the tinted one, and the bright one.
    return [0, 9, 10, 18].map((i) => pixels[i]);
  };

  await call('tapes.adjust', { id: 1, denoise: true });
  const roughness = (picture) => {
    const pixels = pixelsOf(picture);
    const grey = [...pixels.keys()].filter((i) => i % 480 > 150 && i % 480 < 210);
    return distance(
      grey.map((i) => pixels[i]),
      grey.map((i) => pixels[i + 3]),
    );
  };
  expect(roughness(await still('still'))).toBeLessThan(roughness(await still('uncleaned')) * 0.6);

  const { levels } = await call('tapes.adjust', { id: 1, levels: 'auto' });
  // The noise reaches a little beyond the darkest and the brightest band.
  expect(distance([levels.black * 255, levels.white * 255], [30, 210])).toBeLessThan(12);
  const after = tones(await still('thumbnail'));
  expect(after[0]).toBeLessThan(15);
  expect(after[3]).toBeGreaterThan(240);
  expect(distance(tones((await save(1)).file), after)).toBeLessThan(4);
  expect(distance(tones(await still('uncleaned')), [30, 156, 103, 210])).toBeLessThan(4);

  const to = at('both.jpg');
  await call('tapes.compare', { id: 1, to });
  expect(jpegSize(to)).toEqual({ width: 320, height: 120 });
  await expect(call('tapes.compare', { id: 1, to })).rejects.toThrow('in the way');
  await expect(call('sound.edit', { id: 1, level: true })).rejects.toThrow('“Pale” has no sound');
});
