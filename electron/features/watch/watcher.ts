// The window's watch. The system's events only say when to look: they get lost, and a network share sends none.
import type { FSWatcher } from 'chokidar';
import { sql } from '#core/catalogue/sql';
import type { Library } from '#core/feature';
import { statOf } from '#core/files/disk';
import { perLibrary, turns } from '#core/per-library';
import type { Watched } from '#shared/commands/watch';
import { toFailure } from '#shared/refusal';
import { offer, recall } from '../import/index.ts';
import { Finishing } from './finishing.ts';
import { nothingIn, watchedFolder } from './folder.ts';
import { type Survey, survey } from './survey.ts';

/** Milliseconds between looks. */
const soonest = 500;
const latest = 15_000;
/** A large folder is looked through for no more than this share of the time. */
const share = 1 / 5;
/** So that the first of many files show soon. */
const offeredAtOnce = 200;

/** Brings the review and the record of what was offered up to date, apart from what is new. */
export function noteChanges(library: Library, { stale, known }: Survey): void {
  recall(library, stale);
  if (known.length === 0) return;
  library.gate.note((db) => {
    for (const { path, bytes, stamp, beside, sha256 } of known) {
      db.run(sql`REPLACE INTO arrival (path, bytes, stamp, beside, sha256, again)
        VALUES (${path}, ${bytes}, ${stamp}, ${beside}, ${sha256}, 0)`);
    }
  });
}

class Watcher {
  readonly #library: Library;
  readonly #inTurn = turns();
  readonly #closed = new AbortController();
  #watch: { folder: string; finishing: Finishing } | null = null;
  #hints: { of: string; from: FSWatcher } | null = null;
  #next: { at: number; timer: NodeJS.Timeout } | null = null;
  #rest = soonest;
  #running = false;
  /** What the last look found. */
  found: Watched | null = null;

  constructor(library: Library) {
    this.#library = library;
  }

  start(): void {
    this.#running = true;
    this.lookIn(0);
  }

  /** Or sooner, if a look is due before that. Only a watcher that has been started looks by itself. */
  lookIn(wait: number): void {
    const at = performance.now() + wait;
    if (!this.#running || (this.#next && this.#next.at <= at)) return;
    clearTimeout(this.#next?.timer);
    this.#next = { at, timer: setTimeout(() => void this.look().catch(() => this.lookIn(latest)), wait).unref() };
  }

  look(): Promise<Watched | null> {
    return this.#inTurn(async () => {
      clearTimeout(this.#next?.timer);
      this.#next = null;
      if (this.#library.jobs.closed) return this.found;
      const folder = watchedFolder(this.#library.db);
      const found = folder === null ? null : await this.#lookThrough(folder);
      await this.#listen(found && !found.problem ? folder : null);
      const changed = JSON.stringify(found) !== JSON.stringify(this.found);
      this.found = found;
      if (changed) this.#library.emit({ type: 'review' });
      return found;
    });
  }

  async close(): Promise<void> {
    this.#running = false;
    this.#closed.abort();
    clearTimeout(this.#next?.timer);
    await this.#inTurn(() => this.#listen(null));
  }

  async #lookThrough(folder: string): Promise<Watched> {
    const library = this.#library;
    if (this.#watch?.folder !== folder) this.#watch = { folder, finishing: new Finishing(library.pool) };
    const began = performance.now();
    let wait = latest;
    try {
      const found = await survey(library, folder, this.#watch.finishing, {
        enough: offeredAtOnce,
        signal: this.#closed.signal,
      });
      const { watched, arrivals, waits } = found;
      if (library.jobs.closed || watchedFolder(library.db) !== folder) return watched;
      noteChanges(library, found);
      const offered = arrivals.length === 0 || offer(library, arrivals);
      if (offered) watched.inReview += arrivals.length;
      wait = Math.min(offered ? latest : soonest, ...waits);
      this.#rest = arrivals.length > 0 ? soonest : Math.max(soonest, (performance.now() - began) / share);
      return watched;
    } catch (error) {
      return nothingIn(folder, toFailure(error).message);
    } finally {
      this.lookIn(Math.max(wait, this.#rest));
    }
  }

  async #listen(folder: string | null) {
    // A folder that was made again, or a drive that came back, needs listening to afresh.
    const stats = folder !== null && this.#running ? statOf(folder) : undefined;
    const of = stats && `${stats.dev} ${stats.ino} ${folder}`;
    if (this.#hints?.of === of) return;
    await this.#hints?.from.close();
    this.#hints = null;
    if (folder === null || !of) return;
    const { watch } = await import('chokidar');
    const { root } = this.#library.layout;
    const from = watch(folder, { ignoreInitial: true, persistent: false, ignored: (path) => path === root });
    const hint = () => this.lookIn(this.#rest);
    // Without events, the timer still finds everything.
    from
      .on('all', hint)
      .on('ready', hint)
      .on('error', () => {});
    this.#hints = { of, from };
  }
}

export const watcherOf = perLibrary((library) => new Watcher(library));
