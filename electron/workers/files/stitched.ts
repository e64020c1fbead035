// Pieces of files, read as if they were one file.
import { type Extent, bytesIn, sliceExtents } from '#shared/disc';
import { Refusal } from '#shared/refusal';
import { closeSource, notAFile, openSource, readInto, type Source } from './source.ts';

/** `path` is the name by which ffmpeg opens the same bytes. */
export async function openStitched(paths: string[], extents: Extent[], path: string): Promise<Source> {
  const files: Source[] = [];
  const close = async () => void (await Promise.all(files.map(closeSource)));
  try {
    for (const each of paths) {
      const file = await openSource(each);
      if (!file) throw new Refusal('unreadable', notAFile);
      files.push(file);
    }
  } catch (error) {
    await close();
    throw error;
  }
  const [first] = files;
  if (!first) throw new Error('There is nothing to stitch.');

  async function read(buffer: Buffer, offset: number, length: number, position: number) {
    const [[at, from, to] = [0, 0, 0]] = sliceExtents(extents, position, position + length);
    const part = await readInto(files[at] as Source, buffer.subarray(offset, offset + to - from), from);
    return { bytesRead: part.length };
  }
  const stats = Object.assign(Object.create(first.stats) as Source['stats'], { size: bytesIn(extents) });
  return { path, stats, borrowed: [], handle: { read, close } };
}
