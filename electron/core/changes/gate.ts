import type { LibraryEvent } from '#shared/events';
import { Refusal } from '#shared/refusal';
import { count } from '#shared/words';
import type { Connection, ReadDb, WriteDb } from '../catalogue/connection.ts';
import { endUndo } from '../catalogue/migrations.ts';
import { among, raw, sql } from '../catalogue/sql.ts';
import { noteTouched, touchTriggers } from '../memory/touched.ts';
import { type Alike, ChangeLog, unlogged } from './log.ts';

/** The handle of one step. */
export interface Tx extends WriteDb {
  readonly step: number;
  /** For new rows that must outlast the step's undoing, and that no earlier step can clash with. */
  beyondUndo<Result>(work: () => Result): Result;
  /** Gives each of the items the same row, or takes it away. Returns those that it changed. */
  setAlike(has: boolean, rows: Alike): number[];
  /** The log's last row before this transaction. */
  readonly since: number;
}

export interface GateHooks {
  /** Makes the edits that follow from a step's edits, as part of that step. */
  follow(tx: Tx): void;
  replayed(db: WriteDb): void;
  /** Brings indexes up to date, after a step, an undo or a redo alike. */
  derive(db: WriteDb): void;
  committed(event: LibraryEvent): void;
}

interface Step {
  id: number;
  label: string;
}

export function nextStep(db: ReadDb, action: 'undo' | 'redo'): Step | undefined {
  return db.get<Step>(
    action === 'undo'
      ? sql`SELECT id, label FROM step WHERE state = 'done' ORDER BY id DESC LIMIT 1`
      : sql`SELECT id, label FROM step WHERE state = 'undone' ORDER BY id LIMIT 1`,
  );
}

const lastChange = (db: ReadDb) => db.count(sql`SELECT max(id) FROM change`);

/** The only way to write to the catalogue. */
export class Gate {
  readonly #db: Connection;
  readonly #log: ChangeLog;
  readonly #hooks: GateHooks;

  constructor(db: Connection, hooks: GateHooks) {
    this.#db = db;
    this.#log = new ChangeLog(db);
    this.#hooks = hooks;
    db.sqlite.exec(touchTriggers);
  }

  /**
   * One transaction, one undo step, one event; or none of them, if nothing changed. A long job passes its step as
   * `continuing`, and its chunks stay one step unless another came between, which its later chunks may build on.
   */
  change<Result>(work: (tx: Tx) => Result, label: (result: Result) => string, continuing?: number | null): Result {
    const db = this.#db;
    const newest = db.get<{ id: number; state: string }>(sql`SELECT id, state FROM step ORDER BY id DESC LIMIT 1`);
    const step = newest && newest.id === continuing && newest.state === 'done' ? newest.id : (newest?.id ?? 0) + 1;
    const { result, text } = this.#opened(step, () => {
      const tx = this.#handleFor(step);
      const value = work(tx);
      this.#hooks.follow(tx);
      if (lastChange(db) === tx.since) return { result: value, text: null };
      const words = label(value);
      db.run(sql`UPDATE step SET state = 'abandoned' WHERE state = 'undone'`);
      db.run(sql`INSERT INTO step VALUES (${step}, ${new Date().toISOString()}, ${words}, 'done')
        ON CONFLICT DO UPDATE SET label = excluded.label`);
      this.#explainMoves(words);
      return { result: value, text: words };
    });
    this.#hooks.committed(text === null ? { type: 'facts' } : { type: 'changed', step, label: text, action: 'do' });
    return result;
  }

  /** The nearest step, or all up to and with `through`. Returns what they are called, or null if there was none. */
  replay(action: 'undo' | 'redo', through?: number): string | null {
    const [from, to] = action === 'undo' ? ['done', 'undone'] : ['undone', 'done'];
    const nearest = nextStep(this.#db, action);
    const last = through ?? nearest?.id;
    if (last === undefined) return null;
    const [low, high] = [last, nearest?.id ?? last].toSorted((a, b) => a - b);
    const steps = this.#db.column<number>(
      sql`SELECT id FROM step WHERE state = ${from} AND id BETWEEN ${low ?? 0} AND ${high ?? 0} ORDER BY id`,
    );
    if (!nearest || !steps.includes(last)) throw new Refusal('impossible', `Step ${last} is not one to ${action}.`);
    const label = steps.length === 1 ? nearest.label : count(steps.length, 'step');
    this.#opened(unlogged, () => {
      this.#db.sqlite.pragma('defer_foreign_keys = ON');
      for (const step of action === 'undo' ? steps.toReversed() : steps) this.#log.replay(step, action);
      this.#hooks.replayed(this.#db);
      this.#db.run(sql`UPDATE step SET state = ${to} WHERE id IN ${among(steps)}`);
      this.#explainMoves(`${action === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
    });
    this.#hooks.committed({ type: 'changed', step: nearest.id, label, action });
    return label;
  }

  /** Edits that cannot be undone. Earlier steps may build on what they remove, so undo ends here. */
  changeForGood<Result>(work: (tx: Tx) => Result): Result {
    const result = this.#opened(unlogged, () => {
      this.#db.run(raw(endUndo));
      return work(this.#handleFor(unlogged));
    });
    this.#hooks.committed({ type: 'facts' });
    return result;
  }

  /** Writes facts: no step, and redo is kept. They are on the disk when it returns. */
  record<Result>(work: (db: WriteDb) => Result): Result {
    return this.#db.atomically(() => work(this.#db));
  }

  /** Writes facts that are cheap to find again, without waiting for the disk. A power cut may lose the last few. */
  note<Result>(work: (db: WriteDb) => Result): Result {
    this.#db.sqlite.pragma('synchronous = NORMAL');
    try {
      return this.record(work);
    } finally {
      this.#db.sqlite.pragma('synchronous = FULL');
    }
  }

  #opened<Result>(step: number, work: () => Result): Result {
    return this.#db.atomically(() => {
      this.#logUnder(step);
      const result = work();
      this.#logUnder(null);
      this.#hooks.derive(this.#db);
      noteTouched(this.#db);
      return result;
    });
  }

  #explainMoves(why: string) {
    this.#db.run(sql`UPDATE move SET why = ${why} WHERE why IS NULL`);
  }

  #logUnder(step: number | null) {
    this.#db.run(sql`UPDATE gate SET step = ${step}`);
  }

  #handleFor(step: number): Tx {
    const db = this.#db;
    return {
      step,
      since: lastChange(db),
      all: db.all.bind(db),
      get: db.get.bind(db),
      column: db.column.bind(db),
      value: db.value.bind(db),
      count: db.count.bind(db),
      run: db.run.bind(db),
      insert: db.insert.bind(db),
      atomically: db.atomically.bind(db),
      setAlike: (has, rows) => this.#log.setAlike(has, rows),
      beyondUndo: (work) => {
        this.#logUnder(unlogged);
        try {
          return work();
        } finally {
          this.#logUnder(step);
        }
      },
    };
  }
}
