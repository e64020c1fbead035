import type { Context } from '../context.ts';
import type { Video } from './probe.ts';
import { byLine, run } from './programs.ts';

/** A frame or a scrap of sound. What the container does not say is NaN. */
export interface Packet {
  stream: number;
  /** When it is shown, and when it is decoded, in seconds. */
  shown: number;
  decoded: number;
  lasts: number;
  size: number;
  position: number;
  key: boolean;
}

/** Hands over each packet without decoding it, and gives the log. `input` opens the file, or the pipe that `bytes` feed. */
export async function eachPacket(
  input: string[],
  context: Context,
  take: (kind: 'video' | 'audio', packet: Packet) => void,
  bytes?: AsyncIterable<Buffer>,
): Promise<string> {
  const entries = 'packet=codec_type,stream_index,pts_time,dts_time,duration_time,size,pos,flags';
  const args = ['-v', 'warning', '-show_entries', entries, '-of', 'csv=p=0', ...input];
  const onOutput = byLine((line) => {
    const [kind, stream, shown, decoded, lasts, size, position, flags = ''] = line.split(',');
    // An edit list has trimmed it away.
    if (flags.includes('D') || (kind !== 'video' && kind !== 'audio')) return;
    take(kind, {
      stream: Number(stream),
      shown: Number(shown),
      decoded: Number(decoded),
      lasts: Number(lasts) || 0,
      size: Number(size),
      position: Number(position),
      key: flags.includes('K'),
    });
  });
  return (await run('ffprobe', args, context, { input: bytes, onOutput })).log;
}

export async function listPackets(input: string[], context: Context, bytes?: AsyncIterable<Buffer>) {
  const found: Record<'video' | 'audio', Packet[]> = { video: [], audio: [] };
  const log = await eachPacket(input, context, (kind, packet) => found[kind].push(packet), bytes);
  return { pictures: found.video, sounds: found.audio, log };
}

export const pipeInput = ({ container }: Video) => ['-protocol_whitelist', 'pipe', '-f', container, '-i', 'pipe:0'];

export const timeOf = ({ shown, decoded }: Packet) => (Number.isNaN(shown) ? decoded : shown);

/** From the earliest start to the latest end. Null if none has a time. */
export function extentOf(packets: Packet[]): { start: number; end: number } | null {
  let [start, end] = [Infinity, -Infinity];
  for (const packet of packets) {
    const time = timeOf(packet);
    if (Number.isNaN(time)) continue;
    [start, end] = [Math.min(start, time), Math.max(end, time + packet.lasts)];
  }
  return start <= end ? { start, end } : null;
}

/** How long one stream's packets play, where the clock may jump or start again, as it does in joined recordings. */
export function playingTime(packets: Packet[]): number {
  return packets.reduce((total, packet, i) => {
    const step = (packets[i + 1]?.decoded ?? NaN) - packet.decoded;
    return total + (step > 0 && step < 10 ? step : packet.lasts);
  }, 0);
}
