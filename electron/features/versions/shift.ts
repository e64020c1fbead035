import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { Refusal } from '#shared/refusal';
import { inMilliseconds } from '#shared/tape';
import { count, formatDuration } from '#shared/words';
import { sourceOf } from '../items/index.ts';

/** What is left of a stretch that falls off the tape. */
const sliver = 0.04;

/**
 * Moves a tape's clips, posters and comments together, and cuts clips off at its ends. Returns how many clips changed.
 * A clip that would be wholly off the tape stops it.
 */
export function shiftClips(tx: Tx, tape: number, offset: number): number {
  const length = sourceOf(tx, tape).file.duration ?? Infinity;
  const clips = tx.all<{ id: number; title: string; trashed: number; start: number; end: number }>(sql`
    SELECT id, title, trashed, start, "end" FROM clip JOIN item ON id = clip.item WHERE tape = ${tape} ORDER BY start`);
  const lost = clips.filter(
    ({ trashed, start, end }) => !trashed && (end + offset < sliver || start + offset > length - sliver),
  );
  if (lost[0]) {
    const others = lost.length > 1 ? ` and ${count(lost.length - 1, 'other clip')}` : '';
    const why = `“${lost[0].title}”${others} would lie outside the tape, which is ${formatDuration(length)} long.`;
    throw new Refusal(
      'would-lose',
      `${why} Give another offset, or move ${others ? 'them' : 'it'} to the trash first.`,
    );
  }
  const within = (time: number, least: number, most: number) =>
    inMilliseconds(Math.min(Math.max(time + offset, least), most));
  let changed = 0;
  for (const { id, trashed, start, end } of clips) {
    const [from, to] = [within(start, 0, length - sliver), within(end, sliver, length)];
    if (from === start && to === end) continue;
    tx.run(sql`UPDATE clip SET start = ${from}, "end" = ${to} WHERE item = ${id}`);
    if (!trashed) changed++;
  }
  const moved = sql`round(max(0, min(at + ${offset}, ${Math.min(length, 1e9) - sliver})), 3)`;
  const onTape = sql`(item = ${tape} OR item IN (SELECT item FROM clip WHERE tape = ${tape}))`;
  tx.run(sql`UPDATE poster SET at = ${moved} WHERE ${onTape}`);
  tx.run(sql`UPDATE comment SET at = ${moved} WHERE ${onTape} AND at IS NOT NULL`);
  return changed;
}
