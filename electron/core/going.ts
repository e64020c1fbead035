import type { JobControl } from './jobs.ts';
import type { RunOptions } from './pool/index.ts';

/** A share of a job that is measured in bytes. */
export interface Going {
  signal: AbortSignal;
  advance: (bytes: number) => void;
}

/** For one task. `scale` turns what it counts into bytes. */
export function measured({ signal, advance }: Going, scale = 1): RunOptions {
  let last = 0;
  return {
    signal,
    onProgress(now) {
      advance(Math.max(0, now - last) * scale);
      last = Math.max(last, now);
    },
  };
}

const batchFiles = 200;
const batchBytes = 1e9;

/** Works through files in batches. `passes` is how often the work reads or writes each byte. */
export async function inBatches<File extends { bytes: number }>(
  { signal, report }: JobControl,
  files: File[],
  passes: number,
  work: (batch: File[], going: Going) => Promise<void>,
): Promise<void> {
  const sum = (some: File[]) => some.reduce((total, { bytes }) => total + bytes, 0);
  const whole = sum(files) || 1;
  for (let done = 0, through = 0; done < files.length;) {
    signal.throwIfAborted();
    let [end, bytes] = [done, 0];
    for (; end < files.length && end - done < batchFiles && bytes < batchBytes; end++) bytes += files[end]?.bytes ?? 0;
    let within = 0;
    const advance = (more: number) => {
      within = Math.min(bytes, within + more / passes);
      report({ done, total: files.length, fraction: (through + within) / whole });
    };
    advance(0);
    await work(files.slice(done, end), { signal, advance });
    [done, through] = [end, through + bytes];
  }
}

/** A few at a time, in order. It rejects only when none is still running. */
export async function eachAtOnce<Each>(
  all: Each[],
  atOnce: number,
  work: (each: Each) => Promise<void>,
): Promise<void> {
  const queue = all.toReversed();
  async function lane() {
    for (let each = queue.pop(); each !== undefined; each = queue.pop()) {
      await work(each).catch((error: unknown) => {
        queue.length = 0;
        throw error;
      });
    }
  }
  const lanes = Array.from({ length: atOnce }, lane);
  await Promise.allSettled(lanes);
  await Promise.all(lanes);
}

/** Large files go one at a time, which suits disks best. */
export const lanesFor = (files: { bytes: number }[]) => (files.some(({ bytes }) => bytes > 64e6) ? 1 : 4);
