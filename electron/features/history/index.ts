import type { ReadDb } from '#core/catalogue/connection';
import { sql } from '#core/catalogue/sql';
import { nextStep } from '#core/changes/gate';
import type { Handlers } from '#core/feature';
import type { HistoryObject, Step, historyCommands } from '#shared/commands/history';
import { dateSpan, formatDate, requireDate } from '#shared/dates/index';
import { Refusal } from '#shared/refusal';
import { ownerName, requireOwners } from '../fields/index.ts';
import { differences } from './differences.ts';
import { restore } from './restore.ts';
import { Rewinder } from './rewind.ts';
import { Names, stateOf } from './state.ts';

function open(db: ReadDb, on: HistoryObject, id: number) {
  requireOwners(db, on, [id]);
  const rows = new Rewinder(db, on, id);
  const names = new Names(db, on);
  return { rows, names, state: () => stateOf(on, rows, names) };
}

/** A step's number, or the last step by the end of a date on this computer's clock. */
function stepAt(db: ReadDb, to: number | string): number {
  if (typeof to === 'number') {
    if (db.get(sql`SELECT 1 FROM step WHERE id = ${to} AND state IN ('done', 'sealed')`)) return to;
    throw new Refusal('not-found', `There is no step ${to}, or it has been undone.`);
  }
  const { date } = requireDate(to);
  if (date === null) throw new Refusal('usage', 'Say which step or date to go back to.');
  const step = db.value<number | null>(sql`SELECT max(id) FROM step
    WHERE unixepoch(at, 'localtime') <= ${dateSpan(date).latest} AND state IN ('done', 'sealed')`);
  if (!step) throw new Refusal('not-found', `The library has no history from ${formatDate(date)} or before.`);
  return step;
}

export const historyHandlers: Handlers<typeof historyCommands> = {
  'history.next': ({ db }) => ({
    undo: nextStep(db, 'undo')?.label ?? null,
    redo: nextStep(db, 'redo')?.label ?? null,
  }),
  async 'history.undo'({ gate, jobs }, { through }) {
    await jobs.cancel((_, edits) => edits);
    return { label: gate.replay('undo', through) };
  },
  'history.redo': ({ gate }, { through }) => ({ label: gate.replay('redo', through) }),
  'history.steps': ({ db }, { limit, undone }) =>
    db.all<Step>(sql`SELECT id AS step, at, label, state FROM step
      WHERE state IN ('done', 'sealed') OR (${undone} AND state = 'undone') ORDER BY id DESC LIMIT ${limit ?? -1}`),
  'history.of'({ db }, { on, id, limit = Infinity }) {
    const { rows, names, state } = open(db, on, id);
    const entries = [];
    let after = state();
    for (const step of rows.steps()) {
      if (entries.length >= limit) break;
      rows.undo(step.step);
      const before = state();
      const changes = differences(before, after, names);
      if (changes.length > 0) entries.push({ ...step, changes });
      after = before;
    }
    return entries;
  },
  'history.restore': ({ db, gate }, { on, id, to, share }) =>
    gate.change(
      (tx) => {
        const { rows, names, state } = open(tx, on, id);
        const step = stepAt(tx, to);
        const now = state();
        for (const later of rows.steps()) if (later.step > step) rows.undo(later.step);
        const then = state();
        if (then.size === 0) throw new Refusal('not-found', `“${ownerName(tx, on, id)}” was not in the library then.`);
        return { step, ...restore({ tx, on, id, names, share }, then, now) };
      },
      () => `Restored an earlier version of ${ownerName(db, on, id)}`,
    ),
};
