// Without an index ffmpeg reads all that it passes, so it is given the header and then the file from a later byte.
import { Refusal } from '#shared/refusal';
import { notAFile, openSource, readAt, type Source } from '../files/source.ts';
import type { Facts } from './model.ts';

/** Whether the header promises an index. */
export async function hasIndex({ video }: Facts, source: Source): Promise<boolean> {
  const head = await readAt(source, 0, 4096);
  if (video.container === 'matroska') return head.includes('1c53bb6b', 0, 'hex');
  return video.container !== 'avi' || ((head[head.indexOf('avih') + 20] ?? 0) & 0x10) !== 0;
}

async function clusterBefore(source: Source, position: number): Promise<number> {
  for (const length of [2 ** 16, 2 ** 23, 2 ** 26]) {
    const start = Math.max(0, position - length);
    const bytes = await readAt(source, start, position - start);
    for (let at = bytes.length; at > 0;) {
      at = bytes.lastIndexOf('1f43b675', at - 1, 'hex');
      // After its size comes its time or a checksum.
      const first = bytes[at + 4 + Math.clz32(bytes[at + 4] ?? 0) - 23];
      if (at >= 0 && (first === 0xe7 || first === 0xbf)) return start + at;
    }
  }
  return -1;
}

/** Where the header ends, and where to go on to get the packet at `position`. Null if either cannot be found. */
export async function findSplice({ video }: Facts, firstPacket: number, position: number) {
  const source = await openSource(video.path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const [header, from] =
      video.container === 'avi'
        ? [(await readAt(source, 0, Math.min(firstPacket, 2 ** 22))).indexOf('movi') + 4, position - 8]
        : [await clusterBefore(source, firstPacket), await clusterBefore(source, position)];
    return header > 4 && from > header ? { header, from } : null;
  } finally {
    await source.handle.close();
  }
}
