import { createHash } from 'node:crypto';
import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { type Framing, type PhotoEdits, editsText, unedited } from '#shared/photo';
import type { Quad } from '#shared/quad';

/** Null for a video, and for a photo that shows as its file does. */
export function framingOf(db: ReadDb, item: number, file: number): Framing | null {
  const corners = db.value<string>(sql`SELECT corners FROM print WHERE item = ${item} AND on_scan`);
  const edits = db.value<string>(
    sql`SELECT edits FROM photo_edit WHERE item = ${item} AND file = ${corners ? 0 : file}`,
  );
  if (!corners && !edits) return null;
  return {
    corners: corners ? (JSON.parse(corners) as Quad) : null,
    edits: edits ? (JSON.parse(edits) as PhotoEdits) : unedited,
  };
}

/** Names a framing within file names and addresses. */
export const framingKey = ({ corners, edits }: Framing) =>
  createHash('sha256')
    .update(JSON.stringify(corners) + editsText(edits))
    .digest('hex')
    .slice(0, 16);
