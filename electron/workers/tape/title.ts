// A DVD's title is some stretches of the disc's files, which are read as one MPEG stream.
import type { DiscTitle, Extent } from '#shared/disc';
import type { Survey } from '#shared/tape';
import type { Context } from '../context.ts';
import type { Source } from '../files/source.ts';
import { openStitched } from '../files/stitched.ts';
import { stitchedBy, subfile } from '../video/programs.ts';
import { quoted, writeList } from './kept.ts';
import { rateOf, type Facts, type Timeline } from './model.ts';

/** The list that ffmpeg needs goes into `folder`. */
export async function openTitle(paths: string[], extents: Extent[], folder: string, context: Context): Promise<Source> {
  const lines = extents.map(([file, from, to]) => quoted(subfile(paths[file] ?? '', from, to)));
  return openStitched(paths, extents, stitchedBy(await writeList(folder, lines, context)));
}

/** A chapter starts with a group of pictures, so once the title has been read through, its byte tells its very frame. */
export function titleChapters({ chapters }: DiscTitle, facts: Facts, timeline: Timeline): Survey['chapters'] {
  const rate = rateOf(facts);
  const starts = chapters.map(({ byte, seconds }) => {
    const mark = timeline.marks.find(([, position]) => position >= byte);
    if (byte === 0 || !mark) return Math.round(seconds * rate);
    // A mark has the time at which its keyframe is decoded, and the group's first frame is shown this much later.
    return Math.round(mark[0] * rate) + (facts.video.stream.has_b_frames ?? 0);
  });
  const distinct = [...new Set(starts)].filter((frame) => frame < timeline.frames).toSorted((a, b) => a - b);
  return distinct.map((frame, at) => ({
    start: frame / rate,
    end: (distinct[at + 1] ?? timeline.frames) / rate,
    title: null,
  }));
}
