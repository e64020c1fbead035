// How loud a tape is all along, and the gains that level its clips.
import { without } from './clips.ts';
import { clamp } from './numbers.ts';
import { type Gain, type SoundMends, heardAt, legsOf } from './sound.ts';
import type { Stretch } from './tape.ts';

/** The seconds over which loudness is measured, as in ITU-R BS.1770. */
export const loudnessBlock = 0.4;
/** In LUFS. It is the same for every tape, so that clips of different tapes match too. */
const wantedLoudness = -18;
/** More would turn a quiet room into a roar of hiss. */
const mostGain = 20;
/** Below this there is only the tape's own noise. */
const silence = -55;
/** Each is a part of one argument to ffmpeg, whose length Windows limits. */
const mostGains = 400;

/** The weighted power of the left and the right side of each block, in halves of a decibel below +6. */
export const encodeLoudness = (powers: number[]): string =>
  powers
    .map((power) => clamp(Math.round(12 - 20 * Math.log10(power || 0)), 0, 255))
    .map((step) => step.toString(16).padStart(2, '0'))
    .join('');

function powersOf(encoded: string, channel: SoundMends['channel']): number[] {
  const power = (at: number) => 10 ** ((12 - Number.parseInt(encoded.slice(at, at + 2), 16)) / 20);
  const [one, other] = [channel === 'right' ? 2 : 0, channel === 'left' ? 0 : 2];
  return Array.from({ length: encoded.length / 4 }, (_, block) => power(block * 4 + one) + power(block * 4 + other));
}

const lufs = (power: number) => 10 * Math.log10(power) - 0.691;
const meanOf = (powers: number[]) => powers.reduce((sum, power) => sum + power, 0) / powers.length;

/** Pauses do not count. Null for silence. */
function loudnessOf(powers: number[]): number | null {
  const heard = powers.filter((power) => lufs(power) > -70);
  const gate = meanOf(heard) / 10;
  const loudness = lufs(meanOf(heard.filter((power) => power > gate)));
  return loudness > silence ? loudness : null;
}

/** A gain for each clip, or for the whole of a tape that has none. What lies between clips is only ever turned down. */
export function gainsFor(encoded: string, clips: Stretch[], { channel, sync }: SoundMends): Gain[] {
  const powers = powersOf(encoded, channel);
  const legs = legsOf(sync);
  function gainOf({ start, end }: Stretch, most: number): Gain {
    const [from, to] = [start, end].map((at) => Math.max(0, heardAt(legs, at) / loudnessBlock)) as [number, number];
    // A block across a cut holds some of the neighbour, which may be far louder.
    const inside = powers.slice(Math.ceil(from - 0.01), Math.floor(to + 0.01));
    const loudness = loudnessOf(inside.length > 0 ? inside : powers.slice(Math.floor(from), Math.ceil(to)));
    const decibels = loudness === null ? 0 : Math.min(most, Math.round((wantedLoudness - loudness) * 2) / 2);
    return { from: start, decibels: decibels || 0 };
  }
  const whole = { start: 0, end: powers.length * loudnessBlock };
  if (clips.length === 0) return [gainOf(whole, mostGain)];
  const gaps = without(whole, clips).filter(({ start, end }) => end - start > loudnessBlock);
  const all = [...clips.map((clip) => gainOf(clip, mostGain)), ...gaps.map((gap) => gainOf(gap, 0))].toSorted(
    (a, b) => a.from - b.from,
  );
  for (let alike = 0; ; alike += 0.5) {
    const kept: Gain[] = [];
    for (const gain of all)
      if (!(Math.abs(gain.decibels - (kept.at(-1)?.decibels ?? Infinity)) <= alike)) kept.push(gain);
    if (kept.length <= mostGains) return kept.map((gain, i) => (i === 0 ? { ...gain, from: 0 } : gain));
  }
}
