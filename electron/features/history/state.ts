import type { ReadDb } from '#core/catalogue/connection';
import { raw, sql } from '#core/catalogue/sql';
import type { HistoryObject } from '#shared/commands/history';
import { type Field, isHidden } from '#shared/fields/definition';
import type { Json } from '#shared/item';
import { joinTermPath } from '#shared/term-path';
import { listFields } from '../fields/index.ts';
import { listTaxonomies } from '../terms/index.ts';
import type { Rewinder, Row } from './rewind.ts';

/** What an object says, by key. Terms, guests, albums and items stand as ids, so a new name is no change to it. */
export type State = Map<string, Json>;

/** Names things that may have been deleted since. Make one for each piece of work. */
export class Names {
  readonly fields: Map<string, Field>;
  readonly taxonomies;
  readonly #db: ReadDb;
  readonly #known = new Map<string, Row | undefined>();

  constructor(db: ReadDb, on: HistoryObject) {
    this.#db = db;
    this.fields = new Map(listFields(db, on).map((field) => [field.key, field]));
    this.taxonomies = listTaxonomies(db);
  }

  /** As it is, or as it was when it was deleted. `gone` tells which. */
  row(table: HistoryObject | 'guest', id: number): Row | undefined {
    const key = `${table} ${id}`;
    if (!this.#known.has(key)) {
      const present = this.#db.get<Row>(sql`SELECT * FROM ${raw(table)} WHERE id = ${id}`);
      const last = present
        ? undefined
        : this.#db.value<string>(sql`SELECT old FROM change WHERE table_name = ${table} AND new IS NULL
            AND ${table === 'guest' ? sql`old ->> 'id'` : raw(table)} = ${id} ORDER BY id DESC`);
      this.#known.set(key, last ? { ...(JSON.parse(last) as Row), gone: 1 } : present);
    }
    return this.#known.get(key);
  }

  name(table: 'item' | 'album' | 'guest', id: number): string {
    const row = this.row(table, id);
    return String(row?.name ?? (row?.title || `${table} ${id}`));
  }

  path(term: number): string {
    const levels = (id: Row[string] | undefined): string[] => {
      const row = typeof id === 'number' ? this.row('term', id) : undefined;
      return row ? [...levels(row.parent), String(row.name)] : [];
    };
    return joinTermPath(levels(term));
  }

  taxonomyOf(term: number) {
    return this.taxonomies.find(({ id }) => id === this.row('term', term)?.taxonomy);
  }
}

const inOrder = (rows: Row[], column: string) =>
  rows
    .toSorted((a, b) => Number(a.position ?? 0) - Number(b.position ?? 0) || Number(a[column]) - Number(b[column]))
    .map((row) => Number(row[column]));

const pick = (row: Row, ...columns: string[]) => columns.map((column): [string, Json] => [column, row[column] ?? null]);
const together = (...values: (Json | undefined)[]) => ((values[0] ?? null) === null ? null : (values as Json[]));

function builtIn(on: HistoryObject, own: Row, rows: Rewinder): [string, Json][] {
  if (on === 'term') return pick(own, 'name', 'parent', 'slug', 'description');
  const audience: [string, Json] = [
    'audience',
    [own.audience ?? null, ...inOrder(rows.rowsIn(`${on}_guest`), 'guest')],
  ];
  if (on === 'album') {
    return [
      ...pick(own, 'name', 'date', 'story', 'cover'),
      ['order', own.ordered ?? null],
      ['query', rows.rowsIn('search')[0]?.query ?? null],
      ['items', inOrder(rows.rowsIn('album_item'), 'item')],
      audience,
    ];
  }
  const [clip] = rows.rowsIn('clip');
  const [stacked] = rows.rowsIn('stacked');
  return [
    ...pick(own, 'title', 'description', 'rating'),
    ['date', together(own.date, own.date_offset, own.date_source)],
    ['position', together(own.lat, own.lon)],
    ['clip', together(clip?.start, clip?.end)],
    ['corners', rows.rowsIn('print')[0]?.corners ?? null],
    [
      'edits',
      rows
        .rowsIn('photo_edit')
        .toSorted((a, b) => Number(a.file) - Number(b.file))
        .map(({ file = null, edits }) => ({ file, edits: JSON.parse(String(edits)) as Json })),
    ],
    ['stack', together(stacked?.stack, stacked?.position === 1, stacked?.role ?? null)],
    ['trashed', own.trashed === 1 || null],
    [
      'albums',
      inOrder(
        rows.rowsIn('album_item').map(({ album = null }) => ({ album })),
        'album',
      ),
    ],
    audience,
  ];
}

/** Empty before the object came to be. An imported item waits in the trash until its import's step takes it out. */
export function stateOf(on: HistoryObject, rows: Rewinder, names: Names): State {
  const [own] = rows.rowsIn(on);
  if (!own || own.parked_terms) return new Map();
  const state = new Map(builtIn(on, own, rows));
  const terms = on === 'term' ? [] : inOrder(rows.rowsIn(`${on}_term`), 'term');
  for (const [taxonomy, ids] of Map.groupBy(terms, (id) => names.taxonomyOf(id))) {
    if (taxonomy) state.set(`terms.${taxonomy.key}`, ids);
  }
  const values = rows.rowsIn('meta').toSorted((a, b) => Number(a.position) - Number(b.position));
  for (const [key, held] of Map.groupBy(values, (row) => String(row.key))) {
    if (isHidden(key) || names.fields.get(key)?.history === false) continue;
    state.set(
      `field.${key}`,
      held.map(({ json }) => JSON.parse(String(json)) as Json),
    );
  }
  return new Map([...state].filter(([, value]) => value !== null && !(Array.isArray(value) && value.length === 0)));
}
