// The one JSON file beside Originals: all that belongs to no single item. It never holds a key.
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { ReadDb } from '#core/catalogue/connection';
import { libraryFacts } from '#core/catalogue/facts';
import { migrations } from '#core/catalogue/migrations';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf, syncFolder } from '#core/files/disk';
import type { Layout } from '#core/layout';
import { Refusal } from '#shared/refusal';
import { hashAt, keepEarlier, writeWhole } from './place.ts';
import {
  digestOf,
  firstOriginal,
  isHost,
  libraryRows,
  recordOf,
  recordShape,
  rowsShape,
  sha256Of,
  sidecarOf,
} from './record.ts';
import { type Rows, carriedTables, cutFrom, hasFile, rowsOf } from './tables.ts';
import { facts, gatherDue } from './tracking.ts';

const format = 'Homereel library';

const shape = z.object({
  format: z.literal(format),
  /** That of the catalogue whose rows it holds. */
  version: z.int(),
  library: z.string(),
  written: z.iso.datetime(),
  /** What has been shared less widely since. */
  withheld: z.array(z.tuple([z.string(), z.int()])),
  /** The last id that each table gave out. */
  lastIds: z.record(z.string(), z.int()),
  rows: rowsShape,
  /** Each item's id, the digest of its record, and the start of its original's hash. */
  items: z.array(z.tuple([z.int(), z.string().nullable(), z.string().nullable()])),
  /** Items with a file of their own, and what each was cut from. */
  cuts: z.array(z.tuple([z.int(), z.int()])),
  /** The records that have no sidecar in Originals. */
  records: z.array(recordShape),
});
export type LibraryFile = z.infer<typeof shape>;

export const hashStart = 16;

/** A row to a line. */
function layOut(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = isList
    ? value.map((each) => JSON.stringify(each))
    : Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}: ${layOut(each, `${indent}  `)}`);
  return `${isList ? '[' : '{'}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${isList ? ']' : '}'}`;
}

function rowsIn(db: ReadDb, only?: string[]): Rows {
  const tables = carriedTables(db).filter(({ name }) => only?.includes(name) ?? true);
  const rows = tables.map((table) => [table.name, rowsOf(db, table, libraryRows(table))] as const);
  return Object.fromEntries(rows.filter(([, found]) => only ?? found.length > 0));
}

function itemsIn(db: ReadDb): Pick<LibraryFile, 'items' | 'records'> {
  const hosts = db.all<{ id: number; digest: string | null; sha256: string | null; held: number; due: number }>(sql`
    SELECT item.id, digest, substr(file.sha256, 1, ${hashStart}) AS sha256, due.id NOT NULL AS due,
      (file.id IS NULL OR place = 'outside' OR problem NOT NULL) AS held
    FROM item LEFT JOIN file ON file.id = ${firstOriginal(sql`item.id`)} LEFT JOIN copy ON copy.file = file.id
      LEFT JOIN sidecar ON sidecar.file = ${sidecarOf(sql`file.id`)}
      LEFT JOIN sidecar_due AS due ON object = 'item' AND due.id = item.id
    WHERE ${isHost()} ORDER BY item.id`);
  const records: LibraryFile['records'] = [];
  const items = hosts.map(({ id, digest, sha256, held, due }): LibraryFile['items'][number] => {
    if (!held) return [id, due ? null : digest, sha256];
    const record = recordOf(db, id);
    // The bulk of it is left to the sidecar of a file left in place, which may be out of reach on the day.
    records.push(due || digest === null ? record : { ...record, metadata: {} });
    return [id, digestOf(record), sha256];
  });
  return { items, records };
}

function put(library: Library, content: LibraryFile) {
  const { db, gate, layout } = library;
  const text = `${layOut(content)}\n`;
  const there = hashAt(layout.libraryFile);
  if (there !== null && there !== facts.read(db, 'written')?.sha256)
    keepEarlier(library, 'library', layout.libraryFile);
  writeWhole(layout.libraryFile, text);
  syncFolder(layout.root);
  gate.record((notes) => facts.write(notes, 'written', { at: content.written, sha256: sha256Of(text) }));
}

export function writeLibraryFile(library: Library): void {
  const { db, gate } = library;
  gate.note(gatherDue);
  const lastIds = db.all<{ name: string; seq: number }>(sql`SELECT * FROM sqlite_sequence ORDER BY name`);
  const cuts = db.all<{ item: number; source: number }>(
    sql`SELECT * FROM ${cutFrom()} AS cut WHERE ${hasFile(sql`cut.item`)}`,
  );
  put(library, {
    format,
    version: migrations.length,
    library: libraryFacts.read(db, 'id') ?? '',
    written: new Date().toISOString(),
    withheld: [],
    lastIds: Object.fromEntries(lastIds.map(({ name, seq }) => [name, seq])),
    rows: rowsIn(db),
    cuts: cuts.map(({ item, source }) => [item, source]),
    ...itemsIn(db),
  });
  gate.record((notes) => {
    notes.run(sql`DELETE FROM sidecar_withheld`);
    notes.run(sql`DELETE FROM sidecar_due WHERE object = 'library'`);
  });
}

/** Null if there is none. */
export function readLibraryFile({ libraryFile }: Layout): LibraryFile | null {
  if (!statOf(libraryFile)) return null;
  const bytes = readFileSync(libraryFile);
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').trim();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Refusal('unreadable', 'It is damaged or cut short.');
  }
  if (z.object({ version: z.number().gt(migrations.length) }).safeParse(json).success)
    throw new Refusal('library-newer', 'Its sidecars are from a newer Homereel. Update Homereel to rebuild it.');
  const parsed = shape.safeParse(json);
  if (!parsed.success) throw new Refusal('unreadable', 'It is not as Homereel writes it.');
  return parsed.data;
}

/** Even while sidecars are written only on request, the file must hear at once of what is no longer shared. */
export function noteWithheld(library: Library): void {
  const { db, gate, layout } = library;
  if (!db.get(sql`SELECT 1 FROM sidecar_withheld WHERE NOT noted`)) return;
  const content = readLibraryFile(layout);
  if (content) {
    const since = db.all<{ object: string; id: number }>(sql`SELECT * FROM sidecar_withheld WHERE object <> 'file'`);
    const all = [...content.withheld, ...since.map(({ object, id }): [string, number] => [object, id])];
    const withheld = [...new Map(all.map((each) => [each.join(), each])).values()];
    put(library, { ...content, withheld, rows: { ...content.rows, ...rowsIn(db, ['store', 'stored']) } });
  }
  gate.record((notes) => notes.run(sql`UPDATE sidecar_withheld SET noted = 1`));
}
