import { execFile, spawn } from 'node:child_process';
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { ExifTool } from 'exiftool-vendored';
import { locate } from '../../programs/find.ts';
import { isJpeg } from './blocks.ts';

const timeLimit = 20_000;

// exiftool waits for ever on a closed pipe, so it would outlive a worker that is killed. This runs it with a
// watch on its parent. Windows needs none: there Node's children end with it.
const watched = `
  my $parent = shift; $0 = shift;
  $SIG{__WARN__} = sub {};
  $SIG{ALRM} = sub { kill 'KILL', $$ if getppid != $parent; alarm 1 };
  alarm 1;
  do $0; die $@ if $@;`;

let started: Promise<ExifTool | null> | undefined;

/** Null where Perl or exiftool does not work. */
async function start(perl: string): Promise<ExifTool | null> {
  try {
    const { ExifTool, exiftoolPath } = await import('exiftool-vendored');
    const program = await exiftoolPath();
    const options = { maxProcs: 1, taskRetries: 0, taskTimeoutMillis: timeLimit, checkPerl: false };
    if (process.platform === 'win32') return new ExifTool(options);
    const env = { PATH: process.env.PATH, LANG: 'C' };
    await promisify(execFile)(perl, ['-MFile::Basename', '-e1'], { env });
    const args = ['-e', watched, String(process.pid), program, '-config', '', '-stay_open', 'True', '-@', '-'];
    return new ExifTool({ ...options, processFactory: () => spawn(perl, args, { env }) });
  } catch {
    return null;
  }
}

/** Calls `use` with a path in a folder that is gone afterwards. */
export async function withScratchFile<T>(like: string, use: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'homereel-'));
  try {
    return await use(join(folder, `file${/^\.\w+$/.exec(extname(like))?.[0] ?? ''}`));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Every value comes as text, since JSON would turn a title of `1.10` into a number. Null where exiftool is missing. */
export async function askExiftool(path: string, args: string[]): Promise<Record<string, unknown> | null> {
  // A Perl that is installed meanwhile is found. ExifTool for Windows has its own.
  const perl = started || process.platform === 'win32' ? '' : locate('perl')?.path;
  const tool = perl === undefined ? null : await (started ??= start(perl));
  if (!tool) return null;
  const readArgs = ['-api', 'StructFormat=JSONQ', '-api', 'LargeFileSupport=1', ...args];
  const read = async (from: string) => ({ ...(await tool.readRaw(from, { readArgs, useMWG: false })) });
  // exiftool takes one argument a line. A full path never starts with a dash, but may hold a line break.
  const full = resolve(path);
  if (!/[\r\n]/.test(full)) return read(full);
  return withScratchFile(full, async (link) => {
    await symlink(full, link);
    return read(link);
  });
}

/** A value that was asked for with `-b`. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (typeof value !== 'string') return undefined;
  return value.startsWith('base64:') ? Buffer.from(value.slice(7), 'base64') : Buffer.from(value);
}

/** Zero for what cannot be shown: sensor data packed as lossless JPEG, or a TIFF's strip without its tables. */
function pixelsIn(jpeg: Buffer): number {
  let pixels = 0;
  let hasTables = false;
  for (let at = 2; isJpeg(jpeg) && at + 9 <= jpeg.length && jpeg[at] === 0xff; at += 2 + jpeg.readUInt16BE(at + 2)) {
    const marker = jpeg.readUInt8(at + 1);
    if (marker === 0xda) break;
    if (marker === 0xdb) hasTables = true;
    if (marker >= 0xc0 && marker <= 0xc2) pixels = jpeg.readUInt16BE(at + 5) * jpeg.readUInt16BE(at + 7);
  }
  return hasTables ? pixels : 0;
}

/** The largest preview in a RAW file, and the EXIF orientation that is still to be applied to it. */
export async function embeddedPreview(path: string): Promise<{ jpeg: Buffer; orientation: number } | null> {
  const wanted = ['JpgFromRaw', 'JpgFromRaw2', 'PreviewImage', 'OtherImage', 'ThumbnailImage', 'Orientation#'];
  const args = ['-a', '-b', '-G1:4', ...wanted.map((name) => `-${name}`)];
  const answer = Object.entries((await askExiftool(path, args).catch(() => null)) ?? {});
  const [jpeg] = answer
    .flatMap(([, value]) => bytesOf(value) ?? [])
    .filter((each) => pixelsIn(each) > 0)
    .sort((a, b) => pixelsIn(b) - pixelsIn(a));
  if (!jpeg) return null;
  const turns = answer.filter(([key]) => key.endsWith(':Orientation'));
  const orientation = Number((turns.find(([key]) => key.startsWith('IFD0:')) ?? turns[0])?.[1]);
  return { jpeg, orientation: orientation >= 1 && orientation <= 8 ? orientation : 1 };
}

/** The next question starts it again. */
export async function endExiftool(): Promise<void> {
  const running = started;
  started = undefined;
  await (await running)?.end();
}
