import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal } from '#shared/refusal';
import type { Context } from '../context.ts';
import { phoneContainer } from '../save/containers.ts';
import { colourTags, openForStretch } from '../save/phone.ts';
import { write } from '../save/write.ts';
import { assertRan, decode, runFfmpeg } from '../tape/index.ts';
import type { Caption, Tasks, WebVideo } from '../tasks.ts';
import { fileInput } from '../video/programs.ts';
import { fragmentsOf } from './fragments.ts';

const mp4 = phoneContainer('copy.mp4');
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
    // Browsers disagree on when a fragment starts if its frames are stored out of order.
    ['-bf', '0'],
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

async function copy({ video, caption, position }: Captioning, to: string, context: Context, options = mp4.options) {
  const signed = (degrees: number) => `${degrees < 0 ? '' : '+'}${degrees.toFixed(5)}`;
  const place = position ? ['-metadata', `location=${signed(position.lat)}${signed(position.lon)}/`] : [];
  const recipe = {
    input: fileInput(video.path, ['-f', 'mov']),
    output: ['-map', '0', '-c', 'copy', ...place],
    stretch: { start: 0, end: video.duration },
    notes: [],
    progress: () => context.progress(),
  };
  await mkdir(dirname(to), { recursive: true });
  await write(recipe, { to, container: { ...mp4, options }, caption, chapters: [] }, context);
  return to;
}

/** Cuts at keyframes, into files in `folder`. A busy stretch may make one too large, and then there are more. */
async function partsOf(
  { path, bytes, duration, group }: WebVideo,
  mostBytes: number,
  folder: string,
  context: Context,
) {
  const groups = Math.ceil(duration / group - 1e-6);
  for (let wanted = Math.ceil(bytes / mostBytes); wanted <= groups; wanted++) {
    await rm(folder, { recursive: true, force: true });
    await mkdir(folder, { recursive: true });
    const args = [
      fileInput(path, ['-f', 'mov']),
      ['-map', '0', '-c', 'copy', '-f', 'segment', '-reset_timestamps', '1'],
      ['-segment_time', String(Math.ceil(groups / wanted) * group), '-segment_time_delta', String(group / 2)],
      `file:${join(folder.replaceAll('%', '%%'), '%05d.mp4')}`,
    ];
    assertRan(await runFfmpeg(args.flat(), context), 'cut into parts');
    const parts = (await readdir(folder)).toSorted().map((name) => join(folder, name));
    if ((await Promise.all(parts.map((part) => stat(part)))).every(({ size }) => size < mostBytes)) return parts;
  }
  throw new Refusal('impossible', 'It cannot be cut into parts that small.');
}

export async function captionVideo(
  { stem, mostBytes = Infinity, ...input }: Tasks['captionVideo']['input'],
  context: Context,
) {
  // With room for the caption.
  const room = mostBytes * 0.99;
  if (input.video.bytes < room) return [await copy(input, `${stem}.mp4`, context)];
  const folder = `${stem}.parts`;
  try {
    const parts = await partsOf(input.video, room, folder, context);
    const paths = [];
    for (const [at, path] of parts.entries()) {
      const number = String(at + 1).padStart(String(parts.length).length, '0');
      paths.push(await copy({ ...input, video: { ...input.video, path } }, `${stem}-part-${number}.mp4`, context));
      await rm(path);
    }
    return paths;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function fragmentVideo({ to, ...input }: Tasks['fragmentVideo']['input'], context: Context) {
  const flags = 'frag_keyframe+empty_moov+default_base_moof';
  await copy(input, to, context, ['-movflags', flags, '-min_frag_duration', '3500000']);
  return fragmentsOf(to);
}
