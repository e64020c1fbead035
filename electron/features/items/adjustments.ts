import { sql } from '#core/catalogue/sql';
import type { Tx } from '#core/changes/gate';
import { type Adjustments, adjustmentsKey } from '#shared/tape';
import { videoOf } from './source.ts';

/** Returns whether that changed anything. */
export function storeAdjustments(tx: Tx, tape: number, changes: Partial<Adjustments>): boolean {
  const was = videoOf(tx, tape).adjustments;
  const now = { ...was, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
  if (adjustmentsKey(now) === adjustmentsKey(was)) return false;
  tx.run(sql`INSERT INTO tape (item, adjustments, adjustments_key)
    VALUES (${tape}, ${JSON.stringify(now)}, ${adjustmentsKey(now)})
    ON CONFLICT DO UPDATE SET adjustments = excluded.adjustments, adjustments_key = excluded.adjustments_key`);
  return true;
}
