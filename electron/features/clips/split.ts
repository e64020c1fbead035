import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { planClips, without } from '#shared/clips';
import type { Scene, Stretch } from '#shared/tape';
import { moveComments } from '../comments/index.ts';
import { type ItemDate, editItems } from '../items/index.ts';
import { type ClipRow, clipAt, clipsOf, createClip, deleteClips, markAsFound, renumber, setStretch } from './rows.ts';
import { later } from './timeline.ts';

type Dater = (stretch: Stretch) => ItemDate | undefined;

/** Puts the planned clips in place of the unedited ones. One that starts where it did keeps its id. */
function replaceUnedited(tx: Tx, tape: number, planned: Stretch[], dateOf: Dater) {
  const old = new Map(clipsOf(tx, tape).clips.flatMap((clip) => (clip.edited ? [] : [[clip.start, clip.id] as const])));
  const ids = planned.map((stretch) => {
    const id = old.get(stretch.start);
    if (id === undefined) return createClip(tx, tape, stretch, dateOf(stretch));
    old.delete(stretch.start);
    setStretch(tx, id, stretch);
    const when = dateOf(stretch);
    if (when) editItems(tx, [id], { when });
    return id;
  });
  deleteClips(tx, [...old.values()]);
  markAsFound(tx, ids);
}

export function splitAtScenes(tx: Tx, tape: number, scenes: Scene[], dateOf: Dater): void {
  replaceUnedited(tx, tape, planClips(scenes, clipsOf(tx, tape)), dateOf);
  renumber(tx, tape);
}

/** The cuts that were found go, and these take their place. An edited clip is cut where it is asked to be. */
export function splitAtTimes(tx: Tx, tape: number, whole: Stretch, times: number[], dateOf: Dater): void {
  const { clips, leftOut } = clipsOf(tx, tape);
  replaceUnedited(tx, tape, without(whole, [...clips.filter(({ edited }) => edited), ...leftOut]), dateOf);
  const cut = clipsOf(tx, tape).clips;
  for (const at of times.toSorted((a, b) => b - a)) {
    const clip = clipAt(cut, at);
    if (!clip || clip.start === at) continue;
    cutInTwo(tx, clip, at, dateOf);
    clip.end = at;
  }
  renumber(tx, tape);
}

/** Returns the second half. It is a new clip, which shares only the date, since a cut does not change the day. */
export function cutInTwo(tx: Tx, clip: ClipRow, at: number, dateOf: Dater): number {
  const rest = { start: at, end: clip.end };
  const own = tx.get<ItemDate>(
    sql`SELECT date, date_offset AS offset, date_source AS source FROM item WHERE id = ${clip.id} AND date IS NOT NULL`,
  );
  const carried = own && { ...own, date: later(own.date, at - clip.start) };
  setStretch(tx, clip.id, { start: clip.start, end: at });
  const id = createClip(tx, clip.tape, rest, own?.source === 'typed' ? carried : (dateOf(rest) ?? carried));
  tx.run(sql`UPDATE clip SET pinned = 1 WHERE item = ${id}`);
  moveComments(tx, [clip.id], id, at);
  if (!clip.edited) markAsFound(tx, [clip.id, id]);
  return id;
}
