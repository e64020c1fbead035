// DV carries its sound inside each frame, and ffmpeg takes the first frame's rate for the whole tape.
import type { Context } from '../context.ts';
import { readAt, type Source } from '../files/source.ts';
import { tidyFaults } from './lay-out.ts';
import type { Patch } from './mend.ts';
import { notes, rateOf, type Facts, type Section, type Timeline } from './model.ts';

/** A frame's number on the timeline, and its byte. */
export type DvFrame = [frame: number, position: number];

const isPal = ({ stored }: Facts) => stored.height === 576;

/** The kind that camcorders record. */
export const isDv = ({ video, stored }: Facts) =>
  video.stream.codec_name === 'dvvideo' &&
  stored.height <= 576 &&
  video.stream.pix_fmt !== 'yuv422p' &&
  ['dv', 'avi', 'mov'].includes(video.container);

export const dvFrameBytes = (facts: Facts) => (isPal(facts) ? 144_000 : 120_000);

/** Where the first two DIF sequences describe the sound. */
const soundPacks = [80 * 6 + 80 * 16 * 3 + 3, 12_000 + 80 * 6 + 3];
const headBytes = 12_800;
const soundRates = [48_000, 44_100, 32_000];
const fewestSamples = { pal: [1896, 1742, 1264], ntsc: [1580, 1452, 1053] };

function startsFrame(facts: Facts, bytes: Buffer, at = 0): boolean {
  if (bytes.length < at + 84) return false;
  const header = bytes.readUInt32BE(at) & 0xe0f8ff80;
  return header === (isPal(facts) ? 0x80 : 0) && bytes.readUInt8(at + 80) >> 5 === 1;
}

async function nextFrame(facts: Facts, source: Source, from: number, context: Context): Promise<number> {
  const step = 2 ** 20;
  for (let start = from; start < source.stats.size; start += step) {
    context.signal.throwIfAborted();
    context.progress();
    const bytes = await readAt(source, start, step + 84);
    for (let at = bytes.indexOf('1f0700', 0, 'hex'); at >= 0; at = bytes.indexOf('1f0700', at + 1, 'hex')) {
      if (startsFrame(facts, bytes, at)) return start + at;
    }
  }
  return source.stats.size;
}

interface SoundStretch {
  /** The first of the frames at `positions`, which follow each other. */
  frame: number;
  positions: number[];
  rate: number;
  samples: number;
}

/** Collects the stretches of one sound rate, frame by frame. */
export function followDvSound(facts: Facts, source: Source) {
  const stretches: SoundStretch[] = [];
  const frameRate = rateOf(facts);
  let silent = 0;

  /** False if no frame starts there. */
  async function take([frame, position]: DvFrame): Promise<boolean> {
    const head = await readAt(source, position, headBytes);
    if (!startsFrame(facts, head)) return false;
    const pack = soundPacks.find((at) => head[at] === 0x50 && at + 5 <= head.length);
    const kind = pack === undefined ? -1 : (head.readUInt8(pack + 4) >> 3) & 7;
    const [rate, fewest] = [soundRates[kind], fewestSamples[isPal(facts) ? 'pal' : 'ntsc'][kind]];
    if (pack === undefined || !rate || !fewest) {
      silent++;
      return true;
    }
    let last = stretches.at(-1);
    // A stretch is played at a whole number of samples a second, which stays in step only for so long.
    if (last?.rate !== rate || last.frame + last.positions.length !== frame || last.positions.length >= 15_000) {
      stretches.push((last = { frame, positions: [], rate, samples: 0 }));
    }
    last.positions.push(position);
    last.samples += fewest + (head.readUInt8(pack + 1) & 0x3f);
    return true;
  }

  const changesRate = () => new Set(stretches.map(({ rate }) => rate)).size > 1;

  /** Whether the sound, played straight through, would part from the picture. Many cameras let it run a little fast. */
  function slips(): boolean {
    const ahead = stretches.reduce((sum, one) => sum + one.samples / one.rate - one.positions.length / frameRate, 0);
    return stretches.length > 0 && (silent > 0 || Math.abs(ahead) > 0.02);
  }

  const patches = (): Patch[] =>
    stretches.map(({ frame, positions, samples }) => ({
      start: frame / frameRate,
      end: (frame + positions.length) / frameRate,
      input: ['-protocol_whitelist', 'pipe', '-f', 'dv', '-i', 'pipe:0'],
      sound: `[0:a:0]asetrate=${Math.round((samples * frameRate) / positions.length)},asetpts=N/SR/TB`,
      async *bytes() {
        for (const position of positions) yield await readAt(source, position, dvFrameBytes(facts));
      },
    }));

  return { take, changesRate, slips, patches };
}

/** Raw DV has no framing but its frames, and ffmpeg never finds them again once it has lost them. */
export async function walkDv(facts: Facts, source: Source, context: Context, onPosition: (position: number) => void) {
  const [size, rate] = [dvFrameBytes(facts), rateOf(facts)];
  const sound = followDvSound(facts, source);
  const sections: Section[] = [];
  const faults: Timeline['faults'] = [];
  let [frames, position] = [0, 0];
  while (position + size <= source.stats.size) {
    context.signal.throwIfAborted();
    onPosition(position);
    if (await sound.take([frames, position])) {
      const last = sections.at(-1);
      if (last?.to === position) last.to += size;
      else sections.push({ start: frames / rate, clock: 0, from: position, to: position + size, soundEnd: null });
      [frames, position] = [frames + 1, position + size];
      continue;
    }
    // The frame before may be the one that is short.
    const next = await nextFrame(facts, source, Math.max(0, position - size) + 1, context);
    const lost = frames > 0 && next < source.stats.size ? Math.max(0, Math.round((next - position) / size)) : 0;
    if (frames > 0) faults.push({ start: (frames - 1) / rate, end: (frames + lost) / rate, note: notes.damaged });
    [frames, position] = [frames + lost, next];
  }
  const mended = sound.changesRate() || sound.slips() || (sections.length > 1 && facts.sound !== null);
  return { frames, sections, mended, faults: tidyFaults(faults), patches: sound.patches() };
}
