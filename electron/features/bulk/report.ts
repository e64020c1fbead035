import type { ReadDb } from '#core/catalogue/connection';
import { among, sql } from '#core/catalogue/sql';
import type { BulkChange, BulkReport, SkipCode } from '#shared/commands/bulk';
import { type Row, fileName } from './rows.ts';

/** What an edit comes to, with everything listed. */
export interface Tally extends Partial<Pick<BulkReport, 'beneath' | 'replaced' | 'amount' | 'monthEnds'>> {
  changes: BulkChange[];
  same: number;
  skipped: { row: Row; code: SkipCode }[];
}

export function reportOf(db: ReadDb, tally: Tally, listed = Infinity): BulkReport {
  const { same, beneath = 0, replaced = 0, amount = null, monthEnds = 0, changes: all } = tally;
  const changes =
    all.length > listed && listed > 1 ? [...all.slice(0, listed - 1), ...all.slice(-1)] : all.slice(0, listed);
  const skipped = [...Map.groupBy(tally.skipped, ({ code }) => code)].map(([code, those]) => ({
    code,
    count: those.length,
    items: those.slice(0, listed).map(({ row: { id, title } }) => ({ id, title })),
  }));
  const untitled = [
    ...changes.flatMap((change) => (change.neighbour ? [change, change.neighbour] : change)),
    ...skipped.flatMap(({ items }) => items),
  ].filter(({ title }) => title === '');
  const names = new Map(
    db
      .all<{ id: number; name: string | null }>(
        sql`SELECT id, ${fileName} AS name FROM item WHERE id IN ${among(untitled.map(({ id }) => id))}`,
      )
      .map(({ id, name }) => [id, name]),
  );
  for (const item of untitled) item.title = names.get(item.id) ?? '';
  return { changed: all.length, changes, same, beneath, replaced, skipped, amount, monthEnds };
}
