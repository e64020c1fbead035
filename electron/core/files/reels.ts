// A reel is a video that is not one file. See the schema.
import type { ReadDb } from '../catalogue/connection.ts';
import { type Sql, sql } from '../catalogue/sql.ts';

export interface PartRow {
  id: number;
  sha256: string;
  name: string;
  bytes: number;
}

/** In order. None for an ordinary file. */
export const partsOf = (db: ReadDb, reel: number) =>
  db.all<PartRow>(
    sql`SELECT id, sha256, name, bytes FROM reel_part JOIN file ON id = file WHERE reel = ${reel} ORDER BY position`,
  );

/** A reel's files, or an ordinary file alone. */
export const realFiles = (file: number | Sql) =>
  sql`(SELECT file FROM reel_part WHERE reel = ${file} UNION ALL SELECT file FROM copy WHERE file = ${file})`;

export interface ReelRow {
  id: number;
  item: number;
  sha256: string;
  type: string;
  bytes: number;
  parts: number;
}

/** Those that an item shows. */
export const reelsWith = (db: ReadDb, file: number) =>
  db.all<ReelRow>(sql`SELECT id, item, sha256, type, bytes, (SELECT count(*) FROM reel_part WHERE reel = id) AS parts
    FROM item_reel JOIN file ON id = reel WHERE reel IN (SELECT reel FROM reel_part WHERE file = ${file}) ORDER BY item`);

/** For these items: the ones that have their files, which for a DVD's title may be another title. */
export const keepersOf = (items: Sql) => sql`(SELECT item_file.item FROM item_reel JOIN reel_part USING (reel)
  JOIN item_file USING (file) WHERE item_reel.item IN ${items})`;

/** All the titles of the DVD whose files an item has. For a tape of many files, only itself. */
export const titlesKeptBy = (
  item: number | Sql,
) => sql`(SELECT item_reel.item FROM item_file JOIN reel_part USING (file)
  JOIN item_reel USING (reel) WHERE item_file.item = ${item})`;
