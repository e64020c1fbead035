// Runs the command line within the test's process, since several hundred processes would take minutes.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { afterAll, vi } from 'vitest';
import { toReply } from '#shared/refusal';
import { exitCodeOf } from '../../electron/cli/exit-code.ts';
import { run } from '../../electron/cli/program.ts';
import { aged } from '../media.js';
import { startBucket } from '../servers.js';

const workers = vi.hoisted(() => ({ pool: null }));
afterAll(() => workers.pool?.close());

// The commands share their workers, and leave this process's signals alone.
vi.mock('../../electron/core/pool/index.ts', async (importOriginal) => {
  const real = await importOriginal();
  const createPool = () => {
    const pool = (workers.pool ??= real.createPool({ size: 2 }));
    return { size: pool.size, warm() {}, run: (...args) => pool.run(...args), async close() {} };
  };
  return { ...real, createPool };
});
vi.mock('../../electron/cli/interrupt.ts', () => ({ interruption: () => new AbortController().signal }));

let bucket;
afterAll(() => bucket?.stop());

/**
 * The exit code and JSON of a command on a drive's library. In both directions `<drive>` stands for its folder, and
 * `<server>` for the address of a bucket on this computer.
 */
export async function runOn(drive, args) {
  vi.stubEnv('HOMEREEL_CONFIG', join(drive, 'preferences'));
  vi.stubEnv('HOMEREEL_LIBRARY', join(drive, 'library'));
  vi.stubEnv('HOMEREEL_SECRET_KEY', 'not a real secret');
  const server = new URL((bucket ??= await startBucket()).url).origin;
  const words = args.map((word) => word.replaceAll('<drive>', drive).replaceAll('<server>', server));
  const reply = await toReply(() => run(['--json', ...words]));
  const portable = (_, value) => {
    if (typeof value !== 'string') return value;
    const text = value.replaceAll(server, '<server>');
    return text.includes(drive) ? text.replaceAll(drive, '<drive>').replaceAll(sep, '/') : text;
  };
  const json = reply.ok ? (reply.value.json ?? null) : { error: reply.error };
  return { code: exitCodeOf(reply), json: JSON.parse(JSON.stringify(json, portable)) };
}

const mishaps = {
  remove: (...paths) => paths.forEach((path) => rmSync(path, { force: true, recursive: true })),
  move: renameSync,
  spoil(path) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, 'spoilt');
    aged(path);
  },
};

/** What happens to a drive's files between two commands. */
export const befall = (drive, [what, ...names]) => mishaps[what](...names.map((name) => join(drive, name)));

/** The JSON of a command that has to succeed. */
export async function jsonOn(drive, ...args) {
  const { code, json } = await runOn(drive, args.map(String));
  if (code !== 0) throw new Error(`homereel ${args.join(' ')} ended with ${code}: ${JSON.stringify(json)}`);
  return json;
}

/** What no longer holds of a pinned value. Keys may be added, and `"<string>"` or `"<number>"` pins only a type. */
export function breaches(pinned, now, at = '') {
  const wrong = [`${at || 'the result'} was ${JSON.stringify(pinned)}, and is ${JSON.stringify(now)}`.slice(0, 400)];
  if (pinned === '<string>' || pinned === '<number>') return pinned === `<${typeof now}>` ? [] : wrong;
  if (pinned === null || typeof pinned !== 'object') return pinned === now ? [] : wrong;
  if (now === null || typeof now !== 'object') return wrong;
  // A list that later versions may add to.
  if (pinned['<includes>']) {
    const isThere = (entry) => Array.isArray(now) && now.some((each) => breaches(entry, each).length === 0);
    return pinned['<includes>'].flatMap((entry) => (isThere(entry) ? [] : `${at} lacks ${JSON.stringify(entry)}`));
  }
  if (Array.isArray(pinned) !== Array.isArray(now)) return wrong;
  if (Array.isArray(pinned) && pinned.length !== now.length) return wrong;
  return Object.entries(pinned).flatMap(([key, value]) => breaches(value, now[key], `${at}.${key}`));
}

/** Runs recorded commands again, and lists every way in which they now answer otherwise. */
export async function replay(drive, steps) {
  const found = [];
  for (const { mishap, args, ...pinned } of steps) {
    if (mishap) {
      befall(drive, mishap);
      continue;
    }
    found.push(...breaches(pinned, await runOn(drive, args)).map((breach) => `homereel ${args.join(' ')}: ${breach}`));
  }
  return found;
}
