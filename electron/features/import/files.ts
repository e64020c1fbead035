import { mkdirSync, renameSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { whereIs } from '#core/files/copies';
import { type Layout, stagingFolder } from '#core/layout';
import type { Metadata } from '#shared/item';
import { pathKey } from '#shared/paths/index';
import { refile, trashedStem } from '../filing/index.ts';
import { companionExtensions } from './companions.ts';
import { type Row, stagedName, stagedThumbnail } from './rows.ts';

export type ReadRow = Row & { sha256: string; look: NonNullable<Row['look']> };

const stagedCopy = (row: Row, index: number) => `${stagingFolder}/${stagedName(row.id, index)}`;

/** Records a new item's files as they are in the trash, which is where undo leaves them. */
export function recordFiles(tx: Tx, item: number, title: string, row: ReadRow, copied: boolean): void {
  const { picture, said, warnings, sources } = row.look;
  const names = sources.map(({ path }) => basename(path));
  const extensions = [picture.extension, ...companionExtensions(row.name, picture.extension, names.slice(1))];
  sources.forEach(({ path, sha256, bytes }, index) => {
    const extension = extensions[index] ?? '';
    const file = tx.insert(
      sql`INSERT INTO file (sha256, bytes, name, extension) VALUES (${sha256}, ${bytes}, ${basename(path)}, ${extension})`,
    );
    if (index === 0) {
      tx.run(sql`UPDATE file SET type = ${picture.type}, width = ${picture.width}, height = ${picture.height},
        duration = ${picture.duration}, native = ${picture.native}, make = ${said.make}, model = ${said.model},
        warning = ${warnings.join(' ') || null} WHERE id = ${file}`);
      recordMetadata(tx, file, row.id);
    }
    const wanted = copied ? `${trashedStem(item, title, row.name)}.${extension}` : null;
    tx.run(
      sql`INSERT INTO copy VALUES (${file}, ${copied ? 'library' : 'outside'}, ${copied ? stagedCopy(row, index) : path})`,
    );
    tx.run(sql`INSERT INTO item_file (file, item, role, position, wanted_path, wanted_key)
      VALUES (${file}, ${item}, ${index === 0 ? 'original' : 'companion'}, ${index}, ${wanted}, ${wanted && pathKey(wanted)})`);
  });
}

function recordMetadata(tx: Tx, file: number, row: number) {
  const metadata = JSON.parse(
    tx.value<string>(sql`SELECT json FROM import_metadata WHERE row = ${row}`) ?? '{}',
  ) as Metadata;
  const values = JSON.stringify(
    Object.entries(metadata).flatMap(([label, value]) =>
      Array.isArray(value) ? value.map((part, index) => [label, index + 1, part]) : [[label, 0, value]],
    ),
  );
  tx.run(sql`INSERT INTO label (name) SELECT value ->> 0 FROM json_each(${values}) WHERE true ON CONFLICT DO NOTHING`);
  tx.run(sql`INSERT INTO file_value SELECT ${file}, label.id, value ->> 1, value ->> 2
    FROM json_each(${values}) CROSS JOIN label ON name = value ->> 0 WHERE value ->> 2 IS NOT NULL`);
}

/** The files of an item that have the same content as the row's, each with its place in the row. */
export function matchingFiles(tx: Tx, item: number, row: ReadRow) {
  const files = tx.all<{ id: number; sha256: string }>(
    sql`SELECT id, sha256 FROM item_file JOIN file ON id = file WHERE item = ${item} ORDER BY position`,
  );
  return row.look.sources.flatMap(({ path, sha256 }, index) => {
    const at = files.findIndex((file) => file.sha256 === sha256);
    return at < 0 ? [] : files.splice(at, 1).map(({ id }) => ({ file: id, index, path }));
  });
}

/** Gives an item back those of its files that had gone missing. Returns whether there were any. */
export function mendFiles(tx: Tx, layout: Layout, item: number, row: ReadRow, copied: boolean): boolean {
  let mended = false;
  for (const { file, index, path } of matchingFiles(tx, item, row)) {
    const { present, inPlace } = whereIs({ db: tx, layout }, file);
    if (copied && (inPlace || !present)) {
      tx.run(sql`UPDATE copy SET place = 'library', path = ${stagedCopy(row, index)} WHERE file = ${file}`);
      tx.run(sql`REPLACE INTO move (file) VALUES (${file})`);
      refile(tx, item);
    } else if (inPlace && !present) {
      tx.run(sql`UPDATE copy SET path = ${path} WHERE file = ${file}`);
    } else continue;
    mended ||= !present;
  }
  return mended;
}

export function keepThumbnail(layout: Layout, row: ReadRow): void {
  const preview = layout.preview(row.sha256, 'thumbnail');
  try {
    mkdirSync(dirname(preview), { recursive: true });
    renameSync(stagedThumbnail(layout, row.id), preview);
  } catch {
    // It is only a cache: the thumbnail is made again when it is asked for.
  }
}
