import { fork } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../bin/runtime.js';

/** One of the app's own workers, for timing a task without a library around it. */
export function startWorker() {
  const child = fork(join(root, 'dist/worker.js'), {
    env: { ...process.env, HOMEREEL_PARENT: String(process.pid) },
    detached: true,
  });
  const run = (name, input) =>
    new Promise((resolve, reject) => {
      child.removeAllListeners('message').on('message', ({ type, reply }) => {
        if (type !== 'done') return;
        if ('error' in reply) reject(new Error(reply.error.message));
        else resolve(reply.value);
      });
      child.send({ type: 'run', id: 1, name, input });
    });
  return { run, stop: () => child.disconnect() };
}
