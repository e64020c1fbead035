import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { LibraryView } from '#core/feature';
import type { Merge } from '#shared/commands/similar';
import { Refusal } from '#shared/refusal';
import { embedAddress } from '#shared/story/embeds';
import { mergeValues } from '../fields/index.ts';
import { editItems } from '../items/index.ts';
import { fileLike, showTo } from '../reels/index.ts';
import { selectItems } from '../search/index.ts';
import { makeStack, stackOf } from '../stacks/index.ts';
import { audienceAfter } from './audience.ts';
import { type Gift, giftsFor, pointingAt, storiesWith } from './gifts.ts';

/** Refuses what is no photo, and gives each once. */
export function requirePhotos(db: ReadDb, given: number[]): number[] {
  const ids = [...new Set(given)];
  selectItems(db, { ids });
  if (ids.length < 2) throw new Refusal('usage', 'That takes two photos or more.');
  const odd = db.get<{ title: string; trashed: number }>(
    sql`SELECT title, trashed FROM item WHERE id IN ${among(ids)} AND (trashed OR kind <> 'photo')`,
  );
  if (odd)
    throw new Refusal(
      'usage',
      `“${odd.title}” ${odd.trashed ? 'is in the trash. Put it back first.' : 'is not a photo.'}`,
    );
  return ids;
}

export function planMerge(
  library: LibraryView,
  keep: number,
  others: number[],
): { merge: Merge; twins: number[]; gifts: Gift[] } {
  const { db } = library;
  const ids = requirePhotos(db, [keep, ...others]);
  const print = db.value<string>(
    sql`SELECT title FROM print JOIN item ON id = item WHERE item IN ${among(ids)} AND scan IN ${among(ids)}`,
  );
  if (print !== undefined)
    throw new Refusal('usage', `“${print}” cannot be merged with the scan that it was cut from.`);
  const twins = ids.slice(1);
  const { gifts, clashes } = giftsFor(library, keep, twins);
  const givers = [...new Set(gifts.flatMap(({ showsOf }) => showsOf))];
  const merge = {
    keep,
    gains: gifts.map(({ what }) => what),
    keepsOwn: clashes,
    ...audienceAfter(db, keep, twins, givers),
  };
  return { merge, twins, gifts };
}

/** It stands where the first of them stood, unless it is in that album already. */
function takePlacesInAlbums(tx: Tx, keep: number, twins: number[]) {
  tx.run(sql`INSERT INTO album_item SELECT album, ${keep}, min(position) FROM album_item WHERE item IN ${among(twins)}
    GROUP BY album ON CONFLICT DO NOTHING`);
  tx.run(sql`DELETE FROM album_item WHERE item IN ${among(twins)}`);
  tx.run(sql`UPDATE album SET cover = ${keep} WHERE cover IN ${among(twins)}`);
  for (const { id, story, shows } of storiesWith(tx, twins)) {
    const theirs = new RegExp(`${embedAddress(0).slice(0, -1)}0*(${shows.join('|')})(?!\\d)`, 'gi');
    tx.run(sql`UPDATE album SET story = ${story.replaceAll(theirs, embedAddress(keep))} WHERE id = ${id}`);
  }
}

/** So that a print keeps its back, and nothing that lay beneath a twin comes to the top, where guests would get it. */
function takePlacesInStacks(tx: Tx, keep: number, twins: number[]) {
  for (const twin of twins) {
    const [own, theirs] = [stackOf(tx, keep), stackOf(tx, twin)];
    if (!theirs) continue;
    const members = [...(own && own.id !== theirs.id ? own.members : []), ...theirs.members];
    makeStack(
      tx,
      members.map(({ id, role }) => ({ item: id === twin ? keep : id, role })),
    );
  }
}

/** A field that held many may now name it twice, and its own may name itself. */
function takeLinks(tx: Tx, keep: number, twins: number[]) {
  const turned = tx.column(sql`UPDATE meta SET json = ${String(keep)} WHERE ${pointingAt(twins)}
    AND NOT (object = 'item' AND owner IN ${among(twins)}) RETURNING id`);
  tx.run(sql`DELETE FROM meta WHERE ${pointingAt([keep])} AND ((object = 'item' AND owner = ${keep} AND id IN ${among(turned)})
    OR EXISTS (SELECT 1 FROM meta AS same WHERE (same.object, same.owner, same.key, same.json) = (meta.object, meta.owner, meta.key, meta.json)
      AND same.position < meta.position))`);
}

export function mergeInto(tx: Tx, { merge: { keep, narrowedTo }, twins, gifts }: ReturnType<typeof planMerge>): void {
  if (narrowedTo) showTo(tx, keep, narrowedTo);
  for (const { edits } of gifts) if (edits) editItems(tx, [keep], edits);
  takePlacesInAlbums(tx, keep, twins);
  fileLike(tx, keep, twins);
  mergeValues(tx, 'item', twins, keep);
  takeLinks(tx, keep, twins);
  tx.run(sql`UPDATE comment SET item = ${keep} WHERE item IN ${among(twins)}`);
  takePlacesInStacks(tx, keep, twins);
}
