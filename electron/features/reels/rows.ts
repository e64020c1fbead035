import { createHash } from 'node:crypto';
import type { ReadDb, WriteDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { PartRow } from '#core/files/reels';
import type { DiscTitle } from '#shared/disc';
import { slug, stemOf } from '#shared/paths/index';
import { inMilliseconds } from '#shared/tape';
import { refile } from '../filing/index.ts';
import type { ItemDate } from '../items/index.ts';

export const reelHash = (parts: Pick<PartRow, 'sha256'>[], title: DiscTitle | null = null) =>
  createHash('sha256')
    .update(JSON.stringify(['reel', parts.map(({ sha256 }) => sha256), title]))
    .digest('hex');

export interface NewReel {
  parts: Pick<PartRow, 'id' | 'sha256'>[];
  title?: DiscTitle;
  bytes: number;
  duration: number;
  /** Where it is not that of its first file. */
  size?: { width: number; height: number };
}

/** A fact, which outlasts undo. The same files in the same order are the same reel, with all that is known of it. */
export function ensureReel(db: WriteDb, { parts, title, bytes, duration, size }: NewReel): number {
  // Two discs may each have a copy of one title.
  const sha256 = reelHash(title ? [...parts, { sha256: String(parts[0]?.id) }] : parts, title);
  const known = db.value(sql`SELECT id FROM file WHERE sha256 = ${sha256} AND type IS NOT NULL`);
  if (known !== undefined) return known;
  const reel = db.insert(sql`
    INSERT INTO file (sha256, bytes, name, extension, type, width, height, duration, native, make, model, warning)
    SELECT ${sha256}, ${bytes}, name, extension, ifnull(type, 'video/mpeg'), ifnull(${size?.width ?? null}, width),
      ifnull(${size?.height ?? null}, height), ${inMilliseconds(duration)}, 0, make, model,
      (SELECT ${title ? sql`warning` : sql`name || ': ' || warning`} FROM file
        WHERE id IN ${among(parts.map(({ id }) => id))} AND warning IS NOT NULL)
    FROM file WHERE id = ${parts[0]?.id ?? 0}`);
  db.run(sql`INSERT INTO reel VALUES (${reel}, ${title ? JSON.stringify(title) : null})`);
  parts.forEach(({ id }, position) => db.run(sql`INSERT INTO reel_part VALUES (${reel}, ${position}, ${id})`));
  return reel;
}

export function showReel(tx: Tx, item: number, reel: number | null): void {
  tx.run(sql`DELETE FROM item_reel WHERE item = ${item}`);
  if (reel !== null) tx.run(sql`INSERT INTO item_reel VALUES (${item}, ${reel})`);
}

/** Notes with which original each of a plain video's files goes. */
export function markParts(tx: Tx, item: number, original: number): void {
  tx.run(sql`UPDATE item_file SET part = ${original} WHERE item = ${item} AND part IS NULL`);
}

/** Gives an item these originals in this order, each with its sidecars and earlier versions. */
export function giveFiles(tx: Tx, item: number, originals: PartRow[]): void {
  const ids = among(originals.map(({ id }) => id));
  const files = tx.all<{ id: number; part: number; role: string; extension: string }>(
    sql`SELECT id, part, role, extension FROM item_file JOIN file ON id = file WHERE part IN ${ids}`,
  );
  const several = originals.length > 1;
  const digits = Math.max(3, String(originals.length).length);
  const places = new Map(originals.map(({ id, name }, at) => [id, { at, name }]));
  // No two may have one place even for a moment.
  tx.run(sql`UPDATE item_file SET position = -file WHERE part IN ${ids}`);
  for (const { id, part, role, extension } of files) {
    const { at = 0, name = '' } = places.get(part) ?? {};
    // Numbered, so that they are in order without Homereel too.
    const within = `${String(at + 1).padStart(digits, '0')}-${slug(stemOf(name), 'video', 40)}.${extension}`;
    tx.run(sql`UPDATE item_file SET item = ${item}, position = ${role === 'original' ? at : id},
      within = ${several && role !== 'version' ? within : null}, part = ${several ? part : null},
      was = iif(${several}, was, NULL) WHERE file = ${id}`);
  }
  refile(tx, item);
}

/** The title and date that the video of a file had before it was joined. */
export type Former = ItemDate & { title: string };

export const formerOf = (db: ReadDb, file: number) =>
  JSON.parse(db.value<string | null>(sql`SELECT was FROM item_file WHERE file = ${file}`) ?? 'null') as Former | null;

export const newVideo = (tx: Tx, title: string) =>
  tx.insert(
    sql`INSERT INTO item (kind, title, added, trashed) VALUES ('video', ${title}, ${new Date().toISOString()}, 0)`,
  );
