import type { Context } from '../context.ts';
import { endingOf, type Ending } from './cut-off.ts';
import { extentOf, listPackets, playingTime } from './packets.ts';
import type { Video } from './probe.ts';
import { lengthByLastCluster, lengthBySeeking, lengthByWindows } from './sample.ts';

/** A file up to this size is always read through. */
const smallBytes = 64 * 2 ** 20;
/** Up to this size, reading it through is better than an estimate. */
const modestBytes = 2 ** 30;

/** Containers in which the clock may start again, or that have none. */
const unclocked = new Set(['mpeg', 'mpegts', 'mpegvideo', 'h264', 'hevc', 'm4v']);

interface Measured {
  seconds: number | null;
  /** Whether ffprobe ran into the end of the file in mid-frame. */
  brokeOff?: boolean;
}

async function readThrough(video: Video, context: Context): Promise<Measured> {
  const { pictures, sounds, log } = await listPackets(video.input, context);
  const frames = pictures.filter(({ stream }) => stream === video.stream.index);
  const extent = extentOf([...frames, ...sounds]);
  const spanned = extent && extent.end - extent.start;
  const played = playingTime(frames);
  const jumps = unclocked.has(video.container) && Math.abs((spanned ?? Infinity) - played) > 0.5;
  // A transport stream says the same at every join, and its framing has been checked already.
  const brokeOff = video.container !== 'mpegts' && /Packet corrupt|ended prematurely|partial file/.test(log);
  return { seconds: jumps ? played : spanned, brokeOff };
}

async function measure(video: Video, claimed: number, ending: Ending, context: Context): Promise<Measured> {
  const { container, source } = video;
  const { size } = source.stats;
  if (size <= smallBytes) return readThrough(video, context);
  // Every DV frame is the same size, and a finished AVI has counted its frames.
  if (container === 'dv' || (container === 'avi' && ending === 'whole' && claimed > 0)) return { seconds: claimed };

  let seconds: number | null = null;
  if (container === 'matroska') seconds = await lengthByLastCluster(video, context);
  else if (container === 'mov' || (container === 'asf' && ending === 'whole')) {
    seconds = await lengthBySeeking(video, claimed, context);
    // Only the picture was followed, and the sound may run on a little.
    if (seconds !== null && ending === 'whole' && Math.abs(claimed - seconds) < 2) seconds = claimed;
  } else if (container === 'avi' || unclocked.has(container)) {
    const sampled = await lengthByWindows(video, context);
    if (sampled && (sampled.exact || size > modestBytes)) seconds = sampled.seconds;
  }
  if (seconds) return { seconds };
  return size > modestBytes && claimed > 0 ? { seconds: claimed } : readThrough(video, context);
}

/** How many seconds really play, and whether the end is missing. */
export async function lengthOf(video: Video, context: Context): Promise<{ seconds: number; cut: boolean }> {
  const claimed = Number(video.probe.format.duration) || 0;
  const ending = await endingOf(video);
  const { seconds, brokeOff = false } = await measure(video, claimed, ending, context);
  const cut = ending === 'cut' || (ending === 'open' && brokeOff);
  // A header that agrees also knows about padding in the sound, and how long the last frame stays.
  const agrees = !seconds || (!cut && Math.abs(seconds - claimed) < 0.15);
  return { seconds: agrees ? claimed : Math.round(seconds * 1000) / 1000, cut };
}
