import { mkdir, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Stretch } from '#shared/tape';
import type { Context } from '../context.ts';
import { phoneContainer } from '../save/containers.ts';
import { colourTags, openForStretch } from '../save/phone.ts';
import { write } from '../save/write.ts';
import { decode } from '../tape/index.ts';
import type { Caption, Tasks, WebVideo } from '../tasks.ts';
import { fileInput } from '../video/programs.ts';
import { fragmentsOf } from './fragments.ts';

const mp4 = phoneContainer('.mp4');
const saysNothing: Caption = { title: '', description: null, date: null, offset: null };

/** A keyframe this often, so that a file can be cut there without encoding it again. */
const groupSeconds = 2;
/** Six seconds at this rate, and a full buffer, still make a fragment well under 20 MB. */
const ceiling = '12M';

/** Always encoded afresh, so that nothing comes along but the stretch's own picture and sound. */
export async function webVideo(
  { tape: file, stretch: wanted, to }: Tasks['webVideo']['input'],
  context: Context,
): Promise<WebVideo> {
  const tape = await openForStretch(file, wanted, { ...context, progress: () => context.progress() });
  const decoding = await decode(tape, wanted, { picture: 'shown', everyField: true, within: [1920, 1080] }, context);
  const { input, picture, sound, stretch } = decoding;
  // Phones and televisions play no faster.
  const frameRate = decoding.frameRate > 61 ? 60 : decoding.frameRate;
  const group = Math.ceil(frameRate * groupSeconds);
  const output = [
    ['-filter_complex', `${picture},${colourTags(tape)}[v]${sound ? `;${sound}[a]` : ''}`, '-map', '[v]'],
    [
      '-c:v',
      'libx264',
      '-preset',
      'veryfast',
      '-crf',
      '21',
      '-profile:v',
      'high',
      '-pix_fmt',
      'yuv420p',
      '-a53cc',
      '0',
    ],
    ['-maxrate', ceiling, '-bufsize', ceiling, '-g', String(group), '-sc_threshold', '0', '-r', String(frameRate)],
    sound ? ['-map', '[a]', '-c:a', 'aac', '-b:a', '160k'] : [],
  ];
  await mkdir(dirname(to), { recursive: true });
  await rm(to, { force: true });
  const recipe = {
    input,
    output: output.flat(),
    stretch,
    notes: [],
    progress: (seconds: number) => context.progress(seconds),
  };
  await write(recipe, { to, container: mp4, caption: saysNothing, chapters: [] }, context);
  const { size } = await stat(to);
  return {
    path: to,
    bytes: size,
    duration: stretch.end - stretch.start,
    group: group / frameRate,
    sound: sound !== null,
  };
}

type Captioning = Omit<Tasks['fragmentVideo']['input'], 'to'>;

async function copy(
  { video, caption, position }: Captioning,
  to: string,
  context: Context,
  how: { part?: Stretch; options?: string[] },
) {
  const { part, options = mp4.options } = how;
  const signed = (degrees: number) => `${degrees < 0 ? '' : '+'}${degrees.toFixed(5)}`;
  const place = position ? ['-metadata', `location=${signed(position.lat)}${signed(position.lon)}/`] : [];
  const recipe = {
    input: [
      ...(part ? ['-ss', part.start.toFixed(6), '-t', (part.end - part.start).toFixed(6)] : []),
      ...fileInput(video.path, ['-f', 'mov']),
    ],
    output: ['-map', '0', '-c', 'copy', ...place],
    stretch: part ?? { start: 0, end: video.duration },
    notes: [],
    progress: () => context.progress(),
  };
  await mkdir(dirname(to), { recursive: true });
  await write(recipe, { to, container: { ...mp4, options }, caption, chapters: [] }, context);
  return (await stat(to)).size;
}

export async function captionVideo(
  { stem, mostBytes = Infinity, ...input }: Tasks['captionVideo']['input'],
  context: Context,
) {
  const { bytes, duration, group } = input.video;
  const groups = Math.ceil(duration / group - 1e-6);
  // A busy stretch may make one part too large, and then there are more.
  for (let wanted = Math.max(1, Math.ceil((bytes * 1.01) / mostBytes)); wanted <= groups; wanted++) {
    const length = Math.ceil(groups / wanted) * group;
    const count = Math.ceil(duration / length - 1e-6);
    const paths = Array.from({ length: count }, (_, at) =>
      count === 1 ? `${stem}.mp4` : `${stem}-part-${String(at + 1).padStart(String(count).length, '0')}.mp4`,
    );
    let largest = 0;
    for (const [at, path] of paths.entries()) {
      // A hair past the keyframe, since a copy starts at the one before the time that is asked for.
      const part = count === 1 ? undefined : { start: at * length + 1e-4, end: (at + 1) * length };
      largest = Math.max(largest, await copy(input, path, context, { part }));
    }
    if (largest < mostBytes) return paths;
    for (const path of paths) await rm(path);
  }
  throw new Refusal('impossible', 'It cannot be cut into parts that small.');
}

export async function fragmentVideo({ to, ...input }: Tasks['fragmentVideo']['input'], context: Context) {
  const flags = 'frag_keyframe+empty_moov+default_base_moof+negative_cts_offsets';
  await copy(input, to, context, { options: ['-movflags', flags, '-min_frag_duration', '3500000'] });
  return fragmentsOf(to);
}
