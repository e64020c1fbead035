import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Survey } from '#shared/tape';
import type { Context } from '../context.ts';
import { notAFile, openSource } from '../files/source.ts';
import type { TapeFile } from '../tasks.ts';
import { lengthOf } from '../video/length.ts';
import { probeFile, toVideo } from '../video/probe.ts';
import { examine } from './examine.ts';
import { findFieldOrder } from './fields.ts';
import { keep, readKept } from './kept.ts';
import { rateOf, type Facts, type OpenTape, type Timeline } from './model.ts';

function assemble({ folder, adjustments }: TapeFile, facts: Facts, timeline: Timeline): OpenTape {
  const frameRate = rateOf(facts);
  const survey: Survey = {
    exact: true,
    duration: timeline.frames / frameRate,
    frameRate,
    standard: null,
    fieldOrder: facts.fieldOrder,
    hasSound: facts.sound !== null,
    chapters: [],
    faults: [],
  };
  return { ...facts, folder, adjustments, timeline, survey };
}

/** Quick, unless `exact` is asked for and the file has to be read through. Nothing is left open. */
export async function openTape(tape: TapeFile, context: Context, _options: { exact: boolean }): Promise<OpenTape> {
  const stamp = `0 ${tape.path} ${(await stat(tape.path)).size}`;
  const path = join(tape.folder, 'tape.json');
  const kept = await readKept<[Facts, Timeline]>(path, stamp);
  if (kept) return assemble(tape, ...kept);
  const source = await openSource(tape.path);
  if (!source) throw new Refusal('unreadable', notAFile);
  try {
    const { probe } = await probeFile(source, null, context, ['-show_chapters']);
    const video = probe && (await toVideo(source, probe, context));
    if (!video) throw new Refusal('unreadable', 'It is not a video that can be read.');
    const { facts, clock } = await examine(video, context);
    const frames = Math.round((await lengthOf(video, context)).seconds * rateOf(facts));
    const sections = [{ start: 0, clock, from: 0, to: source.stats.size }];
    const timeline: Timeline = {
      exact: true,
      frames,
      reach: 'index',
      sections,
      marks: [],
      longestGap: null,
      mended: false,
      faults: [],
    };
    facts.fieldOrder = await findFieldOrder(assemble(tape, facts, timeline), context);
    await keep(path, stamp, [facts, timeline], context);
    return assemble(tape, facts, timeline);
  } finally {
    await source.handle.close();
  }
}
