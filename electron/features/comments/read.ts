import type { ReadDb } from '#core/catalogue/connection';
import { among, raw, sql } from '#core/catalogue/sql';
import type { Comment } from '#shared/commands/comments';
import { inMilliseconds } from '#shared/tape';
import { readFields } from '../fields/index.ts';
import { readSetting } from '../settings/index.ts';

interface Row extends Pick<Comment, 'id' | 'parent' | 'date' | 'text' | 'at'> {
  subject: number;
  guest: number | null;
  name: string | null;
  exported: number;
}

/** For each of the items or albums that has any: oldest first, each followed by its replies. */
export function readComments(db: ReadDb, on: 'item' | 'album', ids: number[]): Map<number, Comment[]> {
  // A clip may have been trimmed past a comment's moment.
  const rows = db.all<Row>(sql`
    SELECT id, comment.${raw(on)} AS subject, parent, guest, name, date, text, exported,
      iif(clip.item IS NULL, at, iif(at BETWEEN start AND "end", at - start, NULL)) AS at
    FROM comment LEFT JOIN clip USING (item) WHERE comment.${raw(on)} IN ${among(ids)} ORDER BY date_start(date), id`);
  const fields = readFields(
    db,
    'comment',
    rows.map(({ id }) => id),
  );
  const owner = readSetting(db, 'owner.name') || 'Owner';
  const replies = Map.groupBy(rows, ({ parent }) => parent);
  const thread = ({ id, parent, guest, name, date, text, at, exported }: Row): Comment[] => [
    {
      id,
      parent,
      author: name ?? owner,
      by: guest ? 'guest' : name ? 'name' : 'owner',
      date,
      text,
      at: at === null ? null : inMilliseconds(at),
      exported: exported === 1,
      fields: fields.get(id) ?? {},
    },
    ...(replies.get(id) ?? []).flatMap(thread),
  ];
  const bySubject = Map.groupBy(replies.get(null) ?? [], ({ subject }) => subject);
  return new Map([...bySubject].map(([subject, roots]) => [subject, roots.flatMap(thread)]));
}
