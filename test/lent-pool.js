import { afterAll } from 'vitest';
import { createPool } from '../electron/core/pool/index.ts';

const lent = new Map();
afterAll(() => Promise.all([...lent.values()].map((pool) => pool.close())));

/** Starting workers costs more than most tests do, so a file's libraries share them. Closing it ends only its own tasks. */
export function lendPool() {
  const closing = new AbortController();
  const tasks = [];
  function pool() {
    // A worker keeps the environment that it started with.
    const environment = JSON.stringify(process.env);
    return lent.get(environment) ?? lent.set(environment, createPool()).get(environment);
  }
  return {
    size: pool().size,
    warm: () => pool().warm(),
    run(name, input, options = {}) {
      const signal = AbortSignal.any([closing.signal, options.signal ?? closing.signal]);
      const task = pool().run(name, input, { ...options, signal });
      tasks.push(task);
      return task;
    },
    async close() {
      closing.abort();
      await Promise.allSettled(tasks);
    },
  };
}
