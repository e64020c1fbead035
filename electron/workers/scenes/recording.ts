// Reads the camera's clock from the packets of DV and AVCHD, without decoding them.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Context } from '../context.ts';
import { readPart } from '../metadata/read-part.ts';
import { avchdRecordingDate, dateOfDvFrame } from '../metadata/recording-date.ts';
import type { OpenTape } from '../tape/index.ts';
import { byLine, run } from '../video/programs.ts';
import { type ClockRun, followClock } from './clock.ts';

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

interface Options {
  /** Only around this time. */
  near?: number;
  /** Told how far the reading has come. It waits for a promise. */
  onReach?: (time: number) => Promise<void>;
}

/** Empty for a tape of a kind that has no clock. */
export async function readClock(tape: OpenTape, context: Context, { near, onReach }: Options): Promise<ClockRun[]> {
  const dateOf = await dateReaderOf(tape);
  if (!dateOf) return [];
  const { video, timeline } = tape;
  const clock = followClock();
  const file = openSync(video.path, 'r');
  let time = 0;
  const take = byLine((line) => {
    const [shown = '', position = '', flags = ''] = line.split(',');
    const section = timeline.sections.findLast(({ from }) => from <= Number(position)) ?? timeline.sections[0];
    if (!flags.startsWith('K') || !section || Number.isNaN(Number(shown) + Number(position))) return;
    time = Math.max(time, section.start + Number(shown) - section.clock);
    clock.read(time, dateOf(file, Number(position)));
  });
  async function onOutput(chunk: Buffer) {
    take(chunk);
    await onReach?.(time);
  }
  const section = timeline.sections.findLast(({ start }) => start <= (near ?? 0));
  const there = (near ?? 0) - (section?.start ?? 0) + (section?.clock ?? 0);
  const part = near === undefined ? [] : ['-read_intervals', `${Math.max(0, there - 2)}%${there + 3}`];
  const listing = ['-select_streams', String(video.stream.index), '-show_entries', 'packet=pts_time,pos,flags'];
  try {
    await run('ffprobe', ['-v', 'error', ...listing, ...part, '-of', 'csv=p=0', ...video.input], context, { onOutput });
  } finally {
    closeSync(file);
  }
  return clock.runs();
}
