import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { type PhotoEdits, type Rotation, editsText, isEdited, turned, unedited } from '#shared/photo';
import { sourceOf } from '../items/index.ts';

export const editsOf = (db: ReadDb, item: number): PhotoEdits => sourceOf(db, item).framing?.edits ?? unedited;

/** Gives whether that changed it. A video is left alone. */
export function setEdits(tx: Tx, item: number, edits: PhotoEdits): boolean {
  const { file, framing } = sourceOf(tx, item);
  if (!file.type.startsWith('image/') || editsText(edits) === editsText(framing?.edits ?? unedited)) return false;
  const on = framing?.corners ? 0 : file.id;
  tx.run(
    isEdited(edits)
      ? sql`INSERT INTO photo_edit VALUES (${item}, ${on}, ${editsText(edits)}) ON CONFLICT DO UPDATE SET edits = excluded.edits`
      : sql`DELETE FROM photo_edit WHERE item = ${item} AND file = ${on}`,
  );
  return true;
}

/** Clockwise, on top of the file's own orientation. Its other edits stay. */
export function setRotation(tx: Tx, item: number, rotation: Rotation): boolean {
  const edits = editsOf(tx, item);
  return setEdits(tx, item, turned(edits, rotation - edits.rotation));
}
