import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { readAt, type Source } from '../files/source.ts';
import { endingOf } from '../video/cut-off.ts';
import { lengthOf } from '../video/length.ts';
import { isNative } from '../video/native.ts';
import { timeOf } from '../video/packets.ts';
import type { Stream, Video } from '../video/probe.ts';
import { lengthByWindows } from '../video/sample.ts';
import { dvFrameBytes, followDvSound, isDv, walkDv, type DvFrame } from './dv.ts';
import { aviOptions, enter, partInput } from './entry.ts';
import { layOut, type PlacedSound } from './lay-out.ts';
import { mendSound, type Patch } from './mend.ts';
import {
  clockAsRead,
  evenTimeline,
  faultAtEnd,
  isBare,
  isMpeg,
  notes,
  rateOf,
  type Facts,
  type OpenTape,
  type Timeline,
} from './model.ts';
import { findRuns, type PictureRun } from './runs.ts';
import { hasIndex } from './splice.ts';

/** By the header. NaN if that does not say. */
function endOf({ start_time, duration, tags }: Stream): number {
  const stated = tags?.DURATION?.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return duration ? (Number(start_time) || 0) + Number(duration) : (stated ?? NaN);
}

/** Without reading the file through. It is exact where the container can be trusted. */
export async function quickTimeline(
  facts: Facts,
  video: Video,
  firstClock: number,
  context: Context,
): Promise<Timeline> {
  const { container, source, stream } = video;
  if (container === 'dv' && isDv(facts)) {
    const frames = Math.floor(source.stats.size / dvFrameBytes(facts));
    return { ...evenTimeline(facts, 0, frames / rateOf(facts)), reach: 'dv' };
  }
  const indexed = (await endingOf(video)) === 'whole' && (await hasIndex(facts, source));
  const unclocked = isMpeg(facts) || isBare(facts);
  if (unclocked || (container === 'avi' && !indexed)) {
    const sampled = await lengthByWindows(video, context);
    const seconds = sampled?.seconds || Number(video.probe.format.duration) || 0;
    return { ...evenTimeline(facts, firstClock, seconds), reach: unclocked && !sampled?.exact ? 'guess' : 'index' };
  }

  // Chromium plays a native file by its own clock.
  const native = isNative(video);
  const clock = native ? 0 : firstClock;
  const { seconds, cut } = await lengthOf({ ...video, input: [...aviOptions(facts), ...video.input] }, context);
  const ofPicture = endOf(stream) - (container === 'avi' ? 0 : clock);
  const timeline = evenTimeline(facts, clock, !cut && Math.abs(ofPicture - seconds) < 0.5 ? ofPicture : seconds);
  const soundEnd = (facts.sound && !isDv(facts) && endOf(facts.sound) - clock) || null;
  return {
    ...timeline,
    exact: !isDv(facts) && (native || container === 'mov' || container === 'dv' || (container === 'avi' && indexed)),
    sections: timeline.sections.map((section) => ({ ...section, soundEnd })),
    faults: cut ? [faultAtEnd(facts, timeline.frames, notes.cutOff)] : [],
  };
}

/** Between its frames an AVI also holds indexes and padding. One that is read by its index skips nothing else. */
async function dropFalseHoles(runs: PictureRun[], source: Source, indexed: boolean) {
  for (const run of runs) {
    const real: PictureRun['holes'] = [];
    for (const hole of indexed ? [] : run.holes) {
      const bytes = await readAt(source, hole.position, 256);
      if (!/ix\d\d|idx1|JUNK|RIFF|LIST/.test(bytes.toString('latin1'))) real.push(hole);
    }
    run.holes = real;
  }
}

function mpegPatches(tape: OpenTape, sounds: PlacedSound[]): Patch[] {
  return sounds.flatMap((sound, i) => {
    const start = Math.max(sound.start, sound.within[0]);
    const end = Math.min(sound.start + sound.end - sound.clock, sound.within[1]);
    const next = sounds[i + 1]?.from ?? 0;
    const input = ['-copyts', ...partInput(tape, sound.from, next > sound.last ? next : tape.video.bytes)];
    const zero = clockAsRead(sound.clock) + start - sound.start;
    return end > start ? [{ start, end, input, sound: `[0:a:0]asetpts=PTS-(${zero.toFixed(6)})/TB` }] : [];
  });
}

type Read = Pick<Timeline, 'frames' | 'sections' | 'mended' | 'faults'> & Partial<Timeline> & { patches: Patch[] };

async function readPackets(
  tape: OpenTape,
  video: Video,
  context: Context,
  onPosition: (byte: number) => void,
): Promise<Read> {
  const { container, source } = video;
  const clock = isBare(tape) ? 0 : (tape.timeline.sections[0]?.clock ?? 0);
  const dv = isDv(tape);
  const indexed = (await endingOf(video)) === 'whole' && (await hasIndex(tape, source));
  const spliced = !indexed && (container === 'avi' || container === 'matroska');
  const byIndex = indexed ? aviOptions(tape) : [];
  const reading = { ...tape, video: { ...tape.video, input: [...byIndex, ...video.input] } };
  const dvFrames: DvFrame[] = [];
  const { pictures, sounds } = await findRuns(reading, clock, context, (packet) => {
    onPosition(packet.position);
    if (dv) dvFrames.push([Math.round((timeOf(packet) - clock) * rateOf(tape)), packet.position]);
  });
  if (container === 'avi') await dropFalseHoles(pictures, source, indexed);
  const { placed, ...laid } = layOut(tape, clock, pictures, sounds);
  const reach = isMpeg(tape) ? 'clock' : isBare(tape) ? 'count' : spliced ? 'splice' : 'index';
  const read = { ...laid, reach, marks: reach === 'index' ? [] : laid.marks } as const;

  const dvSound = followDvSound(tape, source);
  for (const frame of dvFrames) {
    context.signal.throwIfAborted();
    context.progress();
    await dvSound.take(frame);
  }

  if (dvSound.changesRate() || (tape.soundInFrames && dvSound.slips()))
    return { ...read, mended: true, patches: dvSound.patches() };
  if (isMpeg(tape)) return { ...read, patches: mpegPatches(tape, placed) };
  const whole = { start: 0, end: read.frames / rateOf(tape) };
  const { input, sound } = await enter(
    { ...tape, timeline: { ...tape.timeline, ...read, mended: false } },
    whole,
    context,
  );
  return { ...read, patches: sound ? [{ ...whole, input, sound }] : [] };
}

/** Reads the file through, and mends its sound if that is needed. `tape` has its provisional timeline. */
export async function exactTimeline(tape: OpenTape, video: Video, context: Context): Promise<Timeline> {
  const { source, container } = video;
  let told = 0;
  function onPosition(position: number) {
    context.progress();
    if (!(position > told + source.stats.size / 200)) return;
    told = position;
    context.progress((tape.survey.duration * position) / source.stats.size);
  }
  const { patches, ...read } =
    container === 'dv'
      ? await walkDv(tape, source, context, onPosition)
      : await readPackets(tape, video, context, onPosition);
  if (read.frames === 0) throw new Refusal('unreadable', 'No picture could be read from this video. It is damaged.');
  const timeline = { ...tape.timeline, ...read, exact: true };
  if (timeline.mended) await mendSound(tape.folder, timeline.frames / rateOf(tape), patches, context);
  if (
    (await endingOf(video)) === 'cut' &&
    !(container === 'dv' && timeline.sections.at(-1)?.to === source.stats.size)
  ) {
    timeline.faults.push(faultAtEnd(tape, timeline.frames, notes.cutOff));
  }
  return timeline;
}
