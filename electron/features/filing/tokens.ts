// What a template's tokens stand for, item by item.
import type { ReadDb } from '#core/catalogue/connection';
import { raw, sql } from '#core/catalogue/sql';
import type { FilingRules } from '#shared/commands/filing';
import { datePart } from '#shared/dates/index';
import { showValue } from '#shared/fields/show';
import type { Json } from '#shared/item';
import { alphabetically } from '#shared/order';
import { stemOf } from '#shared/paths/index';
import { type Token, type TokenValues, fillTemplate, parseTemplate, tokensOf } from '#shared/paths/template';
import { mentionedItems } from '#shared/story/embeds';
import { findField, readValues } from '../fields/index.ts';
import { readSetting } from '../settings/index.ts';
import { findTaxonomy, termNames } from '../terms/index.ts';

export interface Filed {
  id: number;
  kind: string;
  title: string;
  date: string | null;
  trashed: number;
  home: number | null;
}

export const rulesOf = (db: ReadDb, given: Partial<FilingRules> = {}): FilingRules => ({
  template: given.template ?? readSetting(db, 'filing.template'),
  unfiled: given.unfiled ?? readSetting(db, 'filing.unfiled'),
  names: given.names ?? readSetting(db, 'filing.names'),
});

export const tokensIn = ({ template, unfiled }: FilingRules): Token[] =>
  [template, unfiled].flatMap((text) => tokensOf(parseTemplate(text)));

/** Gives each item's path by the rules. It remembers what it has read, so make one for each piece of work. */
export function pathMaker(db: ReadDb, { template, unfiled, names }: FilingRules) {
  const [filed, loose] = [parseTemplate(template), parseTemplate(unfiled)];
  const { levels } = termNames(db, names === 'slug' ? sql`ifnull(slug, name)` : sql`name`);
  const owner = readSetting(db, 'owner.name');
  let stories: Map<number, number> | undefined;

  /** The oldest that holds or embeds it. A smart album's items change by themselves, and so do not count. */
  function albumOf(item: number): number | null {
    stories ??= new Map(
      db
        .all<{ id: number; story: string }>(sql`SELECT id, story FROM album WHERE story IS NOT NULL ORDER BY id DESC`)
        .flatMap(({ id, story }) => mentionedItems(story).map((each) => [each, id] as const)),
    );
    const holding = db.value<number | null>(sql`SELECT min(album) FROM album_item WHERE item = ${item}`);
    const first = Math.min(holding ?? Infinity, stories.get(item) ?? Infinity);
    return first < Infinity ? first : null;
  }

  /** Of several, the first by the alphabet; and of a term and one below it, that one. */
  function termOf(on: 'item' | 'album', id: number | null, key: string): string[] {
    const held = db
      .column(
        sql`SELECT term FROM ${raw(`${on}_term`)} JOIN term ON id = term
          WHERE ${raw(on)} = ${id} AND taxonomy = ${findTaxonomy(db, key)?.id ?? 0}`,
      )
      .map(levels);
    const isAbove = (a: string[], b: string[]) => a.length < b.length && a.every((level, at) => level === b[at]);
    const deepest = held.filter((term) => !held.some((other) => isAbove(term, other)));
    return deepest.toSorted((a, b) => alphabetically(a.join('/'), b.join('/')))[0] ?? [];
  }

  function fieldOf(item: number, key: string): string[] {
    const field = findField(db, 'item', key);
    const values = new Map(readValues(db, 'item', [item], field ? [field] : []).get(item));
    const [value]: Json[] = values.get(field?.key ?? key) ?? [];
    // A date stays as it is stored, in which form it sorts.
    return value == null ? [] : [typeof value === 'string' ? value : showValue(null, value)];
  }

  const valuesOf =
    ({ id, kind, title, date, home }: Filed, fileName: string): TokenValues =>
    ({ name, key }) => {
      switch (name) {
        case 'folder':
          return levels(home);
        case 'kind':
          return [kind];
        case 'year':
        case 'month':
        case 'day':
          return date ? [datePart(date, name)] : [];
        case 'title':
          return [title];
        case 'name':
          return [stemOf(fileName)];
        case 'owner':
          return [owner];
        case 'term':
          return key.toLowerCase() === 'folder' ? levels(home) : termOf('item', id, key);
        case 'field':
          return fieldOf(id, key);
        case 'album':
          return db.column<string>(sql`SELECT name FROM album WHERE id = ${albumOf(id)}`);
        default:
          return termOf('album', albumOf(id), key);
      }
    };

  return (item: Filed, fileName: string) =>
    fillTemplate(item.home === null ? loose : filed, valuesOf(item, fileName), names);
}
