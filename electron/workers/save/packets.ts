// Packets are chosen by their place in the file, since their times are out of order and not always there.
import type { Context } from '../context.ts';
import { assertRan, runFfmpeg } from '../tape/index.ts';
import { byLine } from '../video/programs.ts';
import type { Run } from './groups.ts';

/** In seconds on the timeline. */
export interface Packet {
  /** NaN where the file does not say. */
  shown: number;
  decoded: number;
  lasts: number;
  key: boolean;
}

const quote = (expression: string) => expression.replaceAll(',', '\\,');

/** A filter that adds seconds to each packet's times. `shift` may depend on the time `T`. */
export function shiftBy(shift: string): string {
  const ticks = quote(`round((${shift.replaceAll(/\bT\b/g, '(DTS*TB)')})/TB)`);
  return `setts=pts=${quote('if(eq(PTS,NOPTS),PTS,')}PTS+${ticks}):dts=DTS+${ticks}`;
}

/** A filter that keeps only these runs of packets. */
export function keepOnly(...runs: Run[]): string {
  const inside = runs.map(([from, to]) => `between(n,${from},${to - 1})`).join('+');
  return `noise=amount=0:drop=${quote(`not(${inside})`)}`;
}

/** What ffmpeg would copy with `args`, by stream. The copy itself then counts the same packets. */
export async function listCopied(args: string[], onProgress: (at: number) => void, context: Context) {
  const streams: [picture: Packet[], sound: Packet[]] = [[], []];
  const ticks: number[] = [];
  function take(line: string) {
    const base = /^#tb (\d): (\d+)\/(\d+)/.exec(line);
    if (base) ticks[Number(base[1])] = Number(base[2]) / Number(base[3]);
    const found = /^(\d), *(-?\d+), *(-?\d+), *(-?\d+),(?:.* F=(0x\w+))?/.exec(line);
    if (!found) return;
    const stream = Number(found[1]);
    const seconds = (field: number) =>
      Number(found[field]) < -1e18 ? NaN : Number(found[field]) * (ticks[stream] ?? 0);
    const key = (Number(found[5] ?? 1) & 1) === 1;
    streams[stream]?.push({ decoded: seconds(2), shown: seconds(3), lasts: seconds(4), key });
  }
  const options = { onOutput: byLine(take), onProgress: () => onProgress(streams[0].at(-1)?.decoded || 0) };
  assertRan(await runFfmpeg([...args, '-f', 'framecrc', 'pipe:1'], context, options), 'read');
  return streams;
}
