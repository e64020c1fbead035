import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import { sift } from '#core/memory/conditions';
import { foldStacks } from '#core/memory/shown';
import type { Facet } from '#shared/commands/search';
import { type Field, defaultValues, isHidden } from '#shared/fields/definition';
import { showValue } from '#shared/fields/show';
import type { IdSet } from '#shared/id-set';
import { type Json, audiences, kinds } from '#shared/item';
import { keyText, valueText } from '#shared/query/clauses';
import type { Taxonomy } from '#shared/taxonomy';
import { levelsOf } from '#shared/term-path';
import { capitalised, count, cutText } from '#shared/words';
import { listFields } from '../fields/index.ts';
import { listTaxonomies, listTerms } from '../terms/index.ts';
import { type Column, fieldColumn, labelColumns, valuesAmong, yearsAmong } from './columns.ts';
import { conditionOf } from './filters.ts';
import { yearsOf } from './headings.ts';
import { naturalOrder } from './words.ts';

type Option = Facet['options'][number];

type Choose = <Each extends Pick<Option, 'label' | 'filter'>>(all: Each[]) => Each[];
const takeAll: Choose = (all) => all;

/** A key with the values that are worth offering for it. */
export interface Offer {
  key: string;
  name: string;
  /** Counting takes time, so `choose` may first say which are wanted. */
  options(found: IdSet, choose?: Choose): Option[];
}

/** Of a field's or a label's different values, the commonest are offered. */
const mostValues = 30;

type Choice = [label: string, filter: string];

/** Counted by the filter itself, so that a count is what a click gives. */
const counted = (db: ReadDb, found: IdSet, choices: Choice[], choose: Choose): Option[] =>
  choose(choices.map(([label, filter]) => ({ label, filter }))).map((choice) => ({
    ...choice,
    depth: 0,
    count: foldStacks(db, sift(db, conditionOf(db, choice.filter), found)).size,
  }));

const listed = (db: ReadDb, key: string, name: string, choices: (found: IdSet) => Choice[]): Offer => ({
  key,
  name,
  options: (found, choose = takeAll) => counted(db, found, choices(found), choose),
});

/** Decades, or years where there are few. */
function periods(key: string, starts: number[]): Choice[] {
  const years = [...new Set(starts)].filter((year) => year > 1000 && year < 3000).toSorted((a, b) => a - b);
  const names = years.length <= 12 ? years.map(String) : new Set(years.map((year) => `${year - (year % 10)}s`));
  return [...names].map((name) => [name, `${key}:${name}`]);
}

function termOffer(db: ReadDb, { key, name }: Taxonomy): Offer {
  return {
    key,
    name,
    options(found, choose = takeAll) {
      const terms = listTerms(db, key, { among: found, stacked: true });
      const options = terms.map(({ path, name: label, count: items }) => ({
        label,
        filter: `${key}:${valueText(path)}`,
        count: items,
        depth: levelsOf(path).length - 1,
      }));
      return terms.length === 0 ? [] : [...choose(options), ...counted(db, found, [['None', `${key}:none`]], choose)];
    },
  };
}

/** Numbers come first, as they do in a sort. */
function inOrder(a: string | number, b: string | number): number {
  if (typeof a === 'number' || typeof b === 'number')
    return typeof a === 'string' ? 1 : typeof b === 'string' ? -1 : a - b;
  return naturalOrder(a) < naturalOrder(b) ? -1 : 1;
}

const commonest = (db: ReadDb, columns: Column[], found: IdSet) =>
  [...new Set(columns.flatMap((column) => valuesAmong(db, column, found)))].slice(0, mostValues).toSorted(inOrder);

const exact = (key: string, value: string | number) => `${key}=${typeof value === 'number' ? value : valueText(value)}`;
/** A number that JavaScript writes with an exponent is not one that a query can spell. */
const isOffered = (value: Json) => (typeof value === 'string' ? value.length <= 200 : !/e/.test(JSON.stringify(value)));

function fieldOffer(db: ReadDb, field: Field): Offer {
  const key = keyText('field', field.key);
  return listed(db, key, field.label, (found) => {
    const column = fieldColumn(field.key);
    const ends: Choice[] = [
      ['Filled in', `${key}:any`],
      ['Not filled in', `${key}:none`],
    ];
    if (field.type === 'date') return [...periods(key, yearsAmong(db, column, sql`true`, found)), ...ends];
    if (field.type === 'boolean') return [['Yes', `${key}:yes`], ['No', `${key}:no`], ...ends.slice(1)];
    if (!['text', 'number', 'choice'].includes(field.type)) return ends;
    const values = [...new Set([...commonest(db, [column], found), ...defaultValues(field)])].filter(isOffered) as (
      string | number
    )[];
    return [...values.map((value): Choice => [cutText(showValue(field, value), 80), exact(key, value)]), ...ends];
  });
}

export function labelOffer(db: ReadDb, label: string, name = label): Offer {
  const key = keyText('file', label);
  return listed(db, key, name, (found) => {
    const columns = labelColumns(db, label);
    const isDate = sql`value GLOB '[12][0-9][0-9][0-9]-[01][0-9]*'`;
    const dates = periods(
      key,
      columns.flatMap((column) => yearsAmong(db, column, isDate, found)),
    );
    if (dates.length > 0) return dates;
    return commonest(db, columns, found)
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
    listed(db, 'kind', 'Kind', () => kinds.map((kind) => [`${capitalised(kind)}s`, `kind:${kind}`])),
    listed(db, 'date', 'Date', (found) => [...periods('date', yearsOf(db, found)), ['Undated', 'date:none']]),
    ...listTaxonomies(db).flatMap((taxonomy) => (taxonomy.items ? termOffer(db, taxonomy) : [])),
    ...listFields(db, 'item').flatMap((field) => (isHidden(field.key) ? [] : fieldOffer(db, field))),
    listed(db, 'rating', 'Rating', () => [
      ...[5, 4, 3, 2, 1].map(stars),
      ['Not rated', 'rating:none'],
      ['Rejected', 'rating:rejected'],
    ]),
    listed(db, 'position', 'Position', () => [
      ['On the map', 'position:any'],
      ['Not on the map', 'position:none'],
    ]),
    namesOffer(db, 'album', 'Albums'),
    listed(db, 'audience', 'Who can see', () => audiences.map((each) => [capitalised(each), `audience:${each}`])),
    namesOffer(db, 'guest', 'Given to'),
  ];
}

export const knownLabels = (db: ReadDb, only?: string[]) =>
  db.column<string>(sql`SELECT name FROM label WHERE EXISTS (SELECT 1 FROM file_value WHERE label = label.id)
    AND ${only ? sql`name IN ${among(only)}` : sql`true`} ORDER BY natural_order(name)`);
