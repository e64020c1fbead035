import type { Job } from '#shared/events';
import { throttled } from './throttled.ts';

export interface JobControl {
  /** Its reason is `closing` when the job should carry on at the next start. */
  signal: AbortSignal;
  report: (progress: Pick<Job, 'done' | 'total' | 'fraction'> & { label?: string }) => void;
}

interface Running {
  job: Job;
  edits: boolean;
  controller: AbortController;
  ended: Promise<unknown>;
}

export const closing = 'closing';

/** Long work, with progress, time left and cancel. What is left to do lives in its feature's own tables. */
export class Jobs {
  readonly #running = new Map<number, Running>();
  readonly #announce: () => void;
  #lastId = 0;
  #closed = false;

  constructor(announce: (jobs: Job[]) => void) {
    this.#announce = throttled(() => announce(this.list()));
  }

  /** `edits` marks a job that writes a step, which undo must stop first. */
  run<Result>(
    { edits = false, ...what }: Pick<Job, 'kind' | 'label' | 'item'> & { edits?: boolean },
    work: (control: JobControl) => Promise<Result>,
  ): Promise<Result> {
    const job: Job = { id: ++this.#lastId, ...what, done: 0, total: 0, fraction: 0, secondsLeft: null };
    const controller = new AbortController();
    if (this.#closed) controller.abort(closing);
    const estimate = estimator();
    const report: JobControl['report'] = (progress) => {
      Object.assign(job, progress, { secondsLeft: estimate(progress.fraction) });
      this.#announce();
    };
    const result = Promise.resolve()
      .then(() => work({ signal: controller.signal, report }))
      .finally(() => {
        this.#running.delete(job.id);
        this.#announce();
      });
    this.#running.set(job.id, { job, edits, controller, ended: result.catch(() => {}) });
    this.#announce();
    return result;
  }

  get closed(): boolean {
    return this.#closed;
  }

  list(): Job[] {
    return [...this.#running.values()].map(({ job }) => ({ ...job }));
  }

  /** Resolves when they have stopped. */
  async cancel(which: (job: Job, edits: boolean) => boolean, reason?: string): Promise<void> {
    const chosen = [...this.#running.values()].filter(({ job, edits }) => which(job, edits));
    for (const { controller } of chosen) controller.abort(reason);
    await Promise.all(chosen.map(({ ended }) => ended));
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.cancel(() => true, closing);
  }
}

/** Time left at the pace so far. A resumed job starts part-way, and a new phase starts again. */
function estimator() {
  let start: { at: number; fraction: number } | null = null;
  return (fraction: number) => {
    if (!start || fraction < start.fraction) start = { at: performance.now(), fraction };
    const seconds = (performance.now() - start.at) / 1000;
    const gained = fraction - start.fraction;
    return seconds < 1 || gained <= 0 ? null : Math.ceil(((1 - fraction) * seconds) / gained);
  };
}
