import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Going } from '#core/going';
import type { Layout } from '#core/layout';
import { type Failure, toFailure } from '#shared/refusal';

/** A file on this computer, and its path in a store. */
export interface Pair {
  local: string;
  path: string;
  bytes: number;
}

/** By path in the store. */
export type Results<Value> = Map<string, { value: Value } | { failure: Failure }>;

/** A folder or a remote. Paths are relative to it, with forward slashes. One file's failure stops no other. */
export interface Place {
  name: string;
  /** A file that is put appears whole, or empty, or not at all. */
  atomic: boolean;
  /** Null if it is not there. */
  read(path: string, signal?: AbortSignal): Promise<Buffer | null>;
  /** Of those that are there. */
  sizes(paths: string[], signal?: AbortSignal): Promise<Map<string, number>>;
  list(folder: string, signal?: AbortSignal): Promise<Map<string, number>>;
  /** Reads each file's every byte. */
  hashes(files: Omit<Pair, 'local'>[], going: Going): Promise<Results<string>>;
  put(files: Pair[], going: Going): Promise<Results<null>>;
  /** Gives the hash of what arrived, which is on the disk. */
  get(files: Pair[], going: Going): Promise<Results<string>>;
  /** Only for what Homereel has itself written, and found wrong or unfinished. */
  discard(paths: string[]): Promise<void>;
  /** The paths of those that a link, a mount or a server makes one file with the local one. */
  sameAsLocal(pairs: Omit<Pair, 'bytes'>[], going: Going): Promise<Set<string>>;
}

/** A cancellation is thrown, since it is no one file's failure. */
export async function settled<Value>(work: () => Promise<Value>): Promise<{ value: Value } | { failure: Failure }> {
  try {
    return { value: await work() };
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code === 'cancelled') throw error;
    return { failure };
  }
}

/** A folder of its own on the library's disk, for as long as the work lasts. */
export async function inScratch<Result>({ transfers }: Layout, work: (folder: string) => Promise<Result>) {
  const folder = join(transfers, randomUUID());
  mkdirSync(folder, { recursive: true });
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export const quietly = (signal = new AbortController().signal): Going => ({ signal, advance() {} });
