// Asks the system which files a program is still writing. It knows nothing of other computers on a share.
import { execFile } from 'node:child_process';
import { constants, readFileSync, readdirSync, readlinkSync } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { systemCode } from '#shared/refusal';

/** A process may end, or be another user's, at any step. */
function ifStillThere<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

async function onLinux(paths: string[]): Promise<string[]> {
  const real = await Promise.all(paths.map((path) => realpath(path).catch(() => path)));
  const wanted = new Set(real);
  const written = new Set<string>();
  for (const pid of (ifStillThere(() => readdirSync('/proc')) ?? []).filter((name) => /^\d+$/.test(name))) {
    for (const handle of ifStillThere(() => readdirSync(`/proc/${pid}/fd`)) ?? []) {
      const path = ifStillThere(() => readlinkSync(`/proc/${pid}/fd/${handle}`));
      if (path === undefined || !wanted.has(path)) continue;
      const info = ifStillThere(() => readFileSync(`/proc/${pid}/fdinfo/${handle}`, 'utf8')) ?? '';
      const flags = Number.parseInt(/^flags:\s*(\d+)/m.exec(info)?.[1] ?? '0', 8);
      if (flags & (constants.O_WRONLY | constants.O_RDWR)) written.add(path);
    }
    await setImmediate();
  }
  return paths.filter((_, at) => written.has(real[at] ?? ''));
}

/** From what `lsof -F faDi` prints: the device and inode of each file that is open for writing. */
export function writtenInLsof(text: string): Set<string> {
  return new Set(
    text.split(/^f/m).flatMap((entry) => {
      const [device, inode] = [/^D(0x[\da-f]+)$/im.exec(entry)?.[1], /^i(\d+)$/m.exec(entry)?.[1]];
      return /^a[wu]$/m.test(entry) && device && inode ? `${BigInt(device)} ${inode}` : [];
    }),
  );
}

async function onMac(paths: string[]): Promise<string[]> {
  // It fails whenever one process is not its to see, and has listed the others all the same.
  const listed = await new Promise<string>((resolve) =>
    execFile('/usr/sbin/lsof', ['-nPlw', '-F', 'faDi'], { maxBuffer: 1 << 28, timeout: 30_000 }, (_, text) =>
      resolve(text),
    ),
  );
  const written = writtenInLsof(listed);
  const stats = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => null)));
  return paths.filter((_, at) => written.has(`${stats[at]?.dev} ${stats[at]?.ino}`));
}

/** libuv's flag for opening a file that nobody else may have open. */
const exclusive = 0x1000_0000;

async function onWindows(paths: string[]): Promise<string[]> {
  const busy: string[] = [];
  for (const path of paths) {
    try {
      await (await open(path, constants.O_RDONLY | exclusive)).close();
    } catch (error) {
      if (systemCode(error) === 'EBUSY') busy.push(path);
    }
  }
  return busy;
}

/** It costs about the same for one file as for many. Windows counts a program that only reads, too. */
export async function beingWritten(paths: string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const ask = process.platform === 'win32' ? onWindows : process.platform === 'darwin' ? onMac : onLinux;
  return new Set(await ask(paths));
}
