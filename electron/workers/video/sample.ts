// Ways to find the length of a file that is too large to read through.
import type { Context } from '../context.ts';
import { readAt } from '../files/source.ts';
import { extentOf, listPackets, pipeInput, playingTime, type Packet } from './packets.ts';
import type { Video } from './probe.ts';

const megabyte = 2 ** 20;

type Range = [start: number, length: number];

/** Lets ffprobe read parts of the file as if they were all of it. */
async function packetsIn(video: Video, ranges: Range[], context: Context): Promise<Packet[]> {
  async function* bytes() {
    for (const [start, length] of ranges) yield await readAt(video.source, start, length);
  }
  const { pictures } = await listPackets(pipeInput(video), context, bytes());
  return pictures.filter(({ stream }) => stream === pictures[0]?.stream);
}

/** For a file with an index: the last time that a seek still finds a frame at. */
export async function lengthBySeeking(video: Video, claimed: number, context: Context): Promise<number | null> {
  async function reach(intervals: string[]) {
    const options = ['-select_streams', String(video.stream.index), '-read_intervals', intervals.join(',')];
    return extentOf((await listPackets([...options, ...video.input], context)).pictures)?.end ?? null;
  }
  const toEnd = (from: number) => reach([`${from.toFixed(3)}%+#2000`]);
  const end = await toEnd(claimed * 2 + 86_400);
  if (end !== null) return end;
  let reached = 0;
  for (let step = claimed / 32; step > 0.25; step /= 32) {
    const from = reached;
    reached = (await reach(Array.from({ length: 33 }, (_, i) => `${(from + i * step).toFixed(3)}%+#1`))) ?? reached;
  }
  return toEnd(Math.max(0, reached - 0.5));
}

/** For Matroska, whose clusters each say their time: the header, then the last clusters. */
export async function lengthByLastCluster(video: Video, context: Context): Promise<number | null> {
  const { size } = video.source.stats;
  const clusterIn = async ([start, length]: Range) => {
    const at = (await readAt(video.source, start, length)).indexOf('1f43b675', 0, 'hex');
    return at < 0 ? null : start + at;
  };
  const head: Range = [0, 8 * megabyte];
  const first = extentOf(await packetsIn(video, [head], context));
  const header = await clusterIn(head);
  if (!first || header === null) return null;
  for (const length of [8 * megabyte, 64 * megabyte]) {
    const tail = await clusterIn([Math.max(0, size - length), length]);
    if (tail === null) continue;
    const last = extentOf(
      await packetsIn(
        video,
        [
          [0, header],
          [tail, size - tail],
        ],
        context,
      ),
    );
    if (last) return last.end - first.start;
  }
  return null;
}

interface Window {
  first: Packet;
  last: Packet;
  /** What to add to a position in the pipe to get the one in the file. */
  shift: number;
  seconds: number;
  secondsPerByte: number;
}

/**
 * Reads evenly spaced windows. Between two of them the clock is believed where it can be, and else the time
 * follows from the data rate on either side, which makes the result an estimate.
 */
export async function lengthByWindows(
  video: Video,
  context: Context,
): Promise<{ seconds: number; exact: boolean } | null> {
  const { size } = video.source.stats;
  const hasClock = video.container === 'mpeg' || video.container === 'mpegts';
  // An uncompressed frame runs to megabytes, and a window must hold several.
  const frameBytes = (video.stream.width ?? 0) * (video.stream.height ?? 0) * 3;
  const wanted = hasClock ? 2 * megabyte : Math.max(4 * megabyte, 5 * frameBytes);
  const count = Math.max(2, Math.min(32, Math.floor(Math.min(size, 256 * megabyte) / wanted / 2)));
  // Whole transport packets of either size.
  const aligned = (bytes: number) => bytes - (bytes % 9_024);
  const length = aligned(Math.min(wanted, size / 2));
  const starts = Array.from({ length: count }, (_, i) => aligned(Math.floor((i * (size - length)) / (count - 1))));
  const ranges = starts.map((start, i): Range => [start, i === count - 1 ? size - start : length]);

  const groups: Packet[][] = starts.map(() => []);
  let group = groups[0];
  for (const packet of await packetsIn(video, ranges, context)) {
    if (packet.position >= 0) group = groups[Math.min(count - 1, Math.floor(packet.position / length))];
    group?.push(packet);
  }
  const placed = ({ position, decoded }: Packet) => position >= 0 && !(hasClock && Number.isNaN(decoded));
  const windows = groups.flatMap((packets, i): Window[] => {
    const [from, to] = [packets.findIndex(placed), packets.findLastIndex(placed)];
    const [first, last] = [packets[from], packets[to]];
    if (!first || !last || last.position <= first.position) return [];
    const seconds = playingTime(packets.slice(from, to + 1)) - last.lasts;
    const shift = (starts[i] ?? 0) - i * length;
    return [{ first, last, shift, seconds, secondsPerByte: seconds / (last.position - first.position) }];
  });

  const final = windows.at(-1);
  if (!final) return null;
  const lastGroup = groups.at(-1) ?? [];
  let exact = hasClock && lastGroup.includes(final.last);
  let seconds = lastGroup.includes(final.last)
    ? playingTime(lastGroup.slice(lastGroup.indexOf(final.last)))
    : (size - final.last.position - final.shift) * final.secondsPerByte;
  windows.forEach((window, i) => {
    seconds += window.seconds;
    const next = windows[i + 1];
    if (!next) return;
    const bytes = next.first.position + next.shift - window.last.position - window.shift;
    const byRate = (bytes * (window.secondsPerByte + next.secondsPerByte)) / 2;
    const byClock = next.first.decoded - window.last.decoded;
    const believed = hasClock && byClock > byRate / 10 && byClock < byRate * 10;
    exact &&= believed && Math.abs(window.last.decoded - window.first.decoded - window.seconds) < 1;
    seconds += believed ? byClock : byRate;
  });
  return { seconds, exact };
}
