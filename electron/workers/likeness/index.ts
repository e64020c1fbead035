import { toFailure } from '#shared/refusal';
import type { Context } from '../context.ts';
import type { Tasks } from '../tasks.ts';
import { hashLength } from './hash.ts';
import { nearestEarlier } from './nearest.ts';
import { readGrey } from './read.ts';
import { areSame, see } from './same.ts';

/** In base64. A hash's bytes divide by three, so texts can be joined as they are. */
const hashText = (hashLength / 3) * 4;

export async function hashPictures({ paths }: Tasks['hashPictures']['input'], context: Context) {
  const results: Tasks['hashPictures']['output'] = [];
  for (const path of paths) {
    context.signal.throwIfAborted();
    context.progress();
    try {
      const { views, filled } = see(await readGrey(path));
      results.push({ hashes: views.map(({ hash }) => Buffer.from(hash.buffer).toString('base64')).join(''), filled });
    } catch (error) {
      results.push({ problem: `Its thumbnail cannot be read. ${toFailure(error).message}` });
    }
  }
  return results;
}

export function nearHashes({ hashes, first }: Tasks['nearHashes']['input'], context: Context) {
  const { buffer, byteOffset, length } = Buffer.from(hashes.join(''), 'base64');
  const counts = hashes.map((text) => text.length / hashText);
  return nearestEarlier(new Int8Array(buffer, byteOffset, length), counts, first, (done) => {
    context.signal.throwIfAborted();
    context.progress(done);
  });
}

export async function samePicture({ path, others }: Tasks['samePicture']['input']) {
  const own = see(await readGrey(path));
  for (const [at, other] of others.entries()) if (areSame(see(await readGrey(other)), own)) return at;
  return null;
}
