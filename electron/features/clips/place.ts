import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { overlap, without } from '#shared/clips';
import type { Stretch } from '#shared/tape';
import { videoOf } from '../items/index.ts';
import { clipsOf, createClip, deleteClips, markAsFound, renumber, setStretch } from './rows.ts';
import { dater } from './timeline.ts';

/**
 * Makes or moves clips to stretches that the user gave, and returns their ids. Unedited clips that are not among
 * `kept` give way to them, and what is left of one goes if it is under a second.
 */
export function placeClips(
  tx: Tx,
  tape: number,
  wanted: (Stretch & { id: number | null })[],
  kept: Set<number>,
): number[] {
  const dateOf = dater(tx, videoOf(tx, tape));
  for (const clip of clipsOf(tx, tape).clips) {
    const inTheWay = wanted.some((stretch) => overlap(clip, stretch) > 0);
    if (clip.edited || !inTheWay || kept.has(clip.id)) continue;
    const [first, ...rest] = without(clip, wanted).filter(({ start, end }) => end - start >= 1);
    if (first) setStretch(tx, clip.id, first);
    else deleteClips(tx, [clip.id]);
    markAsFound(tx, [clip.id, ...rest.map((part) => createClip(tx, tape, part, dateOf(part)))]);
  }
  const ids = wanted.map(({ id, ...stretch }) => {
    if (id === null) return createClip(tx, tape, stretch, dateOf(stretch));
    setStretch(tx, id, stretch);
    tx.run(sql`UPDATE clip SET as_found = NULL WHERE item = ${id}`);
    return id;
  });
  renumber(tx, tape);
  return ids;
}
