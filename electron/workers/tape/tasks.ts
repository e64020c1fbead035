import { adjustedSize } from '#shared/tape';
import type { Context } from '../context.ts';
import { writePreview } from '../files/output.ts';
import type { Tasks } from '../tasks.ts';
import { imageOf } from '../video/poster.ts';
import { findProgram } from '../video/programs.ts';
import { decode, type DecodeOptions } from './decode.ts';
import type { OpenTape } from './model.ts';
import { openTape } from './open.ts';
import { requireStill } from './still.ts';

export async function survey({ tape, exact }: Tasks['survey']['input'], context: Context) {
  return (await openTape(tape, context, { exact })).survey;
}

type FrameSize = Tasks['frame']['input']['size'];

const qualities = { strip: 75, thumbnail: 80, picture: 90, full: 95 };

function boundsOf({ shown, adjustments }: OpenTape, size: FrameSize): DecodeOptions['within'] {
  if (size === 'thumbnail') return [480, 480];
  if (size !== 'strip') return undefined;
  const { width, height } = adjustedSize(shown, adjustments);
  return width > height ? [Infinity, 160] : [160, Infinity];
}

export async function frame({ tape: file, at, size, to }: Tasks['frame']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  // A large picture is decoded roughly, and without the frames that no other needs.
  const rough =
    size === 'strip' && tape.stored.height > 576 && /^(h264|hevc)$/.test(tape.video.stream.codec_name ?? '');
  const skip = rough ? ['-skip_frame', 'noref', '-skip_loop_filter', 'all'] : [];
  const { pixels, width, height } = await requireStill(tape, at, boundsOf(tape, size), context, skip);
  const jpeg = await imageOf({ pixels, width, height }).jpeg({ quality: qualities[size] }).toBuffer();
  await writePreview(to, jpeg, context);
  return { width, height };
}

/** AAC puts this much in front of the sound, and a stream has no way to say so: it would delay the picture. */
const aacLead = 'apad=pad_len=1024,asetpts=N/SR/TB,atrim=start_sample=1024';

export async function stream({ tape: file, at }: Tasks['stream']['input'], context: Context) {
  const tape = await openTape(file, context, { exact: false });
  // What two cores convert faster than it plays.
  const options: DecodeOptions = { picture: 'shown', everyField: tape.stored.height <= 576, within: [1280, 720] };
  const { input, picture, sound, frameRate } = await decode(tape, { start: at, end: Infinity }, options, context);
  const args = [
    ['-hide_banner', '-v', 'error', '-nostdin', ...input],
    ['-filter_complex', sound ? `${picture}[v];${sound},${aacLead}[a]` : `${picture}[v]`, '-map', '[v]'],
    ['-c:v', 'libx264', '-preset', 'ultrafast', '-tune', 'zerolatency', '-crf', '20'],
    ['-g', String(Math.ceil(frameRate))],
    sound ? ['-map', '[a]', '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', '160k'] : [],
    ['-map_metadata', '-1', '-map_chapters', '-1', '-movflags', 'empty_moov+default_base_moof'],
    ['-frag_duration', '100000', '-flush_packets', '1', '-f', 'mp4', 'pipe:1'],
  ];
  return { program: findProgram('ffmpeg'), args: args.flat() };
}
