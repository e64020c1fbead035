import { resolve } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers, Library } from '#core/feature';
import { fileAt, whereIs } from '#core/files/copies';
import { noteFinding } from '#core/files/examine';
import { versionsFolder } from '#core/layout';
import type { Version, versionCommands } from '#shared/commands/versions';
import { pathKey, slug, stemOf } from '#shared/paths/index';
import { describeEdits, isCropped } from '#shared/photo';
import { Refusal } from '#shared/refusal';
import { inMilliseconds } from '#shared/tape';
import { count } from '#shared/words';
import { refuseTrashed } from '../clips/index.ts';
import { refile } from '../filing/index.ts';
import { type ReadRow, keepThumbnail, mendFiles, recordFiles, withOneFile } from '../import/index.ts';
import { type Source, editItems, originalOf, readItem, sourceOf, videoOf, withSource } from '../items/index.ts';
import { forgetMends } from '../tapes/index.ts';
import { refuseOtherLayout, scanUnder } from './prints.ts';
import { shiftClips } from './shift.ts';

/** The file's id makes it unique, whatever else is done or undone. */
const versionPath = (item: number, { id, name, extension }: { id: number; name: string; extension: string }) =>
  `${versionsFolder}/${item}/${id}-${slug(extension.split('.').reduce(stemOf, name), 'file')}.${extension}`;

/** A version, with the sidecars that came with it. */
const withSidecars = (version: number) => sql`(SELECT id FROM file WHERE id = ${version} OR beside = ${version})`;

const shiftOf = (db: ReadDb, file: number) => db.count(sql`SELECT shift FROM item_file WHERE file = ${file}`);

function makeCurrent(tx: Tx, item: number, version: number, offset: number) {
  const old = originalOf(tx, item);
  const wanted = tx.value<string | null>(
    sql`SELECT wanted_path FROM item_file WHERE file = ${old.id} AND item = ${item}`,
  );
  const leaving = tx.all<{ id: number; name: string; extension: string; wanted_path: string | null }>(sql`
    SELECT id, name, extension, wanted_path FROM item_file JOIN file ON id = file WHERE item = ${item} AND role <> 'version'`);
  for (const file of leaving) {
    const path = file.wanted_path && versionPath(item, file);
    tx.run(sql`UPDATE item_file SET role = 'version', position = file, wanted_path = ${path},
      wanted_key = ${path && pathKey(path)}, wanted_number = NULL WHERE file = ${file.id}`);
  }
  const scan = scanUnder(tx, item);
  if (scan !== undefined) {
    const onScan = version === originalOf(tx, scan).id;
    tx.run(sql`UPDATE print SET on_scan = ${onScan} WHERE item = ${item}`);
    if (onScan) return;
    tx.run(sql`UPDATE item_file SET item = ${item} WHERE file IN ${withSidecars(version)}`);
  }
  const by = inMilliseconds(shiftOf(tx, version) - shiftOf(tx, old.id) + offset);
  tx.run(sql`UPDATE item_file SET role = iif(file = ${version}, 'original', 'companion'), position = iif(file = ${version}, 0, file),
    shift = iif(file = ${version}, round(shift + ${offset}, 3), 0) WHERE file IN ${withSidecars(version)}`);
  if (old.duration !== null) {
    shiftClips(tx, item, by);
    forgetMends(tx, item);
  }
  refile(tx, item, wanted ? wanted.slice(0, -old.extension.length - 1) : null);
}

function replaceable(library: Library, id: number) {
  refuseTrashed(library.db, id);
  const item = readItem(library, id);
  if (item.madeOf && !item.clip) {
    const what = item.madeOf.kind === 'disc' ? 'a title of a DVD' : 'made of several files. Part it first';
    throw new Refusal('usage', `“${item.title}” has no one file to replace, since it is ${what}.`);
  }
  if (item.clip)
    throw new Refusal('usage', `“${item.title}” is a clip, and has no file. Replace its tape, item ${item.clip.of}.`);
  return item;
}

/** Its place among the item's versions. A new one is there outside the step, so that undoing loses no file.
 * A print's waits among its scan's, since undoing can take away the print itself. */
function versionFor(tx: Tx, library: Library, item: number, row: ReadRow): number {
  const known = tx.get<{ id: number; item: number; title: string; role: string }>(sql`SELECT file.id, item, title, role
    FROM file JOIN item_file ON file = file.id JOIN item ON item.id = item WHERE sha256 = ${row.sha256} AND type IS NOT NULL`);
  const keeper = scanUnder(tx, item) ?? item;
  if (known && known.item !== item && !(known.item === keeper && known.role === 'version'))
    throw new Refusal('exists', `${row.path} is in the library already, as “${known.title}” (item ${known.item}).`);
  if (known) {
    if (row.staged) mendFiles(tx, library.layout, known.item, row, true);
    return known.id;
  }
  const shift = shiftOf(tx, originalOf(tx, item).id);
  return tx.beyondUndo(() => {
    const [version = 0] = recordFiles(tx, keeper, row, (file) => ({
      role: 'version',
      position: file.id,
      path: versionPath(item, file),
    }));
    tx.run(sql`UPDATE item_file SET shift = ${shift} WHERE file = ${version}`);
    tx.run(sql`INSERT INTO move (file) SELECT id FROM ${withSidecars(version)}`);
    return version;
  });
}

/** `hasEdits` says that the photo's edits are in the new file already. */
export async function replaceFile(
  library: Library,
  { id, file, offset }: { id: number; file: string; offset: number },
  hasEdits = false,
) {
  replaceable(library, id);
  const result = await withOneFile(library, resolve(file), async (row) => {
    if (row.look.picture.kind === 'photo') await refuseOtherLayout(library, id, row.path, row.path);
    const { kind, title, sha256, edits, audience } = replaceable(library, id);
    if (row.look.picture.kind !== kind)
      throw new Refusal(
        'usage',
        `${row.path} is a ${row.look.picture.kind}, so it cannot replace the ${kind} “${title}”.`,
      );
    const own = originalOf(library.db, id).id;
    const retouched = row.sha256 !== sha256 && fileAt(library, row.path) === own;
    const reason = 'It was changed where it lay, so the earlier version is whole only in a store.';
    const uncovers = row.sha256 !== sha256 && !hasEdits && edits && isCropped(edits) && audience !== 'private';
    const changed = library.gate.change(
      (tx) => {
        if (retouched)
          noteFinding(tx, own, {
            state: 'damaged',
            path: row.path,
            reason,
            sha256: row.sha256,
            stamp: row.look.stamp,
          });
        const version = versionFor(tx, library, id, row);
        if (row.sha256 !== sha256) makeCurrent(tx, id, version, offset);
        if (uncovers) editItems(tx, [id], { audience: 'private' });
        return Number(row.sha256 !== sha256);
      },
      () => `Replaced the file of ${title}`,
    );
    keepThumbnail(library.layout, row);
    const leftBehind =
      changed && edits && !hasEdits
        ? [`The earlier version was ${describeEdits(edits).join(', ')}. This one shows as it is.`]
        : [];
    if (uncovers) leftBehind.push('It is private now, since it may show what was cropped away.');
    return { changed, warnings: [...row.look.warnings, ...leftBehind, ...(retouched ? [reason] : [])] };
  });
  await library.mover.settle();
  return result;
}

export const versionHandlers: Handlers<typeof versionCommands> = {
  'versions.list': (library, { id }) =>
    library.db
      .all<Omit<Version, 'current' | 'path' | 'availability'> & { role: string }>(
        sql`SELECT id AS version, role, name, sha256, bytes, width, height, duration FROM item_file JOIN file ON id = file
          WHERE (item = ${readItem(library, id).clip?.of ?? id} OR (item = ${scanUnder(library.db, id) ?? 0} AND role = 'original'))
            AND type IS NOT NULL ORDER BY id`,
      )
      .map(({ role, ...version }) => {
        const { path, availability } = whereIs(library, version.version);
        return {
          ...version,
          current:
            role === 'original' && (version.duration !== null || version.version === originalOf(library.db, id).id),
          path,
          availability,
        };
      }),

  'versions.replace': (library, input) => replaceFile(library, input),

  async 'versions.putBack'(library, { id, version }) {
    const { db } = library;
    const { title, kind } = replaceable(library, id);
    const scan = scanUnder(db, id);
    const file = db.get<
      Source['file'] & { item: number; role: string }
    >(sql`SELECT file.*, item, role FROM item_file JOIN file ON id = file
      WHERE (item = ${id} OR (item = ${scan ?? 0} AND role = 'original')) AND id = ${version} AND type IS NOT NULL`);
    if (!file) throw new Refusal('not-found', `“${title}” has no version ${version}.`);
    if (file.item === id ? file.role === 'original' : originalOf(db, id).id === version) return { changed: 0 };
    if (kind === 'photo' && db.get(sql`SELECT 1 FROM print WHERE scan = ${id}`))
      await withSource(library, { ...sourceOf(db, id), file }, ({ path }) =>
        refuseOtherLayout(library, id, path, 'It'),
      );
    refuseTrashed(db, file.item);
    library.gate.change(
      (tx) => makeCurrent(tx, id, version, 0),
      () => `Put back another file of ${title}`,
    );
    return { changed: 1 };
  },

  'versions.shift'({ db, gate }, { id, offset }) {
    const { tape, file } = videoOf(db, id);
    refuseTrashed(db, tape);
    return gate.change(
      (tx) => {
        tx.run(sql`UPDATE item_file SET shift = round(shift + ${offset}, 3) WHERE file = ${file.id}`);
        return { changed: shiftClips(tx, tape, offset) };
      },
      ({ changed }) => `Shifted ${count(changed, 'clip')} by ${Math.abs(offset)} s`,
    );
  },
};
