import { writeFile } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { systemCode } from '#shared/refusal';

let working = 0;
let usual = '0';

async function setSessionPriority() {
  // Linux takes one such change in 100 ms.
  for (let tries = 0; tries < 3; tries++) {
    try {
      return await writeFile('/proc/self/autogroup', working > 0 ? '10' : usual, { flag: 'r+' });
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') return;
      await sleep(110);
    }
  }
}

/**
 * Linux shares the processor evenly between sessions, and each worker is one. So a low priority for ffmpeg alone
 * would still let it take half from the window.
 */
export async function inBackground<T>(work: () => Promise<T>): Promise<T> {
  if (process.platform !== 'linux') return work();
  working++;
  await setSessionPriority();
  try {
    return await work();
  } finally {
    working--;
    await setSessionPriority();
  }
}

/** With a worker on every core, the window would otherwise wait its turn to draw. */
export function giveWayToWindow(): void {
  usual = '6';
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower than that already.
  }
  if (process.platform === 'linux') void setSessionPriority();
}
