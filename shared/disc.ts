/** A run of bytes in one of several files, up to but not including `to`. */
export type Extent = [file: number, from: number, to: number];

/** A title of a DVD. */
export interface DiscTitle {
  /** In the order of playing. */
  extents: Extent[];
  /** Where each starts: so many bytes into the title, and so many seconds by the disc's own account. */
  chapters: { byte: number; seconds: number }[];
}

export const bytesIn = (extents: Extent[]) => extents.reduce((sum, [, from, to]) => sum + to - from, 0);

/** The extents that hold the bytes from `start` up to `end` of them all, laid end to end. */
export function sliceExtents(extents: Extent[], start: number, end: number): Extent[] {
  let passed = 0;
  return extents.flatMap(([file, from, to]): Extent[] => {
    const [first, last] = [Math.max(from, from + start - passed), Math.min(to, from + end - passed)];
    passed += to - from;
    return last > first ? [[file, first, last]] : [];
  });
}

/** The files that a DVD's VIDEO_TS folder is made of. */
const isDiscFile = (name: string) => /^(video_ts|vts_\d\d_\d)\.(ifo|bup|vob)$/i.test(name);

/** Those of a folder's files that make a DVD. Loose VOB files with nothing to say so are ordinary videos. */
export function discFilesAmong(folder: string, names: string[]): string[] {
  const own = names.filter(isDiscFile);
  const said = /^video_ts$/i.test(folder) || own.some((name) => !/vob$/i.test(name));
  return said && own.some((name) => /_[1-9]\.vob$/i.test(name)) ? own : [];
}
