import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cliFor } from '../../../test/cli.js';
import { libraryOf } from '../../../test/library.js';
import { makeVideo, tempFolder } from '../../../test/media.js';

function sheet(text) {
  const file = join(tempFolder(), 'log.csv');
  writeFileSync(file, text);
  return file;
}

const load = (library, text, options) => library.call('sheets.import', { file: sheet(text), ...options });
const steps = async (library) => (await library.call('history.steps')).length;
const reasons = ({ problems }) => problems.map(({ row, column, reason }) => `${row} ${column}: ${reason}`);

async function exported(library, options) {
  const to = join(tempFolder(), 'out.csv');
  await library.call('sheets.export', { to, ...options });
  return to;
}

async function furnished() {
  const library = await libraryOf(3);
  const field = (key, definition) => library.call('fields.add', { on: 'item', key, definition });
  await field('price', { type: 'number' });
  await field('notes', { type: 'longtext', many: true });
  await field('raw', { type: 'json' });
  await field('seen', { type: 'boolean' });
  await library.call('taxonomies.add', { name: 'Start' });
  await library.call('guests.add', { name: 'Smith, Ann' });
  return library;
}

test('an export runs no formula, changes nothing when it comes back, and restores another library', async () => {
  const library = await furnished();
  const term = (taxonomy, path) => ({ taxonomy, path });
  await library.edit(1, {
    title: '=HYPERLINK("http://example.org")',
    description: '@home;=1+1\n-2+3 "quoted"\n\'=x',
    date: '1992-07-14T18:30:05+01:00',
    rating: -1,
    guests: ['Smith, Ann'],
    folder: 'Family/AC\\/DC',
    add: [
      term('tag', '+1; or so'),
      term('tag', 'b'),
      term('person', 'Smith, John'),
      term('start', 'x'),
      term('folder', 'Also'),
    ],
    set: { price: -1.234, notes: ['a;b', 'two\nlines'], raw: { a: [1, '2'] }, seen: false, 'odd: key': '-x' },
  });
  await library.edit(2, { title: '0042', date: 'summer 92', audience: 'public' });
  await library.call('albums.put', { name: '-Best, of', selection: { ids: [1, 2] } });
  const before = await steps(library);
  for (const separator of ['semicolon', 'tab', 'comma']) {
    const file = await exported(library, { separator });
    const parts = readFileSync(file, 'utf8').split(separator === 'semicolon' ? '-1,234' : '-1.234');
    expect(parts).toHaveLength(2);
    expect(parts.join('')).not.toMatch(/[,;\t\n]"?[=+@]|[,;\t]"?-/);
    expect(await library.call('sheets.import', { file })).toMatchObject({ unchanged: 3, changes: [], problems: [] });
  }
  expect(await steps(library)).toBe(before);

  const file = await exported(library);
  const other = await furnished();
  expect(await other.call('sheets.import', { file })).toMatchObject({ changed: 2, widened: 2, problems: [] });
  const told = async (from) =>
    (await from.call('items.list')).map(({ path: _path, added: _added, dateSource: _source, ...item }) => item);
  expect(await told(other)).toEqual(await told(library));

  const [, row] = /\r\n(3,.*)\r\n/.exec(readFileSync(file, 'utf8'));
  const ofPrint = readFileSync(file, 'utf8').replace(
    row,
    row.replace('3,photo,photo-003.jpg,photo-003', '9,print,,Gone'),
  );
  expect((await load(library, ofPrint)).problems).toMatchObject([{ reason: expect.stringContaining('about a print') }]);
  expect((await library.show(3)).title).toBe('photo-003');

  await expect(library.call('sheets.export', { to: file })).rejects.toMatchObject({ code: 'exists' });
  expect(readFileSync(await exported(library, { query: 'audience:public' }), 'utf8')).toMatch(
    /^\ufeffid,.*\r\n2,.*\r\n$/,
  );

  // In an export, what is taken out of a cell is taken off the item.
  const edited = readFileSync(file, 'utf8')
    .replace('; b"', '"')
    .replace('rejected', '')
    .replace(`public,,"'-Best, of;"`, 'public,,');
  await load(library, edited);
  expect(await library.show(1)).toMatchObject({ rating: null, terms: { tag: ['+1; or so'] }, albums: ['-Best, of'] });
  expect((await library.show(2)).albums).toEqual([]);
});

test('rows match by id, path or name, a bad cell costs only itself, and it is all one step', async () => {
  const library = await furnished();
  await library.edit(1, { description: 'Kept', add: [{ taxonomy: 'tag', path: 'old' }] });
  await library.call('library.settle');
  const before = await library.call('items.list');
  const text = `Our photos;;;;;;;;
    ID;File name;Title;Notes (any);Keywords;When;Price;Stars;Box
    1;;Café;;sea, sun;3.4.1992;2,5;***;B1
    ;${(await library.show(2)).path};Two;;;25.12.92;1.234;9;
    ;C:\\Scans\\PHOTO-003.JPG;Three;;;soon;;;
    ;photo-003;Other;;more;;;;
    ;nowhere.jpg;x;;;;;;
    2;photo-001.jpg;Wrong;;;;;;
    3;;a;b;;;;;;extra`;
  const options = { file: sheet(text), map: [{ column: 'box', target: 'field.box' }] };
  const preview = await library.call('sheets.preview', options);
  expect(await library.call('items.list')).toEqual(before);
  expect(preview).toMatchObject({ changed: 3, newFields: ['Box'], dates: { order: 'day-first' } });
  expect(reasons(preview)).toEqual(
    [
      /^4 Stars: “9”/,
      /^5 When: “soon”/,
      /^6 Title: Row 5/,
      /^7 null: Nothing/,
      /^8 null: Item 2 is/,
      /^9 null: .*more cells/,
    ].map((reason) => expect.stringMatching(reason)),
  );
  await expect(library.call('sheets.import', { ...options, digest: 'stale' })).rejects.toThrow('since the preview');
  await library.call('sheets.import', { ...options, digest: preview.digest });
  expect(await library.call('items.list')).toMatchObject([
    {
      title: 'Café',
      description: 'Kept',
      date: '1992-04-03',
      rating: 3,
      terms: { tag: ['old', 'sea', 'sun'] },
      fields: { price: 2.5, box: 'B1' },
    },
    { title: 'Two', date: '1992-12-25', rating: null, fields: { price: 1234 } },
    { title: 'Three', date: null, terms: { tag: ['more'] } },
  ]);
  expect((await library.call('sheets.preview', options)).changes).toEqual([]);
  await library.call('history.undo');
  await library.call('library.settle');
  expect(await library.call('items.list')).toEqual(before);
});

test('an audience is widened only by a cell that names it, and the preview says so', async () => {
  const library = await furnished();
  const audiences = async () =>
    (await library.call('items.list')).map(({ audience, guests }) => [audience, ...guests].join());
  await load(library, 'id,Guests,Public\n1,"Smith, Ann;",yes');
  const vague = await load(library, 'id,guests,audience\n1,,yes\n2,,not public\n3,"Smith, Ann;",');
  expect(vague.problems).toHaveLength(3);
  expect(await audiences()).toEqual(['private', 'private', 'private']);

  const plain = await load(library, 'id,guests,audience,title\n3,,,Three\n1,,PUBLIC\n2,"smith, ann;",Guests');
  expect(plain.changes.map(({ id, changes }) => [id, changes.every(({ widens }) => widens)])).toEqual([
    [1, true],
    [2, true],
    [3, false],
  ]);
  expect(await audiences()).toEqual(['public', 'guests,Smith, Ann', 'private']);
  expect(await load(library, 'id,guests,audience\n2,"Smith, Ann;",private')).toMatchObject({
    widened: 0,
    problems: [],
  });
  expect(await audiences()).toEqual(['public', 'private', 'private']);
});

test('a tape log makes clips once, around what was found, on the command line too @third0', async () => {
  const library = await libraryOf(1);
  await library.import(makeVideo(join(tempFolder(), 'Tape 7.mp4'), { seconds: 10 }));
  await library.edit(2, { audience: 'public' });
  await library.call('tapes.split', { id: 2, at: [5] });
  const clips = async () =>
    (await library.call('items.list', { query: 'kind:clip' }))
      .toSorted((a, b) => a.clip.start - b.clip.start)
      .map(({ clip, title, audience }) => `${clip.start}-${clip.end} ${title} ${audience}`);
  const found = await clips();
  const log =
    'Tape;In;Out;What;Who\ntape\u00a07;0:01;0:02;Cake;Gran, Tom\n;5,2;end;Beach;\n;0:09;1:00;Late;\nphoto-001;1;2;;\n';
  const first = await load(library, log);
  expect(first).toMatchObject({ clips: 1, changed: 1, displaced: 1, widened: 0 });
  expect(reasons(first)).toEqual([expect.stringContaining('past the end'), expect.stringContaining('is a photo')]);
  const cut = ['0-1 Tape 7, clip 1 private', '1-2 Cake private', '2-5 Tape 7, clip 3 private', '5.2-10 Beach private'];
  expect(await clips()).toEqual(cut);
  expect(await library.titles('person:Tom')).toEqual(['Cake']);
  const before = await steps(library);
  expect(await load(library, log)).toMatchObject({ clips: 0, changed: 0, unchanged: 2 });
  expect(await library.call('sheets.import', { file: await exported(library) })).toMatchObject({
    unchanged: 6,
    problems: [],
  });
  expect(await steps(library)).toBe(before);
  expect(await load(library, log.replace('5,2', '6'))).toMatchObject({ clips: 0, changed: 1 });
  await library.call('history.undo');
  await library.call('history.undo');
  expect(await clips()).toEqual(found);
  await library.close();

  // With no ends, each runs up to the next.
  const cli = cliFor(library.folder);
  const starts = sheet('Reel,Start,Date\nTape 7.mp4,0,03/04/1992\n07,4,05/04/1992\n');
  const asked = await cli.attempt('csv', 'import', starts, '--map', 'Reel=file');
  expect(asked.value.error).toEqual({
    code: 'ambiguous-date',
    message: expect.stringMatching(/row 2.*3 April.*4 March.*--dates/),
  });
  await cli.json('csv', 'import', starts, '--map', 'Reel=file', '--dates', 'month-first');
  await library.reopen();
  expect(await library.call('items.list', { query: 'kind:clip' })).toMatchObject([
    { date: '1992-03-04', clip: { start: 0, end: 4 } },
    { date: '1992-05-04', clip: { start: 4, end: 10 } },
  ]);
});
