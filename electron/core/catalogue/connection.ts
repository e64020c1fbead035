import Database from 'better-sqlite3';
import type { Sql } from './sql.ts';

export interface ReadDb {
  all<Row>(query: Sql): Row[];
  get<Row>(query: Sql): Row | undefined;
  /** The first column of every row. */
  column<Value = number>(query: Sql): Value[];
  /** The first column of the first row. */
  value<Value = number>(query: Sql): Value | undefined;
  /** For `count(*)` and `total()`. */
  count(query: Sql): number;
}

/** Only the gate hands one out. */
export interface WriteDb extends ReadDb {
  /** Returns how many rows it changed. */
  run(query: Sql): number;
  /** Returns the new row's id. */
  insert(query: Sql): number;
  /** All or nothing. Inside another, it rolls back only its own part. */
  atomically<Result>(work: () => Result): Result;
}

const statementsKept = 500;

export class Connection implements WriteDb {
  readonly sqlite: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(file: string, options: Database.Options = {}) {
    this.sqlite = new Database(file, options);
  }

  get isWriting() {
    return this.sqlite.inTransaction && !this.sqlite.readonly;
  }

  #prepare({ text }: Sql) {
    let statement = this.#statements.get(text);
    if (!statement) {
      // Every search writes new SQL, so the cache needs a bound.
      if (this.#statements.size >= statementsKept) this.#statements.clear();
      statement = this.sqlite.prepare(text);
      this.#statements.set(text, statement);
    }
    return statement;
  }

  all<Row>(query: Sql) {
    return this.#prepare(query).pluck(false).all(query.values) as Row[];
  }

  get<Row>(query: Sql) {
    return this.#prepare(query).pluck(false).get(query.values) as Row | undefined;
  }

  column<Value>(query: Sql) {
    return this.#prepare(query).pluck().all(query.values) as Value[];
  }

  value<Value>(query: Sql) {
    return this.#prepare(query).pluck().get(query.values) as Value | undefined;
  }

  count(query: Sql) {
    return this.value<number>(query) ?? 0;
  }

  run(query: Sql) {
    return this.#prepare(query).run(query.values).changes;
  }

  insert(query: Sql) {
    return Number(this.#prepare(query).run(query.values).lastInsertRowid);
  }

  atomically<Result>(work: () => Result) {
    return this.sqlite.transaction(work)();
  }

  /** Lets a reader's several queries see one state of the catalogue, up to its first `await`. */
  snapshot<Result>(work: () => Result) {
    this.sqlite.exec('BEGIN');
    try {
      return work();
    } finally {
      if (this.sqlite.inTransaction) this.sqlite.exec('COMMIT');
    }
  }
}
