import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import type { Stretch } from '#shared/tape';
import { cutText } from '#shared/words';
import { type ItemDate, editItems } from '../items/index.ts';
import { noSuchItem } from '../search/index.ts';

export interface ClipRow extends Stretch {
  id: number;
  tape: number;
  pinned: boolean;
  edited: boolean;
  /** The user gave it a title. */
  named: boolean;
  trashed: boolean;
}

/** All that a user can change about a clip but its title, which is renumbered as cuts come and go. */
const fingerprint = sql`json_array(start, "end", description, date, rating, audience, lat, lon,
  (SELECT at FROM poster WHERE poster.item = clip.item),
  (SELECT group_concat(term ORDER BY term) FROM item_term WHERE item_term.item = clip.item),
  (SELECT group_concat(album ORDER BY album) FROM album_item WHERE album_item.item = clip.item),
  (SELECT group_concat(key || json ORDER BY key, position) FROM meta WHERE object = 'item' AND owner = clip.item),
  (SELECT group_concat(guest ORDER BY guest) FROM item_guest WHERE item_guest.item = clip.item),
  (SELECT count(*) FROM comment WHERE comment.item = clip.item))`;

/** In order. Those in the trash are the stretches that were left out. */
export function clipsOf(db: ReadDb, tape: number): { clips: ClipRow[]; leftOut: ClipRow[] } {
  const rows = db
    .all<Pick<ClipRow, 'id' | 'start' | 'end'> & Record<'pinned' | 'changed' | 'named' | 'trashed', number>>(
      sql`SELECT id, start, "end", pinned, trashed, title <> given_title AS named,
          as_found IS NOT ${fingerprint} AS changed
        FROM clip JOIN item ON id = clip.item WHERE tape = ${tape} ORDER BY start, id`,
    )
    .map(({ id, start, end, pinned, changed, named, trashed }) => ({
      id,
      tape,
      start,
      end,
      pinned: pinned === 1,
      edited: changed === 1 || named === 1,
      named: named === 1,
      trashed: trashed === 1,
    }));
  return { clips: rows.filter(({ trashed }) => !trashed), leftOut: rows.filter(({ trashed }) => trashed) };
}

export function refuseTrashed(db: ReadDb, id: number): void {
  const item = db.get<{ title: string; trashed: number }>(sql`SELECT title, trashed FROM item WHERE id = ${id}`);
  if (!item) throw noSuchItem(id);
  if (item.trashed) throw new Refusal('not-found', `“${item.title}” is in the trash. Put it back first.`);
}

/** A clip, with all the clips of its tape. */
export function clipAmongOthers(db: ReadDb, id: number): { clip: ClipRow; clips: ClipRow[] } {
  refuseTrashed(db, id);
  const { clips } = clipsOf(db, db.value(sql`SELECT tape FROM clip WHERE item = ${id}`) ?? 0);
  const clip = clips.find((each) => each.id === id);
  if (!clip) throw new Refusal('usage', `Item ${id} is not a clip.`);
  return { clip, clips };
}

export const clipAt = (clips: ClipRow[], at: number) => clips.findLast(({ start, end }) => start <= at && at < end);

/** It starts private, with its tape's folders and tags. `renumber` gives it its title. */
export function createClip(tx: Tx, tape: number, { start, end }: Stretch, when?: ItemDate): number {
  const id = tx.insert(
    sql`INSERT INTO item (kind, title, added, trashed) VALUES ('clip', '', ${new Date().toISOString()}, 0)`,
  );
  tx.run(sql`INSERT INTO clip (item, tape, start, "end", given_title) VALUES (${id}, ${tape}, ${start}, ${end}, '')`);
  tx.run(sql`INSERT INTO item_term SELECT term, ${id}, item_term.position FROM item_term JOIN term ON term.id = term
    WHERE item = ${tape} AND taxonomy IN (SELECT id FROM taxonomy WHERE key IN ('folder', 'tag'))`);
  if (when) editItems(tx, [id], { when });
  return id;
}

export const setStretch = (tx: Tx, id: number, { start, end }: Stretch) =>
  tx.run(sql`UPDATE clip SET start = ${start}, "end" = ${end} WHERE item = ${id}`);

export const deleteClips = (tx: Tx, ids: number[]) => tx.run(sql`DELETE FROM item WHERE id IN ${among(ids)}`);

/** As they are now, these hold nothing of the user's, so finding scenes may replace them. */
export const markAsFound = (tx: Tx, ids: number[]) =>
  tx.run(sql`UPDATE clip SET as_found = ${fingerprint} FROM item WHERE item.id = clip.item AND id IN ${among(ids)}`);

/** Titles the clips that the user has not named by their place on the tape. */
export function renumber(tx: Tx, tape: number): void {
  const name = cutText(tx.value<string>(sql`SELECT title FROM item WHERE id = ${tape}`) ?? '', limits.title - 20);
  clipsOf(tx, tape).clips.forEach(({ id, named }, index) => {
    if (named) return;
    const title = name ? `${name}, clip ${index + 1}` : `Clip ${index + 1}`;
    tx.run(sql`UPDATE item SET title = ${title} WHERE id = ${id}`);
    tx.run(sql`UPDATE clip SET given_title = ${title} WHERE item = ${id}`);
  });
}
