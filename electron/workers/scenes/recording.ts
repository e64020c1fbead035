// Reads the camera's clock from the packets of DV and AVCHD, without decoding them.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { readPart } from '../metadata/read-part.ts';
import { avchdRecordingDate, dateOfDvFrame } from '../metadata/recording-date.ts';
import { dvFrameBytes } from '../tape/dv.ts';
import { aviOptions } from '../tape/entry.ts';
import { type OpenTape, mpegRound, rateOf } from '../tape/model.ts';
import { byLine, run } from '../video/programs.ts';
import { type ClockRun, carryOn, followClock } from './clock.ts';

/** The date of the frame that starts at a byte of the file. */
type DateReader = (file: number, position: number) => string | null;

const room = Buffer.alloc(144_000);
const bytesAt = (file: number, position: number, length: number) =>
  room.subarray(0, readSync(file, room, 0, length, Math.max(0, position)));

const dvDate: DateReader = (file, position) => {
  // Most cameras write it in the first blocks of a frame.
  const early = dateOfDvFrame(bytesAt(file, position, 480));
  return early?.includes('T') ? early : dateOfDvFrame(bytesAt(file, position, 120_000));
};

const avchdDate: DateReader = (file, position) => {
  const stamped = [0, 192, 384].every((at) => bytesAt(file, position + at, 1)[0] === 0x47);
  return avchdRecordingDate(bytesAt(file, stamped ? position - 4 : position, 32 * 192))?.slice(0, 19) ?? null;
};

async function dateReaderOf({ video }: OpenTape): Promise<DateReader | null> {
  if (video.stream.codec_name === 'dvvideo') return dvDate;
  if (video.container !== 'mpegts' || video.stream.codec_name !== 'h264') return null;
  return avchdRecordingDate(await readPart(video.path, 0, 1 << 22)) ? avchdDate : null;
}

/** A frame that can hold a date: its time on the timeline, and its byte. */
type Place = [time: number, position: number];
type TakePlaces = (places: Place[]) => Promise<void>;

/** Raw DV's frames are all of one size. */
async function countFrames(tape: OpenTape, { start, end }: Stretch, take: TakePlaces) {
  const [rate, size] = [rateOf(tape), dvFrameBytes(tape)];
  for (const section of tape.timeline.sections) {
    const last = Math.min(Math.floor((section.to - section.from) / size), Math.ceil((end - section.start) * rate));
    for (let first = Math.max(0, Math.floor((start - section.start) * rate)); first < last; first += 100) {
      const frames = Array.from({ length: Math.min(100, last - first) }, (_, n) => first + n);
      await take(frames.map((frame) => [section.start + frame / rate, section.from + frame * size]));
    }
  }
}

async function listKeyFrames(tape: OpenTape, { start, end }: Stretch, take: TakePlaces, context: Context) {
  const { video, timeline } = tape;
  const places: Place[] = [];
  const read = byLine((line) => {
    const [shown = NaN, position = NaN] = line.split(',').map(Number);
    const section = timeline.sections.findLast(({ from }) => from <= position);
    if (!line.includes('K') || !section || Number.isNaN(shown)) return;
    const passed = shown - section.clock;
    places.push([section.start + passed - mpegRound * Math.round(passed / mpegRound), position]);
  });
  function onOutput(chunk: Buffer) {
    read(chunk);
    return take(places.splice(0));
  }
  const section = timeline.sections.findLast((each) => each.start <= start);
  const clockAt = (time: number) => (time - (section?.start ?? 0) + (section?.clock ?? 0)).toFixed(3);
  const args = [
    ['-v', 'error', '-select_streams', String(video.stream.index)],
    ['-show_entries', 'packet=pts_time,pos,flags', '-of', 'csv=p=0'],
    end < Infinity ? ['-read_intervals', `${start > 0 ? clockAt(start) : ''}%${clockAt(end)}`] : [],
    timeline.reach === 'index' ? aviOptions(tape) : [],
    video.input,
  ];
  await run('ffprobe', args.flat(), context, { onOutput });
}

async function readClockOfFile(
  tape: OpenTape,
  stretch: Stretch,
  context: Context,
  onReach: (time: number) => Promise<void> | undefined,
): Promise<ClockRun[]> {
  const dateOf = await dateReaderOf(tape);
  if (!dateOf) return [];
  const { reach, marks } = tape.timeline;
  const clock = followClock();
  const file = openSync(tape.video.path, 'r');
  let reached = 0;
  const take: TakePlaces = async (places) => {
    context.signal.throwIfAborted();
    for (const [time, position] of places) clock.read((reached = time), dateOf(file, position));
    await onReach(reached);
  };
  // Where the file's own times start again, ffprobe cannot seek by them.
  const byMarks = reach === 'clock' && tape.timeline.sections.length > 1 && stretch.end < Infinity;
  try {
    if (reach === 'dv') await countFrames(tape, stretch, take);
    else if (!byMarks) await listKeyFrames(tape, stretch, take, context);
    else
      await take(
        marks.flatMap(([time, at]): Place[] => (time >= stretch.start && time < stretch.end ? [[time, at]] : [])),
      );
  } finally {
    closeSync(file);
  }
  return clock.runs();
}

/**
 * The clock through a stretch, which may end at Infinity. Empty for a tape of a kind that has none. The reading waits
 * for `onReach`, which is told how far it has come.
 */
export async function readClock(
  whole: OpenTape,
  { start, end }: Stretch,
  context: Context,
  onReach?: (time: number) => Promise<void>,
): Promise<ClockRun[]> {
  let runs: ClockRun[] = [];
  for (const { start: offset, tape } of whole.parts ?? [{ start: 0, tape: whole }]) {
    if (whole.parts && (offset >= end || offset + tape.survey.duration <= start)) continue;
    const within = { start: Math.max(0, start - offset), end: end - offset };
    const own = await readClockOfFile(tape, within, context, (time) => onReach?.(offset + time));
    runs = carryOn(runs, own, offset);
  }
  return runs;
}
