import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { LibraryView } from '#core/feature';
import type { TermRef } from '#shared/commands/define';
import type { TermPaths } from '#shared/item';
import { putInAlbum } from '../albums/index.ts';
import { trashedStem } from '../filing/index.ts';
import { editItems } from '../items/index.ts';
import { restoreClipsOf } from '../trash/index.ts';
import { recordTitles, refuseHalfKnown, restoreTitle, titlesOf } from './discs.ts';
import type { Draft } from './draft.ts';
import { type ReadRow, keepThumbnail, matchingFiles, mendFiles, recordFiles } from './files.ts';
import { stackRelated } from './related.ts';
import { type Batch, type Row, isDuplicate, itemWithContent, modeOf } from './rows.ts';
import { needsCopy } from './staging.ts';

/** Puts one row into the library, or applies its folder, album and tags to the item that is there already. */
export function addRow(tx: Tx, library: LibraryView, batch: Batch, row: ReadRow, draft: Draft): void {
  const duplicate = tx.value(sql`SELECT ${isDuplicate} FROM import_row AS r WHERE id = ${row.id}`) === 1;
  const known = itemWithContent(tx, row.sha256);
  const copied = needsCopy(library, batch, row);
  if (copied && !row.staged) throw new Error('It was not copied.');
  const conclude = (state: Row['state'], item: number | null, reason: string | null) =>
    tx.run(sql`UPDATE import_row SET state = ${state}, item = ${item}, reason = ${reason} WHERE id = ${row.id}`);

  if (duplicate && (known === null || tx.value(sql`SELECT trashed FROM item WHERE id = ${known}`))) {
    conclude('skipped', null, 'It is the same as a file that was left out.');
    return;
  }
  const { disc } = row.look;
  if (disc && known !== null) refuseHalfKnown(tx, known, row);
  const mended = known !== null && mendFiles(tx, library.layout, known, row, copied);
  const item = known ?? insertInTrash(tx, row, draft, copied);
  if (disc && known === null) recordTitles(tx, item, row, draft, (own) => insertItem(tx, row, own));
  // A title that was put in the trash by itself stays there.
  const items = disc ? titlesOf(tx, item, duplicate) : [item];
  if (duplicate) editItems(tx, items, { add: [...folderOf(draft), ...draft.typedTerms] });
  else {
    for (const each of items) {
      if (known !== null && each !== item) restoreTitle(tx, each, draft);
      bringIn(tx, each, draft, each === known);
    }
  }
  if (draft.album !== null) putInAlbum(tx, draft.album, items);

  if (modeOf(batch, row) === 'move' && !duplicate) {
    for (const { file, path } of matchingFiles(tx, item, row)) {
      tx.run(sql`REPLACE INTO moved_source VALUES (${path}, ${file})`);
    }
  }
  keepThumbnail(library.layout, row);
  const notes = [
    ...(duplicate ? [] : row.look.warnings),
    ...(mended ? ['It was missing or damaged, and has been put back.'] : []),
  ];
  conclude(duplicate ? 'duplicate' : 'added', item, notes.join(' ') || null);
  stackRelated(tx, row);
}

const folderOf = ({ folder }: Draft): TermRef[] => (folder === null ? [] : [{ taxonomy: 'folder', path: folder }]);

const valuesOf = ({ title, description, when, rating, audience, lat, lon, fields }: Draft) => ({
  title,
  description,
  when,
  rating,
  audience,
  lat,
  lon,
  set: fields,
  force: true,
});

export function byTaxonomy(terms: TermRef[]): TermPaths {
  const paths = new Map<string, string[]>();
  for (const { taxonomy, path } of terms) paths.set(taxonomy, [...(paths.get(taxonomy) ?? []), path]);
  return Object.fromEntries(paths);
}

/**
 * An item is born in the trash, outside the step, and the step takes it out. So undoing an import deletes nothing:
 * after a move the library holds the only copy.
 */
function insertInTrash(tx: Tx, row: ReadRow, draft: Draft, copied: boolean): number {
  return tx.beyondUndo(() => {
    const item = insertItem(tx, row, draft);
    const stem = trashedStem(item, draft.title, row.name);
    recordFiles(
      tx,
      item,
      row,
      ({ extension }, position) => ({
        role: position === 0 ? 'original' : 'companion',
        position,
        path: `${stem}.${extension}`,
      }),
      copied,
    );
    return item;
  });
}

function insertItem(tx: Tx, row: ReadRow, draft: Draft): number {
  const parked = JSON.stringify(byTaxonomy([...folderOf(draft), ...draft.terms]));
  const item = tx.insert(sql`INSERT INTO item (kind, title, added, trashed, parked_terms)
    VALUES (${row.look.picture.kind}, ${draft.title}, ${new Date().toISOString()}, 1, ${parked})`);
  editItems(tx, [item], valuesOf(draft));
  return item;
}

function bringIn(tx: Tx, item: number, draft: Draft, returning: boolean) {
  tx.run(sql`UPDATE item SET trashed = 0, parked_terms = NULL WHERE id = ${item}`);
  if (returning) restoreClipsOf(tx, [item]);
  editItems(tx, [item], { ...(returning && valuesOf(draft)), folder: draft.folder ?? undefined, add: draft.terms });
}
