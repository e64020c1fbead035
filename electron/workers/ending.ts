import { Refusal } from '#shared/refusal';
import type { Context } from './context.ts';
import { closeSource, openSource, readAt, type Source } from './files/source.ts';
import { recognise } from './recognise.ts';
import { endingOf } from './video/cut-off.ts';
import { type Probe, toVideo } from './video/probe.ts';

/** `stream`: a video of a kind that may stop anywhere. `blank`: it ends in zeros, as room that was set aside does. */
type Verdict = 'whole' | 'stream' | 'cut' | 'blank';

const tailBytes = 65_536;
/** A JPEG's and a PNG's, which spare decoding them. */
const endMarks = [
  ['ffd8ff', 'ffd9'],
  ['89504e47', '49454e44ae426082'],
] as const;
/** Their writers fill in the header last. */
const closedAtTheEnd = ['mov', 'avi', 'matroska', 'asf'];

async function judge(source: Source, context: Context): Promise<Verdict> {
  const head = (await readAt(source, 0, 4)).toString('hex');
  const tail = await readAt(source, Math.max(0, source.stats.size - tailBytes), tailBytes);
  const last = tail.subarray(-8).toString('hex');
  if (endMarks.some(([start, end]) => head.startsWith(start) && last.endsWith(end))) return 'whole';
  if (tail.every((byte) => byte === 0)) return 'blank';

  const media = await recognise(source, context);
  if ('skipped' in media) return 'stream';
  const { picture, damage, probe } = await media.view('thumbnail');
  if (damage) return 'cut';
  const video = picture.kind === 'video' && (await toVideo(source, probe as Probe, context));
  if (!video) return 'whole';
  if (!closedAtTheEnd.includes(video.container)) return 'stream';
  return (await endingOf(video)) === 'whole' ? 'whole' : 'cut';
}

/** What a file's own content says of whether its writer got to the end. */
export async function ending({ path }: { path: string }, context: Context): Promise<Verdict> {
  const source = await openSource(path);
  if (!source) return 'stream';
  try {
    return await judge(source, context);
  } catch (error) {
    if (error instanceof Refusal && error.code === 'unreadable') return 'cut';
    throw error;
  } finally {
    await closeSource(source);
  }
}
