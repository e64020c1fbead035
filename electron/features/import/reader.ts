import { type Sql, among, sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import type { JobControl } from '#core/jobs';
import { perLibrary } from '#core/per-library';
import { throttled } from '#core/throttled';
import { count } from '#shared/words';
import { listSources } from './listing.ts';
import { readRow } from './read-row.ts';
import { type Row, batchWith, findRows } from './rows.ts';
import { roomFor } from './staging.ts';

interface Active {
  copying: boolean;
  controller: AbortController;
  bytesRead: number;
  reserved: number;
}

/** Lists and reads a batch's rows in the background, as one job that runs for as long as there are any. */
class Reader {
  /** Tells the window that rows have changed. */
  readonly announce: () => void;
  readonly #library: Library;
  readonly #batch: number;
  readonly #active = new Map<number, Active>();
  #inView: number[] = [];
  #rows = 0;
  #job: Promise<void> | null = null;
  #stop = new AbortController();
  #nudge = () => {};
  #watcher: JobControl['report'] | undefined;

  constructor(library: Library, batch: number) {
    this.#library = library;
    this.#batch = batch;
    this.announce = throttled(() => library.emit({ type: 'review' }));
  }

  /** Resolves when all is read, or the job is cancelled. `watcher` gets its progress too. */
  read(watcher?: JobControl['report']): Promise<void> {
    this.#watcher = watcher ?? this.#watcher;
    this.#nudge();
    if (!this.#job) this.#stop = new AbortController();
    this.#job ??= this.#library.jobs.run({ kind: 'import.read', label: 'Reading files' }, (job) => this.#run(job));
    return this.#job;
  }

  /** For callers that do not wait. Confirming reads again, and meets any failure then. */
  wake(): void {
    this.read().catch(() => {});
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#job?.catch(() => {});
  }

  hurry(ids: number[]): void {
    this.#inView = ids;
  }

  /** Nobody should wait for the copy of a tape that they have unticked. */
  dropUnticked(): void {
    for (const [id, { copying, controller }] of this.#active) {
      if (copying && !this.#library.db.value(sql`SELECT keep FROM import_row WHERE id = ${id}`)) controller.abort();
    }
  }

  async #run(job: JobControl) {
    const { db, pool } = this.#library;
    const signal = AbortSignal.any([job.signal, this.#stop.signal]);
    const abortAll = () => this.#active.forEach(({ controller }) => controller.abort());
    signal.addEventListener('abort', abortAll);
    const failures: unknown[] = [];
    let running = 0;
    let listing = false;
    let ended = false;
    const report = throttled(() => void (ended || this.#report(job)));
    const changed = () => {
      report();
      this.announce();
      this.#nudge();
    };
    const start = (work: Promise<void>) => {
      running++;
      void work
        // Only the catalogue itself can fail here, and then no row can be saved.
        .catch((error: unknown) => void (failures.push(error), this.#stop.abort()))
        .finally(() => void (running--, changed()));
    };

    pool.warm();
    try {
      do {
        if (!signal.aborted) {
          if (!listing && db.get(sql`SELECT 1 FROM import_source WHERE import = ${this.#batch}`)) {
            listing = true;
            start(listSources(this.#library, this.#batch, signal, changed).finally(() => (listing = false)));
          }
          for (let row; (row = this.#next());) start(this.#readOne(row, report));
        }
        if (running === 0) break;
        await new Promise<void>((resolve) => (this.#nudge = resolve));
      } while (running > 0 || !signal.aborted);
    } catch (error) {
      failures.push(error);
      abortAll();
    }
    // In the same turn as the last look for work, so that no drop falls between two jobs.
    this.#job = null;
    ended = true;
    if (failures.length > 0) throw failures[0];
  }

  /** Two looks a worker keep each busy while the other syncs. Large files go one at a time, which suits disks best. */
  #next(): Row | undefined {
    const { db, pool } = this.#library;
    const first = (which: Sql) =>
      findRows(db, sql`${which} AND id NOT IN ${among([...this.#active.keys()])} ORDER BY id LIMIT 1`)[0];
    const copying = [...this.#active.values()].filter((active) => active.copying).length;
    const mine = sql`import = ${this.#batch}`;
    const wanted = batchWith(db, this.#batch).adding ? sql`keep` : sql`true`;
    const toLook =
      this.#active.size - copying < 2 * pool.size
        ? (first(sql`id IN ${among(this.#inView)} AND +${mine} AND state = 'waiting' AND ${wanted}`) ??
          first(sql`${mine} AND state = 'waiting' AND ${wanted}`))
        : undefined;
    return toLook ?? (copying === 0 ? first(sql`${mine} AND state = 'looked' AND keep`) : undefined);
  }

  async #readOne(row: Row, report: () => void) {
    const active: Active = {
      copying: row.state === 'looked',
      controller: new AbortController(),
      bytesRead: 0,
      reserved: 0,
    };
    this.#active.set(row.id, active);
    const onProgress = (bytes: number) => {
      active.bytesRead = bytes;
      report();
    };
    const reserve = (bytes: number) => {
      const promised = sum([...this.#active.values()].map((other) => Math.max(0, other.reserved - other.bytesRead)));
      const fits = bytes + promised <= roomFor(this.#library.layout, this.#rows);
      active.reserved = fits ? bytes : 0;
      return fits;
    };
    try {
      const { signal } = active.controller;
      await readRow({ library: this.#library, batch: this.#batch, signal, onProgress, reserve }, row);
    } finally {
      this.#active.delete(row.id);
    }
  }

  #report(job: JobControl) {
    const unread = sql`(state = 'waiting' OR (state = 'looked' AND keep))`;
    // Looking at a file costs about as much as copying this many bytes.
    const weight = sql`bytes + 5000000`;
    const {
      total = 0,
      left = 0,
      work = 0,
      workLeft = 0,
    } = this.#library.db.get<Record<string, number>>(sql`
      SELECT count(*) AS total, count(*) FILTER (WHERE ${unread}) AS "left",
        total(${weight}) AS work, total(${weight}) FILTER (WHERE ${unread}) AS workLeft
      FROM import_row WHERE import = ${this.#batch} AND state <> 'held'`) ?? {};
    this.#rows = total - left;
    const underWay = sum([...this.#active.values()].map(({ bytesRead }) => bytesRead));
    const fraction = Math.min(1, (work - workLeft + underWay) / (work || 1));
    const progress = { label: `Reading ${count(total, 'file')}`, done: total - left, total, fraction };
    job.report(progress);
    this.#watcher?.(progress);
  }
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

const readersOf = perLibrary(() => new Map<number, Reader>());

export function readerOf(library: Library, batch: number): Reader {
  const own = readersOf(library);
  const reader = own.get(batch) ?? new Reader(library, batch);
  own.set(batch, reader);
  return reader;
}
