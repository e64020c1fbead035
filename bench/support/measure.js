import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { root } from '../../bin/runtime.js';

/** Rejects if the program fails. The promise also has its `child`. */
export const run = (program, args, options) => promisify(execFile)(program, args, { maxBuffer: 1 << 28, ...options });

export const homereel = (library, ...args) =>
  run(process.execPath, [join(root, 'bin/homereel.js'), '--library', library, '--json', ...args]);

/** A fast import that added too little has measured nothing. */
export function assertAdded({ stdout }, count) {
  const { added } = JSON.parse(stdout);
  if (added.length !== count) throw new Error(`The import added ${added.length} files of ${count}.`);
}

export async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Seconds until `work` is done and on the disk, starting with nothing left to write. */
export async function secondsToDisk(work) {
  await run('sync', []);
  const start = performance.now();
  await work();
  await run('sync', []);
  return (performance.now() - start) / 1000;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function treeMegabytes(pid) {
  const { stdout } = await run('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const below = (parent) =>
    processes.reduce((sum, [id, ppid, rss]) => sum + (id === parent ? rss : ppid === parent ? below(id) : 0), 0);
  return below(pid) / 1024;
}

/** The most resident memory that a running program and all its descendants held at once. */
export async function peakMegabytes({ child }) {
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    peak = Math.max(peak, await treeMegabytes(child.pid));
    await sleep(100);
  }
  return Math.round(peak);
}
