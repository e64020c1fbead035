import { spawn } from 'node:child_process';
import { Socket } from 'node:net';
import type { Order, Report } from '../../workers/tasks.ts';
import { findLaunch } from './launch.ts';

export interface WorkerProcess {
  send(order: Order): void;
  /** Ends it with its children, and resolves after `onEnd`. */
  kill(): Promise<void>;
}

/** A process stuck on a dead disk outlives even a kill, and must not hold up the rest. */
const killWait = 5_000;

/** Windows has no process groups, but there Node ends a process's children with it. */
const ownGroup = process.platform !== 'win32';

/** `onEnd` comes once, after the last report. It is given the cause if the worker could not start. */
export function startWorker(
  onReport: (report: Report) => void,
  onEnd: (startFault: string | null) => void,
): WorkerProcess {
  const { node, script, env } = findLaunch();
  const child = spawn(node, [script], {
    env: { ...env, HOMEREEL_PARENT: String(process.pid) },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    detached: ownGroup,
    windowsHide: true,
  });
  let complaints = '';
  let heard = false;
  let exited = false;
  let deadline: NodeJS.Timeout | undefined;

  function killGroup() {
    // Once it has gone, its id may be another process's.
    if (exited || child.pid === undefined) return;
    try {
      process.kill(ownGroup ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // Nothing was left of it.
    }
  }

  let end: (startFault: string | null) => void;
  const ended = new Promise<string | null>((resolve) => (end = resolve)).then((startFault) => {
    clearTimeout(deadline);
    child.removeAllListeners('message');
    onEnd(startFault);
  });

  child.stderr?.on('data', (text: Buffer) => (complaints = (complaints + text.toString()).slice(-4_000)));
  child.on('message', (report: Report) => {
    heard = true;
    onReport(report);
  });
  child.on('error', (error) => {
    if (child.pid === undefined) end(`Node.js could not be run (${error.message}).`);
  });
  child.on('exit', () => {
    killGroup();
    exited = true;
    deadline ??= setTimeout(() => end(null), killWait);
  });
  child.on('close', (code) => {
    end(heard || !code ? null : (/^\w*Error\b.*/m.exec(complaints)?.[0] ?? `It ended with code ${code}.`));
  });

  // A running task's timer keeps the parent alive; a waiting worker must not.
  child.unref();
  child.channel?.unref();
  if (child.stderr instanceof Socket) child.stderr.unref();

  return {
    send(order) {
      // A send fails only when the worker has died, and that is handled by `onEnd`.
      if (child.connected) child.send(order, () => {});
    },
    kill() {
      killGroup();
      deadline ??= setTimeout(() => end(null), killWait);
      return ended;
    },
  };
}
