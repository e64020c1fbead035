import { Refusal } from '#shared/refusal';
import type { SoundMends } from '#shared/sound';
import { pictureKey, type Stretch } from '#shared/tape';
import { formatTime } from '#shared/words';
import type { Context } from '../context.ts';
import { enter, type OpenTape } from '../tape/index.ts';
import { orientationOf } from '../video/poster.ts';
import { isMovie, isUntimed, type Container } from './containers.ts';
import { wholeGroups, type Run, type Stored } from './groups.ts';
import { keepOnly, listCopied, shiftBy, type Packet } from './packets.ts';
import type { Recipe } from './write.ts';

/** Seconds to read on, for the next keyframe and for sound that is stored late. */
const overrun = 2;
/** The part of the progress that goes on listing the packets. */
const listingShare = 0.3;

function framesOf(packets: Packet[], tape: OpenTape): Stored[] {
  const rate = tape.survey.frameRate;
  // The decoder shows an untimed frame this much later than its packet.
  const delay = tape.video.stream.has_b_frames ?? 0;
  let at = -1;
  return packets.map(({ shown, decoded, lasts, key }) => {
    const time = isUntimed(tape) ? decoded * rate + delay : shown * rate;
    // A frame may be stored as two fields, and the second, if it has a time at all, stays with the first.
    const isField = lasts > 0 && lasts * rate < 0.75;
    if (!Number.isNaN(time)) at = Math.round(isField ? time - 0.25 : time) || 0;
    return { shown: at, until: at + Math.max(1, Math.round(lasts * rate)), key };
  });
}

/** The codec in which to write sound sample by sample. Null where its packets are copied. */
function soundCodec({ sound, video, timeline }: OpenTape, container: Container): string | null {
  const codec = sound?.codec_name ?? '';
  if (/^(pcm_(u8|[sf]\d\dle)|flac)$/.test(codec)) return codec;
  if (!timeline.mended && (!codec.startsWith('pcm_') || container.reader === video.container)) return null;
  if (!container.sound.test('pcm_s16le')) return 'ac3';
  return timeline.mended || codec.startsWith('pcm_s16') ? 'pcm_s16le' : 'pcm_s24le';
}

/** Cut to the sample, with its gaps filled. */
function samplesOf(chain: string, { start, end }: Stretch, codec: string): string[] {
  const even = `asetpts=PTS-(${start.toFixed(6)})/TB,aresample=async=1:min_hard_comp=0.025:first_pts=0,apad`;
  return ['-filter_complex', `${chain},${even},atrim=end=${(end - start).toFixed(6)}[a]`, '-map', '[a]', '-c:a', codec];
}

function soundWithin(packets: Packet[], { start, end }: Stretch): Run {
  const inside = ({ decoded, lasts }: Packet) => decoded > start - 0.001 && decoded + lasts < end + 0.001;
  return [packets.findIndex(inside), packets.findLastIndex(inside) + 1];
}

/** ffmpeg 5 miscounts in its packet filters unless the streams already have the ticks that the writer will use. */
function ticksFor(container: Container, { rate, sound }: OpenTape): string[] {
  const { ticks } = container;
  const picture = ticks ? `1:${ticks}` : `${rate[1]}:${rate[0]}`;
  return [
    '-time_base:v',
    picture,
    ...(ticks ? ['-time_base:a', `1:${(isMovie(container) && sound?.sample_rate) || ticks}`] : []),
  ];
}

function lostMends({ sync, channel, gains }: SoundMends): string | false {
  const lost = [
    sync.length > 0 && 'your sync points',
    channel !== 'both' && `the ${channel} side on both`,
    gains && 'levelled loudness',
  ].flatMap((mend) => mend || []);
  const listed = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lost);
  return lost.length > 0 && `It has the sound as it was captured, without ${listed}; an ordinary MP4 has it mended.`;
}

function notesOn(tape: OpenTape, container: Container, asked: Stretch, saved: Stretch, soundRemade: boolean): string[] {
  const [was, is] = [asked, saved].map(({ start, end }) => `${formatTime(start)} to ${formatTime(end)}`);
  return [
    was !== is && `A lossless cut starts and ends at keyframes, so it holds ${is} of the tape, not ${was}.`,
    pictureKey(tape.adjustments) && 'It shows the picture as it is stored, without your adjustments.',
    lostMends(tape.adjustments),
    orientationOf(tape.video.stream) !== 1 &&
      !isMovie(container) &&
      'It may play on its side; an .mp4 or .mov stays upright.',
    soundRemade && 'Its sound had to be converted to stay in step.',
  ].flatMap((note) => note || []);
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
  const entry = await enter(tape, { start: asked.start, end: Math.min(asked.end + overrun, duration) }, context);
  const { picture, sound, clockAt } = entry.packets;
  const hasSound = container.writer !== 'rawvideo';
  const codec = hasSound ? soundCodec(tape, container) : null;
  const copied = hasSound && !codec ? sound : null;

  const input = [...(isUntimed(tape) ? [] : ['-fflags', '+genpts']), ...entry.input];
  const copy = [
    ['-to', Math.max(overrun, clockAt(asked.end) + overrun).toFixed(6), '-map', picture.stream, '-c:v', 'copy'],
    copied ? ['-map', copied.stream, '-c:a', 'copy'] : [],
    ticksFor(container, tape),
  ].flat();
  const onTimeline = ['-bsf:v', shiftBy(picture.shift), ...(copied ? ['-bsf:a', shiftBy(copied.shift)] : [])];
  const listed = (at: number) => Math.max(0, Math.min(at, asked.end) - asked.start) * listingShare;
  const [pictures, sounds] = await listCopied(
    [...input, ...copy, ...onTimeline],
    (at) => context.progress(listed(at)),
    context,
  );

  const groups = wholeGroups(framesOf(pictures, tape), first, last, last === tape.timeline.frames);
  if (!groups) {
    const remedy = 'Save it as an ordinary MP4 instead, which is exact.';
    throw new Refusal(
      'impossible',
      `A lossless cut runs from one keyframe to another, and this clip is too short for that. ${remedy}`,
    );
  }
  const stretch = { start: groups.start / rate, end: groups.end / rate };
  // By its own time, which may lie a little off the timeline's: an MP4 hides a frame that starts before 0.
  const opening = pictures.slice(...groups.runs[0]).map(({ shown, decoded }) => (isUntimed(tape) ? decoded : shown));
  const zero = Math.min(...opening.filter((time) => !Number.isNaN(time)));
  const heard = { start: zero, end: zero + stretch.end - stretch.start };
  const fromZero = (shift: string) => `${shiftBy(shift)},${shiftBy((-zero).toFixed(9))}`;
  // An AVI starts its picture and its sound together, whatever their times.
  const soundShift = container.ticks && copied ? fromZero(copied.shift) : 'setts=ts=DTS-STARTDTS';
  const output = [
    [...copy, '-bsf:v', `${keepOnly(...groups.runs)},${fromZero(picture.shift)}`],
    copied ? ['-bsf:a', `${keepOnly(soundWithin(sounds, heard))},${soundShift}`] : [],
    codec && entry.sound ? samplesOf(entry.sound, heard, codec) : [],
  ];
  return {
    input,
    output: output.flat(),
    stretch,
    notes: notesOn(tape, container, asked, stretch, codec !== null && tape.timeline.mended),
    progress: (seconds) =>
      context.progress(listed(asked.end) + Math.min(seconds, asked.end - asked.start) * (1 - listingShare)),
  };
}
