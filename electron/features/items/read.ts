import { resolve } from 'node:path';
import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { LibraryView } from '#core/feature';
import { type Whereabouts, fileOnceAt, storesWith, whereIs } from '#core/files/copies';
import { realFiles } from '#core/files/reels';
import { ageAt } from '#shared/dates/index';
import type { Audience, DateSource, Item, Kind, Metadata, TermPaths } from '#shared/item';
import { alphabetically } from '#shared/order';
import { isEdited } from '#shared/photo';
import type { Quad } from '#shared/quad';
import { linkedItem } from '#shared/story/embeds';
import { inMilliseconds } from '#shared/tape';
import { readFields } from '../fields/index.ts';
import { guestsOf } from '../guests/index.ts';
import { birthDates } from '../people/index.ts';
import { noSuchItem } from '../search/index.ts';
import { stackOf } from '../stacks/index.ts';
import { taxonomyKeys, termNames } from '../terms/index.ts';
import { framingKey } from './framing.ts';
import { lookOf, noCopyLeft, originalOf, shownSize, sourceOf } from './source.ts';

interface ItemRow {
  id: number;
  kind: Kind;
  title: string;
  description: string | null;
  date: string | null;
  date_offset: string | null;
  date_source: DateSource | null;
  rating: number | null;
  audience: Audience;
  lat: number | null;
  lon: number | null;
  added: string;
  trashed: number;
  parked_terms: string | null;
}

/** In the order asked, leaving out ids that are gone. */
export function readItems(library: LibraryView, ids: number[]): Item[] {
  const { db } = library;
  const names = termNames(db);
  const taxonomies = taxonomyKeys(db);
  const fields = readFields(db, 'item', ids);

  function termsOf({ id, parked_terms }: ItemRow): TermPaths {
    const parked = JSON.parse(parked_terms ?? '{}') as TermPaths;
    const rows = db
      .all<{ key: string; term: number; position: number }>(
        sql`SELECT key, term, item_term.position FROM item_term JOIN term ON term.id = term
          JOIN taxonomy ON taxonomy.id = taxonomy WHERE item = ${id}`,
      )
      .map((row) => ({ ...row, path: names.path(row.term) }))
      .toSorted((a, b) => a.position - b.position || alphabetically(a.path, b.path));
    const pathsIn = (key: string) => rows.filter((row) => row.key === key).map(({ path }) => path);
    return Object.fromEntries(taxonomies.map((key) => [key, [...new Set([...pathsIn(key), ...(parked[key] ?? [])])]]));
  }

  // A tape's clips share its files, of which there may be hundreds.
  const kept = new Map<number, Whereabouts & { stores: string[] }>();
  function keeping(file: number) {
    const found = kept.get(file) ?? { ...whereIs(library, file), stores: storesWith(db, file) };
    kept.set(file, found);
    return found;
  }

  const bornOf = birthDates(db);
  function agesOf({ id, date }: ItemRow, { person = [] }: TermPaths): Item['ages'] {
    if (!date || person.length === 0) return {};
    const people = db.column(sql`SELECT term FROM item_term JOIN term ON term.id = term
      JOIN taxonomy ON taxonomy.id = taxonomy WHERE item = ${id} AND key = 'person'`);
    return Object.fromEntries(
      people.flatMap((term) => {
        const born = bornOf(term);
        const age = born && ageAt(born, date);
        return age ? [[names.path(term), age]] : [];
      }),
    );
  }

  return ids.flatMap((id) => {
    const row = db.get<ItemRow>(sql`SELECT * FROM item WHERE id = ${id}`);
    if (!row) return [];
    const source = sourceOf(db, id);
    const { file, clip, framing } = source;
    const { width, height } = shownSize(source);
    const print = db.get<{ scan: number; corners: string }>(sql`SELECT scan, corners FROM print WHERE item = ${id}`);
    const { path, availability, inPlace, stores } = keeping(file.id);
    const terms = termsOf(row);
    return {
      id,
      kind: row.kind,
      title: row.title,
      description: row.description,
      date: row.date,
      offset: row.date_offset,
      dateSource: row.date_source,
      rating: row.rating,
      audience: row.audience,
      guests: row.audience === 'guests' ? guestsOf(db, 'item', id) : [],
      terms,
      ages: agesOf(row, terms),
      albums: db.column<string>(
        sql`SELECT name FROM album_item JOIN album ON id = album WHERE item = ${id} ORDER BY id`,
      ),
      fields: fields.get(id) ?? {},
      path,
      availability,
      inPlace,
      stores,
      companions: db
        .column(
          sql`SELECT file FROM item_file JOIN file ON id = file WHERE item = ${id} AND role = 'companion'
          ORDER BY beside, extension, name`,
        )
        .map((companion) => whereIs(library, companion).path),
      originalName: file.name,
      sha256: (source.reel ? originalOf(db, id) : file).sha256,
      bytes: source.tape === id ? file.bytes : 0,
      width,
      height,
      duration: clip ? inMilliseconds(clip.end - clip.start) : file.duration,
      clip: clip && { of: source.tape, ...clip },
      madeOf: source.reel && { kind: source.reel, files: db.count(sql`SELECT count(*) FROM ${realFiles(file.id)}`) },
      stack: stackOf(db, id),
      print: print ? { of: print.scan, corners: JSON.parse(print.corners) as Quad } : null,
      prints: db.count(sql`SELECT count(*) FROM print JOIN item ON id = item WHERE scan = ${id} AND NOT trashed`),
      edits: framing && isEdited(framing.edits) ? framing.edits : null,
      make: file.make,
      model: file.model,
      lat: row.lat,
      lon: row.lon,
      added: row.added,
      trashed: row.trashed === 1,
      revision: [
        file.sha256.slice(0, 16),
        ...(framing ? [framingKey(framing)] : []),
        ...(source.poster === null ? [] : [lookOf(source), source.poster]),
      ].join('-'),
      warning:
        (availability === 'offloaded' && stores.length === 0 ? noCopyLeft : null) ??
        db.value<string>(
          sql`SELECT 'The file is damaged. ' || reason FROM checked WHERE file IN ${realFiles(file.id)} AND state = 'damaged'`,
        ) ??
        (clip ? null : file.warning),
    };
  });
}

/** By its id, its link, or by a path that one of its files has or once had. */
export function readItem(library: LibraryView, which: number | string): Item {
  const [item] = readItems(library, typeof which === 'number' ? [which] : itemsAt(library, which));
  if (!item) throw noSuchItem(which);
  return item;
}

export function itemsAt(library: LibraryView, typed: string): number[] {
  const { db, layout } = library;
  const linked = linkedItem(typed);
  if (linked !== null) return [linked];
  const path = resolve(layout.root, typed);
  return db.column(
    sql`SELECT item FROM item_file WHERE file = ifnull(${fileOnceAt(layout.relative(path))}, ${fileOnceAt(path)})`,
  );
}

export function readMetadata(db: ReadDb, file: number, labels?: string[]): Metadata {
  const metadata = new Map<string, Metadata[string]>();
  const rows = db.all<{ name: string; position: number; value: string | number }>(sql`
    SELECT name, position, value FROM file_value JOIN label ON id = label WHERE file = ${file}
      AND ${labels ? sql`name IN ${among(labels)}` : sql`true`}
    ORDER BY name COLLATE NOCASE, position`);
  for (const { name, position, value } of rows) {
    const list = metadata.get(name);
    if (Array.isArray(list)) list.push(value);
    else metadata.set(name, position === 0 ? value : [value]);
  }
  return Object.fromEntries(metadata);
}
