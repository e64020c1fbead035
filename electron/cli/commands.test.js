import { createHash } from 'node:crypto';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cliFor } from '../../test/cli.js';
import { makePhoto, makeVideo, setTags, tempFolder, withSharp } from '../../test/media.js';

const source = tempFolder();
const files = {
  tree: join(source, 'IMG_0042.JPG'),
  beach: join(source, 'Seaside/beach.png'),
  film: join(source, 'film.mp4'),
};
const original = cliFor(undefined, { cwd: source });
const id = {};
let report;

beforeAll(async () => {
  setTags(makePhoto(files.tree, { width: 1200, height: 900 }), [
    "-XMP:Title=Grandma's tree",
    '-DateTimeOriginal=1992:12:24 18:30:05',
    '-OffsetTimeOriginal=+01:00',
    '-XMP:Subject=tree',
    '-XMP:Subject=family:subset=Prints',
    '-XMP:Rating=4',
    '-Make=Canon',
    '-Model=Canon EOS 40D',
    '-Orientation#=6',
  ]);
  setTags(makePhoto(files.beach), ['-XMP-photoshop:DateCreated=1987']);
  makeVideo(files.film);
  writeFileSync(join(source, 'notes.txt'), 'Tape 7 is in the attic.');
  report = await original.json('import', '.');
  for (const [name, path] of Object.entries(files)) id[name] = report.added.find(({ file }) => file === path)?.id;
});

/** A library of its own for a test that changes it. */
function copy() {
  const cli = cliFor();
  cpSync(original.folder, cli.folder, { recursive: true });
  return cli;
}

const ids = (items) => items.map((item) => item.id);

test('import reports each file by its absolute path', () => {
  expect(report).toEqual({
    added: expect.arrayContaining(Object.values(files).map((file) => ({ file, id: expect.any(Number) }))),
    duplicates: [],
    skipped: [{ file: join(source, 'notes.txt'), reason: expect.any(String) }],
    failed: [],
    warnings: [],
  });
});

test('a duplicate is no failure, but a broken file is, and the rest goes on', async () => {
  const cli = copy();
  expect(await cli.json('import', files.tree)).toMatchObject({
    added: [],
    duplicates: [{ file: files.tree, id: id.tree }],
  });
  const folder = tempFolder();
  writeFileSync(join(folder, 'empty.jpg'), '');
  makePhoto(join(folder, 'good.jpg'));
  const { code, stdout } = await cli.run('import', folder);
  expect(code).toBe(1);
  expect(stdout).toContain(`Failed ${join(folder, 'empty.jpg')}: `);
  expect(stdout).toContain('Added 1 item, 1 failed.');
});

test('import’s options reach every item', async () => {
  const cli = cliFor();
  const from = join(tempFolder(), 'Box');
  const photo = makePhoto(join(from, 'Wedding/cake.jpg'));
  const filing = ['--folder', 'Scans', '--keep-folders', '--tag', 'a', '--tag', 'b/c', '--add', 'subset=Slides'];
  await cli.json('import', from, ...filing, '--album', 'Best', '--audience', 'public', '--date', 'summer 92', '--move');
  expect(await cli.json('list')).toMatchObject([
    {
      terms: { folder: [expect.stringMatching(/^Scans\/.*Wedding$/)], tag: ['a', 'b/c'], subset: ['Slides'] },
      albums: ['Best'],
      audience: 'public',
      date: '1992-22',
    },
  ]);
  expect(existsSync(photo)).toBe(false);

  const { added } = await cli.json('import', files.tree, '--in-place', '--digitised');
  expect(await cli.json('show', added[0].id)).toMatchObject({ path: files.tree, date: null });
});

test('show gives the item and what its file says, by id or by path', async () => {
  const bytes = readFileSync(files.tree);
  const item = await original.json('show', id.tree);
  expect(item).toMatchObject({
    id: id.tree,
    kind: 'photo',
    title: "Grandma's tree",
    description: null,
    date: '1992-12-24T18:30:05',
    offset: '+01:00',
    rating: 4,
    audience: 'private',
    guests: [],
    terms: { folder: [], tag: ['tree'], subset: ['Prints'], person: [], place: [] },
    ages: {},
    albums: [],
    fields: {},
    path: join(original.folder, 'Originals/unfiled/1992/grandmas-tree.jpg'),
    availability: 'local',
    originalName: 'IMG_0042.JPG',
    sha256: createHash('sha256').update(bytes).digest('hex'),
    bytes: bytes.length,
    width: 900,
    height: 1200,
    duration: null,
    clip: null,
    stack: null,
    print: null,
    prints: 0,
    edits: null,
    revision: expect.any(String),
    make: 'Canon',
    model: 'Canon EOS 40D',
    lat: null,
    lon: null,
    metadata: { Make: 'Canon' },
  });
  const inLibrary = cliFor('.', { cwd: original.folder });
  expect(await inLibrary.json('show', 'Originals/unfiled/1992/grandmas-tree.jpg')).toEqual(item);
  expect(await original.attempt('show', 999)).toMatchObject({ code: 1, value: { error: { code: 'not-found' } } });
});

test('list searches, sorts and counts', async () => {
  const { json, attempt } = original;
  expect(ids(await json('list'))).toEqual([id.beach, id.tree, id.film]);
  expect(ids(await json('list', '--sort', 'title', '--desc', '--limit', 2))).toEqual([id.tree, id.film]);
  expect(ids(await json('list', '-tag:tree', '--sort', 'title', 'kind:photo'))).toEqual([id.beach]);
  expect(await json('list', '-Venice', '--count')).toBe(3);
  expect(await json('list', 'zebra')).toEqual([]);
  expect(await attempt('list', '(tree')).toMatchObject({ code: 1, value: { error: { code: 'bad-query' } } });
});

test('thumbnail saves an upright JPEG', async () => {
  const cwd = tempFolder();
  const size = await cliFor(original.folder, { cwd }).json('thumbnail', id.tree, '--to', 'small.jpg');
  const saved = withSharp((sharp, path) => sharp(path).metadata(), join(cwd, 'small.jpg'));
  expect(size).toEqual({ width: saved.width, height: saved.height });
  expect(saved.format).toBe('jpeg');
  expect(saved.height).toBeGreaterThanOrEqual(400);
  expect(saved.width / saved.height).toBeCloseTo(0.75, 1);
});

test('an edit is on disk when it returns, and undo and redo follow it', async () => {
  const { json, folder } = copy();
  const before = await json('show', id.tree);
  const values = [
    '--title',
    'Fir',
    '--description',
    'Tall',
    '--date',
    'c. 1975',
    '--rating',
    -1,
    '--audience',
    'public',
  ];
  const terms = ['--folder', 'Family/Christmas', '--add', 'person=Gran', '--remove', 'tag=tree'];
  expect(await json('edit', id.tree, ...values, ...terms, '--set', 'tape_no=7', '--set', 'code=007')).toEqual({
    changed: 1,
  });
  const path = join(folder, 'Originals/family/christmas/fir.jpg');
  expect([existsSync(path), existsSync(before.path)]).toEqual([true, false]);
  expect(await json('show', before.path)).toMatchObject({
    title: 'Fir',
    description: 'Tall',
    date: '1975~',
    rating: -1,
    audience: 'public',
    terms: { folder: ['Family/Christmas'], person: ['Gran'], tag: [] },
    fields: { tape_no: 7, code: '007' },
    path,
  });

  const undone = await json('undo');
  expect(undone).toEqual({ label: expect.any(String) });
  expect(await json('show', id.tree)).toEqual(before);
  expect(await json('redo')).toEqual(undone);
  expect(await json('redo')).toEqual({ label: null });

  await json(
    'edit',
    '--where',
    'field.tape_no:any',
    '--date',
    '',
    '--description',
    '',
    '--rating',
    0,
    '--unset',
    'code',
  );
  const { date, description, rating, fields } = await json('show', id.tree);
  expect([date, description, rating, fields]).toEqual([null, null, null, { tape_no: 7 }]);
});

test('the trash keeps a file until it is emptied', async () => {
  const { json } = copy();
  expect(await json('trash', 'put', '--where', '-kind:video')).toEqual({ changed: 2 });
  expect(await json('trash', 'restore', id.tree)).toEqual({ changed: 1 });
  const trashed = await json('trash', 'list');
  expect([ids(trashed), existsSync(trashed[0].path)]).toEqual([[id.beach], true]);
  expect(await json('trash', 'empty', '--yes')).toEqual({ changed: 1 });
  expect(existsSync(trashed[0].path)).toBe(false);
  expect(await json('status')).toMatchObject({ counts: { everything: 2, trash: 0 }, blockedMoves: [] });
});

test('albums', async () => {
  const { json } = copy();
  const album = await json('album', 'add', 'Best', '--audience', 'public');
  expect(await json('album', 'put', 'Best', id.film, id.beach, id.tree)).toEqual({ changed: 3 });
  expect(await json('album', 'take', 'Best', id.beach)).toEqual({ changed: 1 });
  await json('album', 'rename', 'Best', 'Finest');
  expect(await json('album', 'list')).toEqual([
    { ...album, name: 'Finest', audience: 'public', items: [id.film, id.tree] },
  ]);
  await json('album', 'delete', 'Finest');
  expect(await json('album', 'list')).toEqual([]);
});

test('terms', async () => {
  const { json } = copy();
  await json('edit', '--all', '--folder', 'Trips');
  expect(await json('term', 'add', 'folder', String.raw`Family/AC\/DC`)).toEqual({ id: expect.any(Number) });
  expect(await json('term', 'rename', 'folder', 'Trips', 'Holidays')).toEqual({ path: 'Holidays' });
  await json('term', 'move', 'folder', 'Holidays', '--before', String.raw`Family/AC\/DC`);
  expect(await json('term', 'list', 'folder')).toEqual([
    { path: 'Family', count: 3 },
    { path: 'Family/Holidays', count: 3 },
    { path: String.raw`Family/AC\/DC`, count: 0 },
  ]);
  expect(await json('term', 'move', 'folder', 'Family/Holidays', '--top')).toEqual({ path: 'Holidays' });
  expect(await json('term', 'move', 'folder', 'Holidays', 'Family')).toEqual({ path: 'Family/Holidays' });
  expect(await json('term', 'delete', 'folder', 'Family')).toEqual({ deleted: 3 });
  expect(await json('list', 'folder:none', '--count')).toBe(3);
});

test('config', async () => {
  const { json, attempt } = copy();
  const rules = [{ pattern: 'tape:*', to: 'field' }];
  const initial = await json('config', 'get', 'import.rules');
  expect(await json('config', 'set', 'import.rules', JSON.stringify(rules))).toEqual(rules);
  expect((await attempt('config', 'set', 'import.rules', 'tape:*')).code).toBe(2);
  expect(await json('config', 'get', 'import.rules')).toEqual(rules);
  expect(await json('config', 'set', 'import.rules', 'null')).toEqual(initial);
});

test('without --json the output is for reading, and a title cannot steer the terminal', async () => {
  const { run } = copy();
  const edit = await run(
    'edit',
    id.tree,
    '--title',
    'Fir\u001b[2J',
    '--description',
    'One\nTwo\u0007',
    '--folder',
    'A/B',
  );
  expect(edit).toMatchObject({ code: 0, stdout: 'Changed 1 item.\n', stderr: '' });
  const list = (await run('list', 'date:1992')).stdout;
  expect(list).toMatch(/^\d+ {2}24 Dec 1992, 18:30 {2}photo {2}private {2}Fir.*\(A \/ B\)\n$/);
  const show = (await run('show', id.tree)).stdout;
  expect(show).toMatch(/Description +One\n +Two/);
  expect(show).toContain('Thursday 24 December 1992, 18:30:05 +01:00');
  expect((list + show).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});
