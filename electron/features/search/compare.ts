import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, raw, sql } from '#core/catalogue/sql';
import { type Span, dateSpan, readDate, requireDate } from '#shared/dates/index';
import { readNumber } from '#shared/fields/number';
import { plain } from '#shared/plain';
import type { Filter } from '#shared/query/index';
import { Refusal } from '#shared/refusal';
import { fromAge } from '../people/index.ts';
import { naturalOrder } from './words.ts';

export const refuse = ({ key, op, value, at }: Filter, why: string) =>
  new Refusal('bad-query', `Cannot search for ${key}${op}${value} (at character ${at + 1}). ${why}`);

export const isEquality = ({ op }: Filter) => op === ':' || op === '=';
const operator = ({ op }: Filter) => raw(op === ':' ? '=' : op);

export function exactly(filter: Filter): string {
  if (!isEquality(filter)) throw refuse(filter, `Write ${filter.key}: here, not ${filter.op}.`);
  return filter.value;
}

/** One value is both ends. Null is an open end. */
function endsOf<End>(filter: Filter, what: string, read: (text: string) => End): [End | null, End | null] {
  const texts = filter.value.split('..').map((text) => text.trim());
  if (texts.length > 2 || texts.join('') === '') throw refuse(filter, `Write ${what}, or two with .. between them.`);
  const [from, to] = [texts[0], texts.at(-1)].map((text) => (text ? read(text) : null));
  return [from ?? null, to ?? null];
}

export function numberTest(column: Sql, filter: Filter, what = 'a number', read = readNumber): Sql {
  const [from, to] = endsOf(filter, what, (text) => {
    let number;
    try {
      number = read(text);
    } catch (error) {
      throw error instanceof Refusal ? refuse(filter, error.message) : error;
    }
    if (number === null) throw refuse(filter, `“${text}” is not ${what}.`);
    return number;
  });
  const [least, most] = [from ?? -Number.MAX_VALUE, to ?? Number.MAX_VALUE];
  if (least > most) throw refuse(filter, 'It ends before it starts.');
  if (isEquality(filter)) return sql`(${column} BETWEEN ${least} AND ${most})`;
  return sql`(${column} ${operator(filter)} ${filter.op === '>' || filter.op === '<=' ? most : least})`;
}

/** With the date in place of a person and an age, at either end. */
export const withoutAges = (db: ReadDb, filter: Filter): Filter => ({
  ...filter,
  value: filter.value
    .split('..')
    .map((end) => fromAge(db, end))
    .join('..'),
});

/** A date matches where any part of it does. */
export function dateTest(date: Record<keyof Span, Sql>, filter: Filter): Sql {
  const [from, to] = endsOf(filter, 'a date', (text) => {
    const read = requireDate(text).date;
    if (read === null) throw refuse(filter, `“${text}” is not a date.`);
    return dateSpan(read);
  });
  const earliest = from?.earliest ?? Number.MIN_SAFE_INTEGER;
  const latest = to?.latest ?? Number.MAX_SAFE_INTEGER;
  if (earliest > latest) throw refuse(filter, 'It ends before it starts.');
  const within = sql`(${date.latest} >= ${earliest} AND ${date.earliest} <= ${latest})`;
  return {
    ':': within,
    '=': within,
    '>': sql`${date.latest} > ${latest}`,
    '>=': sql`${date.latest} >= ${earliest}`,
    '<': sql`${date.earliest} < ${earliest}`,
    '<=': sql`${date.earliest} <= ${latest}`,
  }[filter.op];
}

// A call into JavaScript for each of half a million rows takes seconds, so SQLite answers for the usual values itself.

const isAscii = (column: Sql) => sql`typeof(${column}) = 'text' AND length(${column}) = octet_length(${column})`;
export const plainly = (column: Sql) => sql`iif(${isAscii(column)}, lower(${column}), plain(${column}))`;

export function spanIn(column: Sql): Record<keyof Span, Sql> {
  const end = (ofDay: number, otherwise: Sql) => sql`CASE
    WHEN typeof(${column}) <> 'text' THEN ${otherwise}
    WHEN ${column} NOT GLOB '[0-9.][0-9.][0-9X/]*' THEN NULL
    WHEN length(${column}) = 10 AND date(${column}) = ${column} THEN unixepoch(${column}) + ${ofDay}
    WHEN length(${column}) = 19 AND ${column} GLOB '??????????T??:??:??' AND date(${column}) = substr(${column}, 1, 10)
      AND substr(${column}, 12, 2) < '24' THEN unixepoch(${column})
    ELSE ${otherwise} END`;
  return { earliest: end(0, sql`date_start(${column})`), latest: end(86_399, sql`date_end(${column})`) };
}

/** `:` finds a part and `=` the whole. The others go by the order in which text is sorted. */
export function textTest(column: Sql, filter: Filter): Sql {
  if (filter.op === ':') return sql`instr(${plainly(column)}, ${plain(filter.value)}) > 0`;
  if (filter.op === '=') return sql`${plainly(column)} = ${plain(filter.value)}`;
  return sql`natural_order(${column}) ${operator(filter)} ${naturalOrder(filter.value)}`;
}

/** For values with no declared type: each compares as what it is, a number, a date or text. */
export function looseTest(column: Sql, filter: Filter): Sql {
  const ends = filter.value.split('..').filter(Boolean);
  const all = (fits: (text: string) => boolean) => ends.length > 0 && ends.every(fits);
  const isNumber = all((text) => /^[-+]?\d+(\.\d+)?$/.test(text));
  const isDate = (!isNumber || all((text) => text.length === 4)) && all((text) => readsAsDate(text, filter));
  const asText = isEquality(filter) || !(isNumber || isDate) ? textTest(column, filter) : sql`false`;
  return sql`CASE
    WHEN ${column} = CAST(${column} AS REAL) AND ${isNumber || sql`typeof(${column}) <> 'text'`}
      THEN ${isNumber ? numberTest(sql`CAST(${column} AS REAL)`, filter) : sql`false`}
    ELSE ${isDate ? sql`ifnull(${dateTest(spanIn(column), filter)}, ${asText})` : asText} END`;
}

/** A comparison with a date that could be read in two ways goes on to be refused. */
function readsAsDate(text: string, filter: Filter): boolean {
  const { kind } = readDate(text);
  return kind === 'date' || (kind === 'ambiguous' && !isEquality(filter));
}
