// Tells a dead or a humming side of the sound from a good one.
import type { BadSide } from '#shared/sound';

/** A whole number of samples to a cycle of the mains, at 50 and at 60 Hz. */
export const listeningRate = 6_000;
const blockLength = listeningRate;
const mains = [50, 60];
const harmonics = [1, 2, 3, 4, 5];

const decibels = (power: number) => 10 * Math.log10(power + 1e-12);
const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)] ?? 0;

const hann = Float32Array.from({ length: blockLength }, (_, i) => 1 - Math.cos((2 * Math.PI * i) / blockLength));

/** The power of a steady tone at this pitch, by Goertzel's method. */
function powerAt(block: Float32Array, hertz: number): number {
  const turn = 2 * Math.cos((2 * Math.PI * hertz) / listeningRate);
  let [last, before] = [0, 0];
  for (let i = 0; i < blockLength; i++) {
    const next = (block[i] ?? 0) * (hann[i] ?? 0) + turn * last - before;
    before = last;
    last = next;
  }
  return (2 * (last * last + before * before - turn * last * before)) / blockLength ** 2;
}

/** What is left once all that repeats after `lag` samples is taken away. With no lag, all but a steady offset. */
function powerOf(block: Float32Array, lag: number): number {
  const mean = block.reduce((sum, sample) => sum + sample, 0) / blockLength;
  let sum = 0;
  for (let i = lag; i < blockLength; i++) sum += ((block[i] ?? 0) - (lag ? (block[i - lag] ?? 0) : mean)) ** 2;
  return sum / (blockLength - lag) / (lag ? 2 : 1);
}

/** A hum is always there, so even in the quieter blocks it stands well above what is usual at the pitches beside it. */
function humOf(blocks: Float32Array[], hertz: number) {
  const power = (pitch: number, share: number) =>
    percentile(
      blocks.map((block) => powerAt(block, pitch)),
      share,
    );
  const tones = harmonics.map((n) => {
    const steady = power(n * hertz, 0.25);
    return steady > 8 * Math.max(power(n * hertz - 4, 0.5), power(n * hertz + 4, 0.5)) ? steady : 0;
  });
  const level = decibels(tones.reduce((sum, tone) => sum + tone));
  return { hertz, level, clear: level > -55 };
}

function describe(blocks: Float32Array[]) {
  const hums = mains.map((hertz) => humOf(blocks, hertz));
  const [hum] = hums.filter(({ clear }) => clear).toSorted((a, b) => b.level - a.level);
  // Without its hum, so that a loud one does not pass for the recording.
  const live = blocks.map((block) => decibels(powerOf(block, hum ? listeningRate / hum.hertz : 0)));
  return { hums, hum, live, loud: percentile(live, 0.95) };
}

type Side = ReturnType<typeof describe>;

function faultOf(side: Side, other: Side): BadSide['fault'] | null {
  // The mains wander, so a little of a hum is always left.
  const floor = Math.max(-50, (side.hum?.level ?? -Infinity) - 15);
  const alone = side.live.filter((level, i) => level > floor && level > (other.live[i] ?? 0) + 15).length;
  // Another recording on the tape may have used only this side.
  if (other.loud < -55 || alone > side.live.length / 100) return null;
  const { hum } = side;
  if (hum && hum.level > (other.hums.find(({ hertz }) => hertz === hum.hertz)?.level ?? 0) + 10) {
    return side.loud < other.loud + 15 || side.loud < floor ? 'hum' : null;
  }
  return side.loud < other.loud - 24 ? 'dead' : null;
}

/** From stretches of stereo samples, taken all along a tape. */
export function badSideOf(stretches: Float32Array[]): BadSide | null {
  const blocksOf = (side: number) =>
    stretches.flatMap((samples) =>
      Array.from({ length: Math.floor(samples.length / 2 / blockLength) }, (_, block) =>
        Float32Array.from({ length: blockLength }, (__, i) => samples[(block * blockLength + i) * 2 + side] ?? 0),
      ),
    );
  const [left, right] = [describe(blocksOf(0)), describe(blocksOf(1))];
  if (left.live.length === 0) return null;
  const [ofLeft, ofRight] = [faultOf(left, right), faultOf(right, left)];
  // A side that hums is better than one that is dead.
  if (ofLeft && ofRight !== 'dead') return { side: 'left', fault: ofLeft };
  return ofRight && { side: 'right', fault: ofRight };
}
