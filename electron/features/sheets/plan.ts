// All that a sheet would change, and what is wrong with it.
import type { DateQuestion, RowChange, RowProblem, SheetColumn } from '#shared/commands/sheets';
import { Refusal } from '#shared/refusal';
import type { Stretch } from '#shared/tape';
import type { Effect } from './changes.ts';
import type { Row } from './table.ts';

export interface RowPlan extends RowChange {
  /** Where a new clip goes, or an old one moves to. */
  place: { tape: number; stretch: Stretch } | null;
  effects: (Effect & { target: string })[];
}

export interface Plan {
  columns: SheetColumn[];
  replace: boolean;
  dates: DateQuestion | null;
  /** No column says which item a row is about. */
  nameless: boolean;
  rows: RowPlan[];
  unchanged: number;
  displaced: number;
  /** The clips that rows are about, changed or not. */
  claimed: Set<number>;
  problems: RowProblem[];
  /** Tapes whose surveys it lacked. It is not whole until it is made again with them. */
  unsurveyed: Set<number>;
}

/** Runs `work`, and notes a refusal as a problem of that row or cell. */
export function trying(plan: Plan, row: Row, column: string | null, work: () => void) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    plan.problems.push({ row: row.number, column, reason: error.message });
  }
}
