import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Facet } from '#shared/commands/search';
import { type Field, defaultValues, isHidden } from '#shared/fields/definition';
import { showValue } from '#shared/fields/show';
import { type Json, audiences, kinds } from '#shared/item';
import { keyText, valueText } from '#shared/query/clauses';
import type { Taxonomy } from '#shared/taxonomy';
import { levelsOf } from '#shared/term-path';
import { count, cutText } from '#shared/words';
import { listFields } from '../fields/index.ts';
import { listTaxonomies, listTerms } from '../terms/index.ts';
import { conditionOf } from './filters.ts';
import { folded } from './stacked.ts';
import { itemOrTape, labelsNamed } from './values.ts';

type Option = Facet['options'][number];

/** A key with the values that are worth offering for it. `found` is `FROM item WHERE …`. */
export interface Offer {
  key: string;
  name: string;
  options(found: Sql): Option[];
}

/** Of a field's or a label's different values, the commonest are offered. */
const mostValues = 30;

const capital = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

type Choice = [label: string, filter: string];

/** Counted by the filter itself, so that a count is what a click gives. */
const counted = (db: ReadDb, found: Sql, choices: Choice[]): Option[] =>
  choices.map(([label, filter]) => ({
    label,
    filter,
    depth: 0,
    count: db.count(sql`SELECT count(*) ${folded(sql`${found} AND ${conditionOf(db, filter)}`)}`),
  }));

const listed = (db: ReadDb, key: string, name: string, choices: (found: Sql) => Choice[]): Offer => ({
  key,
  name,
  options: (found) => counted(db, found, choices(found)),
});

/** Decades, or years where there are few. */
function periods(db: ReadDb, key: string, starts: Sql): Choice[] {
  const years = db.column(sql`SELECT DISTINCT CAST(strftime('%Y', start, 'unixepoch') AS INTEGER) AS year
    FROM (${starts}) WHERE year BETWEEN 1001 AND 2999 ORDER BY year`);
  const names = years.length <= 12 ? years.map(String) : new Set(years.map((year) => `${year - (year % 10)}s`));
  return [...names].map((name) => [name, `${key}:${name}`]);
}

function termOffer(db: ReadDb, { key, name }: Taxonomy): Offer {
  return {
    key,
    name,
    options(found) {
      const terms = listTerms(db, key, { counted: sql`item IN (SELECT item.id ${found})`, stacked: true });
      const options = terms.map(({ path, name: label, count: items }) => ({
        label,
        filter: `${key}:${valueText(path)}`,
        count: items,
        depth: levelsOf(path).length - 1,
      }));
      return terms.length === 0 ? [] : [...options, ...counted(db, found, [['None', `${key}:none`]])];
    },
  };
}

const commonest = <Value>(db: ReadDb, column: Sql, from: Sql) =>
  db.column<Value>(sql`SELECT offered FROM (
      SELECT ${column} AS offered, value ${from} GROUP BY offered ORDER BY count(*) DESC LIMIT ${mostValues})
    ORDER BY natural_order(value)`);

const exact = (key: string, value: string | number) => `${key}=${typeof value === 'number' ? value : valueText(value)}`;
/** A number that JavaScript writes with an exponent is not one that a query can spell. */
const isOffered = (value: Json) => (typeof value === 'string' ? value.length <= 200 : !/e/.test(JSON.stringify(value)));

function fieldOffer(db: ReadDb, field: Field): Offer {
  const key = keyText('field', field.key);
  return listed(db, key, field.label, (found) => {
    const from = sql`FROM meta WHERE object = 'item' AND key = ${field.key} AND owner IN (SELECT item.id ${found})`;
    const ends: Choice[] = [
      ['Filled in', `${key}:any`],
      ['Not filled in', `${key}:none`],
    ];
    if (field.type === 'date') return [...periods(db, key, sql`SELECT date_start(value) AS start ${from}`), ...ends];
    if (field.type === 'boolean') return [['Yes', `${key}:yes`], ['No', `${key}:no`], ...ends.slice(1)];
    if (!['text', 'number', 'choice'].includes(field.type)) return ends;
    const held = commonest<string>(db, sql`json`, from).map((json) => JSON.parse(json) as Json);
    const values = [...new Set([...held, ...defaultValues(field)])].filter(isOffered) as (string | number)[];
    return [...values.map((value): Choice => [cutText(showValue(field, value), 80), exact(key, value)]), ...ends];
  });
}

export function labelOffer(db: ReadDb, label: string, name = label): Offer {
  const key = keyText('file', label);
  return listed(db, key, name, (found) => {
    const from = sql`FROM file_value WHERE label IN ${labelsNamed(label)}
      AND file IN (SELECT file FROM item_file WHERE role = 'original' AND item IN (SELECT ${itemOrTape} ${found}))`;
    const dates = periods(db, key, sql`SELECT date_start(value) AS start ${from} AND value GLOB '????-??*'`);
    if (dates.length > 0) return dates;
    return commonest<string | number>(db, sql`value`, from)
      .filter(isOffered)
      .map((value) => [cutText(String(value), 80), exact(key, value)]);
  });
}

function namesOffer(db: ReadDb, key: 'album' | 'guest', name: string): Offer {
  const names = sql`SELECT name FROM ${key === 'album' ? sql`album WHERE id IN (SELECT album FROM album_item)` : sql`guest`}`;
  return listed(db, key, name, () =>
    db.column<string>(sql`${names} ORDER BY natural_order(name)`).map((each) => [each, `${key}:${valueText(each)}`]),
  );
}

/** Every key that has values to choose from, the files' own details aside. */
export function offers(db: ReadDb): Offer[] {
  const stars = (n: number): Choice => [count(n, 'star'), `rating:${n}`];
  return [
    listed(db, 'kind', 'Kind', () => kinds.map((kind) => [`${capital(kind)}s`, `kind:${kind}`])),
    listed(db, 'date', 'Date', (found) => [
      ...periods(db, 'date', sql`SELECT item.earliest AS start ${found}`),
      ['Undated', 'date:none'],
    ]),
    ...listTaxonomies(db).flatMap((taxonomy) => (taxonomy.items ? termOffer(db, taxonomy) : [])),
    ...listFields(db, 'item').flatMap((field) => (isHidden(field.key) ? [] : fieldOffer(db, field))),
    listed(db, 'rating', 'Rating', () => [
      ...[5, 4, 3, 2, 1].map(stars),
      ['Not rated', 'rating:none'],
      ['Rejected', 'rating:rejected'],
    ]),
    namesOffer(db, 'album', 'Albums'),
    listed(db, 'audience', 'Who can see', () => audiences.map((each) => [capital(each), `audience:${each}`])),
    namesOffer(db, 'guest', 'Given to'),
  ];
}

export const knownLabels = (db: ReadDb, only?: string[]) =>
  db.column<string>(sql`SELECT name FROM label WHERE EXISTS (SELECT 1 FROM file_value WHERE label = label.id)
    AND ${only ? sql`name IN ${among(only)}` : sql`true`} ORDER BY natural_order(name)`);
