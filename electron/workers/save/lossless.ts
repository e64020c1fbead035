import { Refusal } from '#shared/refusal';
import { adjustmentsKey, type Stretch } from '#shared/tape';
import { formatTime } from '#shared/words';
import type { Context } from '../context.ts';
import { assertRan, runFfmpeg, type OpenTape } from '../tape/index.ts';
import { byLine } from '../video/programs.ts';
import { isUntimed, type Container } from './containers.ts';
import { enterPackets, type Entry } from './entry.ts';
import { wholeGroups, type Groups, type Stored } from './groups.ts';
import type { Recipe } from './write.ts';

/** Past any frame that is stored later than it shows, and any sound that is stored late. */
const overrun = 2;
/** The part of the progress that goes on listing the frames. */
const listingShare = 0.3;

/** Reads the frames without decoding them, exactly as the copy will, so that both count them alike. */
async function listFrames(
  tape: OpenTape,
  reading: string[],
  clock: number,
  seen: (at: number) => void,
  context: Context,
) {
  const rate = tape.survey.frameRate;
  const untimed = isUntimed(tape);
  const frames: Stored[] = [];
  let tick = 0;
  function take(line: string) {
    const base = /^#tb 0: (\d+)\/(\d+)/.exec(line);
    if (base) tick = Number(base[1]) / Number(base[2]);
    const found = /^0, *(-?\d+), *(-?\d+), *(\d+),(?:.* F=(0x\w+))?/.exec(line);
    if (!found) return;
    const [decoded = 0, shown = 0, lasts = 0] = found.slice(1, 4).map((ticks) => Number(ticks) * tick);
    const delay = untimed ? (tape.video.stream.has_b_frames ?? 0) : 0;
    const time = ((untimed ? decoded : shown) - clock) * rate + delay;
    // The second field of a frame may have no time, and a quarter keeps one that has with its frame.
    const at = time < -1e9 ? (frames.at(-1)?.shown ?? -1) : Math.round(lasts * rate < 0.75 ? time - 0.25 : time);
    const key = (Number(found[4] ?? 1) & 1) === 1;
    frames.push({ shown: at, until: at + Math.max(1, Math.round(lasts * rate)), key });
  }
  const onProgress = () => seen((frames.at(-1)?.shown ?? 0) / rate);
  const args = [...reading, '-f', 'framecrc', 'pipe:1'];
  assertRan(await runFfmpeg(args, context, { onOutput: byLine(take), onProgress }), 'read');
  return frames;
}

function pictureOptions({ key, next, stop }: Groups): string[] {
  const outside = `lt(n,${key})+between(n,${key + 1},${next - 1})+gte(n,${stop})`;
  return ['-bsf:v', `noise=amount=0:drop=${outside.replaceAll(',', '\\,')}`];
}

/** Uncompressed sound is cut to the sample, and its gaps filled. Other sound keeps the packets that lie inside. */
function soundOptions(tape: OpenTape, entry: Entry, { start, end }: Stretch, container: Container): string[] {
  const codec = tape.sound?.codec_name ?? '';
  if (!entry.sound || container.writer === 'rawvideo') return [];
  const plain = /^(pcm_(u8|[sf]\d\dle)|flac)$/.test(codec);
  const packed = !plain && codec.startsWith('pcm_') && container.reader !== tape.video.container;
  const [from, to] = [entry.clock + start, entry.clock + end].map((time) => `(${time.toFixed(6)})`);
  if (entry.soundStream && !plain && !packed) {
    const outside = `lt(pts*tb,${from}-0.001)+gt((pts+d)*tb,${to}+0.001)`;
    return [
      '-map',
      entry.soundStream,
      '-c:a',
      'copy',
      '-bsf:a',
      `noise=amount=0:drop=${outside.replaceAll(',', '\\,')}`,
    ];
  }
  const chain = [
    `${entry.sound},asetpts=PTS-${start.toFixed(6)}/TB,aresample=async=1:min_hard_comp=0.025:first_pts=0`,
    `apad,atrim=end=${(end - start).toFixed(6)},asetpts=PTS+${from}/TB[a]`,
  ];
  const written = plain ? codec : packed ? (codec.startsWith('pcm_s16') ? 'pcm_s16le' : 'pcm_s24le') : 'ac3';
  return ['-filter_complex', chain.join(','), '-map', '[a]', '-c:a', written];
}

/** The stored picture and sound of the whole groups of pictures that lie within the stretch. */
export async function unchanged(
  tape: OpenTape,
  wanted: Stretch | null,
  container: Container,
  context: Context,
): Promise<Recipe> {
  const { frameRate: rate, duration } = tape.survey;
  const first = Math.round((wanted?.start ?? 0) * rate);
  const last = Math.min(tape.timeline.frames, Math.round((wanted?.end ?? Infinity) * rate));
  const asked = { start: first / rate, end: last / rate };
  const until = asked.end + overrun;
  const entry = await enterPackets(tape, { start: asked.start, end: Math.min(until, duration) }, context);
  const input = [...(isUntimed(tape) ? [] : ['-fflags', '+genpts']), ...entry.input];
  const copy = ['-map', entry.pictureStream, '-c:v', 'copy', '-to', (entry.clock + until).toFixed(6)];

  const seen = (at: number) => context.progress(Math.max(0, at - asked.start) * listingShare);
  const frames = await listFrames(tape, [...input, ...copy], entry.clock, seen, context);
  const groups = wholeGroups(frames, first, last, last === tape.timeline.frames);
  if (!groups) {
    const remedy = 'Save it as an MP4 instead, which is exact.';
    throw new Refusal('usage', `A lossless cut runs from one keyframe to another, and this clip has no two. ${remedy}`);
  }

  const stretch = { start: groups.start / rate, end: groups.end / rate };
  const output = [
    [...copy, ...pictureOptions(groups), ...soundOptions(tape, entry, stretch, container)],
    ['-output_ts_offset', (-entry.clock - stretch.start).toFixed(6)],
  ];
  const [was, is] = [asked, stretch].map(({ start, end }) => `${formatTime(start)} to ${formatTime(end)}`);
  const notes = [
    was !== is && `A lossless cut starts and ends at keyframes, so it holds ${is} of the tape, not ${was}.`,
    adjustmentsKey(tape.adjustments) && 'It shows the picture as it is stored, without your adjustments.',
  ];
  const listed = (asked.end - asked.start) * listingShare;
  return {
    input,
    output: output.flat(),
    stretch,
    notes: notes.flatMap((note) => note || []),
    progress: (seconds) =>
      context.progress(listed + Math.min(seconds, stretch.end - stretch.start) * (1 - listingShare)),
  };
}
