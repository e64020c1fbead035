// The second half of a rebuild, in the open library: files that had no record are imported where they lie.
import { posix } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { factsOf } from '#core/catalogue/facts';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import { perLibrary, turns } from '#core/per-library';
import type { Rebuilt } from '#shared/commands/sidecars';
import { pathKey } from '#shared/paths/index';
import { cleanName, joinTermPath } from '#shared/term-path';
import { importFiles } from '../../import/index.ts';
import { editItems } from '../../items/index.ts';
import { listTerms, termSlug } from '../../terms/index.ts';
import { hashStart } from '../library-file.ts';
import { type Row, carriedTables, insertRow, quoted } from '../tables.ts';

interface Left {
  paths: string[];
  /** The items that had no record, with the start of their originals' hashes. */
  ids: [number, string | null][];
}

export const rebuildFacts = factsOf<{ left: Left; report: Rebuilt }>('rebuild');
export const isRebuilding = (db: ReadDb) =>
  db.get(sql`SELECT 1 FROM fact WHERE name = 'rebuild.left' AND json <> 'null'`) !== undefined;

/** Stories and links name an item by its id. */
function renumber(tx: Tx, from: number, to: number) {
  const row = tx.get<Row>(sql`SELECT * FROM item WHERE id = ${from}`);
  for (const table of carriedTables(tx)) if (table.name === 'item') insertRow(tx, table, { ...row, id: to });
  for (const { name, references } of carriedTables(tx)) {
    for (const { from: column } of references.filter(({ table }) => table === 'item'))
      tx.run(sql`UPDATE ${quoted(name)} SET ${quoted(column)} = ${to} WHERE ${quoted(column)} = ${from}`);
  }
  tx.run(sql`UPDATE meta SET owner = ${to} WHERE object = 'item' AND owner = ${from}`);
  tx.run(sql`DELETE FROM item WHERE id = ${from}`);
}

/** The folder that a file's place on the disk stands for: one that is filed there, or else a new one of that name. */
function folderFinder(tx: Tx) {
  const slugs = (levels: string[]) => levels.map((name) => termSlug({ name, slug: null })).join('/');
  const known = new Map(listTerms(tx, 'folder').map(({ path }) => [slugs(path.split('/')), path]));
  return (path: string) => {
    const levels = posix.dirname(path).split('/').slice(1).map(cleanName).filter(Boolean);
    if (levels.length === 0 || levels[0] === 'unfiled') return undefined;
    return known.get(slugs(levels)) ?? joinTermPath(levels);
  };
}

/** They came in as files left in place, and become the library's own. Gives their items. */
function adopt(tx: Tx, { layout }: Library, { paths, ids }: Left): number[] {
  const unclaimed = new Set(paths);
  const files = tx
    .all<{ file: number; item: number; role: string; path: string; sha256: string }>(
      sql`SELECT file, item, role, path, sha256 FROM copy JOIN item_file USING (file) JOIN file ON id = file
        WHERE place = 'outside' ORDER BY file`,
    )
    .map((file) => ({ ...file, path: layout.relative(file.path) ?? '' }));
  const originals = files.filter(({ role, path }) => role === 'original' && unclaimed.has(path));
  const items = new Map(originals.toReversed().map((original) => [original.item, original]));
  for (const { file, path } of files.filter(({ item }) => items.has(item))) {
    if (tx.get(sql`SELECT 1 FROM copy WHERE path = ${path} AND place = 'library'`)) {
      // A sidecar that two files share can move with only one.
      tx.run(sql`DELETE FROM item_file WHERE file = ${file}`);
      tx.run(sql`DELETE FROM file WHERE id = ${file}`);
      continue;
    }
    const isFree = !tx.get(sql`SELECT 1 FROM item_file WHERE wanted_key = ${pathKey(path)}`);
    tx.run(sql`UPDATE copy SET place = 'library', path = ${path}, volume = NULL WHERE file = ${file}`);
    tx.run(
      sql`UPDATE item_file SET wanted_path = ${path}, wanted_key = ${isFree ? pathKey(path) : null} WHERE file = ${file}`,
    );
  }
  const earlier = new Map(ids.map(([id, sha256]) => [sha256, id]));
  const folderOf = folderFinder(tx);
  return [...items.values()].map(({ item, path, sha256 }) => {
    const id = earlier.get(sha256.slice(0, hashStart)) ?? item;
    if (id !== item) renumber(tx, item, id);
    const folder = folderOf(path);
    if (folder) editItems(tx, [id], { folder });
    return id;
  });
}

const inTurnOf = perLibrary(turns);

export const finishRebuild = (library: Library): Promise<Rebuilt | null> =>
  inTurnOf(library)(async () => {
    const { db, gate, layout, mover } = library;
    const [left, report] = [rebuildFacts.read(db, 'left'), rebuildFacts.read(db, 'report')];
    if (!left || !report) return report;
    const paths = left.paths.map(layout.absolute).filter(statOf);
    if (paths.length === 0) return gate.record((facts) => (rebuildFacts.write(facts, 'left', null), report));
    const { failed, skipped, duplicates } = await importFiles(library, {
      paths,
      mode: 'in-place',
      changes: { audience: 'private' },
    });
    const done = gate.changeForGood((tx) => {
      const added = adopt(tx, library, left).toSorted((a, b) => a - b);
      const isAdopted = (file: string) => tx.get(sql`SELECT 1 FROM copy WHERE path = ${layout.relative(file)}`);
      const twice = duplicates.map(({ file, id }) => ({
        file,
        reason: `It is a second copy of item ${id}, and was left alone.`,
      }));
      const back = new Set(added);
      rebuildFacts.write(tx, 'left', null);
      return rebuildFacts.write(tx, 'report', {
        ...report,
        added,
        lost: report.lost.filter((id) => !back.has(id)),
        problems: [...report.problems, ...[...failed, ...skipped, ...twice].filter(({ file }) => !isAdopted(file))],
      });
    });
    await mover.settle();
    return done;
  });

export function dismissRebuild({ db, gate }: Library): void {
  if (!isRebuilding(db)) gate.record((facts) => rebuildFacts.write(facts, 'report', null));
}
