import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Survey } from '#shared/tape';
import type { Context } from '../context.ts';
import { notAFile, openSource, type Source } from '../files/source.ts';
import type { TapeFile } from '../tasks.ts';
import { probeFile, toVideo } from '../video/probe.ts';
import { fileInput } from '../video/programs.ts';
import { mendedSoundIn } from './entry.ts';
import { examine } from './examine.ts';
import { findFieldOrder } from './fields.ts';
import { keep, readKept } from './kept.ts';
import { rateOf, type Facts, type OpenTape, type Timeline } from './model.ts';
import { exactTimeline, quickTimeline } from './timeline.ts';

/** Raise it when what is kept would come out differently. */
const version = 1;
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
    return Math.max(0, Math.min(placed, sections[i + 1]?.start ?? duration));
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

function assemble({ folder, adjustments }: TapeFile, { path }: Source, facts: Facts, timeline: Timeline): OpenTape {
  const frameRate = rateOf(facts);
  const duration = timeline.frames / frameRate;
  const survey: Survey = {
    exact: timeline.exact,
    duration,
    frameRate,
    standard: standardOf(facts),
    fieldOrder: facts.fieldOrder,
    hasSound: facts.sound !== null || timeline.mended,
    chapters: chaptersOf(facts, timeline, duration),
    faults: timeline.faults,
  };
  // The file may have been moved since.
  const video = { ...facts.video, path, input: fileInput(path, ['-f', facts.video.container]) };
  return { ...facts, video, folder, adjustments, timeline, survey };
}

async function firstLook(file: TapeFile, source: Source, context: Context): Promise<[Facts, Timeline]> {
  const { probe } = await probeFile(source, null, context, ['-show_chapters']);
  const video = probe && (await toVideo(source, probe, context));
  if (!video) throw new Refusal('unreadable', 'It is not a video, or is too damaged to be read.');
  const { facts, clock } = await examine(video, context);
  let timeline = await quickTimeline(facts, video, clock, context);
  if (!timeline.exact && source.stats.size <= smallBytes) {
    timeline = await exactTimeline(assemble(file, source, facts, timeline), video, context);
  }
  const fieldOrder = await findFieldOrder(assemble(file, source, facts, timeline), context);
  return [{ ...facts, fieldOrder }, timeline];
}

/** Quick, unless `exact` is asked for and the file has to be read through. Nothing is left open. */
export async function openTape(file: TapeFile, context: Context, { exact }: { exact: boolean }): Promise<OpenTape> {
  const source = await openSource(file.path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const stamp = `${version} ${source.stats.size} ${Math.floor(source.stats.mtimeMs)}`;
    // Two files, so that a first look that ends late cannot replace the exact timeline.
    const [lookPath, exactPath] = [join(file.folder, 'first-look.json'), join(file.folder, 'timeline.json')];
    const usable = (timeline: Timeline) => !timeline.mended || existsSync(mendedSoundIn(file.folder));

    let look = await readKept<[Facts, Timeline]>(lookPath, stamp);
    if (!look || !usable(look[1])) look = await keep(lookPath, stamp, await firstLook(file, source, context), context);
    const quick = assemble(file, source, ...look);
    if (quick.timeline.exact) return quick;

    let timeline = await readKept<Timeline>(exactPath, stamp);
    if (!timeline || !usable(timeline)) {
      if (!exact) return quick;
      timeline = await keep(exactPath, stamp, await exactTimeline(quick, { ...quick.video, source }, context), context);
    }
    return assemble(file, source, look[0], timeline);
  } finally {
    await source.handle.close();
  }
}
