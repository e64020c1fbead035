import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { clamp } from '#shared/numbers';
import { Refusal } from '#shared/refusal';
import { type Survey, unadjusted } from '#shared/tape';
import type { Context } from '../context.ts';
import { notAFile, openSource, type Source } from '../files/source.ts';
import type { TapeFile, TapePart } from '../tasks.ts';
import { probeFile, toVideo, type Video } from '../video/probe.ts';
import { fileInput } from '../video/programs.ts';
import { mendedSoundIn } from './entry.ts';
import { examine } from './examine.ts';
import { findFieldOrder } from './fields.ts';
import { keep, readKept } from './kept.ts';
import { rateOf, type Facts, type OpenTape, type Timeline } from './model.ts';
import { exactTimeline, quickTimeline } from './timeline.ts';
import { openTitle, titleChapters } from './title.ts';

type Look = [Facts, Timeline];

/** Raise it when what is kept would come out differently. */
export const version = 1;
/** Up to this size, reading a file through is no slower than an estimate. */
const smallBytes = 16 * 2 ** 20;

function standardOf(facts: Facts): Survey['standard'] {
  const near = (rate: number) => [rate, 2 * rate].some((one) => Math.abs(rateOf(facts) - one) < 0.02);
  const { height } = facts.stored;
  if (near(25) && [288, 576].includes(height)) return 'PAL';
  return near(29.97) && [240, 480, 486].includes(height) ? 'NTSC' : null;
}

function chaptersOf({ video }: Facts, { sections }: Timeline, duration: number): Survey['chapters'] {
  const chapters = video.probe.chapters ?? [];
  const origin = sections[0]?.clock ?? 0;
  // Some programs count chapters from the start, whatever the file's clock says there.
  const offset = chapters.some(({ start_time }) => Number(start_time) < origin - 1) ? origin : 0;
  function place(time: string) {
    const clock = Number(time) + offset;
    const i = Math.max(
      0,
      sections.findLastIndex((section) => section.clock <= clock),
    );
    const placed = clock - (sections[i]?.clock ?? 0) + (sections[i]?.start ?? 0);
    return clamp(placed, 0, sections[i + 1]?.start ?? duration);
  }
  return chapters
    .map(({ start_time, end_time, tags }) => ({
      start: place(start_time),
      end: place(end_time),
      title: tags?.title?.trim() || null,
    }))
    .filter(({ start, end }) => end > start)
    .toSorted((a, b) => a.start - b.start);
}

export function assemble(
  { folder, adjustments, title }: TapeFile,
  path: string,
  facts: Facts,
  timeline: Timeline,
): OpenTape {
  const frameRate = rateOf(facts);
  const duration = timeline.frames / frameRate;
  const survey: Survey = {
    exact: timeline.exact,
    duration,
    frameRate,
    standard: standardOf(facts),
    fieldOrder: facts.fieldOrder,
    hasSound: facts.sound !== null || timeline.mended,
    chapters: title ? titleChapters(title, facts, timeline) : chaptersOf(facts, timeline, duration),
    faults: timeline.faults,
  };
  // The file may have been moved since.
  const video = { ...facts.video, path, input: fileInput(path, ['-f', facts.video.container]) };
  return { ...facts, video, folder, adjustments, timeline, survey };
}

async function videoIn(source: Source, context: Context): Promise<Video> {
  const { probe } = await probeFile(source, null, context, ['-show_chapters']);
  const video = probe && (await toVideo(source, probe, context));
  if (!video) throw new Refusal('unreadable', 'It is not a video, or is too damaged to be read.');
  return video;
}

/** Reads a file of up to `mostBytes` through, if that is needed. Its field order is not judged yet. */
async function layOutFile(file: TapeFile, source: Source, mostBytes: number, context: Context): Promise<Look> {
  const video = await videoIn(source, context);
  const { facts, clock } = await examine(video, context);
  const timeline = await quickTimeline(facts, video, clock, context);
  if (timeline.exact || source.stats.size > mostBytes) return [facts, timeline];
  return [facts, await exactTimeline(assemble(file, source.path, facts, timeline), video, context)];
}

async function firstLook(file: TapeFile, source: Source, context: Context): Promise<Look> {
  const [facts, timeline] = await layOutFile(file, source, smallBytes, context);
  const fieldOrder = await findFieldOrder(assemble(file, source.path, facts, timeline), context);
  return [{ ...facts, fieldOrder }, timeline];
}

async function withFile<Result>(
  { path, folder, parts = [], title }: TapeFile,
  context: Context,
  work: (source: Source, stamp: string, usable: (timeline: Timeline) => boolean) => Promise<Result>,
): Promise<Result> {
  const paths = parts.map((part) => part.path);
  const source = await (title ? openTitle(paths, title.extents, folder, context) : openSource(path));
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const stamp = `${version} ${source.stats.size} ${Math.floor(source.stats.mtimeMs)}`;
    return await work(source, stamp, (timeline) => !timeline.mended || existsSync(mendedSoundIn(folder)));
  } finally {
    await source.handle.close();
  }
}

/** One file, or one title of a DVD. */
export const openFile = (file: TapeFile, context: Context, exact: boolean): Promise<OpenTape> =>
  withFile(file, context, async (source, stamp, usable) => {
    // Two files, so that a first look that ends late cannot replace the exact timeline.
    const [lookPath, exactPath] = [join(file.folder, 'first-look.json'), join(file.folder, 'timeline.json')];
    let look = await readKept<Look>(lookPath, stamp);
    if (!look || !usable(look[1])) look = await keep(lookPath, stamp, await firstLook(file, source, context), context);
    const quick = assemble(file, source.path, ...look);
    if (quick.timeline.exact) return quick;

    let timeline = await readKept<Timeline>(exactPath, stamp);
    if (!timeline || !usable(timeline)) {
      if (!exact) return quick;
      timeline = await keep(exactPath, stamp, await exactTimeline(quick, { ...quick.video, source }, context), context);
    }
    return assemble(file, source.path, look[0], timeline);
  });

/** One file of many, read through. Judging its field order would cost as much again, and is done once for them all. */
export function openPart(part: TapePart, context: Context): Promise<Look> {
  const file = { ...part, adjustments: unadjusted };
  return withFile(file, context, async (source, stamp, usable) => {
    const path = join(file.folder, 'part.json');
    const look = await readKept<Look>(path, stamp);
    if (look && usable(look[1])) return look;
    return keep(path, stamp, await layOutFile(file, source, Infinity, context), context);
  });
}
