// What is worked out once and kept in a tape's folder.
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';

/** Has `write` make the file under another name in `folder`, so that `path` appears whole or not at all. */
export async function writeWhole(
  path: string,
  context: Context,
  write: (part: string) => Promise<void>,
  folder = dirname(path),
) {
  const part = join(folder, `.${randomUUID()}.part`);
  await mkdir(folder, { recursive: true });
  await context.own(part);
  await write(part);
  await rename(part, path);
  await context.disown(part);
}

/** Null unless it was kept under the same `stamp`. */
export async function readKept<T>(path: string, stamp: string): Promise<T | null> {
  try {
    const kept = JSON.parse(await readFile(path, 'utf8')) as { stamp: string; value: T };
    return kept.stamp === stamp ? kept.value : null;
  } catch {
    return null;
  }
}

export async function keep<T>(path: string, stamp: string, value: T, context: Context): Promise<T> {
  await writeWhole(path, context, (part) => writeFile(part, JSON.stringify({ stamp, value })));
  return value;
}

const hour = 3_600_000;

/** Writes a list for ffmpeg to read as it starts, and clears away those that have long been read. */
export async function writeList(folder: string, lines: string[], context: Context): Promise<string> {
  if (lines.some((line) => /[\r\n]/.test(line))) {
    throw new Refusal('unreadable', 'It cannot be played while its name has a line break in it.');
  }
  const text = lines.join('\n');
  const lists = join(folder, 'lists');
  const path = join(lists, `${createHash('sha256').update(text).digest('hex').slice(0, 16)}.txt`);
  await writeWhole(path, context, (part) => writeFile(part, text));
  const clear = async (old: string) => Date.now() - (await stat(old)).mtimeMs > hour && rm(old);
  await Promise.allSettled((await readdir(lists)).map((name) => clear(join(lists, name))));
  return path;
}

/** Makes any text one word of such a list. */
export const quoted = (text: string) => `'${text.replaceAll("'", String.raw`'\''`)}'`;
