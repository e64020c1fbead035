// Makes a catalogue from the folders and sidecars. It takes the lost one's place only once it is whole.
import { mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Connection } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { migrate } from '#core/catalogue/migrations';
import { lockLibrary } from '#core/catalogue/open';
import { installCatalogue, isSoundFile } from '#core/catalogue/soundness';
import { sql } from '#core/catalogue/sql';
import type { Hooks } from '#core/feature';
import { statOf } from '#core/files/disk';
import { filesBelow } from '#core/files/walk';
import type { JobControl } from '#core/jobs';
import { type Layout, isStagedThumbnail } from '#core/layout';
import { holdsNothing, isClutter } from '#core/location';
import { createPool } from '#core/pool/index';
import { gateOn } from '#core/session';
import type { Rebuilt } from '#shared/commands/sidecars';
import { Refusal, toFailure } from '#shared/refusal';
import { forgetItems } from '../../fields/index.ts';
import { type LibraryFile, readLibraryFile } from '../library-file.ts';
import { hashAt } from '../place.ts';
import { facts, markAllDue } from '../tracking.ts';
import { isRebuilding, rebuildFacts } from './finish.ts';
import { dropDangling, loadLibrary, loadRecords } from './load.ts';
import { locateFiles } from './locate.ts';
import { withhold } from './withhold.ts';

const setAsideFolder = 'Set aside by the rebuild';

async function filesIn(folder: string): Promise<string[]> {
  const paths: string[] = [];
  for await (const path of filesBelow(folder, isClutter)) paths.push(path);
  return paths.toSorted();
}

/** What lies hidden and is no item's may be the only copy of something, and new items will want its folders. */
async function setAside(db: Connection, layout: Layout): Promise<string | null> {
  const folder = join(layout.root, setAsideFolder);
  for (const hidden of [layout.trash, layout.versions, layout.staging]) {
    for (const path of await filesIn(hidden)) {
      if (isStagedThumbnail(layout, path)) continue;
      if (db.get(sql`SELECT 1 FROM copy WHERE path = ${layout.relative(path)}`)) continue;
      let to = join(folder, basename(hidden), basename(path));
      for (let n = 2; statOf(to); n++) to = join(folder, `${basename(hidden)}-${n}`, basename(path));
      mkdirSync(dirname(to), { recursive: true });
      renameSync(path, to);
    }
  }
  return statOf(folder) && readdirSync(folder).length > 0 ? folder : null;
}

function libraryFileIn(layout: Layout, problems: Rebuilt['problems']): LibraryFile | null {
  try {
    return readLibraryFile(layout);
  } catch (error) {
    const { code, message } = toFailure(error);
    if (code !== 'unreadable') throw error;
    problems.push({ file: layout.libraryFile, reason: message });
    return null;
  }
}

async function build(db: Connection, layout: Layout, hooks: Hooks[], { report }: JobControl): Promise<void> {
  const problems: Rebuilt['problems'] = [];
  const file = libraryFileIn(layout, problems);
  const paths = await filesIn(layout.originals);
  const gate = gateOn(db, layout, hooks, () => {});
  const pool = createPool();
  try {
    const rebuilding = { db, gate, layout, pool, file, problems, report };
    gate.changeForGood((tx) => file && loadLibrary(tx, file, layout, problems));
    const loaded = await loadRecords(rebuilding, paths);
    const { unclaimed, ...absent } = await locateFiles(rebuilding, loaded, paths);
    const aside = await setAside(db, layout);
    const unfound = file?.items.filter(([id]) => !loaded.has(id)) ?? [];
    gate.changeForGood((tx) => {
      const held = withhold(tx, file, loaded);
      dropDangling(tx);
      const named = sql`SELECT DISTINCT value FROM meta JOIN field USING (object, key)
        WHERE definition ->> 'type' = 'item' AND value NOT IN (SELECT id FROM item)`;
      forgetItems(tx, tx.column(named));
      for (const [name, last] of Object.entries(file?.lastIds ?? {})) {
        if (!tx.run(sql`UPDATE sqlite_sequence SET seq = max(seq, ${last}) WHERE name = ${name}`))
          tx.run(sql`INSERT INTO sqlite_sequence VALUES (${name}, ${last})`);
      }
      if (libraryFacts.read(tx, 'id')) facts.write(tx, 'tracking', true);
      if (file) facts.write(tx, 'written', { at: file.written, sha256: hashAt(layout.libraryFile) ?? '' });
      // The file has to go on holding these back, until it is written anew.
      if (file?.withheld.length !== 0 || unclaimed.length > 0 || [...loaded.values()].some(({ fresh }) => !fresh))
        markAllDue(tx);
      rebuildFacts.write(tx, 'left', { paths: unclaimed, ids: unfound.map(([id, , sha256]) => [id, sha256]) });
      rebuildFacts.write(tx, 'report', {
        at: file?.written ?? null,
        items: tx.count(sql`SELECT count(*) FROM item WHERE NOT trashed`),
        albums: tx.count(sql`SELECT count(*) FROM album`),
        added: [],
        ...held,
        ...absent,
        lost: unfound.map(([id]) => id),
        problems,
        setAside: aside,
      });
    });
  } finally {
    await pool.close();
  }
}

function isHalfRebuilt(layout: Layout): boolean {
  const db = new Connection(layout.catalogue, { readonly: true });
  try {
    return isRebuilding(db);
  } finally {
    db.sqlite.close();
  }
}

export async function rebuildCatalogue(layout: Layout, hooks: Hooks[], job: JobControl): Promise<void> {
  if (!statOf(layout.libraryFile) && !statOf(layout.own) && holdsNothing(layout.originals))
    throw new Refusal('no-library', 'There is no library there. If it is on a drive, plug that in.');
  mkdirSync(layout.own, { recursive: true });
  const unlock = lockLibrary(layout);
  const path = join(layout.own, 'rebuilt.sqlite');
  const clear = () => ['', '-journal'].forEach((end) => rmSync(path + end, { force: true }));
  try {
    if (!statOf(layout.unsound) && (await isSoundFile(layout.catalogue))) {
      if (isHalfRebuilt(layout)) return;
      throw new Refusal(
        'exists',
        'Its catalogue is whole, and knows more than its sidecars do, so it was left as it is.',
      );
    }
    clear();
    const db = new Connection(path);
    let [moves, checked]: [number[], Record<string, string | number | null>[]] = [[], []];
    try {
      migrate(db, layout.backups);
      // Rows come in any order. Nothing is lost by a crash, and it is synced as it is installed.
      db.sqlite.exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY');
      await build(db, layout, hooks, job);
      moves =
        db.column(sql`SELECT file FROM copy JOIN item_file USING (file) WHERE place = 'library' AND path <> wanted_path
        AND file NOT IN (SELECT file FROM checked)`);
      checked = db.all(sql`SELECT file, at, state, reason FROM checked`);
    } finally {
      db.sqlite.close();
    }
    // Installing clears an older catalogue's journals, but these are about the disk as it is.
    installCatalogue(layout, path, (installed) => {
      for (const file of moves) installed.run(sql`INSERT INTO move (file, why) VALUES (${file}, 'Rebuilt')`);
      installed.run(sql`INSERT INTO checked (file, at, state, reason)
        SELECT value ->> 'file', value ->> 'at', value ->> 'state', value ->> 'reason' FROM json_each(${JSON.stringify(checked)})`);
    });
  } finally {
    clear();
    unlock();
  }
}
