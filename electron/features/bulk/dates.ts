import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import type { BulkInput, DateEdit } from '#shared/commands/bulk';
import { dateSpan } from '#shared/dates/index';
import { type NewDate, dateRule } from './date-rules.ts';
import type { Tally } from './report.ts';
import { type Row, choose, readRows } from './rows.ts';

const differs = (row: Row, to: NewDate) => row.date !== to.date || row.offset !== to.offset;

/** What lies beneath a top takes its date. Where dates are moved, each moves from its own, so a burst keeps its times. */
export function planDates(db: ReadDb, input: BulkInput & { edit: DateEdit }) {
  const { edit } = input;
  // Neighbours have an order of their own, and sorting twice would only cost time.
  const { ids, tops } = choose(db, edit.how === 'copy' ? { ...input, sort: undefined } : input);
  const missing = edit.how === 'correct' && !ids.includes(edit.item) && !tops.has(edit.item);
  const rows = readRows(db, missing ? [edit.item, ...ids] : ids);
  const keeps = (row: Row) => 'onlyUndated' in edit && edit.onlyUndated && row.date !== null;
  const takers = rows.filter((row) => !keeps(row)).map(({ id }) => id);
  const { dateOf, amount, label } = dateRule(db, edit, takers, input);

  const tally: Tally = { changes: [], same: 0, skipped: [], amount };
  const given = new Map<number, NewDate>();
  const dates = new Map<number, NewDate>();
  for (const row of rows) {
    const to = keeps(row) ? 'dated' : dateOf(row);
    if (typeof to === 'string') {
      tally.skipped.push({ row, code: to });
      continue;
    }
    given.set(row.id, to);
    if (differs(row, to)) {
      const neighbour = to.neighbour && { id: to.neighbour.id, title: to.neighbour.title };
      tally.changes.push({ id: row.id, title: row.title, from: row.date, to: to.date, neighbour });
      dates.set(row.id, to);
    } else tally.same++;
  }
  const hidden = readRows(db, [...tops.keys()]);
  for (const row of hidden) {
    const to = amount ? dateOf(row) : given.get(tops.get(row.id) ?? 0);
    if (to === undefined || to === 'undated' || keeps(row)) continue;
    if (typeof to === 'string') tally.skipped.push({ row, code: to });
    else if (differs(row, to)) dates.set(row.id, to);
  }
  tally.beneath = dates.size - tally.changes.length;
  tally.replaced = amount ? 0 : [...rows, ...hidden].filter(({ id, date }) => date !== null && dates.has(id)).length;
  tally.monthEnds = [...dates.values()].filter(({ cut }) => cut).length;
  return { tally, dates, label };
}

/** They count as the user's own, so that no import or date stamp puts the old ones back. */
export function storeDates(tx: Tx, dates: Map<number, NewDate>): void {
  const rows = [...dates].map(([id, { date, offset }]) => {
    const span = date === null ? null : dateSpan(date);
    return [id, date, offset, date && 'typed', span?.earliest, span?.latest];
  });
  tx.run(sql`UPDATE item SET date = value ->> 1, date_offset = value ->> 2, date_source = value ->> 3,
      earliest = value ->> 4, latest = value ->> 5
    FROM json_each(${JSON.stringify(rows)}) WHERE item.id = value ->> 0`);
}
