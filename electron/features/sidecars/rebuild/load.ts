// Puts the rows of the library's file and of the sidecars into a new catalogue.
import { isAbsolute } from 'node:path';
import type { WriteDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Gate } from '#core/changes/gate';
import type { LibraryView } from '#core/feature';
import { statOf } from '#core/files/disk';
import type { JobControl } from '#core/jobs';
import type { Layout } from '#core/layout';
import type { Rebuilt } from '#shared/commands/sidecars';
import { objectTypes } from '#shared/fields/definition';
import type { Tasks } from '../../../workers/tasks.ts';
import { storeMetadata } from '../../import/index.ts';
import type { LibraryFile } from '../library-file.ts';
import { type ItemRecord, digestOf, recordShape } from '../record.ts';
import { type Row, carriedTables, insertRow, quoted } from '../tables.ts';

export interface Rebuilding extends LibraryView {
  gate: Gate;
  file: LibraryFile | null;
  problems: Rebuilt['problems'];
  report: JobControl['report'];
}

export interface Loaded {
  /** The library's file vouches for it. One that is not may be older or newer, or have been changed. */
  fresh: boolean;
  /** Those of it that came with it: itself, its clips and its prints. */
  items: number[];
  sidecar: { path: string; sha256: string; bytes: number; digest: string } | null;
}

const batchSize = 200;

export function loadLibrary(db: WriteDb, file: LibraryFile, layout: Layout, problems: Rebuilt['problems']): void {
  libraryFacts.write(db, 'id', file.library);
  for (const table of carriedTables(db)) {
    const rows = file.rows[table.name] ?? [];
    // A new catalogue starts with rows of its own, as the built-in taxonomies are.
    if (rows.length > 0) db.run(sql`DELETE FROM ${quoted(table.name)}`);
    for (const row of rows) {
      try {
        insertRow(db, table, row);
      } catch {
        problems.push({ file: layout.libraryFile, reason: `One of its entries under “${table.name}” cannot be used.` });
      }
    }
  }
}

const isOwnPath = (path: unknown) =>
  typeof path === 'string' &&
  /^(Originals|\.homereel\/[a-z]+)\/[^\0]+$/.test(path) &&
  !path.split(/[\\/]/).includes('..');

/** These become paths, and a sidecar is a file that anyone may have written. */
function isSafe({ id, rows }: ItemRecord): boolean {
  const all = (table: string, test: (row: Row) => boolean) => (rows[table] ?? []).every(test);
  const isPlaced = ({ id: file }: Row) =>
    [[rows.copy, rows.item_file], [rows.reel]].some((tables) =>
      tables.every((of) => of?.some((row) => row.file === file)),
    );
  return (
    (rows.item ?? []).some((row) => row.id === id) &&
    all(
      'file',
      (row) => /^[\da-f]{64}$/.test(String(row.sha256)) && /^[^\\/]+$/.test(String(row.extension)) && isPlaced(row),
    ) &&
    all('item_file', ({ wanted_path = null }) => wanted_path === null || isOwnPath(wanted_path)) &&
    all('item_file', ({ within = null }) => within === null || isOwnPath(`Originals/${within}`)) &&
    all('copy', ({ place, path }) => (place === 'outside' ? /^([a-z]:|[\\/])/i.test(String(path)) : isOwnPath(path)))
  );
}

function insertRecord(db: WriteDb, record: ItemRecord, fresh: boolean) {
  if (!isSafe(record)) throw new Error('It is not a record.');
  for (const table of carriedTables(db)) {
    const { name } = table;
    if (!fresh && ['taxonomy', 'term', 'album'].includes(name))
      for (const row of record.named[name] ?? []) insertRow(db, table, { ...row, audience: 'private' }, true);
    if (!table.owner && name !== 'meta') continue;
    const lenient = !fresh && !['item', 'file', 'item_file', 'copy'].includes(name);
    for (const row of record.rows[name] ?? []) {
      // Two files may have had one path at different times. Who has it now is settled once they have been found.
      const unplaced = { wanted_key: null, ...(row.place === 'library' && { place: 'offloaded', stand_in: null }) };
      insertRow(db, table, name === 'copy' || name === 'item_file' ? { ...row, ...unplaced } : row, lenient);
    }
  }
  for (const [file, metadata] of Object.entries(record.metadata)) storeMetadata(db, Number(file), metadata);
}

type Read = Exclude<Tasks['readSidecars']['output'][number], { problem: string }>;

function recordIn({ record }: Read): ItemRecord | null {
  try {
    // The digest is of the keys in their own order, which parsing by the shape would change.
    const json: unknown = JSON.parse(record ?? '');
    return recordShape.safeParse(json).success ? (json as ItemRecord) : null;
  } catch {
    return null;
  }
}

/** By item. Where there are several records of one, that which the library's file vouches for wins. */
export async function loadRecords(rebuilding: Rebuilding, paths: string[]): Promise<Map<number, Loaded>> {
  const { db, gate, layout, pool, file, problems, report } = rebuilding;
  const digests = new Map(file?.items.map(([id, digest]) => [id, digest]));
  const loaded = new Map<number, Loaded>();
  const unusable = (path: string) => problems.push({ file: path, reason: 'What Homereel wrote in it cannot be used.' });
  function load(tx: WriteDb, record: ItemRecord, fresh: boolean, sidecar: Loaded['sidecar']) {
    if (loaded.has(record.id)) return;
    try {
      tx.atomically(() => insertRecord(tx, record, fresh));
      loaded.set(record.id, { fresh, sidecar, items: (record.rows.item ?? []).map(({ id }) => Number(id)) });
    } catch {
      unusable(sidecar?.path ?? layout.libraryFile);
    }
  }

  const outside = (file?.records ?? [])
    .flatMap(({ rows }) => rows.copy ?? [])
    .map(({ path }) => `${path}.xmp`)
    .filter((path) => isAbsolute(path) && statOf(path));
  const sidecars = [...paths.filter((path) => /\.xmp$/i.test(path)), ...outside];
  const doubted: { library: string; record: ItemRecord; sidecar: NonNullable<Loaded['sidecar']> }[] = [];
  for (let at = 0; at < sidecars.length; at += batchSize) {
    report({ label: 'Reading the sidecars', done: at, total: sidecars.length, fraction: at / sidecars.length });
    const batch = sidecars.slice(at, at + batchSize);
    const results = await pool.run('readSidecars', { paths: batch }, {});
    gate.changeForGood((tx) =>
      results.forEach((read, index) => {
        const path = batch[index] ?? '';
        if ('problem' in read) return void problems.push({ file: path, reason: read.problem });
        if (read.library === null || read.library !== (file?.library ?? read.library)) return;
        const record = recordIn(read);
        if (!record) return void unusable(path);
        const sidecar = { path, sha256: read.sha256, bytes: read.bytes, digest: digestOf(record) };
        if (sidecar.digest === digests.get(record.id)) load(tx, record, true, sidecar);
        else doubted.push({ library: read.library, record, sidecar });
      }),
    );
  }

  // With no file to say which library this is, most of the sidecars do. The others came in with imported files.
  const [most] = [...Map.groupBy(doubted, ({ library }) => library)].toSorted(([, a], [, b]) => b.length - a.length);
  gate.changeForGood((tx) => {
    if (most && !libraryFacts.read(db, 'id')) libraryFacts.write(tx, 'id', most[0]);
    const older = new Map(most?.[1].map(({ record, sidecar }) => [record.id, sidecar]));
    for (const record of file?.records ?? []) load(tx, record, true, older.get(record.id) ?? null);
    for (const { record, sidecar } of most?.[1] ?? []) {
      // A video that has become part of a tape still has the sidecar that it had before.
      const hashes = among((record.rows.file ?? []).map(({ sha256 }) => String(sha256)));
      if (!tx.get(sql`SELECT 1 FROM file WHERE sha256 IN ${hashes} AND type NOT NULL`))
        load(tx, record, false, sidecar);
    }
  });
  return loaded;
}

/** Takes away what points at something that did not come back, as deleting that would have. */
export function dropDangling(db: WriteDb): void {
  for (let changed = 1; changed > 0;) {
    // A DVD's title is nothing without the title that had the disc's files.
    const empty = sql`(SELECT file FROM reel WHERE file NOT IN (SELECT reel FROM reel_part))`;
    changed = db.run(sql`DELETE FROM item WHERE id IN (SELECT item FROM item_reel WHERE reel IN ${empty})`);
    changed += db.run(sql`DELETE FROM file WHERE id IN ${empty}`);
    for (const { name, references } of carriedTables(db)) {
      for (const { from, table, to, on_delete } of references) {
        const dangles = sql`${quoted(from)} NOT NULL AND ${quoted(from)} NOT IN (SELECT ${quoted(to ?? 'rowid')} FROM ${quoted(table)})`;
        changed += db.run(
          on_delete === 'SET NULL'
            ? sql`UPDATE ${quoted(name)} SET ${quoted(from)} = NULL WHERE ${dangles}`
            : sql`DELETE FROM ${quoted(name)} WHERE ${dangles}`,
        );
      }
    }
  }
  for (const object of objectTypes)
    db.run(sql`DELETE FROM meta WHERE object = ${object} AND owner NOT IN (SELECT id FROM ${raw(object)})`);
}
