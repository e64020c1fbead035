import type { Context } from '../context.ts';
import { sharp } from '../sharp.ts';
import type { Dimensions } from '../view.ts';
import { isHdr, toneMap } from './hdr.ts';
import type { Stream, Video } from './probe.ts';
import { run } from './programs.ts';

/** RGB with square pixels, not yet turned upright. */
export interface Frame extends Dimensions {
  pixels: Buffer;
}

export const imageOf = ({ pixels, width, height }: Frame) => sharp(pixels, { raw: { width, height, channels: 3 } });

/** By the signs of the display matrix's a, b, c and d. */
const orientations = ['1 0 0 1', '-1 0 0 1', '-1 0 0 -1', '1 0 0 -1', '0 1 1 0', '0 1 -1 0', '0 -1 -1 0', '0 -1 1 0'];

/** As an EXIF orientation. */
export function orientationOf({ side_data_list = [] }: Stream): number {
  const matrix = side_data_list.find(({ displaymatrix }) => displaymatrix)?.displaymatrix ?? '';
  const [a = 1, b = 0, , c = 0, d = 1] = (matrix.replaceAll(/^\w+:/gm, '').match(/-?\d+/g) ?? []).map(Number);
  const signs = (Math.abs(a) >= Math.abs(b) ? [a, 0, 0, d] : [0, b, c, 0]).map(Math.sign);
  return orientations.indexOf(signs.join(' ')) + 1 || 1;
}

// idet marks each frame by what it sees, whatever the header says, but needs a few frames to be sure.
// Fields lie along the stored rows, so turning waits until afterwards.
const deinterlace = 'trim=end_frame=6,idet,bwdif=mode=send_frame:deint=interlaced,trim=end_frame=5,reverse';
const squarePixels = 'scale=round(iw*sar):ih:flags=bicubic+accurate_rnd+full_chroma_int';

async function frameAt({ input, stream }: Video, seconds: number, context: Context): Promise<Frame | null> {
  const filters = [deinterlace, ...(isHdr(stream) ? toneMap(stream, 'iw:ih') : []), squarePixels];
  const reading = ['-v', 'error', '-nostdin', '-threads', '1', '-filter_threads', '1', '-noautorotate'];
  const seek = seconds > 0 ? ['-ss', seconds.toFixed(3)] : [];
  const choice = ['-map', `0:${stream.index}`, '-vf', filters.join(','), '-frames:v', '1'];
  const writing = ['-pix_fmt', 'rgb24', '-c:v', 'ppm', '-f', 'image2pipe', 'pipe:1'];
  const { output } = await run('ffmpeg', [...reading, ...seek, ...input, ...choice, ...writing], context);
  const header = /^P6\n(\d+) (\d+)\n255\n/.exec(output.toString('latin1', 0, 32));
  return header && { width: Number(header[1]), height: Number(header[2]), pixels: output.subarray(header[0].length) };
}

/** The share of the frame that stands out from its main colour. Shrinking evens out the snow of a blank tape. */
async function detailOf(frame: Frame): Promise<number> {
  const cells = 24 * 18;
  const small = await imageOf(frame).resize(24, 18, { fit: 'fill' }).raw().toBuffer();
  const standing = new Set<number>();
  for (let channel = 0; channel < 3; channel++) {
    const values = small.filter((_, i) => i % 3 === channel);
    const median = values.toSorted()[cells / 2] ?? 0;
    values.forEach((value, cell) => Math.abs(value - median) > 24 && standing.add(cell));
  }
  return standing.size / cells;
}

/** More than a blue screen with “PLAY” and a counter on it has. */
const enoughDetail = 0.2;

/** The first frame worth showing. It stays near the start, since seeking without an index reads all that it passes. */
export async function findPoster(video: Video, duration: number, context: Context): Promise<Frame | null> {
  const near = Math.min(duration, 120);
  const later = duration < 1 ? [0.6 * near] : [0.1, 0.25, 0.5, 0.8].map((share) => Math.max(share * near, 0.2));
  const first = Math.min(1, duration / 20);
  let best: { frame: Frame; detail: number } | null = null;
  for (const seconds of [first < 0.2 ? 0 : first, ...later, ...(duration > 400 ? [300] : [])]) {
    const frame = await frameAt(video, seconds, context);
    if (!frame) continue;
    const detail = await detailOf(frame);
    if (detail >= enoughDetail) return frame;
    if (!best || detail > best.detail) best = { frame, detail };
  }
  return best?.frame ?? frameAt(video, 0, context);
}
