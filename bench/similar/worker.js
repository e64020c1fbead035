import { fork } from 'node:child_process';
import { on } from 'node:events';
import { join } from 'node:path';
import { root } from '../../bin/runtime.js';

// It listens only once the worker does, which would otherwise miss its first order.
const tellsUsage = `process.on('newListener', function tell(event) {
  if (event !== 'message') return;
  process.off('newListener', tell);
  process.on('message', ({ type }) => type === 'usage' && process.send({ type, ...process.cpuUsage() }));
})`;

/** One of the app's own workers, for timing a task without a library around it. */
export function startWorker() {
  const child = fork(join(root, 'dist/worker.js'), {
    env: { ...process.env, HOMEREEL_PARENT: String(process.pid) },
    execArgv: ['--import', `data:text/javascript,${encodeURIComponent(tellsUsage)}`],
    detached: true,
  });
  async function ask(order, answer) {
    child.send(order);
    for await (const [message] of on(child, 'message', { close: ['exit'] }))
      if (message.type === answer) return message;
    throw new Error('The worker ended.');
  }
  return {
    async run(name, input) {
      const { reply } = await ask({ type: 'run', id: 1, name, input }, 'done');
      if (!reply.ok) throw new Error(reply.error.message);
      return reply.value;
    },
    /** Processor time, which a busy machine hardly changes. */
    async secondsOf(work) {
      const before = await ask({ type: 'usage' }, 'usage');
      await work();
      const after = await ask({ type: 'usage' }, 'usage');
      return (after.user + after.system - before.user - before.system) / 1e6;
    },
    stop: () => child.disconnect(),
  };
}
