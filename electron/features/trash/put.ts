import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { TermPaths } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import { holdersOf } from '../search/index.ts';
import { addTerm, placeable, termRefs } from '../terms/index.ts';

/** Returns how many items went, a tape's clips and a scan's prints among them. */
export function trashItems(tx: Tx, ids: number[], withClips: boolean): number {
  const clips = tx.column(
    sql`SELECT item FROM clip JOIN item ON id = item WHERE tape IN ${among(ids)} AND NOT trashed`,
  );
  const prints = tx.column(
    sql`SELECT item FROM print JOIN item ON id = item WHERE scan IN ${among(ids)} AND on_scan AND NOT trashed`,
  );
  const chosen = new Set(ids);
  const unasked = [...clips, ...prints].filter((part) => !chosen.has(part));
  if (unasked.length > 0 && !withClips) throw hasClips(tx, unasked);
  tx.run(sql`UPDATE clip SET with_tape = 1 WHERE item IN ${among(clips)}`);
  tx.run(sql`UPDATE print SET with_scan = 1 WHERE item IN ${among(prints)}`);
  return tx.run(sql`UPDATE item SET trashed = 1 WHERE id IN ${among([...ids, ...unasked])} AND NOT trashed`);
}

function hasClips(tx: Tx, clips: number[]): Refusal {
  const tapes = tx.column<string>(sql`SELECT title FROM item WHERE id IN ${holdersOf(among(clips))}`);
  const prints = tx.count(sql`SELECT count(*) FROM print WHERE item IN ${among(clips)}`);
  const [whole, part] =
    prints === 0 ? ['tape', 'clip'] : prints === clips.length ? ['scan', 'print'] : ['item', 'part'];
  const inAlbums = tx.count(sql`SELECT count(DISTINCT item) FROM album_item WHERE item IN ${among(clips)}`);
  const subject = tapes.length === 1 ? `“${tapes.join()}” has` : `${count(tapes.length, whole)} have`;
  const albums = inAlbums > 0 ? `, ${inAlbums} of them in albums` : '';
  const them = tapes.length === 1 ? 'it' : 'them';
  return new Refusal(
    'has-clips',
    `${subject} ${count(clips.length, part)}${albums}, which would go to the trash with ${them}.`,
  );
}

/** Returns how many items came back. A clip cannot come without its tape, nor a print without its scan. */
export function restoreItems(tx: Tx, asked: number[]): number {
  const ids = [...asked, ...tx.column(sql`SELECT id FROM item WHERE id IN ${holdersOf(among(asked))}`)];
  // Those of an undone import get back the terms that they came with.
  const parked = tx.all<{ id: number; parked_terms: string }>(
    sql`SELECT id, parked_terms FROM item WHERE id IN ${among(ids)} AND parked_terms IS NOT NULL`,
  );
  for (const { id, parked_terms } of parked) {
    const terms = termRefs(JSON.parse(parked_terms) as TermPaths);
    for (const term of terms) if (placeable(tx, term)) addTerm(tx, [id], term);
  }
  const restored = tx.run(sql`UPDATE item SET trashed = 0, parked_terms = NULL WHERE id IN ${among(ids)} AND trashed`);
  return restored + restoreClipsOf(tx, ids);
}

/** Brings back the clips and prints that went with these, and not those that had been left out before. */
export function restoreClipsOf(tx: Tx, tapes: number[]): number {
  const clips = tx.column(
    sql`UPDATE clip SET with_tape = 0 WHERE tape IN ${among(tapes)} AND with_tape RETURNING item`,
  );
  const prints = tx.column(
    sql`UPDATE print SET with_scan = 0 WHERE scan IN ${among(tapes)} AND with_scan RETURNING item`,
  );
  return tx.run(sql`UPDATE item SET trashed = 0 WHERE id IN ${among([...clips, ...prints])} AND trashed`);
}
