import type { Report } from './tasks.ts';

/** A running task's line to the pool. */
export interface Context {
  signal: AbortSignal;
  /** Shows that the task is not hung. */
  progress(bytes?: number): void;
  /** Allows this many times the usual silence, for a step that cannot report progress. */
  slow(factor: number): void;
  /** Has the pool remove `path` unless the task succeeds. Call it before making the file. */
  own(path: string): Promise<void>;
  disown(path: string): Promise<void>;
}

export interface Running extends Context {
  outputs: Set<string>;
  cancel(): void;
}

/** Resolves once the report would reach the pool even if this process died. */
export const report = (message: Report) => new Promise<void>((resolve) => process.send?.(message, () => resolve()));

export function createContext(id: number): Running {
  const controller = new AbortController();
  const outputs = new Set<string>();
  const reportOutputs = () => report({ type: 'outputs', id, paths: [...outputs] });
  let quietUntil = 0;
  return {
    outputs,
    signal: controller.signal,
    cancel: () => controller.abort(),
    progress(bytes) {
      if (bytes === undefined && performance.now() < quietUntil) return;
      quietUntil = performance.now() + 100;
      void report({ type: 'progress', id, bytes: bytes ?? null });
    },
    slow: (factor) => void report({ type: 'slow', id, factor }),
    own(path) {
      outputs.add(path);
      return reportOutputs();
    },
    disown(path) {
      outputs.delete(path);
      return reportOutputs();
    },
  };
}

/** Like `Promise.all`, but nothing is still writing when it rejects. */
export async function together<T extends readonly unknown[] | []>(steps: T) {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
