import { useEffect, useState } from 'react';
import type { ReviewRow } from '#shared/commands/import';
import { call } from '../../api.ts';
import { attempt } from '../../ui/toast.tsx';
import { useCall } from '../../ui/use-call.ts';
import { rowEvents } from './store.ts';

/** Rows are fetched in whole blocks, with one to spare each side, so that scrolling rarely waits. */
const block = 10;

type RowsById = ReadonlyMap<number, ReviewRow>;

/** A row that has not changed stays the same object, and so is not drawn again. */
function merge(old: RowsById, fetched: ReviewRow[]): RowsById {
  return new Map(
    fetched.map((row) => {
      const before = old.get(row.id);
      return [row.id, before && JSON.stringify(before) === JSON.stringify(row) ? before : row];
    }),
  );
}

/** The rows in and near the view, and the focused one. Those in view are read before the rest. */
export function useRows(ids: number[], view: { startIndex: number; endIndex: number } | null, focused: number | null) {
  const { startIndex = 0, endIndex = 0 } = view ?? {};
  const near = ids.slice(
    Math.max(0, Math.floor(startIndex / block) - 1) * block,
    (Math.floor(endIndex / block) + 2) * block,
  );
  if (focused !== null && !near.includes(focused)) near.push(focused);
  const fetched = useCall('import.rows', { ids: near }, rowEvents);
  const [held, setHeld] = useState<{ fetched?: ReviewRow[]; rows: RowsById }>({ rows: new Map() });
  if (fetched && fetched !== held.fetched) setHeld({ fetched, rows: merge(held.rows, fetched) });

  const waiting = ids
    .slice(startIndex, endIndex + 1)
    .filter((id) => held.rows.get(id)?.loaded === false)
    .join();
  useEffect(() => {
    if (waiting) void attempt(call('import.hurry', { ids: waiting.split(',').map(Number) }));
  }, [waiting]);

  return held.rows;
}
