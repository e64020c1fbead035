// The filters that turn the sound as it was captured into the sound that the user hears.
import { type Channel, type Gain, type SyncPoint, gainsWithin, heardAt, legsOf, steepestDrift } from '#shared/sound';
import type { Stretch } from '#shared/tape';
import { sampleRate } from '../tape/model.ts';

const number = (value: number, digits = 6) => `(${Number(value.toFixed(digits))})`;

/** An expression that gives each piece's value from its `from` on. A tree, since ffmpeg limits how deep one may go. */
function piecewise(time: string, pieces: { from: number; value: string }[]): string {
  const half = pieces.length >> 1;
  const middle = pieces[half];
  if (!middle || half === 0) return middle?.value ?? '0';
  const [before, after] = [pieces.slice(0, half), pieces.slice(half)].map((some) => piecewise(time, some));
  return `if(lt(${time},${number(middle.from, 3)}),${before},${after})`;
}

/** The stretch of the captured sound that a stretch of the picture needs. It is never empty, and lies on the tape. */
export function heardWith(sync: SyncPoint[], { start, end }: Stretch, duration: number): Stretch {
  const legs = legsOf(sync);
  const from = Math.max(0, Math.min(heardAt(legs, start), duration - 0.1));
  return { start: from, end: Math.max(from + 0.02, Math.min(duration, heardAt(legs, end) + 0.2)) };
}

/** Pieces this short let a jump or a new gain fall within a few milliseconds of its place. */
const finely = 'asetnsamples=n=256:p=0';

/**
 * Takes even sound whose time 0 is `heard.start`, and gives it even again with time 0 at `start` of the picture.
 *
 * The resampler speeds up by as much as it is behind the timestamps, each second. It would therefore settle one second's
 * drift late, so the timestamps lead by that much: all but the first, which places the start.
 */
export function inStep(sync: SyncPoint[], heard: Stretch, start: number): string {
  const legs = legsOf(sync);
  const pieces = legs
    .filter((leg, i) => (i === 0 || leg.heard < heard.end) && (legs[i + 1]?.heard ?? Infinity) > heard.start)
    .map(({ heard: from, delay, slope }) => ({
      from: from - heard.start,
      value: `${number(heard.start - start + delay + slope * (heard.start - from))}+${number(slope, 9)}*(T+gt(N,0))`,
    }));
  const follow = `async=${sampleRate * steepestDrift * 1.5}:min_comp=0.00002:min_hard_comp=${steepestDrift * 1.2}`;
  return [
    finely,
    `asetpts='PTS+(${piecewise('T', pieces)})/TB'`,
    `aresample=${sampleRate}:flags=res:${follow}:first_pts=0`,
    'asetpts=N/SR/TB',
  ].join(',');
}

export function fromSide(channel: Channel): string[] {
  const side = channel === 'left' ? 'c0' : 'c1';
  return channel === 'both' ? [] : [`pan=stereo|c0=${side}|c1=${side}`];
}

/** For sound whose time 0 is the start of the stretch. */
export function levelled(gains: Gain[] | null, stretch: Stretch): string[] {
  const heard = gainsWithin(gains ?? [], stretch);
  if (heard.every(({ decibels }) => decibels === 0)) return [];
  const pieces = heard.map(({ from, decibels }) => ({
    from: from - stretch.start,
    value: number(10 ** (decibels / 20), 3),
  }));
  return [
    finely,
    `volume='${piecewise('t', pieces)}':eval=frame:precision=float`,
    // It looks 2 ms ahead, and delays the sound by that.
    ...(heard.some(({ decibels }) => decibels > 0) ? ['alimiter=limit=0.89:attack=2:level=0'] : []),
  ];
}
