import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallDisk } from '../../../test/disk.js';
import { libraryOf } from '../../../test/library.js';
import { hashOf, select } from '../../../test/stores.js';

const set = (library, key, value) => library.call('config.set', { key, value });
const add = (taxonomy, path) => ({ add: [{ taxonomy, path }] });

test('a new template moves nothing until it is applied, does what its preview said, and is undone whole', async () => {
  const library = await libraryOf(3);
  await library.edit([1, 2], { title: 'Picnic', folder: 'Trips', date: '14 July 1992' });
  const before = await library.files();
  const rules = { template: '{year}/{month}-{day}/{title}', unfiled: '{kind}/{name}', names: 'typed' };
  const { moves } = await library.call('filing.preview', rules);
  expect(moves.map(({ to }) => relative(join(library.folder, 'Originals'), to))).toEqual([
    '1992/07-14/Picnic.jpg',
    '1992/07-14/Picnic-2.jpg',
    'photo/photo-003.jpg',
  ]);
  expect(await library.files()).toEqual(before);

  expect(await library.call('filing.tidy', rules)).toEqual({ moves, blocked: [] });
  expect((await library.call('items.list')).map(({ path }) => path)).toEqual(moves.map(({ to }) => to));
  expect((await library.call('filing.tidy')).moves).toEqual([]);
  for (const old of [moves[1].from, 'homereel://item/2/']) {
    expect([(await library.show(old)).id, await library.find({ query: old })]).toEqual([2, [2]]);
  }

  await library.call('history.undo');
  expect([await library.files(), await library.call('config.get', { key: 'filing.names' })]).toEqual([before, 'slug']);
  expect((await library.call('filing.activity', { id: 2 })).map(({ what, why, to }) => [what, why, to])).toEqual([
    ['moved', 'Undone: Tidied 3 files', moves[1].from],
    ['moved', 'Tidied 3 files', moves[1].to],
    ['moved', expect.stringContaining('2 items'), moves[1].from],
    ['added', 'Added 3 items', expect.stringContaining('photo-002')],
  ]);

  await set(library, 'filing.template', '{name}');
  expect(await library.files()).toEqual(before);
  await expect(set(library, 'filing.template', '{term:nothing}/{title}')).rejects.toThrow('nothing');
});

test('a file follows whatever its template names', async () => {
  const library = await libraryOf(1);
  await set(library, 'filing.unfiled', '{owner}/{term:place}/{album.term:tag}/{album}/{field:reel} {title}');
  const steps = [
    [() => set(library, 'owner.name', 'Ada'), 'ada/photo-001'],
    [() => library.edit(1, add('place', 'Norway')), 'ada/norway/photo-001'],
    [() => library.edit(1, add('place', 'Norway/Oslo')), 'ada/norway/oslo/photo-001'],
    [
      () => library.call('terms.rename', { taxonomy: 'place', path: 'Norway', name: 'Norge' }),
      'ada/norge/oslo/photo-001',
    ],
    [() => library.call('terms.delete', { taxonomy: 'place', path: 'Norge' }), 'ada/photo-001'],
    [() => library.edit(1, { set: { reel: 7 } }), 'ada/7-photo-001'],
    [() => library.call('albums.add', { name: 'Story' }), 'ada/7-photo-001'],
    [() => library.call('albums.put', { name: 'Best', ...select(1) }), 'ada/best/7-photo-001'],
    [() => library.call('albums.edit', { album: 'Best', ...add('tag', 'Sea') }), 'ada/sea/best/7-photo-001'],
    [() => library.call('stories.save', { album: 'Story', story: '![](homereel://item/1)' }), 'ada/story/7-photo-001'],
    [() => library.call('albums.rename', { name: 'Story', to: 'Tale' }), 'ada/tale/7-photo-001'],
    [() => library.call('albums.delete', { name: 'Tale' }), 'ada/sea/best/7-photo-001'],
    [() => library.call('albums.take', { name: 'Best', ...select(1) }), 'ada/7-photo-001'],
  ];
  for (const [step, path] of steps) {
    await step();
    expect(await library.files()).toEqual([`${String(path)}.jpg`]);
  }
});

test('with following off, only what is tidied moves, and the trash still works', async () => {
  const library = await libraryOf(3);
  await set(library, 'filing.follow', false);
  await library.edit([1, 2], { folder: 'Box' });
  await library.call('trash.put', select(3));
  expect(await library.files()).toEqual(['unfiled/photo-001.jpg', 'unfiled/photo-002.jpg']);
  await library.call('filing.tidy', select(2));
  await library.call('trash.restore', select(3));
  expect(await library.files()).toEqual(['box/photo-002.jpg', 'unfiled/photo-001.jpg', 'unfiled/photo-003.jpg']);
});

test('after any edits, no two paths are one on a case-blind disk, every file is whole, and tidying again moves nothing', async () => {
  const library = await libraryOf(4);
  const word = fc.constantFrom('Café', 'CAFE\u0301', 'café.', 'VHS', 'vhs', 'a', 'a-2', 'A.jpg', 'nul', '..');
  const id = fc.integer({ min: 1, max: 4 });
  const step = fc.oneof(
    fc.tuple(id, word).map(
      ([item, title]) =>
        () =>
          library.edit(item, { title }),
    ),
    fc.tuple(id, word).map(
      ([item, box]) =>
        () =>
          library.edit(item, { set: { box } }),
    ),
    fc.constant(() =>
      library.call('history.undo', {}).then(({ label }) => label === 'Added 4 items' && library.call('history.redo')),
    ),
    fc.boolean().map((follow) => () => set(library, 'filing.follow', follow)),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 8 }),
      fc.constantFrom('typed', 'typed', 'slug'),
      async (steps, names) => {
        for (const each of steps) await each();
        expect((await library.call('filing.tidy', { unfiled: '{field:box}/{title}', names })).blocked).toEqual([]);
        expect((await library.call('filing.preview')).moves).toEqual([]);
        const files = await library.files();
        const spellings = [...new Set(files.flatMap((path) => [path, path.split('/')[0]]))];
        expect(new Set(spellings.map((path) => path.toLowerCase().normalize())).size).toBe(spellings.length);
        const items = await library.call('items.list');
        expect([files.length, items.map(({ path }) => hashOf(path))]).toEqual([4, items.map(({ sha256 }) => sha256)]);
      },
    ),
    { seed: 6, numRuns: 25, endOnFailure: true },
  );
});

test('a read-only folder, a full disk and a foreign file each hold up one move, and lose nothing', async ({ skip }) => {
  const library = await libraryOf(4);
  const at = (path) => join(library.folder, 'Originals', path);
  for (const name of ['locked', 'full', 'far']) mkdirSync(at(name));
  for (const name of ['locked', 'full', 'far']) smallDisk(skip, 1, at(name));
  execFileSync('mount', ['-o', 'remount,ro', at('locked')]);
  expect(() => writeFileSync(at('full/filler'), Buffer.alloc(2_000_000))).toThrow('ENOSPC');
  writeFileSync(at('photo-004.jpg'), 'foreign');
  for (const [index, box] of ['locked', 'full', 'far'].entries()) await library.edit(index + 1, { set: { box } });

  const { moves, blocked } = await library.call('filing.tidy', { unfiled: '{field:box}/{name}' });
  expect([moves.map(({ id }) => id), blocked.map(({ id }) => id)]).toEqual([
    [3, 4],
    [1, 2],
  ]);
  expect((await library.call('library.blockedMoves')).map(({ reason }) => reason)).toEqual([
    'The disk is read-only.',
    'The disk is full.',
  ]);
  expect(await library.files()).toEqual([
    'far/photo-003.jpg',
    'full/filler',
    'photo-004-2.jpg',
    'photo-004.jpg',
    'unfiled/photo-001.jpg',
    'unfiled/photo-002.jpg',
  ]);
  expect(readFileSync(at('photo-004.jpg'), 'utf8')).toBe('foreign');
  expect(await library.call('health.verify')).toMatchObject({
    intact: 4,
    stray: [at('full/filler'), at('photo-004.jpg')],
  });
});
