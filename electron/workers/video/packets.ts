import type { Context } from '../context.ts';
import type { Video } from './probe.ts';
import { run } from './programs.ts';

/** A frame or a scrap of sound. What the container does not say is NaN. */
export interface Packet {
  stream: number;
  /** When it is shown, and when it is decoded, in seconds. */
  shown: number;
  decoded: number;
  lasts: number;
  position: number;
}

/** Lists packets without decoding them. `input` opens the file, or the pipe that `bytes` feed. */
export async function listPackets(input: string[], context: Context, bytes?: AsyncIterable<Buffer>) {
  const entries = 'packet=codec_type,stream_index,pts_time,dts_time,duration_time,pos,flags';
  const args = ['-v', 'warning', '-show_entries', entries, '-of', 'csv=p=0', ...input];
  const { output, log } = await run('ffprobe', args, context, { input: bytes });
  const pictures: Packet[] = [];
  const sounds: Packet[] = [];
  for (const line of output.toString().split('\n')) {
    const [kind, stream, shown, decoded, lasts, position, flags = ''] = line.split(',');
    // An edit list has trimmed it away.
    if (flags.includes('D')) continue;
    (kind === 'video' ? pictures : kind === 'audio' ? sounds : null)?.push({
      stream: Number(stream),
      shown: Number(shown),
      decoded: Number(decoded),
      lasts: Number(lasts) || 0,
      position: Number(position),
    });
  }
  return { pictures, sounds, log };
}

export const pipeInput = ({ container }: Video) => ['-protocol_whitelist', 'pipe', '-f', container, '-i', 'pipe:0'];

const timeOf = ({ shown, decoded }: Packet) => (Number.isNaN(shown) ? decoded : shown);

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
