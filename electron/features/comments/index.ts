import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, raw, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { commentCommands } from '#shared/commands/comments';
import type { ValueEdits } from '#shared/commands/fields';
import { limits } from '#shared/item';
import { Refusal } from '#shared/refusal';
import { cleanName } from '#shared/term-path';
import { count, formatDuration } from '#shared/words';
import { editValues, ownerName, requireOwners } from '../fields/index.ts';
import { findGuest } from '../guests/index.ts';
import { videoOf } from '../items/index.ts';
import { requireDateOrAge } from '../people/index.ts';
import { readComments } from './read.ts';

export { readComments };

interface Details extends ValueEdits {
  text?: string;
  author?: string | null;
  date?: string;
  at?: number | null;
  exported?: boolean;
}

function subjectOf(db: ReadDb, id: number) {
  const row = db.get<{ item: number | null; album: number | null }>(
    sql`SELECT item, album FROM comment WHERE id = ${id}`,
  );
  if (!row) throw new Refusal('not-found', `There is no comment ${id}.`);
  return row;
}

const withReplies = (roots: Sql) => sql`(WITH RECURSIVE thread (id) AS (
  ${roots} UNION SELECT comment.id FROM comment JOIN thread ON parent = thread.id) SELECT id FROM thread)`;

function onTimeline(db: ReadDb, item: number | null, at: number): number {
  if (item === null) throw new Refusal('usage', 'Only a comment on a video has a moment.');
  const { clip, file } = videoOf(db, item);
  const length = clip ? clip.end - clip.start : (file.duration ?? Infinity);
  if (at > length) throw new Refusal('usage', `That moment is past the end, which is at ${formatDuration(length)}.`);
  return at + (clip?.start ?? 0);
}

function setDetails(tx: Tx, id: number, { text, author, date, at, exported, ...values }: Details) {
  const { item } = subjectOf(tx, id);
  const set = (columns: Sql) => tx.run(sql`UPDATE comment SET ${columns} WHERE id = ${id}`);
  if (text !== undefined) set(sql`text = ${text.replaceAll(/\r\n?/g, '\n')}`);
  if (author !== undefined) {
    const name = cleanName(author ?? '') || null;
    const guest = name === null ? undefined : findGuest(tx, name);
    set(sql`guest = ${guest?.id ?? null}, name = ${guest?.name ?? name}`);
  }
  if (date !== undefined) {
    const read = requireDateOrAge(tx, date).date;
    if (read === null) throw new Refusal('bad-date', 'A comment needs a date.');
    set(sql`date = ${read}`);
  }
  if (at !== undefined) set(sql`at = ${at === null ? null : onTimeline(tx, item, at)}`);
  if (exported !== undefined) set(sql`exported = ${exported}`);
  editValues(tx, 'comment', [id], values);
}

function refuseParent(db: ReadDb, on: 'item' | 'album', id: number, parent: number) {
  if (subjectOf(db, parent)[on] !== id) throw new Refusal('usage', `Comment ${parent} is not on ${on} ${id}.`);
  const depth = db.count(sql`WITH RECURSIVE above (id) AS (
    SELECT ${parent} UNION SELECT parent FROM comment JOIN above USING (id)) SELECT count(id) FROM above`);
  if (depth >= limits.commentDepth)
    throw new Refusal('usage', `Replies can be nested ${limits.commentDepth} deep at most.`);
}

/** For clips that are joined or cut. With `since`, only the threads about that moment of the tape or a later one move. */
export function moveComments(tx: Tx, from: number[], to: number, since?: number): void {
  const roots = sql`SELECT id FROM comment WHERE item IN ${among(from)} AND parent IS NULL
    AND ${since === undefined ? sql`true` : sql`at >= ${since}`}`;
  tx.run(sql`UPDATE comment SET item = ${to} WHERE id IN ${withReplies(roots)}`);
}

export const commentHandlers: Handlers<typeof commentCommands> = {
  'comments.list'({ db }, { on, id }) {
    requireOwners(db, on, [id]);
    return readComments(db, on, [id]).get(id) ?? [];
  },
  'comments.add': ({ db, gate }, { on, id: subject, parent, ...details }) =>
    gate.change(
      (tx) => {
        requireOwners(tx, on, [subject]);
        if (parent !== undefined) refuseParent(tx, on, subject, parent);
        const id = tx.insert(sql`INSERT INTO comment (${raw(on)}, parent, date, text)
          VALUES (${subject}, ${parent ?? null}, strftime('%Y-%m-%dT%H:%M:%S', 'now', 'localtime'), '')`);
        setDetails(tx, id, details);
        return { id };
      },
      () => `Commented on ${ownerName(db, on, subject)}`,
    ),
  'comments.edit': ({ gate }, { id, ...details }) =>
    gate.change(
      (tx) => {
        setDetails(tx, id, details);
        return { id };
      },
      () => 'Changed a comment',
    ),
  'comments.delete': ({ gate }, { id }) =>
    gate.change(
      (tx) => {
        subjectOf(tx, id);
        return { deleted: tx.run(sql`DELETE FROM comment WHERE id IN ${withReplies(sql`SELECT ${id}`)}`) };
      },
      ({ deleted }) => `Deleted ${count(deleted, 'comment')}`,
    ),
};
