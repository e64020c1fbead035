import { open } from 'node:fs/promises';
import { Refusal } from '#shared/refusal';
import type { Fragment } from '../tasks.ts';

/** The field that follows a box's version, flags and `skipped` times, which are long in version 1. */
function fieldIn(box: Buffer, type: 'mdhd' | 'tfdt'): number {
  const at = box.indexOf(type) + 4;
  const long = box[at] === 1;
  if (type === 'mdhd') return box.readUInt32BE(at + (long ? 20 : 12));
  return long ? Number(box.readBigUInt64BE(at + 4)) : box.readUInt32BE(at + 4);
}

/** Where a fragmented MP4 can be cut: its header, then each stretch of a few seconds. The picture is its first track. */
export async function fragmentsOf(path: string): Promise<Fragment[]> {
  const file = await open(path);
  const read = async (position: number, length: number) =>
    (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
  try {
    const { size } = await file.stat();
    const starts = [{ offset: 0, time: 0 }];
    let ticks = 0;
    let offset = 0;
    while (offset < size) {
      const head = await read(offset, 8);
      const [length, type] = [head.readUInt32BE(), head.toString('latin1', 4)];
      if (length < 8) throw new Refusal('unreadable', 'Its converted copy is damaged.');
      if (type === 'mfra') break;
      if (type === 'moov') ticks = fieldIn(await read(offset, length), 'mdhd');
      if (type === 'moof') starts.push({ offset, time: fieldIn(await read(offset, length), 'tfdt') / ticks });
      offset += length;
    }
    return starts.map((start, at) => ({ ...start, bytes: (starts[at + 1]?.offset ?? offset) - start.offset }));
  } finally {
    await file.close();
  }
}
