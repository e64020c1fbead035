// How ffmpeg gets to a place on the timeline, and how the file's timestamps are turned into the timeline's.
import { join } from 'node:path';
import { clamp } from '#shared/numbers';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { subfile } from '../video/programs.ts';
import { listAcross } from './across.ts';
import { dvFrameBytes } from './dv.ts';
import { quoted, writeList } from './kept.ts';
import { longestSilence } from './lay-out.ts';
import {
  clockAsRead,
  isBare,
  isMpeg,
  leadOf,
  rateOf,
  sampleBytes,
  sampleRate,
  type Facts,
  type OpenTape,
  type Section,
} from './model.ts';
import { findSplice } from './splice.ts';

/** A way in: the options that open it, each stream's name there, and the seconds to add to its time `T`. */
interface Way {
  input: string[];
  picture: string;
  sound: string;
  shift: string;
  soundShift?: string;
}

export const mendedSoundIn = (folder: string) => join(folder, 'sound.pcm');

/** Damage does not fail a run, and filters are never set up afresh, which would make them forget how far they had come. */
const steadfast = ['-max_error_rate', '1', '-reinit_filter:v', '0'];

const seconds = (time: number) => time.toFixed(6);

/** A DVD's title is a list of pieces of files. */
const protocols = ['-protocol_whitelist', 'file,subfile,concatf'];

const bytesOf = ({ video }: Facts, from: number, to: number) => subfile(video.path, from, to);

export const partInput = (facts: Facts, from: number, to: number) => [
  ...protocols,
  '-f',
  facts.video.container,
  '-i',
  bytesOf(facts, from, to),
];

async function listInput({ folder, video }: OpenTape, lines: string[], context: Context): Promise<string[]> {
  const list = await writeList(folder, lines, context);
  const formats = ['-format_whitelist', `concat,${video.container}`];
  return [...protocols, ...formats, '-f', 'concat', '-safe', '0', '-i', `file:${list}`];
}

/** The streams of an MPEG file are numbered in the order in which they turn up. */
function streamsOf(tape: OpenTape) {
  const { video, sound } = tape;
  if (isMpeg(tape)) return { picture: `i:${video.stream.id}`, sound: `i:${sound?.id}` };
  return { picture: String(video.stream.index), sound: String(sound?.index) };
}

/** The sections that a stretch touches. */
function sectionsIn({ timeline: { sections } }: OpenTape, { start, end }: Stretch): Section[] {
  const first = Math.max(
    0,
    sections.findLastIndex((section) => section.start <= start + 1e-6),
  );
  return sections.filter((section, i) => i === first || (i > first && section.start < end + 0.1));
}

/** For a clock that only ever jumps ahead, by more than a second. */
function shiftOver(sections: Section[]): string {
  const steps = sections.map(({ start, clock }, i) => {
    const before = sections[i - 1];
    if (!before) return seconds(start - clock);
    return `gte(T,${seconds(clock - 0.5)})*(${seconds(start - clock - before.start + before.clock)})`;
  });
  return steps.join('+');
}

/** Has ffmpeg follow an AVI's index. Otherwise it counts frames as it finds them, and loses count at any damage. */
export const aviOptions = ({ video, soundInFrames }: Facts) =>
  video.container === 'avi' && !soundInFrames ? ['-fflags', '+sortdts'] : [];

function byIndex(tape: OpenTape, { start, end }: Stretch): Way {
  const { video } = tape;
  const early = start - leadOf(tape);
  const sections = sectionsIn(tape, { start: early, end });
  const clock = early - (sections[0]?.start ?? 0) + (sections[0]?.clock ?? 0);
  const seek = early > 0 ? ['-seek_timestamp', '1', '-noaccurate_seek', '-ss', seconds(clock)] : [];

  return { input: [...aviOptions(tape), ...seek, ...video.input], ...streamsOf(tape), shift: shiftOver(sections) };
}

const markBefore = ({ timeline }: OpenTape, time: number) => timeline.marks.findLast(([at]) => at <= time);

/** Opens several parts of the file as one. Each has the clock that ffmpeg will read at its `start`. */
async function byParts(tape: OpenTape, parts: Section[], context: Context): Promise<Way> {
  const [first] = parts;
  if (!first) throw new Error('A timeline has no sections.');
  if (parts.length === 1) {
    return { input: partInput(tape, first.from, first.to), ...streamsOf(tape), shift: shiftOver(parts) };
  }
  const { video, sound, timeline } = tape;
  const ids = isMpeg(tape) ? [video.stream.id, ...(sound && !timeline.mended ? [sound.id] : [])] : [];
  // A part's clock can be stated only as an in point, to which ffmpeg seeks. One before its start skips nothing.
  const lead = isMpeg(tape) ? 5 : 0;
  const lines = parts.flatMap(({ start, clock, from, to }, i) => [
    `file ${quoted(bytesOf(tape, from, to))}`,
    ...(lead ? [`inpoint ${seconds(clock - lead)}`] : []),
    `duration ${seconds((parts[i + 1]?.start ?? tape.survey.duration) - start)}`,
  ]);
  const input = await listInput(tape, [...ids.flatMap((id) => ['stream', `exact_stream_id ${id}`]), ...lines], context);
  return { input, picture: '0', sound: '1', shift: seconds(first.start - lead) };
}

async function acrossFiles(tape: OpenTape, stretch: Stretch, context: Context): Promise<Way> {
  const { parts = [] } = tape;
  const { lines, shift } = listAcross(tape, parts, stretch);
  const indexed = parts.every((part) => part.tape.timeline.reach === 'index');
  const input = [...(indexed ? aviOptions(tape) : []), ...(await listInput(tape, lines, context))];
  return { input, ...(isMpeg(tape) ? { picture: '0', sound: '1' } : streamsOf(tape)), shift: seconds(shift) };
}

function byClock(tape: OpenTape, { start, end }: Stretch, context: Context): Promise<Way> {
  // The frames just after a keyframe may lean on the one before, and not every frame says its time.
  const [time = 0, position = 0] = markBefore(tape, start - 0.7) ?? [];
  const sections = tape.timeline.sections.filter((section) => section.to > position && section.start < end + 0.1);
  const parts = sections.map((section, i) => {
    const passed = i === 0 ? Math.max(0, time - section.start) : 0;
    const from = Math.max(position, section.from);
    return { ...section, from, start: section.start + passed, clock: clockAsRead(section.clock + passed) };
  });
  return byParts(tape, parts, context);
}

function byDvFrame(tape: OpenTape, stretch: Stretch, context: Context): Promise<Way> {
  const [rate, size] = [rateOf(tape), dvFrameBytes(tape)];
  const parts = sectionsIn(tape, stretch).map((section) => {
    const frames = Math.floor((section.to - section.from) / size);
    const passed = clamp(Math.floor((stretch.start - section.start) * rate + 1e-3), 0, frames - 1);
    return { ...section, from: section.from + passed * size, start: section.start + passed / rate };
  });
  return byParts(tape, parts, context);
}

async function bySplice(tape: OpenTape, { start, end }: Stretch, context: Context): Promise<Way> {
  const { video, timeline } = tape;
  const mark = markBefore(tape, start - 0.6);
  const splice = mark && (await findSplice(tape, timeline.marks[0]?.[1] ?? 0, mark[1]));
  if (!splice) return { input: video.input, ...streamsOf(tape), shift: shiftOver(sectionsIn(tape, { start: 0, end })) };
  const pieces = [bytesOf(tape, 0, splice.header), bytesOf(tape, splice.from, video.bytes)];
  const list = await writeList(tape.folder, pieces.map(quoted), context);
  const input = [...protocols, '-f', video.container, '-i', `concatf:file:${list}`];
  const [time, , soundTime] = mark;
  if (video.container !== 'avi')
    return { input, ...streamsOf(tape), shift: shiftOver(sectionsIn(tape, { start: time, end })) };
  // An AVI has no timestamps, so each stream counts from 0 again.
  return {
    input: ['-use_odml', '0', ...input],
    ...streamsOf(tape),
    shift: seconds(time),
    soundShift: seconds(soundTime),
  };
}

function byByte(tape: OpenTape, time: number, position: number): Way {
  return { input: partInput(tape, position, tape.video.bytes), ...streamsOf(tape), shift: seconds(time) };
}

function wayTo(tape: OpenTape, stretch: Stretch, context: Context): Way | Promise<Way> {
  switch (tape.timeline.reach) {
    case 'index':
      return byIndex(tape, stretch);
    case 'parts':
      return acrossFiles(tape, stretch, context);
    case 'clock':
      return byClock(tape, stretch, context);
    case 'dv':
      return byDvFrame(tape, stretch, context);
    case 'splice':
      return bySplice(tape, stretch, context);
    case 'count': {
      const [time = 0, position = 0] = markBefore(tape, stretch.start) ?? [];
      return byByte(tape, time, position);
    }
    case 'guess': {
      const time = Math.max(0, stretch.start - 1.5);
      return byByte(tape, time, Math.floor((tape.video.bytes * time) / tape.survey.duration));
    }
  }
}

/** For copying without decoding: each stream's name, its shift, and what the input's clock says at a time. */
function packetsOf(tape: OpenTape, way: Way, hasSound: boolean) {
  function clockAt(time: number) {
    const [section] = sectionsIn(tape, { start: time, end: time });
    const steady = Number(way.shift);
    return time - (Number.isNaN(steady) && section ? section.start - section.clock : steady);
  }
  const sound = hasSound ? { stream: `0:${way.sound}`, shift: way.soundShift ?? way.shift } : null;
  return { picture: { stream: `0:${way.picture}`, shift: way.shift }, sound, clockAt };
}

/** Input options, and filter chains that give the picture and the sound with the timeline's times, from before `start`. */
export async function enter(tape: OpenTape, { start, end }: Stretch, context: Context) {
  const { timeline, survey } = tape;
  const soundEnd = (!timeline.mended && tape.sound && sectionsIn(tape, { start, end })[0]?.soundEnd) || Infinity;
  const silent = start > soundEnd + longestSilence + 0.5;
  // ffmpeg gives nothing until it has had some of each stream.
  const way = await wayTo(tape, { start: silent ? start : Math.min(start, soundEnd), end }, context);

  // One damaged timestamp far ahead would hold everything up until its time came.
  const reach = /clock|parts/.test(timeline.reach) && timeline.longestGap !== null ? timeline.longestGap + 2 : null;
  const likely = reach && `select='if(lt(t,max(ld(0),${seconds(start)})+${seconds(reach)}),1+0*st(0,max(ld(0),t)),0)'`;
  // A file may open with frames from before its start, which would take the place of the last ones of the file before.
  const onward = tape.parts ? `,select='if(gt(t+1000,ld(0)),1+0*st(0,t+1000),0)'` : '';
  const time = isBare(tape) ? `N/${rateOf(tape)}/TB` : 'PTS';
  const picture = `[0:${way.picture}]settb=AVTB,setpts='${time}+(${way.shift})/TB'${likely ? `,${likely}` : ''}${onward}`;
  const input = [
    // Where the place is a guess, ffmpeg's own way with a jumping clock will do.
    ...(timeline.reach === 'guess' ? [] : ['-copyts']),
    ...steadfast,
    ...way.input,
  ];
  const packets = packetsOf(tape, way, survey.hasSound && !silent && !timeline.mended);
  if (!survey.hasSound) return { input, packets, picture, sound: null };
  if (silent)
    return { input, packets, picture, sound: `anullsrc=r=${sampleRate}:cl=stereo,asetpts=PTS+${seconds(start)}/TB` };
  if (timeline.mended) {
    // By bytes, since later versions of ffmpeg lose the time when they seek in bare samples.
    const passed = Math.floor(start * sampleRate);
    const samples = ['-protocol_whitelist', 'file,subfile', '-f', 's16le', '-ar', String(sampleRate), '-ac', '2'];
    const from = subfile(mendedSoundIn(tape.folder), passed * sampleBytes, 0);
    return { input: [...input, ...samples, '-i', from], packets, picture, sound: `[1:0]asetpts=(N+${passed})/SR/TB` };
  }
  const sound = `[0:${way.sound}]asetpts='PTS+(${way.soundShift ?? way.shift})/TB'${likely ? `,a${likely}` : ''}`;
  return { input, packets, picture, sound };
}
