import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describeRemedy } from '#shared/programs';
import { Refusal } from '#shared/refusal';
import { locate } from '../../programs/find.ts';
import { remedyFor } from '../../programs/remedy.ts';
import { together, type Context } from '../context.ts';

type Program = 'ffmpeg' | 'ffprobe' | 'rclone';

function missing(program: Program, cause: string) {
  const name = program === 'rclone' ? program : 'ffmpeg';
  const need = name === 'rclone' ? 'Remote stores and hosts need' : 'Videos need';
  const remedy = `${describeRemedy(remedyFor(name))}, then try again.`;
  return new Refusal('missing-program', `${need} the free program ${name}, which ${cause}. ${remedy}`);
}

export function findProgram(program: Program): string {
  const found = locate(program);
  if (!found) throw missing(program, 'is not installed');
  return found.path;
}

export interface Ran {
  ok: boolean;
  code?: number;
  output: Buffer;
  /** The end of what it logged. */
  log: string;
}

export interface RunOptions {
  input?: AsyncIterable<Buffer>;
  /** Takes the output as it comes, instead of its being collected. The program waits for a promise. */
  onOutput?: (chunk: Buffer) => void | Promise<void>;
  /** Takes a second output, which the program writes to `pipe:3`. */
  onSecondOutput?: (chunk: Buffer) => void;
  /** Takes each line that it logs. A line for which it returns true is left out of the log. */
  onLog?: (line: string) => boolean | void;
  lowPriority?: boolean;
  env?: Record<string, string>;
}

/** Cuts text that comes in pieces into whole lines. */
export function byLine(take: (line: string) => void) {
  let rest = '';
  return (chunk: Buffer | string) => {
    const lines = (rest + chunk.toString()).split(/\r?\n/);
    rest = lines.pop() ?? '';
    lines.forEach((line) => take(line));
  };
}

function lowerPriority(pid: number) {
  try {
    setPriority(pid, constants.priority.PRIORITY_LOW);
  } catch {
    // It has ended already.
  }
}

/** Runs to the end, or until the task is cancelled. Output counts as progress. */
export async function run(
  program: Program,
  args: string[],
  context: Context,
  { input, onOutput, onSecondOutput, onLog, lowPriority, env }: RunOptions = {},
): Promise<Ran> {
  context.signal.throwIfAborted();
  const child = spawn(findProgram(program), program === 'rclone' ? args : ['-hide_banner', ...args], {
    windowsHide: true,
    stdio: Array<'pipe'>(onSecondOutput ? 4 : 3).fill('pipe'),
    env: { ...process.env, ...env },
  });
  if (lowPriority && child.pid) lowerPriority(child.pid);
  const stop = () => child.kill('SIGKILL');
  context.signal.addEventListener('abort', stop);
  const chunks: Buffer[] = [];
  let log = '';
  const logLine = (line: string) => onLog?.(line) || (log = `${log}${line}\n`.slice(-16_000));
  child.stderr.setEncoding('utf8').on('data', byLine(logLine));
  // It may stop reading once it has enough.
  const fed = pipeline(Readable.from(input ?? [], { highWaterMark: 1 }), child.stdin).catch(() => {});
  async function read(stream: unknown, take: RunOptions['onOutput']) {
    try {
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        context.progress();
        if (take) await take(chunk);
        else chunks.push(chunk);
      }
    } catch (error) {
      stop();
      throw error;
    }
  }
  const ended = new Promise<number | null>((resolve, reject) => {
    child.on('close', resolve).on('error', () => reject(missing(program, 'is installed but would not start')));
  });
  try {
    const second = onSecondOutput && read(child.stdio[3], onSecondOutput);
    const [code] = await together([ended, read(child.stdout, onOutput), second, fed]);
    context.signal.throwIfAborted();
    if (code === null)
      throw new Refusal(
        'unreadable',
        program === 'rclone' ? 'rclone crashed.' : 'Reading it made ffmpeg crash. It may be damaged.',
      );
    context.progress();
    return { ok: code === 0, code, output: Buffer.concat(chunks), log };
  } finally {
    context.signal.removeEventListener('abort', stop);
  }
}

/** Readers that open other files or addresses, draw text as a picture, or read stills. */
const barred =
  /^(concat|hls|dash|webm_dash_manifest|imf|vobsub|mlv|sdp|rtp|rtsp|sap|lavfi|avisynth|vapoursynth|dvdvideo|tty|bin|xbin|adf|idf|ico|gif|apng|fits|iff|image2.*|.*_pi(pe|x))$/;

let allowed: string | undefined;

/** Stands for a path, for the pieces of files that a list names. No absolute path starts so. */
export const stitchedBy = (list: string) => `concatf:file:${list}`;
export const isStitched = (path: string) => path.startsWith(stitchedBy(''));

export const urlOf = (path: string) => (isStitched(path) ? path : `file:${path}`);

/** A `to` of 0 is the end. */
export const subfile = (path: string, from: number, to: number) => `subfile,,start,${from},end,${to},,:${urlOf(path)}`;

export const fileInput = (path: string, reader: string[]) => [
  '-protocol_whitelist',
  isStitched(path) ? 'file,subfile,concatf' : 'file',
  ...reader,
  '-i',
  urlOf(path),
];

/** The options that open one local file and nothing else, whatever its name and content. `path` is absolute. */
export async function inputOptions(path: string, container: string | null, context: Context): Promise<string[]> {
  if (!container && !allowed) {
    const { output } = await run('ffprobe', ['-demuxers'], context);
    const names = [...output.toString().matchAll(/^ D[ Ed]+ ([\w,]+) /gm)].map(([, name = '']) => name);
    if (names.length === 0) throw missing('ffprobe', 'is installed but does not work');
    allowed = names.filter((name) => !barred.test(name)).join(',');
  }
  return fileInput(path, container ? ['-f', container] : ['-format_whitelist', allowed ?? '']);
}
