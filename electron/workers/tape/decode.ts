import { clamp } from '#shared/numbers';
import { type Stretch, unadjusted } from '#shared/tape';
import type { Context } from '../context.ts';
import { fromSide, heardWith, inStep, levelled } from '../sound/filters.ts';
import type { Dimensions } from '../view.ts';
import { denoiseLead, denoised, withLevels } from './clean.ts';
import { enter } from './entry.ts';
import { rateOf, sampleRate, type OpenTape } from './model.ts';
import { adjust, deinterlace, fieldOrderOf, sizeOf, steadySize } from './picture.ts';

export interface DecodeOptions {
  /**
   * - `stored`: untouched, and so cheap. Its size may change on the way, so follow it with `scale`.
   * - `shown`: deinterlaced and adjusted, with square pixels and even sides, ready for H.264.
   * - `still`: the same in RGB, at exactly the adjusted size.
   */
  picture: 'stored' | 'shown' | 'still';
  /** Makes a frame of each field of an interlaced picture, which keeps its motion smooth. */
  everyField?: boolean;
  /** Scales down until the longer and the shorter side are within these. */
  within?: [long: number, short: number];
}

/** Use it as `[...input, '-filter_complex', `${picture}[v];${sound}[a]`, '-map', '[v]', '-map', '[a]', …]`. */
export interface Decoding extends Dimensions {
  /** Options put in front of these apply to the picture's input. */
  input: string[];
  /** How many inputs that opens, and so the number of the next one. */
  inputs: number;
  /** Filter chains with their inputs named and their ends open. Either may be left unused. */
  picture: string;
  /** 48 kHz stereo, exactly as long as the picture, and mended if that is `shown`. Null if the tape has no sound. */
  sound: string | null;
  /** The stretch, on whole frames and within the tape. It is never empty. */
  stretch: Stretch;
  /** Of what `picture` gives. */
  frames: number;
  frameRate: number;
}

/** Lays sound out by its timestamps from 0, filling and dropping as needed, to exactly `samples`. */
export const evenSound = (samples: number) =>
  `aresample=${sampleRate}:async=1:min_hard_comp=0.025:first_pts=0,aformat=channel_layouts=stereo,` +
  `apad,atrim=end_sample=${samples}`;

const inputsIn = (input: string[]) => input.filter((word) => word === '-i').length;
const samplesIn = ({ start, end }: Stretch) => Math.round((end - start) * sampleRate);

/** The sound as the user hears it, and the inputs that it needs after those of the picture's `entry`. */
async function soundOf(tape: OpenTape, stretch: Stretch, entry: Awaited<ReturnType<typeof enter>>, context: Context) {
  if (!entry.sound) return { input: [], sound: null };
  const { sync, channel, gains } = tape.adjustments;
  const even = (chain: string, of: Stretch) =>
    `${chain},asetpts=PTS-${of.start.toFixed(6)}/TB,${evenSound(samplesIn(of))}`;
  const mends = [...fromSide(channel), ...levelled(gains, stretch)];
  if (sync.length === 0) return { input: [], sound: [even(entry.sound, stretch), ...mends].join(',') };

  // It has a way in of its own, or ffmpeg would have to hold every frame between the two places.
  const heard = heardWith(sync, stretch, tape.survey.duration);
  const own = await enter(tape, heard, context);
  const chain = (own.sound ?? '').replaceAll(/\[(\d+):/g, (_, input) => `[${Number(input) + inputsIn(entry.input)}:`);
  const exactly = `apad,atrim=end_sample=${samplesIn(stretch)}`;
  return {
    input: own.input,
    sound: [even(chain, heard), inStep(sync, heard, stretch.start), exactly, ...mends].join(','),
  };
}

/** How to get exactly the frames of a stretch, or of the whole tape, at a constant rate from time 0. */
export async function decode(
  tape: OpenTape,
  wanted: Stretch | null,
  { picture, everyField = false, within }: DecodeOptions,
  context: Context,
): Promise<Decoding> {
  const rate = rateOf(tape);
  const total = tape.timeline.frames;
  const first = clamp(Math.round((wanted?.start ?? 0) * rate), 0, total - 1);
  const end = clamp(Math.round((wanted?.end ?? Infinity) * rate), first + 1, total);
  const stretch = { start: first / rate, end: end / rate };

  const interlaced = picture !== 'stored' && fieldOrderOf(tape) !== 'progressive';
  const denoising = picture === 'stored' ? [] : denoised(tape.adjustments);
  // The deinterlacer looks at the frame before.
  const lead = Math.min(first, denoising.length > 0 ? denoiseLead : interlaced ? 1 : 0);
  const each = interlaced && everyField ? 2 : 1;
  const entry = await enter(tape, { start: (first - lead) / rate, end: stretch.end }, context);
  const size = picture === 'stored' ? tape.stored : sizeOf(tape, picture === 'shown', within);
  const frames = (end - first) * each;
  const filters = [
    entry.picture,
    // Frames are laid on the whole tape's grid, so that each falls in the same place wherever decoding starts.
    `fps=${tape.rate.join('/')}:start_time=${((first - lead) / rate).toFixed(6)}`,
    ...(picture === 'stored' ? [] : [steadySize(tape)]),
    'tpad=stop=-1:stop_mode=clone',
    ...(interlaced ? deinterlace(tape, everyField) : []),
    ...denoising,
    `trim=start_frame=${lead * each}`,
    'setpts=PTS-STARTPTS',
    // Later versions of ffmpeg forget the rate at `setpts`.
    `fps=${tape.rate[0] * each}/${tape.rate[1]}`,
    `trim=end_frame=${frames}`,
    ...(picture === 'stored' ? [] : adjust(tape, size, picture === 'still')),
    ...(picture === 'stored' ? [] : withLevels(tape.adjustments, picture === 'still')),
  ];
  const heard = picture === 'shown' ? tape : { ...tape, adjustments: unadjusted };
  const { input: more, sound } = await soundOf(heard, stretch, entry, context);
  const input = [...entry.input, ...more];
  return {
    input,
    inputs: inputsIn(input),
    picture: filters.join(','),
    sound,
    stretch,
    frames,
    frameRate: rate * each,
    ...size,
  };
}
