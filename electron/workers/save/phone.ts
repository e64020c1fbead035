import { clamp } from '#shared/numbers';
import { Refusal } from '#shared/refusal';
import type { Stretch } from '#shared/tape';
import { formatDuration } from '#shared/words';
import type { Context } from '../context.ts';
import { decode, openTape, type OpenTape } from '../tape/index.ts';
import type { TapeFile } from '../tasks.ts';
import { isHdr } from '../video/hdr.ts';
import type { Recipe } from './write.ts';

/** Captures rarely say, and a phone that is not told takes the colours for those of HD. */
export function colourTags({ video: { stream }, stored, survey }: OpenTape): string {
  const said = (value = 'unknown') => isHdr(stream) || !/^(unknown|reserved)$/.test(value);
  const standard = Math.round(survey.frameRate) % 25 === 0 ? 'bt470bg' : 'smpte170m';
  const primaries = stored.height >= 720 || stream.color_space === 'bt709' ? 'bt709' : standard;
  return [
    `setparams=color_primaries=${said(stream.color_primaries) ? 'auto' : primaries}`,
    // Both standards of SD have the same curve as HD.
    `color_trc=${said(stream.color_transfer) ? 'auto' : 'bt709'}`,
  ].join(':');
}

/** Reads the tape through, if its times cannot be trusted otherwise. */
export async function openForStretch(file: TapeFile, wanted: Stretch | null, context: Context): Promise<OpenTape> {
  const tape = await openTape(file, context, { exact: true });
  if (wanted && Math.round(wanted.start * tape.survey.frameRate) >= tape.timeline.frames) {
    const readable = formatDuration(tape.survey.duration);
    throw new Refusal('unreadable', `The tape can be read only as far as ${readable}, and this clip lies after that.`);
  }
  return tape;
}

/** H.264 and AAC, with exactly the frames of the stretch as they are shown. */
export async function forPhone(tape: OpenTape, wanted: Stretch | null, context: Context): Promise<Recipe> {
  const decoding = await decode(tape, wanted, { picture: 'shown', everyField: true, within: [4096, 2160] }, context);
  const { input, picture, sound, width, height, frameRate, stretch } = decoding;
  // With a ceiling, x264 works out a level that the snow of a blank tape does not break either.
  const ceiling = String(Math.round(clamp(width * height * frameRate * 0.3, 14e6, 100e6)));
  const output = [
    ['-filter_complex', `${picture},${colourTags(tape)}[v]${sound ? `;${sound}[a]` : ''}`, '-map', '[v]'],
    ['-c:v', 'libx264', '-preset', 'faster', '-crf', '18', '-profile:v', 'high', '-pix_fmt', 'yuv420p'],
    ['-maxrate', ceiling, '-bufsize', ceiling, '-g', String(Math.ceil(frameRate * 2))],
    ['-r', String(frameRate)],
    sound ? ['-map', '[a]', '-c:a', 'aac', '-b:a', '192k'] : [],
  ];
  return { input, output: output.flat(), stretch, notes: [], progress: (seconds) => context.progress(seconds) };
}
