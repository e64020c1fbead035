import { mkdirSync, renameSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { WriteDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { noteCopy } from '#core/files/copies';
import { setDamagedAside } from '#core/files/damaged';
import { volumeOf } from '#core/files/volumes';
import { type Layout, stagingFolder } from '#core/layout';
import type { Metadata } from '#shared/item';
import { pathKey } from '#shared/paths/index';
import { refile } from '../filing/index.ts';
import { companionExtensions } from './companions.ts';
import { type Row, stagedName, stagedThumbnail } from './rows.ts';
import { stateOfCopy } from './staging.ts';

export type ReadRow = Row & { sha256: string; look: NonNullable<Row['look']> };

const stagedCopy = (row: Row, index: number) => `${stagingFolder}/${stagedName(row.id, index)}`;

type Role = { role: 'original' | 'companion' | 'version'; position: number; path: string };

/** Records a row's file and its companions as an item's, and gives their ids. One that was not copied is left in place. */
export function recordFiles(
  tx: Tx,
  item: number,
  row: ReadRow,
  roleOf: (file: { id: number; name: string; extension: string }, index: number) => Role,
  copied = true,
): number[] {
  const { picture, said, warnings, sources } = row.look;
  const names = sources.map(({ path }) => basename(path));
  const extensions = [picture.extension, ...companionExtensions(row.name, picture.extension, names.slice(1))];
  const ids: number[] = [];
  sources.forEach(({ path, sha256, bytes }, index) => {
    const [name, extension] = [basename(path), extensions[index] ?? ''];
    const id = tx.insert(sql`INSERT INTO file (sha256, bytes, name, extension, beside)
      VALUES (${sha256}, ${bytes}, ${name}, ${extension}, ${ids[0] ?? null})`);
    ids.push(id);
    if (index === 0) {
      tx.run(sql`UPDATE file SET type = ${picture.type}, width = ${picture.width}, height = ${picture.height},
        duration = ${picture.duration}, native = ${picture.native}, make = ${said.make}, model = ${said.model},
        warning = ${warnings.join(' ') || null} WHERE id = ${id}`);
      recordMetadata(tx, id, row.id);
    }
    const { role, position, path: wanted } = roleOf({ id, name, extension }, index);
    tx.run(
      copied
        ? sql`INSERT INTO copy (file, place, path) VALUES (${id}, 'library', ${stagedCopy(row, index)})`
        : sql`INSERT INTO copy (file, place, path, volume) VALUES (${id}, 'outside', ${path}, ${volumeOf(path)})`,
    );
    tx.run(sql`INSERT INTO item_file (file, item, role, position, wanted_path, wanted_key)
      VALUES (${id}, ${item}, ${role}, ${position}, ${copied ? wanted : null}, ${copied ? pathKey(wanted) : null})`);
  });
  return ids;
}

function recordMetadata(tx: Tx, file: number, row: number) {
  const metadata = JSON.parse(
    tx.value<string>(sql`SELECT json FROM import_metadata WHERE row = ${row}`) ?? '{}',
  ) as Metadata;
  storeMetadata(tx, file, metadata);
}

export function storeMetadata(tx: WriteDb, file: number, metadata: Metadata): void {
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

/** Gives an item back those of its files that were missing or damaged. Returns whether there were any. */
export function mendFiles(tx: Tx, layout: Layout, item: number, row: ReadRow, copied: boolean): boolean {
  let mended = false;
  for (const { file, index, path } of matchingFiles(tx, item, row)) {
    const { lost, inPlace } = stateOfCopy({ db: tx, layout }, file);
    if (copied && (inPlace || lost)) {
      setDamagedAside(tx, layout, file);
      noteCopy(tx, file, stagedCopy(row, index), 'Imported again');
      refile(tx, item);
    } else if (inPlace && lost) {
      tx.run(sql`UPDATE copy SET path = ${path}, volume = ${volumeOf(path)} WHERE file = ${file}`);
      tx.run(sql`DELETE FROM checked WHERE file = ${file}`);
    } else continue;
    mended ||= lost;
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
