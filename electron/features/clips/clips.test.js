import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openTestLibrary } from '../../../test/library.js';
import { makePhoto, tempFolder } from '../../../test/media.js';
import { frameNumbers, makeTape } from '../../../test/tapes.js';

const tag = (path) => ({ taxonomy: 'tag', path });
let capture;

/** A public tape of eight seconds, dated with the day of its capture. Its id is 1. */
async function withTape() {
  capture ??= makeTape(join(tempFolder(), 'Tape 14.mpg'), { seconds: 8 });
  const library = await openTestLibrary();
  const add = [tag('VHS'), { taxonomy: 'person', path: 'Ada' }];
  await library.import(capture, { changes: { folder: 'Tapes', add, audience: 'public', date: '2024-03-02' } });
  const clips = async () => (await library.call('tapes.get', { id: 1 })).clips;
  return {
    library,
    clips,
    bounds: async () => (await clips()).map(({ start, end }) => [start, end]),
    cutAt: async (...times) => {
      await Promise.all(times.map((at) => library.call('clips.cut', { id: 1, at })));
      return (await clips()).map(({ item }) => item.id);
    },
    trash: (ids, options) => library.call('trash.put', { selection: { ids }, ...options }),
  };
}

const shownFrame = async (library, id) =>
  frameNumbers((await library.call('media.locate', { kind: 'thumbnail', id })).path)[0];

test('a clip is a private, undated item with its tape’s folder and tags, and takes no room', async () => {
  const { library, cutAt } = await withTape();
  const [first, second] = await cutAt(3.01);
  const tape = await library.show(1);
  expect(await library.show(second)).toMatchObject({
    kind: 'clip',
    title: 'Tape 14, clip 2',
    audience: 'private',
    date: null,
    terms: { folder: ['Tapes'], tag: ['VHS'], person: [] },
    clip: { of: 1, start: 3, end: 8 },
    duration: 5,
    bytes: 0,
    path: tape.path,
    sha256: tape.sha256,
  });
  await library.edit(first, { title: 'Harbour', date: 'summer 92', folder: 'Sea' });
  expect(await library.titles('date:1992 kind:clip harb')).toEqual(['Harbour']);
  expect(await library.titles('', { sort: 'duration' })).toEqual(['Harbour', 'Tape 14, clip 2', 'Tape 14']);
  expect(await library.files()).toEqual(['tapes/tape-14.mpg']);
  await library.edit(1, { title: 'Norway' });
  expect(await library.titles('kind:clip')).toEqual(['Harbour', 'Norway, clip 2']);
});

test('a clip’s thumbnail is its poster frame, and never one from outside it', async () => {
  const { library, cutAt } = await withTape();
  const [first, second] = await cutAt(4);
  const { revision } = await library.show(second);
  await library.call('clips.poster', { id: second, at: 4.4 });
  expect(await shownFrame(library, second)).toBe(110);
  expect((await library.show(second)).revision).not.toBe(revision);
  await expect(library.call('clips.poster', { id: first, at: 4 })).rejects.toThrow('not in the clip');
  await library.call('clips.trim', { id: second, start: 5 });
  expect(await shownFrame(library, second)).toBe(150);
});

test('a boundary takes its neighbour along, and stops short of swallowing it', async () => {
  const { library, cutAt, bounds } = await withTape();
  const [, middle] = await cutAt(2, 4);
  await library.call('clips.trim', { id: middle, start: 3, end: 99 });
  expect(await bounds()).toEqual([
    [0, 3],
    [3, 7.96],
    [7.96, 8],
  ]);
  await expect(library.call('clips.trim', { id: middle, end: 3 })).rejects.toThrow('end after it starts');
  await expect(library.call('clips.cut', { id: 1, at: 60 })).rejects.toThrow('1:00 is past the end');
});

test('joining keeps what was typed into either, and never widens the audience', async () => {
  const { library, cutAt, trash } = await withTape();
  const [a, b, c, d] = await cutAt(2, 4, 6);
  await library.edit([a, d], { audience: 'public', description: 'Rain' });
  await library.edit(b, { audience: 'guests', title: 'Picnic', date: '1992', description: 'Sun', add: [tag('lake')] });
  await library.call('albums.put', { name: 'Best', selection: { ids: [b] } });
  await library.call('clips.join', { ids: [b, a] });
  expect(await library.show(a)).toMatchObject({
    title: 'Picnic',
    date: '1992',
    description: 'Rain\n\nSun',
    audience: 'guests',
    albums: ['Best'],
    terms: { tag: ['lake', 'VHS'] },
    clip: { start: 0, end: 4 },
  });
  await trash([c]);
  await library.call('clips.join', { ids: [a, d] });
  expect(await library.show(a)).toMatchObject({ audience: 'private', clip: { start: 0, end: 8 } });
});

test('a stretch that was left out is put back with its title', async () => {
  const { library, cutAt, trash, bounds } = await withTape();
  const [a, b] = await cutAt(2, 4);
  await library.edit(b, { title: 'Picnic' });
  await trash([b]);
  await library.call('clips.trim', { id: a, end: 3 });
  expect(await library.call('clips.putBack', { id: 1, at: 3.5 })).toEqual({ id: b });
  expect((await library.show(b)).title).toBe('Picnic');
  expect(await bounds()).toEqual([
    [0, 3],
    [3, 4],
    [4, 8],
  ]);
});

test('a date, people and tags are carried on to the following clips only', async () => {
  const { library, cutAt, clips } = await withTape();
  const [, b, c] = await cutAt(2, 4, 6);
  await library.edit(b, { date: 'summer 92', add: [tag('lake'), { taxonomy: 'person', path: 'Tom' }] });
  await library.call('clips.carry', { id: b, what: ['date'] });
  await library.call('clips.carry', { id: b, what: ['person'], through: c });
  expect((await clips()).map(({ item }) => [item.date, item.terms.person, item.terms.tag.length])).toEqual([
    [null, [], 1],
    ['1992-22', ['Tom'], 2],
    ['1992-22', ['Tom'], 1],
    ['1992-22', [], 1],
  ]);
});

test('a tape goes to the trash only with its clips, and brings back just those that went with it', async () => {
  const { library, cutAt, trash } = await withTape();
  const [a, b, c] = await cutAt(2, 4);
  await library.call('albums.put', { name: 'Best', selection: { ids: [a] } });
  await trash([c]);
  await expect(trash([1])).rejects.toMatchObject({
    code: 'has-clips',
    message: '“Tape 14” has 2 clips, 1 of them in albums, which would go to the trash with it.',
  });
  const inLibrary = async () => library.find();
  expect(await trash([1], { withClips: true })).toEqual({ changed: 3 });
  await library.call('trash.restore', { selection: { ids: [b] } });
  expect(await inLibrary()).toEqual([1, a, b]);
  await trash([1], { withClips: true });
  await library.import(capture);
  expect(await inLibrary()).toEqual([1, a, b]);
});

test('emptying a clip from the trash keeps its tape, and emptying the tape leaves nothing of it', async () => {
  const { library, cutAt, trash } = await withTape();
  const [a, b] = await cutAt(2);
  const thumbnail = (await library.call('media.locate', { kind: 'thumbnail', id: a })).path;
  await trash([b]);
  expect(await library.call('trash.size')).toMatchObject({ items: 1, files: 0, bytes: 0 });
  await library.call('trash.empty');
  expect(await library.files()).toEqual(['tapes/tape-14.mpg']);
  await trash([1], { withClips: true });
  expect(await library.call('trash.empty')).toEqual({ changed: 2 });
  expect(existsSync(thumbnail)).toBe(false);
  expect((await library.files('.')).filter((name) => !/catalogue|lock/.test(name))).toEqual([]);
});

test('a photo cannot be cut', async () => {
  const library = await openTestLibrary();
  await library.import(makePhoto(join(tempFolder(), 'a.jpg')));
  await expect(library.call('clips.cut', { id: 1, at: 0 })).rejects.toThrow('a photo, not a video');
});

test('any run of cuts, joins and drags keeps the clips apart and on frames, and is undone exactly', async () => {
  const { library, clips, trash } = await withTape();
  const state = () => library.call('tapes.get', { id: 1 });
  const start = await state();
  const moves = {
    cut: (_, at) => library.call('clips.cut', { id: 1, at }),
    putBack: (_, at) => library.call('clips.putBack', { id: 1, at }),
    join: ([a, b]) => b && library.call('clips.join', { ids: [a, b] }),
    start: ([id], at) => id && library.call('clips.trim', { id, start: at }),
    end: ([id], at) => id && library.call('clips.trim', { id, end: at }),
    leaveOut: ([id]) => id && trash([id]),
  };
  const move = fc.tuple(fc.constantFrom('cut', ...Object.keys(moves)), fc.nat(3), fc.nat(800));
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 6, maxLength: 14 }), async (run) => {
      for (const [name, skip, hundredths] of run) {
        const ids = (await clips()).map(({ item }) => item.id).slice(skip);
        await moves[name](ids, hundredths / 100)?.catch(({ message }) =>
          expect(message).toMatch('end after it starts'),
        );
        const frames = (await clips()).flatMap((clip) => [clip.start * 25, clip.end * 25]);
        expect(frames).toEqual(frames.toSorted((a, b) => a - b));
        for (const frame of frames) expect(frame).toBeCloseTo(Math.round(frame));
      }
      while ((await library.call('history.next')).undo !== 'Added 1 item') await library.call('history.undo');
      expect(await state()).toEqual(start);
    }),
    { seed: 6, numRuns: 25 },
  );
});
