// The date heading that each item stands under.
import type { ReadDb } from '#core/catalogue/connection';
import { type Sql, among, sql } from '#core/catalogue/sql';
import { keeper } from '#core/memory/keeper';
import { packed, unpack } from '#core/memory/numbers';
import type { Sections } from '#shared/commands/items';
import { dateHeading, dateSpan } from '#shared/dates/index';
import type { IdSet } from '#shared/id-set';

interface Headings {
  /** The first is that of the undated. */
  dates: (string | null)[];
  /** By an item's id, its heading's place in `dates`. */
  of: Int32Array;
}

/** A day is cut to its month here, so that neighbours are alike and need no reading. */
const shortDate = sql`iif(length(date) >= 10 AND instr(date, '/') = 0, substr(date, 1, 7), date)`;

/** Visits each run of equal texts in a list with commas, with the places of its first and of the one after its last. */
function eachRun(bytes: Uint8Array, visit: (text: string, from: number, to: number) => void) {
  const decoder = new TextDecoder();
  let [start, first] = [0, 0];
  while (start < bytes.length) {
    const comma = bytes.indexOf(44, start);
    const length = (comma < 0 ? bytes.length : comma) - start;
    let end = start + length + 1;
    while (end < bytes.length && bytes[end] === bytes[end - length - 1]) end++;
    // The last has no comma after it.
    const count = Math.floor((end - start + Number(end === bytes.length)) / (length + 1));
    visit(decoder.decode(bytes.subarray(start, start + length)), first, first + count);
    first += count;
    start += count * (length + 1);
  }
}

function withItems(db: ReadDb, known: Headings, which: Sql): Headings {
  const row = db.get<Record<'ids' | 'texts', Uint8Array | null>>(
    sql`SELECT ${packed(sql`id`)} AS ids, ${packed(shortDate)} AS texts FROM item WHERE date IS NOT NULL AND ${which}`,
  );
  const ids = unpack(row?.ids);
  const of = new Int32Array(Math.max(known.of.length, db.count(sql`SELECT max(id) FROM item`) + 1));
  of.set(known.of);
  const places = new Map(known.dates.map((date, place) => [date, place]));
  const read = new Map<string, number>();
  eachRun(row?.texts ?? new Uint8Array(), (text, from, to) => {
    let place = read.get(text);
    if (place === undefined) {
      const date = dateHeading(text);
      place = places.get(date) ?? places.size;
      places.set(date, place);
      read.set(text, place);
    }
    for (let at = from; at < to; at++) of[ids[at]!] = place;
  });
  return { dates: [...places.keys()], of };
}

const kept = keeper<Headings>();

function headings(db: ReadDb): Headings {
  return kept(db, '', {
    load: () => withItems(db, { dates: [null], of: new Int32Array() }, sql`true`),
    follows: {
      table: 'item',
      patch({ dates, of }, items) {
        const cleared = of.slice();
        for (const item of items) cleared[item] = 0;
        return withItems(db, { dates, of: cleared }, sql`id IN ${among(items)}`);
      },
    },
  });
}

/** `members` gives all that stand in the place of an item whose stack is opened out. */
export function sectionsOf(db: ReadDb, ids: Int32Array, members: Map<number, number[]>): Sections {
  const { dates, of } = headings(db);
  const sections: Sections = { dates: [], counts: [] };
  for (let at = 0; at < ids.length;) {
    const place = of[ids[at]!];
    let count = 0;
    for (; at < ids.length && of[ids[at]!] === place; at++)
      count += members.size > 0 ? (members.get(ids[at]!)?.length ?? 1) : 1;
    sections.dates.push(dates[place ?? 0] ?? null);
    sections.counts.push(count);
  }
  return sections;
}

/** The years in which the items' dates begin. */
export function yearsOf(db: ReadDb, items: IdSet): number[] {
  const { dates, of } = headings(db);
  const seen = new Uint8Array(dates.length);
  for (const id of items.toArray()) seen[of[id] ?? 0] = 1;
  return dates.flatMap((date, place) =>
    date && seen[place] ? new Date(dateSpan(date).earliest * 1_000).getUTCFullYear() : [],
  );
}
