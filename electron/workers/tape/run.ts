import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { run, type Ran, type RunOptions } from '../video/programs.ts';

export interface FfmpegOptions extends RunOptions {
  /** How many seconds it has written. The task is kept alive with or without this. */
  onProgress?: (seconds: number) => void;
}

const progressLine = /^(frame|fps|stream_\w+|bitrate|total_size|out_time\w*|d\w+_frames|speed|progress)=/;

/** Logs only errors, unless `args` has a `-v` of its own. */
export function runFfmpeg(args: string[], context: Context, options: FfmpegOptions = {}): Promise<Ran> {
  function onLog(line: string) {
    if (!progressLine.test(line)) return options.onLog?.(line);
    const written = /^out_time_us=(\d+)/.exec(line);
    if (written) options.onProgress?.(Number(written[1]) / 1e6);
    context.progress();
    return true;
  }
  const quiet = args.includes('-v') ? [] : ['-v', 'error'];
  return run('ffmpeg', [...quiet, '-nostdin', '-nostats', '-progress', 'pipe:2', ...args], context, {
    ...options,
    onLog,
  });
}

/** Refuses a run that failed. `what` completes “It could not be …”. */
export function assertRan({ ok, log }: Ran, what: string) {
  // Given a full disk, some versions of ffmpeg still end as if all were well.
  if (log.includes('No space left on device')) throw Object.assign(new Error('No space left'), { code: 'ENOSPC' });
  if (ok) return;
  const said = log.trim().split('\n').at(-1);
  throw new Refusal('unreadable', `It could not be ${what}. It may be damaged.${said ? ` ffmpeg said: ${said}` : ''}`);
}
