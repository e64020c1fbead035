import { powerSaveBlocker } from 'electron';
import type { Job } from '#shared/events';

/** Outlasts the gap between one tape of a queue and the next. */
const lingerMs = 5_000;

let blocker: number | null = null;
let ending: NodeJS.Timeout | null = null;

function release() {
  if (blocker !== null) powerSaveBlocker.stop(blocker);
  blocker = ending = null;
}

/** Keeps the computer from sleeping while tapes are read or saved. Its screen may still go dark. */
export function stayAwakeFor(jobs: Job[]): void {
  if (jobs.some(({ kind }) => ['tape.scenes', 'tape.save', 'tape.sound', 'tape.join'].includes(kind))) {
    if (ending) clearTimeout(ending);
    ending = null;
    blocker ??= powerSaveBlocker.start('prevent-app-suspension');
  } else if (blocker !== null) ending ??= setTimeout(release, lingerMs);
}
