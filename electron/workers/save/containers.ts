import { extname } from 'node:path';
import { Refusal } from '#shared/refusal';
import { isBare, type OpenTape } from '../tape/index.ts';

export interface Container {
  extensions: string[];
  /** ffmpeg's name for its writer, and for its reader. */
  writer: string;
  reader: string;
  options?: string[];
  /** How many ticks a second it counts in. An AVI counts frames. */
  ticks?: number;
  /** The codecs that it holds, besides any that came out of its own kind. */
  picture: RegExp;
  sound: RegExp;
  keeps: 'chapters' | 'tags' | 'nothing';
}

const movie = { ticks: 90_000, reader: 'mov', options: ['-movflags', '+faststart'], keeps: 'chapters' as const };
const mpeg = { ticks: 90_000, picture: /^mpeg[12]video$/, sound: /^(mp[23]|ac3|pcm_dvd)$/, keeps: 'nothing' as const };
const transport = {
  ticks: 90_000,
  writer: 'mpegts',
  reader: 'mpegts',
  picture: /^(mpeg[12]video|h264|hevc)$/,
  keeps: 'nothing' as const,
};
const never = /(?!)/;

/** In the order in which they are suggested. The first two are those that phones play. */
const containers: Container[] = [
  {
    ...movie,
    extensions: ['.mp4', '.m4v'],
    writer: 'mp4',
    // A MOV has the same reader, but holds far more.
    reader: '',
    picture: /^(h264|hevc|mpeg4|mpeg[12]video|mjpeg|av1|vp9)$/,
    sound: /^(aac|mp[23]|e?ac3|alac|opus)$/,
  },
  {
    ...movie,
    extensions: ['.mov'],
    writer: 'mov',
    picture: /^(h26[34]|hevc|mpeg4|mpeg[12]video|mjpeg|dvvideo|prores|dnxhd|v210)$/,
    sound: /^(aac|mp[23]|e?ac3|alac|pcm_.*)$/,
  },
  {
    extensions: ['.mkv'],
    writer: 'matroska',
    ticks: 1_000,
    reader: 'matroska',
    options: ['-allow_raw_vfw', '1'],
    picture: /./,
    sound: /./,
    keeps: 'chapters',
  },
  {
    extensions: ['.avi'],
    writer: 'avi',
    reader: 'avi',
    picture: /^(dvvideo|mjpeg|huffyuv|ffvhuff|ffv1|utvideo|lagarith|magicyuv|mpeg4|msmpeg4v\d)$/,
    sound: /^(mp[23]|ac3|pcm_.*)$/,
    keeps: 'tags',
  },
  { ...mpeg, extensions: ['.mpg', '.mpeg', '.vob', '.mod'], writer: 'dvd', reader: 'mpeg' },
  { ...transport, extensions: ['.ts', '.m2t'], sound: /^(aac|mp[23]|e?ac3)$/ },
  {
    ...transport,
    extensions: ['.mts', '.m2ts'],
    options: ['-mpegts_m2ts_mode', '1'],
    sound: /^(aac|mp[23]|e?ac3|pcm_bluray)$/,
  },
  {
    extensions: ['.webm'],
    writer: 'webm',
    ticks: 1_000,
    reader: '',
    picture: /^(vp[89]|av1)$/,
    sound: /^(vorbis|opus)$/,
    keeps: 'chapters',
  },
  {
    extensions: ['.wmv', '.asf'],
    writer: 'asf',
    ticks: 1_000,
    reader: 'asf',
    picture: never,
    sound: never,
    keeps: 'tags',
  },
  // Its frames have the sound inside them.
  { extensions: ['.dv'], writer: 'rawvideo', reader: 'dv', picture: never, sound: never, keeps: 'nothing' },
];

export const isMovie = ({ writer }: Container): boolean => writer === 'mp4' || writer === 'mov';

const containerOf = (to: string) => containers.find(({ extensions }) => extensions.includes(extname(to).toLowerCase()));

export function phoneContainer(to: string): Container {
  const container = containerOf(to);
  if (container && isMovie(container)) return container;
  throw new Refusal(
    'usage',
    'The name must end in .mp4, .m4v or .mov. Only a lossless cut can be another kind of file.',
  );
}

/** An AVI does not say in which order to show such frames, and every other container has to. */
export const isUntimed = ({ video: { container, stream } }: OpenTape): boolean =>
  container === 'avi' && /^(h264|hevc)$/.test(stream.codec_name ?? '');

function holds({ reader, picture, sound }: Container, tape: OpenTape): boolean {
  if (reader === tape.video.container) return true;
  const soundFits = !tape.sound || sound.test(tape.sound.codec_name ?? '');
  return !isUntimed(tape) && picture.test(tape.video.stream.codec_name ?? '') && soundFits;
}

export function losslessContainer(to: string, tape: OpenTape): Container {
  if (isBare(tape)) {
    throw new Refusal(
      'impossible',
      'This video has no timestamps to cut it by without loss. Save it as an ordinary MP4.',
    );
  }
  const container = containerOf(to);
  if (container && holds(container, tape)) return container;
  const fitting = containers.filter((other) => holds(other, tape)).map(({ extensions }) => extensions[0]);
  const kind = extname(to) ? `A file ending in ${extname(to)}` : 'A file whose name has no ending';
  const remedy = `End the name in ${fitting.slice(0, 2).join(' or ')}.`;
  throw new Refusal('usage', `${kind} cannot hold this video’s picture and sound unchanged. ${remedy}`);
}
