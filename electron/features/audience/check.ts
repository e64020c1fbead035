import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, joined, raw, sql } from '#core/catalogue/sql';
import { type GuestRow, requireGuest } from '../guests/index.ts';

export interface Viewer {
  /** 0 for the public. */
  id: number;
  name: string | null;
  /** Its own id, and those of its groups. */
  reach: number[];
  seesEverything: boolean;
}

export const thePublic: Viewer = { id: 0, name: null, reach: [], seesEverything: false };

export const asViewer = (db: ReadDb, { id, name, sees_everything }: GuestRow): Viewer => ({
  id,
  name,
  reach: [id, ...db.column(sql`SELECT of_group FROM member WHERE guest = ${id}`)],
  seesEverything: sees_everything === 1,
});

export const viewerNamed = (db: ReadDb, name: string | null) =>
  name === null ? thePublic : asViewer(db, requireGuest(db, name));

/** A condition on a row's own audience. */
export function allows(on: 'item' | 'album', { reach, seesEverything }: Viewer, row = raw(on)): Sql {
  if (seesEverything) return sql`true`;
  return sql`(${row}.audience = 'public' OR (${row}.audience = 'guests' AND EXISTS (
    SELECT 1 FROM ${raw(`${on}_guest`)} AS given WHERE given.${raw(on)} = ${row}.id AND guest IN ${among(reach)})))`;
}

/** A stretch that was left out is a clip in the trash, and its frames are still on the tape. A scan is to its prints
 * what a tape is to its clips, and also still shows what was cropped from one. */
export const hidesAClip = (viewer: Viewer) =>
  viewer.seesEverything
    ? sql`false`
    : sql`(EXISTS (SELECT 1 FROM clip JOIN item AS part ON part.id = clip.item
        WHERE tape = item.id AND (part.trashed OR NOT ${allows('item', viewer, raw('part'))}))
      OR EXISTS (SELECT 1 FROM print JOIN item AS part ON part.id = print.item
        WHERE scan = item.id AND (part.trashed OR NOT ${allows('item', viewer, raw('part'))} OR EXISTS (
          SELECT 1 FROM photo_edit, json_each(edits, '$.crop') WHERE photo_edit.item = part.id AND value > 0))))`;

/** The one audience check: a condition on `item` or `album` that holds where all these viewers may see it. */
export function maySee(on: 'item' | 'album', viewers: [Viewer, ...Viewer[]]): Sql {
  const each = viewers.map((viewer) =>
    on === 'album'
      ? allows(on, viewer)
      : sql`(NOT item.trashed AND ${allows(on, viewer)} AND NOT ${hidesAClip(viewer)})`,
  );
  return sql`(${joined(each, ' AND ')})`;
}

/** Those whom an album is shared with: the public, or its guests and groups. None for a private one. */
export function audienceOf(db: ReadDb, album: number): Viewer[] {
  if (db.get(sql`SELECT 1 FROM album WHERE id = ${album} AND audience = 'public'`)) return [thePublic];
  return db
    .all<GuestRow>(sql`SELECT guest.* FROM album_guest JOIN guest ON id = album_guest.guest WHERE album = ${album}`)
    .map((guest) => ({ ...asViewer(db, guest), seesEverything: false }));
}
