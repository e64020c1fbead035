// Kills the real command line at random moments. `npm run test:crash` does so 1,000 times.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { startCli } from './cli.js';
import { openTestLibrary, withCatalogue } from './library.js';
import { filesIn, makePhotos, tempFolder } from './media.js';
import { addDrive, hashOf } from './stores.js';
import { aged } from './workers.js';

const kills = Number(process.env.HOMEREEL_KILLS ?? 30);
const killsOfOneLibrary = 50;
const preload = fileURLToPath(new URL('crash-at.cjs', import.meta.url));
const templates = ['{kind}/{name}', 'a/b/{title}', '{name}', 'A/{title}', 'same/{kind}'];

/** A library, a store and a card, and the hash of every file that has ever been put among them. */
async function scene(photos) {
  const within = tempFolder();
  const [folder, drive, card] = ['Library', 'drive', 'card'].map((name) => join(within, name));
  const hashes = new Set();
  fs.mkdirSync(card);
  function fresh(sidecar) {
    const path = join(card, `${hashes.size}.jpg`);
    fs.writeFileSync(path, Buffer.concat([photos[hashes.size % photos.length], Buffer.from(randomUUID())]));
    if (sidecar) fs.writeFileSync(`${path}.xmp`, `<x:xmpmeta xmlns:x="adobe:ns:meta/"/><!-- ${randomUUID()} -->`);
    for (const made of sidecar ? [path, `${path}.xmp`] : [path]) hashes.add(hashOf(aged(made)));
    return path;
  }
  const library = await openTestLibrary(folder);
  await library.import(
    Array.from({ length: 8 }, (_, n) => fresh(n % 2)),
    { mode: 'move' },
  );
  await addDrive(library, 'Drive', drive);
  await library.close();
  return { within, folder, drive, card, hashes, fresh };
}

/** Each gives a command that has work to do, having set the library up for it. */
const works = {
  import: async (_, { fresh }) => ['import', fresh(true), fresh(false), fresh(false), '--move'],
  async tidy(library, _, pick) {
    const present = await library.call('config.get', { key: 'filing.unfiled' });
    return [
      'tidy',
      '--unfiled',
      pick(templates.filter((each) => each !== present)),
      '--names',
      pick(['slug', 'typed']),
    ];
  },
  async undo(library, _, pick) {
    if (pick([true, false]) || !(await library.call('history.next')).undo)
      await library.edit(library.ids, { title: randomUUID() });
    return ['undo'];
  },
  replace: async (library, { fresh }, pick) => ['replace', pick(await library.call('items.list')).id, fresh(true)],
  async sidecars(library, _, pick) {
    await library.edit(library.ids, { description: randomUUID(), rating: pick([1, 2, 3]) });
    return ['sidecars', 'write'];
  },
  async offload(library, _, pick) {
    const selection = { ids: [1, 2, 3].map(() => pick(library.ids)) };
    await library.call('transfers.fetch', { selection });
    return ['offload', ...selection.ids, '--to', 'Drive'];
  },
};

/** Opens it as the next start would. Every original is somewhere with its hash, and the catalogue agrees with the disk. */
async function reopenWhole({ folder, drive, card, hashes }) {
  const library = await vi.waitFor(() => openTestLibrary(folder), { timeout: 30_000 });
  await library.call('library.settle');
  const { copies, sound } = withCatalogue(folder, (db) => ({
    sound: [db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')],
    copies: db
      .prepare(
        `SELECT sha256, place, copy.path, wanted_path AS wanted, stored.path AS stored, written
        FROM file JOIN copy ON copy.file = id LEFT JOIN sidecar ON sidecar.file = id
        JOIN item_file ON item_file.file = id LEFT JOIN stored ON stored.file = id AND state = 'whole'`,
      )
      .all(),
  }));
  expect(sound).toEqual(['ok', []]);
  const here = copies.filter(({ place }) => place === 'library');
  expect(
    filesIn(folder).filter((path) => /^(Originals|\.homereel\/(trash|versions|staging|transfers))\//.test(path)),
  ).toEqual(here.map(({ wanted }) => wanted).toSorted());
  for (const { sha256, place, path, stored } of copies) {
    if (place === 'library') expect(hashOf(join(folder, path))).toBe(sha256);
    else expect(fs.statSync(join(folder, '.homereel/proxies', sha256, 'stand-in/picture.jpg')).size).toBeGreaterThan(0);
    if (place !== 'library' || stored) expect(hashOf(join(drive, stored))).toBe(sha256);
  }
  const onCard = filesIn(card).map((name) => hashOf(join(card, name)));
  // What a sidecar held before Homereel wrote to it is kept.
  const earlier = filesIn(folder).filter((path) => /^\.homereel\/sidecars\/\d.*\.xmp$/.test(path));
  const imported = copies.filter(({ written }) => written === null).map(({ sha256 }) => sha256);
  expect(new Set([...imported, ...onCard, ...earlier.map((path) => hashOf(join(folder, path)))])).toEqual(hashes);
  await library.call('trash.restore', { selection: { where: '' } });
  return Object.assign(library, { ids: (await library.call('items.list')).map(({ id }) => id) });
}

/** Either just before one of its touches of a file, or after a time. Gives how far it got if it ended by itself. */
async function run(args, { within, folder }, { touch, milliseconds }) {
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(preload)}`,
    CRASH_AT: touch,
    CRASH_AFTER: milliseconds,
    CRASH_WITHIN: within,
  };
  const { signal, code, stderr } = await startCli(['--library', folder, ...args], { env }).finished;
  if (signal === 'SIGKILL') return null;
  expect(code, `${args.join(' ')}: ${stderr}`).toBe(0);
  return JSON.parse(/^touches: (.*)$/m.exec(stderr)[1]);
}

test(
  `${kills} kills during import, tidy, undo, replace, sidecars and offload lose nothing`,
  { timeout: kills * 30_000 },
  async () => {
    const photos = makePhotos(tempFolder(), 3).map((path) => fs.readFileSync(path));
    const draws = fc.sample(fc.noBias(fc.nat(999_999)), {
      seed: Number(process.env.HOMEREEL_SEED ?? 6),
      numRuns: kills * 30,
    });
    const random = () => draws.pop() / 1e6;
    const pick = (list) => list[Math.floor(random() * list.length)];
    const names = Object.keys(works);
    const counts = Object.fromEntries(names.map((name) => [name, 0]));
    const lengths = Object.fromEntries(names.map((name) => [name, { touch: 60, milliseconds: 500 }]));
    let [here, library] = [];
    for (let killed = 0, runs = 0, used = Infinity; killed < kills; runs++) {
      if (used >= killsOfOneLibrary) {
        await library?.close();
        [here, used] = [await scene(photos), 0];
        library = await reopenWhole(here);
      }
      const name = names[killed % names.length];
      const args = await works[name](library, here, pick);
      await library.close();
      const how = pick(['touch', 'milliseconds']);
      // A run that outlasts its moment says how long such runs are.
      const whole = await run(args, here, { [how]: 1 + Math.floor(random() * lengths[name][how]) });
      if (whole) lengths[name] = whole;
      else [counts[name], killed, used] = [counts[name] + 1, killed + 1, used + 1];
      library = await reopenWhole(here);
      if (killed === kills) console.info(`${runs + 1} runs, of which these were killed: ${JSON.stringify(counts)}`);
    }
    expect((await library.call('health.verify', { stores: true })).problems).toEqual([]);
  },
);
