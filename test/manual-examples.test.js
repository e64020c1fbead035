// Runs each page's examples in order, in a home folder that holds what they speak of.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { run } from '../electron/cli/program.ts';
import { flickrData, flickrDataZip, flickrPhoto, writeZip } from './exports.js';
import { openTestLibrary, withCatalogue } from './library.js';
import { argumentsOf, hasPlaceholder, pageOf, pages, root } from './manual.js';
import { aged, ffmpeg, makePhoto, makePhotos, makeVideo, setTags, tempFolder } from './media.js';
import { drawScans, fourPrints } from './scans.js';
import { drawTwins } from './look-alikes.js';
import { makeStampedTape } from './stamps.js';

// Starting workers costs more than most examples do, so all the commands share them.
const workers = vi.hoisted(() => ({ pool: null }));
vi.mock('../electron/core/pool/index.ts', async (original) => {
  const real = await original();
  return { ...real, createPool: () => ({ ...(workers.pool ??= real.createPool()), close: async () => {} }) };
});
afterAll(() => workers.pool?.close());

const home = tempFolder();
const at = (...names) => join(home, ...names);
const library = at('Family archive');
const catalogue = join(library, '.homereel', 'catalogue.sqlite');

const environment = {
  HOME: home,
  HOMEREEL_CONFIG: at('preferences'),
  HOMEREEL_LIBRARY: library,
  RCLONE_CONFIG: at('rclone.conf'),
};
beforeAll(() => Object.entries(environment).forEach(([name, value]) => vi.stubEnv(name, value)));
afterAll(() => vi.unstubAllEnvs());

function once(make) {
  let made;
  return () => (made ??= make());
}

/** Imports files as the items from `id` on, in the order of their names. */
async function importAs(id, paths, then) {
  const opened = await openTestLibrary(library);
  withCatalogue(library, (db) =>
    db.exec(`DELETE FROM sqlite_sequence WHERE name = 'item'; INSERT INTO sqlite_sequence VALUES ('item', ${id - 1})`),
  );
  await opened.import(paths.map(aged));
  await then?.(opened);
  await opened.close();
}

/** Items 12 to 16, which every page has. */
const photos = once(async () => {
  const folder = tempFolder();
  const paths = makePhotos(folder, 5);
  drawTwins([{ path: paths[0], source: 'scene 1', kind: 'original', seed: 1 }]);
  setTags(paths[4], ['-Make=Canon', '-Model=Canon EOS 40D', '-DateTimeOriginal=2000:01:03 09:15:00']);
  await importAs(12, paths, async ({ edit }) => {
    const add = [{ taxonomy: 'person', path: 'Mum' }];
    await edit(12, { folder: 'Family/Christmas 1992', date: '24 Dec 1992', add });
    await edit([13, 14], { folder: 'Box 3' });
  });
  cpSync(library, join(folder, 'library'), { recursive: true, preserveTimestamps: true });
  return join(folder, 'library');
});

const tapeFile = once(() => {
  const folder = tempFolder();
  const silent = makeStampedTape(join(folder, 'silent.mkv'), [['4. 7.1992'], ['5. 8.1992'], ['6. 9.1992']]);
  const path = join(folder, 'Tape 7.mkv');
  ffmpeg(['-i', silent, '-f', 'lavfi', '-i', 'sine=d=7.2', '-c:v', 'copy', '-c:a', 'mp2', '-ac', '2', path]);
  return path;
});

const videos = (folder) => [1, 2].map((n) => makeVideo(at(folder, `part${n}.mpg`), { seconds: 0.6 }));

const fixtures = {
  scans: () => makePhotos(at('Scans'), 2).forEach(aged),
  scanner: () => aged(makePhoto(at('Scanner', 'scan-001.jpg'))),
  tape: () => importAs(41, [tapeFile()], ({ edit }) => edit(41, { folder: 'Tapes' })),
  async parts() {
    videos('Tape 7').forEach(aged);
    await importAs(21, videos('Loose'));
  },
  async flatbed() {
    drawScans([{ ...fourPrints, path: at('scan.jpg'), dpi: 75 }]);
    await importAs(31, [at('scan.jpg')]);
  },
  async twin() {
    drawTwins([{ path: at('twin.jpg'), source: 'scene 1', kind: 'resized', seed: 1 }]);
    await importAs(17, [at('twin.jpg')]);
  },
  async flickr() {
    const photo = readFileSync(makePhoto(at('flickr.jpg')));
    aged(await writeZip(at('Downloads', flickrDataZip), flickrData([flickrPhoto('5012345678')])));
    aged(await writeZip(at('Downloads', 'data-download-1.zip'), { 'beach_5012345678_o.jpg': photo }));
  },
  remotes() {
    const remote = (name) => `[${name}]\ntype = alias\nremote = ${at('remotes', name)}\n`;
    writeFileSync(environment.RCLONE_CONFIG, ['backblaze', 'host'].map(remote).join(''));
    mkdirSync(at('drives', 'blue'), { recursive: true });
  },
  rclone() {
    mkdirSync(at('bin'));
    symlinkSync(execFileSync('sh', ['-c', 'command -v rclone'], { encoding: 'utf8' }).trim(), at('bin', 'rclone'));
  },
};

/** What a page needs beyond the photos, and the third of the commits on which it is run. Any other runs on each. */
const plans = {
  'README.md': { needs: ['scans'] },
  'docs/command-line.md': { needs: ['scans'], third: 0 },
  'docs/tapes.md': { needs: ['tape'], third: 0 },
  'docs/date-stamps.md': { needs: ['tape'], third: 0 },
  'docs/installing.md': { needs: ['rclone'], third: 0 },
  'docs/mending-tapes.md': { needs: ['tape'], third: 1 },
  'docs/storage.md': { needs: ['remotes'], third: 1 },
  'docs/moving-in.md': { needs: ['flickr'], third: 1 },
  'docs/map.md': { third: 0 },
  'docs/sidecars.md': { third: 0 },
  'docs/look-alikes.md': { needs: ['twin'], third: 1 },
  'docs/importing.md': { needs: ['scans', 'scanner'], third: 1 },
  'docs/tape-files.md': { needs: ['parts'], third: 2 },
  'docs/photos.md': { needs: ['flatbed'], third: 1 },
  'docs/sharing.md': { needs: ['remotes'], third: 2 },
  'docs/first-steps.md': { third: 2 },
};

/** These are for a library that has lost its catalogue. */
const rescues = ['rebuild', 'restore --backup'];
/** A sentence may name these without the arguments that they need. */
const mentions = ['show', 'meta'];

/** These rightly find nothing to do. Any other example that finds or changes nothing has missed its point. */
const idle = /^homereel (storage (retry|apply)|csv import family\.csv)/;
const gistOf = (json) => json?.changed ?? json?.items ?? json?.added ?? json?.saved ?? json?.moves ?? json;

const examplesOf = (page) =>
  page.code
    .filter(({ kind, text }) => {
      const rest = argumentsOf(text);
      if (kind === 'sh') return rest !== undefined || text.startsWith('export ');
      return kind === 'span' && rest !== undefined && !hasPlaceholder(rest) && !mentions.includes(rest);
    })
    .map(({ text }) => text);

/** A real shell reads the quotes, the variables and the wildcards. */
function wordsOf(example) {
  const script = example.startsWith('export ')
    ? `${example}; printf '%s\\0' "$HOMEREEL_LIBRARY"`
    : `printf '%s\\0' ${argumentsOf(example)}`;
  return execFileSync('sh', ['-c', script], { cwd: home, encoding: 'utf8' }).split('\0').slice(0, -1);
}

/** The command line listens for Ctrl+C until its process ends, and this one goes on. */
async function runHere(words) {
  const before = ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => [signal, process.listeners(signal)]);
  const quiet = vi.spyOn(process.stderr, 'write').mockImplementation((_, done) => done?.() ?? true);
  process.chdir(home);
  try {
    return await run(words);
  } finally {
    process.chdir(root);
    quiet.mockRestore();
    for (const [signal, kept] of before)
      for (const listener of process.listeners(signal)) if (!kept.includes(listener)) process.off(signal, listener);
  }
}

async function moveIn(needs = []) {
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home);
  const made = await photos();
  if (!existsSync(library)) cpSync(made, library, { recursive: true, preserveTimestamps: true });
  for (const name of needs) await fixtures[name]();
  // The first example that writes then makes the day's backup, with the fixtures in it.
  rmSync(join(library, '.homereel', 'backups'), { recursive: true, force: true });
}

for (const page of pages.filter((each) => examplesOf(each).length > 0)) {
  const { needs, third } = plans[page.name] ?? {};
  const name = `the examples in ${page.name} work${third === undefined ? '' : ` @third${third}`}`;
  test.skipIf(process.platform === 'win32')(name, async () => {
    await moveIn(needs);
    for (const example of examplesOf(page)) {
      const words = wordsOf(example);
      const outside = words.filter((word) => /(^|=)(\/|\.\.\/)/.test(word) && !word.includes(home));
      expect(outside, `the paths in ${example}`).toEqual([]);
      if (example.startsWith('export ')) {
        expect(words).toEqual([library]);
        continue;
      }
      if (rescues.includes(words.join(' ')))
        for (const end of ['', '-wal', '-shm']) rmSync(catalogue + end, { force: true });

      const { json, failed, notes, lines } = await runHere(words).catch((error) =>
        expect.fail(`${example}: ${error.message}`),
      );
      const said = `${example}\n${[...lines(), ...(notes ?? [])].join('\n')}`;
      expect(failed, said).toBeFalsy();
      if (!idle.test(example)) expect([0, []], said).not.toContainEqual(gistOf(json));
    }
  });
}

test('a block of shell holds nothing else but npm’s commands and the training of the stamps’ reader', () => {
  const others = pages.flatMap((page) =>
    page.code.filter(({ kind, text }) => kind === 'sh' && !examplesOf(page).includes(text)),
  );
  expect(others.filter(({ text }) => !/^(npm |python scripts\/stamps\/train\.py )/.test(text))).toEqual([]);
  expect(Object.keys(plans).filter((name) => examplesOf(pageOf(name)).length === 0)).toEqual([]);
});

test('the searches and dates in the tables of docs/searching.md are read as they say', async () => {
  await moveIn();
  for (const words of [
    ['term', 'edit', 'person', 'Mum', '--born', '14 March 1985'],
    ['album', 'add', 'Christmases'],
    ['guest', 'add', 'Grandma'],
    ['store', 'add', 'Cloud', 'store'],
  ])
    await runHere(words);
  const { call } = await openTestLibrary(library);
  const { code } = pageOf('docs/searching.md');

  const queries = code.filter(({ column }) => column === 'Query' || column === 'Filter');
  expect(queries.length).toBeGreaterThan(40);
  for (const { text } of queries)
    await expect(call('items.list', { query: text }), text).resolves.toBeInstanceOf(Array);

  // "2½" is only a part of a date.
  const dates = code.filter(({ column, text }) => column === 'Type' && text !== '2½');
  expect(dates.length).toBeGreaterThan(30);
  for (const { text, row } of dates) {
    await call('items.edit', { selection: { ids: [12] }, date: text });
    const stored = code.find((span) => span.row === row && span.column.startsWith('Stored as'));
    expect((await call('items.show', { item: 12 })).date, text).toBe(stored.text);
  }
});

test('the query on the page of the format finds the files', async () => {
  await moveIn();
  const { text } = pageOf('docs/library-format.md').code.find(({ kind }) => kind === 'sql');
  const rows = withCatalogue(library, (db) => db.prepare(text).all());
  expect(rows.map(({ id, path }) => [id, existsSync(join(library, path))])).toEqual(
    [12, 13, 14, 15, 16].map((id) => [id, true]),
  );
});
