// The filters that turn frames as they are stored into the picture that the user sees.
import { adjustedSize } from '#shared/tape';
import { isHdr, toneMap } from '../video/hdr.ts';
import { orientationOf } from '../video/poster.ts';
import { oriented, type Dimensions } from '../view.ts';
import type { OpenTape } from './model.ts';

/** By EXIF orientation: the turn that ffmpeg makes by itself, and the one that undoes it. */
const turns: Partial<Record<number, [string, string]>> = {
  2: ['hflip', 'hflip'],
  3: ['hflip,vflip', 'hflip,vflip'],
  4: ['vflip', 'vflip'],
  5: ['transpose=cclock_flip', 'transpose=cclock_flip'],
  6: ['transpose=clock', 'transpose=cclock'],
  7: ['transpose=clock_flip', 'transpose=clock_flip'],
  8: ['transpose=cclock', 'transpose=clock'],
};

const userTurns = { 0: [], 90: ['transpose=clock'], 180: ['hflip,vflip'], 270: ['transpose=cclock'] };

/** Turns frames that were read with `-noautorotate` as their file asks. */
export const upright = ({ video }: OpenTape) => turns[orientationOf(video.stream)]?.[0] ?? 'null';

export const fieldOrderOf = ({ adjustments, fieldOrder }: OpenTape) => adjustments.fieldOrder ?? fieldOrder;

/** Joined recordings may differ in size, which only `scale` can take. */
export function steadySize({ stored, video }: OpenTape): string {
  const { width, height } = oriented(stored, orientationOf(video.stream));
  return `scale=${width}:${height}`;
}

export function deinterlace(tape: OpenTape, everyField: boolean): string[] {
  const order = fieldOrderOf(tape);
  if (order === 'progressive') return [];
  const filter = `bwdif=mode=send_${everyField ? 'field' : 'frame'}:parity=${order === 'top' ? 'tff' : 'bff'}:deint=all`;
  // Fields lie along the stored rows.
  const turn = turns[orientationOf(tape.video.stream)];
  return turn ? [turn[1], filter, turn[0]] : [filter];
}

function matrixOf({ video: { stream }, stored }: OpenTape) {
  const { color_space = '', pix_fmt = '' } = stream;
  if (isHdr(stream) || color_space === 'bt709') return 'bt709';
  if (color_space.startsWith('bt2020')) return 'bt2020';
  const standard = /^(bt470bg|smpte170m)$/.test(color_space) || pix_fmt.startsWith('yuvj') || stored.height < 720;
  return standard ? 'smpte170m' : 'bt709';
}

/** `within` is the most that the longer and the shorter side may be. */
export function sizeOf({ shown, adjustments }: OpenTape, even: boolean, within?: [number, number]): Dimensions {
  const { width, height } = adjustedSize(shown, adjustments);
  const [long, short] = within ?? [Infinity, Infinity];
  const factor = Math.min(1, long / Math.max(width, height), short / Math.min(width, height));
  const step = even ? 2 : 1;
  const side = (length: number) => Math.max(step, Math.round((length * factor) / step) * step);
  return { width: side(width), height: side(height) };
}

/** Crops, scales to `size` and turns. It gives RGB for a still, and else what H.264 takes. */
export function adjust(tape: OpenTape, size: Dimensions, still: boolean): string[] {
  const { crop, rotation } = tape.adjustments;
  const { top, right, bottom, left } = crop;
  const [width, height] = rotation % 180 === 0 ? [size.width, size.height] : [size.height, size.width];
  const matrix = matrixOf(tape);
  const scale = `scale=${width}:${height}:in_color_matrix=${matrix}`;
  const hdr = isHdr(tape.video.stream);
  const tags = hdr ? ':color_primaries=bt709:color_trc=bt709' : '';
  return [
    ...(top || right || bottom || left
      ? [`crop=iw*${1 - left - right}:ih*${1 - top - bottom}:iw*${left}:ih*${top}`]
      : []),
    ...(hdr ? toneMap(tape.video.stream, `${width}:${height}`) : []),
    still
      ? `${scale}:flags=bicubic+accurate_rnd+full_chroma_int,format=rgb24`
      : `${scale}:out_color_matrix=${matrix}:out_range=tv:flags=bicubic,format=yuv420p`,
    ...userTurns[rotation],
    'setsar=1',
    ...(still ? [] : [`setparams=field_mode=prog:range=tv:colorspace=${matrix.replace('2020', '2020nc')}${tags}`]),
  ];
}
