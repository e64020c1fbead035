import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { Refusal, systemCode, toFailure } from '#shared/refusal';
import type { Context } from '../context.ts';
import { maxBlockBytes } from '../metadata/blocks.ts';
import type { SidecarOrder, Tasks } from '../tasks.ts';
import { merge } from './merge.ts';
import { Packet } from './packet.ts';

const tooLarge = (what: string) => new Refusal('unreadable', `${what} larger than ${maxBlockBytes / 2 ** 20} MB.`);

/** Null if nothing is there. */
async function contentOf(path: string): Promise<Buffer | null> {
  try {
    const stats = await stat(path);
    // Opening a named pipe would wait for ever.
    if (!stats.isFile()) throw new Refusal('exists', 'Something that is not a file has its name.');
    if (stats.size > maxBlockBytes) throw tooLarge('It is');
    return await readFile(path);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return null;
    throw error;
  }
}

function opened(bytes: Buffer | null): { packet: Packet; broken: string | null } {
  try {
    return { packet: new Packet(bytes), broken: null };
  } catch (error) {
    return { packet: new Packet(null), broken: `It could not be read: ${(error as Error).message}.` };
  }
}

const hashOf = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

async function compose(order: SidecarOrder) {
  const bytes = await contentOf(order.path);
  const seed = bytes || !order.seed ? null : await contentOf(order.seed).catch(() => null);
  const { packet, broken } = opened(bytes ?? seed);
  const text = merge(packet, order) || !bytes ? packet.toString() : null;
  if (text && Buffer.byteLength(text) > maxBlockBytes) throw tooLarge('It would be');
  return { text, before: bytes && hashOf(bytes), broken: bytes && broken };
}

async function read(path: string) {
  const bytes = await contentOf(path);
  const { packet, broken } = opened(bytes);
  if (!bytes || broken) throw new Refusal('unreadable', broken ?? 'It is not there.');
  const [[library = null], [record = null]] = [packet.read('homereel:Library'), packet.read('homereel:Record')];
  return { library, record, sha256: hashOf(bytes), bytes: bytes.length };
}

/** One that fails costs only itself. */
async function each<In, Out>(inputs: In[], work: (input: In) => Promise<Out>, context: Context) {
  const results: (Out | { problem: string })[] = [];
  for (const input of inputs) {
    results.push(await work(input).catch((error: unknown) => ({ problem: toFailure(error).message })));
    context.progress();
  }
  return results;
}

export const composeSidecars = ({ orders }: Tasks['composeSidecars']['input'], context: Context) =>
  each(orders, compose, context);

export const readSidecars = ({ paths }: Tasks['readSidecars']['input'], context: Context) => each(paths, read, context);
