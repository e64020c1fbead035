import { Worker } from 'node:worker_threads';

/** The pool gives each worker a process group of its own, except on Windows, where children end with their parent. */
const everyone = process.platform === 'win32' ? process.pid : -process.pid;

// It gives the main thread a moment to tidy up first.
const watchdog = `
  const { parent, everyone } = require('node:worker_threads').workerData;
  setInterval(() => {
    if (process.ppid !== parent) setTimeout(() => process.kill(everyone, 'SIGKILL'), 500);
  }, 500);`;

/** Ends this worker and its children when the pool goes, however it goes. */
export function endWithParent(tidy: () => void) {
  const end = () => {
    tidy();
    process.kill(everyone, 'SIGKILL');
  };
  if (!process.connected) end();
  process.on('disconnect', end);
  // A decoder that spins on the main thread would never let that event through.
  const parent = Number(process.env.HOMEREEL_PARENT);
  new Worker(watchdog, { eval: true, workerData: { parent, everyone } }).unref();
}
