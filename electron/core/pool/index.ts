import { rm } from 'node:fs/promises';
import { availableParallelism, totalmem } from 'node:os';
import { Refusal, type Failure, type Reply } from '#shared/refusal';
import type { Report, TaskName, Tasks } from '../../workers/tasks.ts';
import { startWorker, type WorkerProcess } from './worker-process.ts';

export interface RunOptions {
  signal?: AbortSignal;
  /** How many bytes of the file have been read so far. */
  onProgress?: (bytes: number) => void;
  /** Someone is waiting to see the result, so it goes ahead of the queue. */
  urgent?: boolean;
}

export interface Pool {
  size: number;
  /** Starts the workers ahead of the first task. */
  warm(): void;
  /** When it rejects, the files that the task made are already gone. */
  run<N extends TaskName>(name: N, input: Tasks[N]['input'], options?: RunOptions): Promise<Tasks[N]['output']>;
  /** Cancels what is left and ends the workers. */
  close(): Promise<void>;
}

export interface PoolOptions {
  size?: number;
  /** Milliseconds without progress after which a task counts as hung. */
  silenceLimit?: number;
  /** Milliseconds without a task after which a worker is ended. */
  idleLimit?: number;
}

type Outcome = Reply<Tasks[TaskName]['output']>;

interface Task extends RunOptions {
  id: number;
  name: TaskName;
  input: Tasks[TaskName]['input'];
  settle: (outcome: Outcome) => void;
  outputs: string[];
  /** It shared a worker that died, so it runs by itself to show whether it was the cause. */
  alone?: boolean;
  /** It fails with this, whatever its worker goes on to say. */
  verdict?: Failure;
  /** How many times the usual silence it is allowed. */
  patience: number;
  timer?: NodeJS.Timeout;
}

interface Worker {
  process: WorkerProcess;
  tasks: Map<number, Task>;
  /** A retiring worker takes no more tasks. */
  state: 'open' | 'retiring' | 'killed';
  heard: number;
  idle?: NodeJS.Timeout;
}

const cancelled: Failure = { code: 'cancelled', message: 'It was cancelled.' };
const crashed: Failure = { code: 'unreadable', message: 'Reading it made the decoder crash. It may be damaged.' };
const hung: Failure = {
  code: 'unreadable',
  message: 'Reading it made no progress for too long. It may be damaged, or its drive may not be answering.',
};

const gigabyte = 2 ** 30;
/** One decodes while the other waits for the disk. */
const tasksPerWorker = 2;
/** How long a cancelled task has to stop by itself, which spares its worker's other task. */
const cancelGrace = 1_000;

const defaultSize = () => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / gigabyte / 1.5), 12));

// A file that cannot be removed must not hide why its task failed.
const removeOutputs = (task: Task) =>
  Promise.allSettled(task.outputs.splice(0).map((path) => rm(path, { force: true })));

export function createPool({
  size = defaultSize(),
  silenceLimit = 60_000,
  idleLimit = 30_000,
}: PoolOptions = {}): Pool {
  const workers = new Set<Worker>();
  const queue: Task[] = [];
  const unsettled = new Map<Task, Promise<Outcome>>();
  let lastId = 0;
  let closed = false;

  function addWorker(): Worker {
    const worker: Worker = {
      process: startWorker(
        (report) => onReport(worker, report),
        (startFault) => onEnd(worker, startFault),
      ),
      tasks: new Map(),
      state: 'open',
      heard: 0,
    };
    workers.add(worker);
    rest(worker);
    return worker;
  }

  function kill(worker: Worker) {
    worker.state = 'killed';
    return worker.process.kill();
  }

  function rest(worker: Worker) {
    if (worker.state === 'open') worker.idle = setTimeout(() => void kill(worker), idleLimit).unref();
    else void kill(worker);
  }

  function workerFor(task: Task): Worker | undefined {
    const [freest] = [...workers]
      .filter(({ state, tasks }) => state === 'open' && ![...tasks.values()].some((other) => other.alone))
      .toSorted((a, b) => a.tasks.size - b.tasks.size);
    if (freest?.tasks.size === 0) return freest;
    // A retiring worker may be hours into a copy, so it does not hold a place.
    if ([...workers].filter(({ state }) => state === 'open').length < size) return addWorker();
    return freest && !task.alone && freest.tasks.size < tasksPerWorker + (task.urgent ? 1 : 0) ? freest : undefined;
  }

  function dispatch() {
    for (let task = queue[0]; task; task = queue[0]) {
      const worker = workerFor(task);
      if (!worker) return;
      queue.shift();
      clearTimeout(worker.idle);
      worker.tasks.set(task.id, task);
      worker.process.send({ type: 'run', id: task.id, name: task.name, input: task.input });
      expectReport(worker, task, silenceLimit);
    }
  }

  function expectReport(worker: Worker, task: Task, within: number) {
    clearTimeout(task.timer);
    // If this thread was the one held up, reports are waiting unread: they get their turn first.
    const timer = setTimeout(() => setImmediate(() => task.timer === timer && onSilence(worker, task)), within);
    task.timer = timer;
  }

  function onSilence(worker: Worker, task: Task) {
    if (worker.state === 'killed') return;
    // If the whole worker has fallen silent, any of its tasks may be holding up the others.
    if (worker.tasks.size === 1 || performance.now() - worker.heard < silenceLimit / 2) task.verdict ??= hung;
    void kill(worker);
  }

  function release(worker: Worker, task: Task) {
    clearTimeout(task.timer);
    task.timer = undefined;
    worker.tasks.delete(task.id);
  }

  function fail(task: Task, error: Failure) {
    void removeOutputs(task).then(() => task.settle({ ok: false, error }));
  }

  function onReport(worker: Worker, report: Report) {
    const task = worker.tasks.get(report.id);
    if (!task) return;
    worker.heard = performance.now();
    if (report.type === 'outputs') task.outputs = report.paths;
    if (report.type === 'slow') task.patience = report.factor;
    if (report.type === 'done') {
      release(worker, task);
      if (task.verdict) fail(task, task.verdict);
      else if (report.reply.ok) task.settle(report.reply);
      else fail(task, report.reply.error);
      // Decoders keep the memory that a huge picture made them take.
      if (report.memory > gigabyte && worker.state === 'open') worker.state = 'retiring';
      if (worker.tasks.size === 0) rest(worker);
      dispatch();
    } else if (!task.verdict) {
      expectReport(worker, task, silenceLimit * task.patience);
      if (report.type === 'progress' && report.bytes !== null) task.onProgress?.(report.bytes);
    }
  }

  function onEnd(worker: Worker, startFault: string | null) {
    workers.delete(worker);
    clearTimeout(worker.idle);
    const tasks = [...worker.tasks.values()];
    const explained = tasks.some((task) => task.verdict);
    for (const task of tasks) {
      release(worker, task);
      if (task.verdict) fail(task, task.verdict);
      else if (startFault) {
        const message = `The part of Homereel that reads pictures could not start. ${startFault}`;
        fail(task, { code: 'missing-program', message });
      } else if (tasks.length === 1 && worker.state !== 'killed') fail(task, crashed);
      else void rerun(task, !explained);
    }
    dispatch();
  }

  async function rerun(task: Task, suspect: boolean) {
    await removeOutputs(task);
    if (task.verdict) return fail(task, task.verdict);
    task.alone ||= suspect;
    queue.unshift(task);
    dispatch();
  }

  function cancel(task: Task) {
    task.verdict = cancelled;
    const worker = [...workers].find(({ tasks }) => tasks.has(task.id));
    if (worker) {
      worker.process.send({ type: 'cancel', id: task.id });
      expectReport(worker, task, cancelGrace);
    } else if (queue.includes(task)) {
      queue.splice(queue.indexOf(task), 1);
      fail(task, cancelled);
    }
  }

  return {
    size,

    warm() {
      if (!closed) while (workers.size < size) addWorker();
    },

    async run<N extends TaskName>(name: N, input: Tasks[N]['input'], options: RunOptions = {}) {
      if (closed || options.signal?.aborted) throw new Refusal(cancelled.code, cancelled.message);
      const task: Task = { ...options, id: ++lastId, name, input, outputs: [], patience: 1, settle: () => {} };
      const settled = new Promise<Outcome>((resolve) => (task.settle = resolve));
      const onAbort = () => cancel(task);
      options.signal?.addEventListener('abort', onAbort);
      unsettled.set(task, settled);
      const place = task.urgent ? queue.findIndex((other) => !other.urgent) : -1;
      queue.splice(place < 0 ? queue.length : place, 0, task);
      dispatch();

      const outcome = await settled;
      unsettled.delete(task);
      options.signal?.removeEventListener('abort', onAbort);
      if (!outcome.ok) throw new Refusal(outcome.error.code, outcome.error.message);
      return outcome.value as Tasks[N]['output'];
    },

    async close() {
      closed = true;
      for (const task of unsettled.keys()) cancel(task);
      await Promise.all([...[...workers].map(kill), ...unsettled.values()]);
    },
  };
}
