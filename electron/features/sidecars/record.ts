// An item's record: its rows, and those of the clips and prints that have no file but its own.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { SidecarValues } from '../../workers/tasks.ts';
import { readMetadata } from '../items/index.ts';
import { type Row, type Rows, type Table, carriedTables, cutFrom, hasFile, quoted, rowsOf } from './tables.ts';

const value = z.union([z.string(), z.number()]);
export const rowsShape = z.record(z.string(), z.array(z.record(z.string(), value.nullable())).optional());

export const recordShape = z.object({
  id: z.int().positive(),
  rows: rowsShape,
  /** The terms and albums that it names, for when the library's file does not have them. */
  named: rowsShape,
  /** What each file said of itself when it was imported, by its id. */
  metadata: z.record(z.string(), z.record(z.string(), z.union([value, z.array(value)]))),
});
export type ItemRecord = z.infer<typeof recordShape>;

export const sha256Of = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');
export const digestOf = (record: ItemRecord) => sha256Of(JSON.stringify(record)).slice(0, 16);

/** The items that have a record: those outside the trash that have a file, or are cut from nothing that has. */
export const isHost = () => sql`(NOT item.trashed
  AND (${hasFile(sql`item.id`)} OR NOT EXISTS (SELECT 1 FROM ${cutFrom()} AS cut WHERE cut.item = item.id)))`;

/** The file beside which an item's sidecar lies. */
export const firstOriginal = (item: Sql) =>
  sql`(SELECT own.file FROM item_file AS own WHERE own.item = ${item} AND own.role = 'original' ORDER BY own.position LIMIT 1)`;

/** Its `name.ext.xmp`, among the files that the catalogue knows. */
export const sidecarOf = (original: Sql) => sql`(
  SELECT xmp.id FROM file AS first JOIN copy AS here ON here.file = first.id
    JOIN file AS xmp ON xmp.beside = first.id JOIN copy AS there ON there.file = xmp.id
  WHERE first.id = ${original} AND xmp.extension = first.extension || '.xmp'
    AND (here.place = 'outside') = (there.place = 'outside'))`;

const itemValues = (items: Sql) =>
  sql`id IN (SELECT id FROM meta WHERE object = 'item' AND owner IN ${items} UNION ALL
    SELECT id FROM meta WHERE object = 'comment' AND owner IN (SELECT id FROM comment WHERE item IN ${items}))`;

/** The rows that no record holds. */
export function libraryRows({ name, owner }: Table): Sql {
  if (name === 'meta')
    return sql`object <> 'item' AND NOT (object = 'comment' AND owner IN (SELECT id FROM comment WHERE item NOT NULL))`;
  if (name === 'stored') return sql`state = 'whole'`;
  return owner ? sql`${quoted(owner.column)} IS NULL` : sql`true`;
}

function namedBy(db: ReadDb, rows: Rows): Rows {
  const ids = (of: Row[] | undefined, column: string) => among((of ?? []).map((row) => Number(row[column])));
  const from = (name: string, where: Sql) =>
    carriedTables(db).flatMap((table) => (table.name === name ? rowsOf(db, table, where) : []));
  const terms = from(
    'term',
    sql`id IN (WITH RECURSIVE above (id) AS (SELECT * FROM ${ids(rows.item_term, 'term')}
      UNION SELECT parent FROM term JOIN above USING (id)) SELECT id FROM above)`,
  );
  return {
    taxonomy: from('taxonomy', sql`id IN ${ids(terms, 'taxonomy')}`),
    term: terms.map(({ description: _description, position: _position, slug: _slug, ...term }) => term),
    album: db.all<Row>(
      sql`SELECT id, name, folded FROM album WHERE id IN ${ids(rows.album_item, 'album')} ORDER BY id`,
    ),
  };
}

/** Clips in the trash are in it: they are the stretches left out, which keep a tape from being shared whole. */
export function recordOf(db: ReadDb, id: number): ItemRecord {
  const cut = db.column(
    sql`SELECT item FROM ${cutFrom()} AS cut WHERE source = ${id} AND NOT ${hasFile(sql`cut.item`)}`,
  );
  const item = among([id, ...cut]);
  // A sidecar cannot hold its own hash.
  const files = db.column(
    sql`SELECT file FROM item_file WHERE item IN ${item} AND file IS NOT ${sidecarOf(firstOriginal(sql`${id}`))}
      UNION SELECT reel FROM item_reel WHERE item = ${id} ORDER BY file`,
  );
  const owners = { item, file: among(files) };
  const rows: Rows = {};
  for (const table of carriedTables(db)) {
    const { name, owner } = table;
    let where = owner && sql`${quoted(owner.column)} IN ${owners[owner.object]}`;
    if (name === 'meta') where = itemValues(item);
    if (name === 'item_file') where = sql`file IN ${owners.file}`;
    const found = where ? rowsOf(db, table, where) : [];
    if (found.length > 0) rows[name] = found;
  }
  const said = files.map((file) => [file, readMetadata(db, file)] as const);
  const metadata = Object.fromEntries(said.filter(([, labels]) => Object.keys(labels).length > 0));
  return { id, rows, named: namedBy(db, rows), metadata };
}

/** What other programs are told. */
export function valuesOf({ id, rows, named }: ItemRecord): SidecarValues {
  const { title, description, date, date_offset, rating, lat, lon, audience } =
    rows.item?.find((row) => row.id === id) ?? {};
  const terms = new Map(named.term?.map((term) => [term.id, term]));
  const levelsOf = (term?: Row): string[] => (term ? [...levelsOf(terms.get(term.parent)), String(term.name)] : []);
  const pathsIn = (key: string) => {
    const taxonomy = named.taxonomy?.find((each) => each.key === key)?.id;
    const own = (rows.item_term ?? []).filter(({ item }) => item === id).map(({ term }) => terms.get(term));
    return own.filter((term) => term?.taxonomy === taxonomy).map((term) => levelsOf(term));
  };
  const text = (cell: Row[string] | undefined) => (typeof cell === 'string' ? cell : null);
  const number = (cell: Row[string] | undefined) => (typeof cell === 'number' ? cell : null);
  return {
    id,
    title: text(title),
    description: text(description),
    date: text(date),
    offset: text(date_offset),
    rating: number(rating),
    lat: number(lat),
    lon: number(lon),
    audience: String(audience),
    keywords: pathsIn('tag'),
    people: pathsIn('person'),
  };
}
