import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Merge } from '#shared/commands/similar';
import { type Viewer, asViewer, maySee, thePublic } from '../audience/index.ts';
import type { GuestRow } from '../guests/index.ts';

/** The kept photo stays with only those who could also see the `givers`, whose words and places it will show. */
export function audienceAfter(
  db: ReadDb,
  keep: number,
  twins: number[],
  givers: number[],
): Pick<Merge, 'narrowedTo' | 'lessShared'> {
  const guests = db
    .all<GuestRow>(sql`SELECT * FROM guest ORDER BY folded`)
    .map((guest) => ({ ...asViewer(db, guest), seesEverything: false }));
  const seenOf = (viewer: Viewer, ids: number[]) =>
    db.count(sql`SELECT count(*) FROM item WHERE id IN ${among(ids)} AND ${maySee('item', [viewer])}`);
  const everyone = [thePublic, ...guests];
  const before = everyone.filter((viewer) => seenOf(viewer, [keep]) === 1);
  const after = before.filter((viewer) => seenOf(viewer, givers) === givers.length);
  const lessShared = everyone.some((viewer) => !after.includes(viewer) && seenOf(viewer, twins) > 0);
  if (after.length === before.length) return { narrowedTo: null, lessShared };
  // A group stands for its members.
  const stays = new Set(after.map(({ id }) => id));
  const named = after.filter(({ id, reach }) => reach.every((each) => each === id || !stays.has(each)));
  const names = named.flatMap(({ name }) => name ?? []);
  return { narrowedTo: { audience: names.length > 0 ? 'guests' : 'private', guests: names }, lessShared };
}
