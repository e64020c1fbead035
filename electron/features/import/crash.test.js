import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';
import { runCli } from '../../../test/cli.js';
import { smallDisk } from '../../../test/disk.js';
import { openTestLibrary, withCatalogue } from '../../../test/library.js';
import { filesIn, makePhotos, tempFolder } from '../../../test/media.js';
import { isDue } from '../../../test/thirds.js';

const hashOf = (path) => createHash('sha256').update(fs.readFileSync(path)).digest('hex');
const hashesIn = (folder) =>
  filesIn(folder)
    .map((name) => hashOf(join(folder, name)))
    .toSorted();
const crashAt = fileURLToPath(new URL('../../../test/crash-at.cjs', import.meta.url));

/** Opens the library as the next start would, and checks that the catalogue and the disk agree. */
async function reopenWhole(folder) {
  // A killed launcher takes a moment to take its command with it.
  const library = await vi.waitFor(() => openTestLibrary(folder), { timeout: 30_000 });
  const items = await library.call('items.list');
  expect(items.map(({ path }) => hashOf(path))).toEqual(items.map(({ sha256 }) => sha256));
  expect((await library.files()).map((name) => join(folder, 'Originals', name))).toEqual(
    items.map(({ path }) => path).toSorted(),
  );
  expect(await library.files('.homereel/staging')).toEqual([]);
  expect(await library.call('library.blockedMoves')).toEqual([]);
  expect(withCatalogue(folder, (db) => db.pragma('integrity_check', { simple: true }))).toBe('ok');
  return { library, items };
}

async function expectMoveToFinish(folder, source, hashes) {
  const { library, items } = await reopenWhole(folder);
  expect(new Set([...items.map(({ sha256 }) => sha256), ...hashesIn(source)])).toEqual(new Set(hashes));
  expect((await library.import(source, { mode: 'move', changes: { folder: 'Box' } })).failed).toEqual([]);
  expect(hashesIn(join(folder, 'Originals', 'box'))).toEqual(hashes);
  expect(filesIn(source)).toEqual([]);
  await library.close();
}

function copyOf(photos) {
  const within = tempFolder();
  const [folder, source] = [join(within, 'Library'), join(within, 'card')];
  fs.cpSync(photos, source, { recursive: true });
  return { within, folder, source, move: ['--library', folder, 'import', source, '--move', '--folder', 'Box'] };
}

/** Runs a command that is killed at its Nth touch of a file, and says whether it got that far. */
async function killedAt(step, within, args) {
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(crashAt)}`, CRASH_AT: step, CRASH_WITHIN: within };
  const { signal, code, stderr } = await runCli(args, { env });
  expect(signal ?? `${code} ${code ? stderr : ''}`).toMatch(/^(SIGKILL|0 )$/);
  return signal === 'SIGKILL';
}

test('a move that is killed at each step loses nothing, and the same import finishes it', async () => {
  const photos = tempFolder();
  makePhotos(photos, 2);
  let step = 0;
  for (let killed = true; killed;) {
    if (!isDue(++step)) continue;
    const { within, folder, source, move } = copyOf(photos);
    killed = await killedAt(step, within, move);
    await expectMoveToFinish(folder, source, hashesIn(photos));
  }
  expect(step).toBeGreaterThan(12);
}, 300_000);

test('refiling to another disk, killed at each step, keeps exactly one whole copy', async ({ skip }) => {
  const photos = tempFolder();
  const [photo] = makePhotos(photos, 1);
  const { within, folder } = copyOf(photos);
  const first = await openTestLibrary(folder);
  await first.import(photo, { changes: { folder: 'Near' } });
  await first.close();
  fs.mkdirSync(join(folder, 'Originals/far'));
  smallDisk(skip, 1, join(folder, 'Originals/far'));
  let step = 0;
  for (let killed = true; killed;) {
    killed = await killedAt(++step, within, ['--library', folder, 'edit', 1, '--folder', 'Far']);
    const { library, items } = await reopenWhole(folder);
    expect(items).toMatchObject([{ sha256: hashOf(photo) }]);
    expect(await library.files()).toEqual([`${items[0].terms.folder[0].toLowerCase()}/photo-001.jpg`]);
    await library.edit(1, { folder: 'Near' });
    await library.close();
  }
  expect(step).toBeGreaterThan(8);
}, 300_000);
