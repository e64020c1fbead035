import { readAt, type Source } from '../files/source.ts';

export const tags = {
  photometric: 262,
  make: 271,
  stripOffsets: 273,
  stripBytes: 279,
  tileOffsets: 324,
  tileBytes: 325,
  subDirectories: 330,
  dngVersion: 50706,
};

/** The tags of one picture in a TIFF. One that the file ends before has none. */
export interface Directory {
  empty: boolean;
  has(tag: number): boolean;
  numbers(tag: number): Promise<number[]>;
  text(tag: number): Promise<string>;
}

const mostDirectories = 16;
const widths: Partial<Record<number, number>> = { 3: 2, 4: 4, 13: 4 };

/** The first few pictures of a classic TIFF, those nested in others included. */
export async function readDirectories(source: Source): Promise<Directory[]> {
  const head = await readAt(source, 0, 8);
  const little = head[0] === 0x49;
  const uint = (bytes: Buffer, at: number, width: number) =>
    little ? bytes.readUIntLE(at, width) : bytes.readUIntBE(at, width);
  if (head.length < 8 || uint(head, 2, 2) !== 42) return [];

  async function valuesOf(entry: Buffer | undefined, width: number) {
    if (!entry) return Buffer.alloc(0);
    const length = Math.min(uint(entry, 4, 4), 65_536) * width;
    return length <= 4 ? entry.subarray(8, 8 + length) : readAt(source, uint(entry, 8, 4), length);
  }

  const directories: Directory[] = [];
  const offsets = new Set([uint(head, 4, 4)]);
  for (const offset of offsets) {
    const bytes = await readAt(source, offset, 4096);
    const count = bytes.length < 2 ? 0 : Math.min(uint(bytes, 0, 2), Math.floor((bytes.length - 2) / 12));
    const list = Array.from({ length: count }, (_, i) => bytes.subarray(2 + i * 12, 14 + i * 12));
    const entries = new Map(list.map((entry) => [uint(entry, 0, 2), entry]));
    const directory: Directory = {
      empty: bytes.length === 0,
      has: (tag) => entries.has(tag),
      text: async (tag) => (await valuesOf(entries.get(tag), 1)).toString('latin1'),
      async numbers(tag) {
        const entry = entries.get(tag);
        const width = entry && widths[uint(entry, 2, 2)];
        if (!width) return [];
        const values = await valuesOf(entry, width);
        return Array.from({ length: Math.floor(values.length / width) }, (_, i) => uint(values, i * width, width));
      },
    };
    if (directories.push(directory) === mostDirectories) break;
    const next = bytes.length >= 6 + count * 12 ? uint(bytes, 2 + count * 12, 4) : 0;
    for (const other of [...(await directory.numbers(tags.subDirectories)), next]) if (other > 0) offsets.add(other);
  }
  return directories;
}
